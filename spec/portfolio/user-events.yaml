# yaml-language-server: $schema=../schema.json
format: 1
enums:
  FuturesFamily: [UM, CM]
  MarginExecutionType: {like: spot.ExecutionType}
  ExecutionType: {like: usdm}
  RiskLevel: [MARGIN_CALL, REDUCE_ONLY, FORCE_LIQUIDATION]

operations:
  create_listen_key: {like: usdm, ws: null}
  keep_alive_listen_key: {like: usdm, ws: null, returns: Empty}
  delete_listen_key: {like: usdm, ws: null}

events:
  order_update:
    like: usdm
    summary: {en: "A USD-M or COIN-M order was placed, changed, filled or ended.", zh: U本位或币本位订单已提交、修改、成交或结束。}
  um_algo_update:
    summary: {en: "A USD-M algo order was placed, triggered or ended.", zh: U本位条件单已提交、触发或结束。}
    name: ALGO_UPDATE
    returns: UmAlgoUpdate
    identity: [T, ao]
  cm_algo_update:
    summary: {en: "A COIN-M conditional order was placed, triggered or ended.", zh: 币本位条件单已提交、触发或结束。}
    name: CONDITIONAL_ORDER_TRADE_UPDATE
    returns: CmAlgoUpdate
    identity: [T, so]
  account_update:
    like: usdm
    summary: {en: A futures balance or a position changed., zh: 合约余额或持仓发生变化。}
    identity: [fs, T, a]
  account_config_update:
    like: coinm
    summary: {en: A symbol's leverage changed., zh: 某合约的杠杆倍数发生变化。}
  margin_order_update:
    like: spot.order_update
    summary: {en: "A margin order was accepted, traded or ended.", zh: 杠杆订单被接受、成交或结束。}
    returns: MarginOrderUpdate
  margin_account_update:
    summary: {en: Some balances of the margin wallet have new values., zh: 杠杆钱包中部分资产的余额有了新值。}
    name: outboundAccountPosition
    returns: MarginAccountUpdate
    identity: [U, u, B]
  margin_balance_update:
    summary: {en: Funds entered or left the margin wallet., zh: 杠杆钱包有资金转入或转出。}
    name: balanceUpdate
    returns: MarginBalanceUpdate
    identity: [U, a, d, T]
  liability_update:
    summary: {en: What the account owes of an asset changed., zh: 某资产的负债发生变化。}
    name: liabilityChange
    returns: LiabilityUpdate
    identity: [T, a, t, p, i, l]
  open_order_loss_update:
    summary: {en: The equity that open margin orders put at stake changed., zh: 杠杆挂单占用的权益发生变化。}
    name: openOrderLoss
    returns: OpenOrderLossUpdate
    # No identity: the same losses can come back, and only E tells the two events apart.
  risk_level_update:
    summary: {en: The account is close to liquidation., zh: 账户已接近强平。}
    name: riskLevelChange
    returns: RiskLevelUpdate
    # No identity: the same values can come back, and only E tells the two events apart.
  listen_key_expired: {like: usdm}

models:
  OrderUpdate: {like: coinm, fields: {fs: FuturesFamily as family}}
  OrderChange:
    like: usdm
    fields:
      si: {type: int? as algo_id, doc: &triggered {en: Only for an order that a conditional order sent., zh: 仅条件单触发产生的订单有此字段。}}
      st: {type: string? as algo_order_type, doc: *triggered}
      ot: null
      wt: null
      cp: null
      pP: null
      AP: null
      cr: null
      ss: null
  UmAlgoUpdate:
    doc: {en: News of one USD-M algo order., zh: U本位条件单更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, fs: FuturesFamily as family, ao: AlgoOrderChange as order}
  AlgoOrderChange: {like: usdm}
  CmAlgoUpdate:
    doc: {en: News of one conditional order., zh: 条件单更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, fs: FuturesFamily as family, so: CmAlgoOrderChange as order}
  CmAlgoOrderChange:
    doc: {en: A conditional order after a change of state., zh: 状态变化后的条件单。}
    fields:
      s: string as symbol
      si: int as algo_id
      c: string as client_algo_id
      os: AlgoStatus as algo_status
      S: Side as side
      ps: PositionSide as position_side
      st: AlgoOrderType as order_type
      f: AlgoTimeInForce as time_in_force
      q: decimal as quantity
      p: decimal as price
      sp: {type: decimal as trigger_price, doc: {en: Means nothing for a trailing stop., zh: 对跟踪止损单无意义。}}
      wt: WorkingType as working_type
      R: bool as reduce_only
      T: time as create_time
      ut: time as update_time
      cp: bool? as close_position
      AP: decimal? as activate_price
      cr: decimal? as callback_rate
      i: {type: int? as actual_order_id, doc: {en: "The id of the order it sent, once it has triggered.", zh: 触发后所发订单的订单号。}}
      V: SelfTradePrevention? as self_trade_prevention_mode
      gtd: time? as good_till_date
  AccountUpdate: {like: coinm, fields: {fs: FuturesFamily as family}}
  PositionChange: {like: usdm, fields: {mt: null, iw: null}}
  AccountConfigUpdate: {like: coinm, fields: {fs: FuturesFamily as family}}

  MarginOrderUpdate:
    like: spot.OrderUpdate
    doc: {en: "What just happened to a margin order, and its state after that.", zh: 杠杆订单刚发生的变化及其最新状态。}
    fields:
      o: MarginOrderType as type
      f: MarginTimeInForce as time_in_force
      x: MarginExecutionType as execution_type
      X: MarginOrderStatus as status
      C: {type: string? as orig_client_order_id, doc: {en: "After a cancel, the client id that the order had.", zh: 撤单时为订单原有的自定义订单号。}}
      r: string? as reject_reason
      F: decimal? as iceberg_qty
      Q: decimal? as orig_quote_order_qty
      N: string | null? as commission_asset
      M: null
      b: null
      a: null
      k: null
      uS: null
      gP: null
      gOT: null
      gOV: null
      gp: null
      Qq: null
      eV: null
  MarginAccountUpdate: {like: spot.AccountUpdate, fields: {U: int as update_id}}
  MarginBalanceUpdate: {like: spot.BalanceUpdate, fields: {U: int as update_id}}
  LiabilityUpdate:
    doc: {en: What is owed of one asset after a change., zh: 变化后某资产的负债。}
    fields:
      e: string as event_type
      E: time as event_time
      a: string! as asset
      t: {type: string as type, doc: {en: "The cause, such as BORROW.", zh: 变化原因，如 BORROW。}}
      T: int as tran_id
      p: decimal as principal
      i: decimal as interest
      l: decimal as total_liability
  OpenOrderLossUpdate:
    doc: {en: The equity that open margin orders would cost if they filled., zh: 杠杆挂单成交后将损失的权益。}
    fields: {e: string as event_type, E: time as event_time, O: list<OpenOrderLoss>! as losses}
  OpenOrderLoss:
    doc: {en: The loss on open orders in one asset., zh: 单个资产的挂单损失。}
    fields: {a: string! as asset, o: decimal as amount}
  RiskLevelUpdate:
    doc: {en: "A warning of liquidation, with amounts in USD. It may arrive after the fact.", zh: 强平预警，金额以美元计；可能在强平之后才送达。}
    fields:
      e: string as event_type
      E: time as event_time
      s: RiskLevel! as account_status
      u: decimal as uni_mmr
      eq: decimal as account_equity
      ae: decimal as actual_equity
      m: decimal as account_maint_margin
