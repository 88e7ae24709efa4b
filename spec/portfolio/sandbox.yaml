# yaml-language-server: $schema=../schema.json
format: 1
# The families share one wallet, which get_balances shows as the margin wallet.
sandbox:
  um:
    kind: linear
    operations:
      cancel_algo_order: cancel_um_algo_order
      cancel_all_algo_orders: cancel_all_um_algo_orders
      cancel_all_orders: cancel_all_um_orders
      cancel_order: cancel_um_order
      create_listen_key: create_listen_key
      delete_listen_key: delete_listen_key
      get_account: [get_um_account, get_um_account_v1]
      get_account_config: get_um_account_config
      get_algo_order: get_um_algo_order
      get_algo_orders: get_um_algo_orders
      get_commission_rates: get_um_commission_rates
      get_fee_burn: get_um_fee_burn
      get_force_orders: get_um_force_orders
      get_income: get_um_income
      get_leverage_brackets: get_um_leverage_brackets
      get_my_trades: get_my_um_trades
      get_open_algo_orders: get_open_um_algo_orders
      get_open_order: get_open_um_order
      get_open_orders: get_open_um_orders
      get_order: get_um_order
      get_order_amendments: get_um_order_amendments
      get_order_rate_limits: get_order_rate_limits
      get_orders: get_um_orders
      get_position_mode: get_um_position_mode
      get_positions: get_um_positions
      get_symbol_configs: get_um_symbol_configs
      keep_alive_listen_key: keep_alive_listen_key
      modify_order: modify_um_order
      place_algo_order: place_um_algo_order
      place_order: place_um_order
      set_fee_burn: set_um_fee_burn
      set_leverage: set_um_leverage
      set_position_mode: set_um_position_mode
    events:
      account_config_update: account_config_update
      account_update: account_update
      algo_update: um_algo_update
      order_update: order_update
    fields: {UmAlgoUpdate.ao: o}
    constants: {fs: UM}
  cm:
    kind: inverse
    operations:
      cancel_algo_order: cancel_cm_algo_order
      cancel_all_algo_orders: cancel_all_cm_algo_orders
      cancel_all_orders: cancel_all_cm_orders
      cancel_order: cancel_cm_order
      get_account: get_cm_account
      get_algo_orders: get_cm_algo_orders
      get_commission_rates: get_cm_commission_rates
      get_force_orders: get_cm_force_orders
      get_income: get_cm_income
      get_leverage_brackets: get_cm_leverage_brackets
      get_my_trades: get_my_cm_trades
      get_open_algo_order: get_open_cm_algo_order
      get_open_algo_orders: get_open_cm_algo_orders
      get_open_order: get_open_cm_order
      get_open_orders: get_open_cm_orders
      get_order: get_cm_order
      get_order_amendments: get_cm_order_amendments
      get_orders: get_cm_orders
      get_past_algo_order: get_past_cm_algo_order
      get_position_mode: get_cm_position_mode
      get_positions: get_cm_positions
      modify_order: modify_cm_order
      place_algo_order: place_cm_algo_order
      place_order: place_cm_order
      set_leverage: set_cm_leverage
      set_position_mode: set_cm_position_mode
    events:
      account_config_update: account_config_update
      account_update: account_update
      algo_update: cm_algo_update
      order_update: order_update
    params:
      activationPrice: activatePrice
      newClientStrategyId: clientAlgoId
      stopPrice: triggerPrice
      strategyId: algoId
      strategyType: type
    fields:
      bookTime: createTime
      newClientStrategyId: clientAlgoId
      priceRate: callbackRate
      strategyId: algoId
      strategyStatus: algoStatus
      CmAlgoOrder.orderId: actualOrder.orderId
      CmAlgoOrder.status: actualOrder.status
      CmAlgoOrder.triggerTime: actualOrder.time
      CmAlgoOrder.type: actualOrder.type
      CmAlgoOrderChange.T: order.createTime
      CmAlgoOrderChange.i: order.actualOrder.orderId
      CmAlgoOrderChange.os: X
      CmAlgoOrderChange.si: aid
      CmAlgoOrderChange.sp: tp
      CmAlgoOrderChange.st: o
      CmAlgoOrderChange.ut: T
      CmAlgoUpdate.so: o
    constants: {fs: CM}
  margin:
    kind: spot
    operations:
      cancel_all_orders: cancel_all_margin_orders
      cancel_order: cancel_margin_order
      cancel_order_list: cancel_margin_order_list
      get_balances: get_balances
      get_my_trades: get_my_margin_trades
      get_open_order_lists: get_open_margin_order_lists
      get_open_orders: get_open_margin_orders
      get_order: get_margin_order
      get_order_list: get_margin_order_list
      get_order_lists: get_margin_order_lists
      get_orders: get_margin_orders
      place_legacy_oco: place_margin_oco
      place_order: place_margin_order
    events:
      account_update: margin_account_update
      balance_update: margin_balance_update
      order_update: margin_order_update
    fields:
      Balance.crossMarginAsset: total
      Balance.crossMarginFree: free
      Balance.crossMarginLocked: locked
      Balance.totalWalletBalance: total
