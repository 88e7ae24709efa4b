# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  spot:
    kind: spot
    operations:
      amend_order: amend_order
      cancel_all_orders: cancel_all_orders
      cancel_order: cancel_order
      cancel_order_list: cancel_order_list
      get_account: get_account
      get_agg_trades: get_agg_trades
      get_book_ticker: get_book_ticker
      get_commission_rates: get_commission_rates
      get_exchange_info: get_exchange_info
      get_klines: [get_klines, get_ui_klines]
      get_my_filters: get_my_filters
      get_my_trades: get_my_trades
      get_open_order_lists: get_open_order_lists
      get_open_orders: get_open_orders
      get_order: get_order
      get_order_amendments: get_order_amendments
      get_order_book: get_order_book
      get_order_list: get_order_list
      get_order_lists: get_order_lists
      get_order_rate_limits: get_order_rate_limits
      get_orders: get_orders
      get_session: get_session
      get_subscriptions: get_subscriptions
      get_ticker: [get_ticker, get_rolling_ticker]
      get_trades: [get_trades, get_historical_trades]
      logon: logon
      logout: logout
      place_legacy_oco: place_legacy_oco
      place_oco: place_oco
      place_opo: place_opo
      place_opoco: place_opoco
      place_order: place_order
      place_oto: place_oto
      place_otoco: place_otoco
      place_sor_order: place_sor_order
      replace_order: replace_order
      subscribe_user_events: [subscribe_user_events, subscribe_user_events_signed]
      test_order: [test_order, test_sor_order]
      unsubscribe_user_events: unsubscribe_user_events
    streams:
      agg_trade: agg_trade
      book_ticker: book_ticker
      depth: depth
      kline: [kline, kline_utc8]
      partial_depth: partial_depth
      price: [avg_price, reference_price]
      ticker: [ticker, all_mini_tickers, all_rolling_tickers, mini_ticker, rolling_ticker]
      trade: trade
    events:
      account_update: account_update
      balance_update: balance_update
      order_list_update: order_list_update
      order_update: order_update
