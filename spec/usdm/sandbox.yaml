# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  futures:
    kind: linear
    operations:
      get_account: [get_account, get_account_v2]
      get_account_config: get_account_config
      get_balances: [get_balances, get_balances_v2]
      get_fee_burn: get_fee_burn
      get_leverage_brackets: get_leverage_brackets
      get_multi_assets_mode: get_multi_assets_mode
      get_order_book: [get_order_book, get_rpi_order_book]
      get_order_rate_limits: get_order_rate_limits
      get_positions: [get_positions, get_positions_v2]
      get_symbol_configs: get_symbol_configs
      set_fee_burn: set_fee_burn
      set_multi_assets_mode: set_multi_assets_mode
      test_order: test_order
    streams:
      depth: [depth, rpi_depth]
      kline: [kline, continuous_kline]
      mark_price: [mark_price, all_mark_prices]
