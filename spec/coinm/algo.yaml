# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_algo_order:
    params:
      quantity: {type: decimal?, doc: {en: How many contracts to trade., zh: 下单的合约张数。}}
    example: {quantity: "1"}
  get_open_algo_orders: {example: {symbol: BTCUSD_PERP}}
