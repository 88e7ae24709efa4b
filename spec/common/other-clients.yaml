# yaml-language-server: $schema=../schema.json
format: 1
products: [spot, usdm, coinm]
# python-binance and ccxt have one client for everything. Names that start so belong to another of ours.
protocol:
  known_as:
    clients:
      Wallet: [transfer, universal_transfer, make_universal_transfer, futures_transfer, futures_account_transfer,
        fetch_transfer, withdraw, get_withdraw, fetch_withdraw, get_deposit, fetch_deposit]
      Margin: [create_margin_, cancel_margin_order, get_margin_order, get_margin_account]
