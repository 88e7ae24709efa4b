# yaml-language-server: $schema=../schema.json
format: 1
sandbox:
  margin:
    kind: spot
    operations:
      cancel_all_orders: cancel_all_orders
      cancel_order: cancel_order
      cancel_order_list: cancel_order_list
      create_listen_key: create_listen_key
      create_listen_token: create_listen_token
      delete_listen_key: delete_listen_key
      get_account: get_account
      get_my_trades: get_my_trades
      get_open_order_lists: get_open_order_lists
      get_open_orders: get_open_orders
      get_order: get_order
      get_order_list: get_order_list
      get_order_lists: get_order_lists
      get_order_rate_limits: get_order_rate_limits
      get_orders: get_orders
      keep_alive_listen_key: keep_alive_listen_key
      place_legacy_oco: place_oco
      place_order: place_order
      place_oto: place_oto
      place_otoco: place_otoco
      subscribe_listen_token: subscribe_user_events
    events:
      account_update: account_update
      balance_update: balance_update
      order_list_update: order_list_update
      order_update: order_update
    fields:
      userAssets: balances
      netAsset: total
      tradeEnabled: canTrade
      transferInEnabled: canDeposit
      transferOutEnabled: canWithdraw
    constants: {accountType: MARGIN_1}
