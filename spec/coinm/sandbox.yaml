# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  futures:
    kind: inverse
    operations:
      get_account: get_account
      get_balances: get_balances
      get_leverage_brackets: [get_leverage_brackets, get_leverage_brackets_v1]
      get_order_book: get_order_book
      get_positions: get_positions
    streams:
      depth: depth
      index_price: index_price
      kline: [kline, continuous_kline, index_price_kline, mark_price_kline]
      mark_price: [mark_price, all_mark_prices, pair_mark_prices]
