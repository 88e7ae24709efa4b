# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
sandbox:
  futures:
    operations:
      adjust_position_margin: adjust_position_margin
      cancel_algo_order: cancel_algo_order
      cancel_all_algo_orders: cancel_all_algo_orders
      cancel_all_orders: cancel_all_orders
      cancel_batch_orders: cancel_batch_orders
      cancel_order: cancel_order
      create_listen_key: create_listen_key
      delete_listen_key: delete_listen_key
      get_agg_trades: get_agg_trades
      get_algo_order: get_algo_order
      get_algo_orders: get_algo_orders
      get_book_ticker: get_book_ticker
      get_commission_rates: get_commission_rates
      get_exchange_info: get_exchange_info
      get_force_orders: get_force_orders
      get_funding_rates: get_funding_rates
      get_income: get_income
      get_klines: [get_klines, get_continuous_klines, get_index_price_klines, get_mark_price_klines]
      get_mark_price: get_mark_price
      get_my_trades: get_my_trades
      get_open_algo_orders: get_open_algo_orders
      get_open_order: get_open_order
      get_open_orders: get_open_orders
      get_order: get_order
      get_order_amendments: get_order_amendments
      get_orders: get_orders
      get_position_margin_changes: get_position_margin_changes
      get_position_mode: get_position_mode
      get_premium_index_klines: get_premium_index_klines
      get_session: get_session
      get_statistics: [get_basis, get_long_short_ratio, get_open_interest_history, get_taker_volume, get_top_account_ratio, get_top_position_ratio]
      get_ticker: get_ticker
      get_trades: [get_trades, get_historical_trades]
      keep_alive_listen_key: keep_alive_listen_key
      logon: logon
      logout: logout
      modify_batch_orders: modify_batch_orders
      modify_order: modify_order
      place_algo_order: place_algo_order
      place_batch_orders: place_batch_orders
      place_order: place_order
      set_cancel_countdown: set_cancel_countdown
      set_leverage: set_leverage
      set_margin_type: set_margin_type
      set_position_mode: set_position_mode
    streams:
      agg_trade: agg_trade
      book_ticker: [book_ticker, all_book_tickers]
      liquidation: [liquidation, all_liquidations]
      partial_depth: partial_depth
      ticker: [ticker, all_mini_tickers, all_tickers, mini_ticker]
      trade: trade
    events:
      account_config_update: account_config_update
      account_update: account_update
      algo_update: algo_update
      margin_call: margin_call
      order_update: order_update
