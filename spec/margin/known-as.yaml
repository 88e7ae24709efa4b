# yaml-language-server: $schema=../schema.json
format: 1
# What python-binance, ccxt and Binance's own SDK call them. Case and underscores do not count.
protocol:
  known_as:
    methods:
      borrow_or_repay: [borrow, repay, margin_account_borrow_repay, create_margin_loan, repay_margin_loan,
        borrow_cross_margin, borrow_isolated_margin, repay_cross_margin, repay_isolated_margin]
      get_loans: [get_repayments, get_margin_loan_details, get_margin_repay_details, query_borrow_repay_records_in_margin_account]
      get_max_borrowable: [get_max_margin_loan, query_max_borrow]
      get_max_transferable: [get_max_margin_transfer, query_max_transfer_out_amount]
      get_interest_history: [get_margin_interest_history, fetch_borrow_interest]
      get_interest_rates: [fetch_borrow_rate_history, query_margin_interest_rate_history]
      get_next_interest_rates: [get_future_hourly_interest_rate]
      get_cross_loan_terms: [get_cross_margin_data, query_cross_margin_fee_data, fetch_cross_borrow_rate]
      get_isolated_loan_terms: [query_isolated_margin_fee_data, fetch_isolated_borrow_rates]
      get_account: [get_margin_account, query_cross_margin_account_details, fetch_balance]
      get_isolated_accounts: [get_isolated_margin_account, query_isolated_margin_account_info]
      get_force_orders: [get_force_liquidation_record, fetch_my_liquidations]
      get_index_price: [get_margin_price_index, query_margin_priceindex]
      set_leverage: [adjust_cross_margin_max_leverage]
      place_order: [create_margin_order, margin_account_new_order, create_order, new_order]
      place_oco: [create_margin_oco_order, margin_account_new_oco, place_legacy_oco]
      cancel_order: [cancel_margin_order, margin_account_cancel_order]
      get_order: [get_margin_order, query_margin_accounts_order, fetch_order]
      get_open_orders: [get_open_margin_orders, query_margin_accounts_open_orders, fetch_open_orders]
      get_orders: [get_all_margin_orders, query_margin_accounts_all_orders, fetch_orders]
      get_my_trades: [get_margin_trades, query_margin_accounts_trade_list, fetch_my_trades]
    keywords:
      is_isolated: [isolated, margin_mode]
      page: [current]
      limit: [size]
