# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  known_as:
    clients:
      Usdm: [futures_, kline_futures_]
      Coinm: [futures_coin_]
