# yaml-language-server: $schema=../schema.json
format: 1
# What python-binance, ccxt and Binance's own SDKs call them. Case and underscores do not count.
protocol:
  known_as:
    methods:
      place_order: [create_order, new_order, order_limit, order_limit_buy, order_limit_sell,
        order_market, order_market_buy, order_market_sell, create_limit_order, create_market_order,
        create_limit_buy_order, create_limit_sell_order, create_market_buy_order,
        create_market_sell_order, create_order_ws, futures_create_order, futures_coin_create_order]
      place_algo_order: [new_algo_order, futures_create_algo_order, create_stop_order,
        create_stop_loss_order, create_take_profit_order, create_trigger_order]
      cancel_all_algo_orders: [cancel_all_algo_open_orders]
      get_open_algo_orders: [current_all_algo_open_orders]
      place_batch_orders: [create_orders, place_multiple_orders, futures_place_batch_order]
      place_oco: [create_oco_order, order_list_oco, order_oco_buy, order_oco_sell]
      test_order: [create_test_order, order_test, futures_create_test_order]
      modify_order: [edit_order, futures_modify_order]
      replace_order: [edit_order, cancel_replace_order, order_cancel_replace]
      cancel_order: [delete_order, futures_cancel_order, futures_coin_cancel_order]
      cancel_batch_orders: [cancel_orders, cancel_multiple_orders, futures_cancel_orders]
      cancel_all_orders: [cancel_all_open_orders, delete_open_orders, futures_cancel_all_open_orders]
      set_cancel_countdown: [cancel_all_orders_after, auto_cancel_all_open_orders, futures_countdown_cancel_all]
      get_order: [fetch_order, query_order, futures_get_order, futures_coin_get_order]
      get_open_orders: [fetch_open_orders, current_all_open_orders, futures_get_open_orders]
      get_orders: [fetch_orders, fetch_closed_orders, get_all_orders, all_orders, futures_get_all_orders]
      get_my_trades: [fetch_my_trades, account_trade_list, futures_account_trades]
      get_account: [fetch_balance, get_asset_balance, futures_account, futures_coin_account,
        account_information_v3]
      get_balances: [fetch_balance, futures_account_balance, futures_coin_account_balance,
        futures_account_balance_v3]
      get_positions: [fetch_positions, fetch_position, position_information, futures_position_information,
        futures_coin_position_information, position_information_v3]
      get_income: [fetch_ledger, fetch_funding_history, get_income_history, futures_income_history]
      get_commission_rates: [fetch_trading_fee, futures_commission_rate]
      set_leverage: [change_initial_leverage, futures_change_leverage, futures_coin_change_leverage]
      set_margin_type: [set_margin_mode, change_margin_type, futures_change_margin_type]
      set_position_mode: [change_position_mode, futures_change_position_mode]
      get_leverage_brackets: [fetch_leverage_tiers, futures_leverage_bracket]
      get_time: [fetch_time, get_server_time, check_server_time, futures_time]
      get_exchange_info: [load_markets, fetch_markets, exchange_information, futures_exchange_info]
      get_price: [get_symbol_ticker, get_all_tickers, ticker_price, symbol_price_ticker,
        futures_symbol_ticker, symbol_price_ticker_v2]
      get_ticker: [fetch_ticker, fetch_tickers, ticker24hr, futures_ticker,
        ticker24hr_price_change_statistics]
      get_book_ticker: [fetch_bids_asks, get_orderbook_ticker, get_orderbook_tickers, futures_orderbook_ticker]
      get_order_book: [fetch_order_book, futures_order_book]
      get_trades: [fetch_trades, get_recent_trades, futures_recent_trades]
      get_agg_trades: [get_aggregate_trades, futures_aggregate_trades]
      get_klines: [fetch_ohlcv, kline_candlestick_data, futures_klines, futures_coin_klines]
      iter_klines: [get_historical_klines, get_historical_klines_generator, futures_historical_klines]
      get_mark_price: [fetch_funding_rate, fetch_mark_price, futures_mark_price]
      get_funding_rates: [fetch_funding_rate_history, get_funding_rate_history, futures_funding_rate]
      get_open_interest: [fetch_open_interest, futures_open_interest]
      get_open_interest_history: [fetch_open_interest_history, futures_open_interest_hist]
      kline: [watch_ohlcv, kline_socket, start_kline_socket, kline_futures_socket]
      trade: [watch_trades, trade_socket, start_trade_socket]
      ticker: [watch_ticker, symbol_ticker_socket]
      book_ticker: [watch_bids_asks, symbol_book_ticker_socket]
      order_book: [watch_order_book, depth_cache_manager]
      local_account: [watch_orders, watch_my_trades, watch_balance, watch_positions]
      user_events: [user_socket, futures_user_socket, start_user_socket]
      rules: [get_symbol_info, price_to_precision, amount_to_precision]
    keywords:
      quantity: [amount, qty]
      interval: [timeframe]
      period: [interval, timeframe]
      start_time: [since, start, start_str]
      end_time: [until, end, end_str]
      limit: [depth]
      order_id: [id]
      algo_id: [id, order_id]
      client_algo_id: [client_order_id, new_client_order_id, orig_client_order_id]
      new_client_order_id: [client_order_id]
      orig_client_order_id: [client_order_id]
      trigger_price: [stop_price, stop_loss_price, take_profit_price]
      stop_price: [trigger_price]
      activate_price: [activation_price]
