# yaml-language-server: $schema=../schema.json
format: 1
products: [spot, usdm, coinm, wallet, margin, options]
# python-binance and ccxt have one client for everything. How a name starts tells which of ours it belongs to.
protocol:
  known_as:
    clients:
      Usdm: [futures_, kline_futures_]
      Coinm: [futures_coin_]
      Wallet: [transfer, universal_transfer, make_universal_transfer, futures_transfer, futures_account_transfer,
        fetch_transfer, withdraw, get_withdraw, fetch_withdraw, get_deposit, fetch_deposit]
      Margin: [create_margin_, cancel_margin_order, get_margin_order, get_margin_account]
