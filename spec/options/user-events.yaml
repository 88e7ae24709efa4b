# yaml-language-server: $schema=../schema.json
format: 1
enums:
  RiskLevel: [NORMAL, REDUCE_ONLY]
  AccountUpdateReason: {like: usdm}

operations:
  create_listen_key: {like: usdm, ws: null}
  keep_alive_listen_key: {like: usdm, ws: null, returns: Empty}
  delete_listen_key: {like: usdm, ws: null}

events:
  order_update: {like: usdm}
  balance_position_update:
    summary: {en: A balance or a position changed., zh: 余额或持仓发生变化。}
    name: BALANCE_POSITION_UPDATE
    returns: BalancePositionUpdate
    identity: [T, B, P]
  account_update:
    summary: {en: "The account's equity and margin: on a change, and every 10 seconds with a position.", zh: 账户权益与保证金；变动时推送，有持仓时每 10 秒推送一次。}
    name: ACCOUNT_UPDATE
    returns: AccountUpdate
    identity: [T, eq, b, i]
  greeks_update:
    summary: {en: "The account's Greeks: on a change, and every 10 seconds with a position.", zh: 账户的希腊值；持仓变动时推送，有持仓时每 10 秒推送一次。}
    name: GREEK_UPDATE
    returns: GreeksUpdate
    identity: [T, G]
  risk_level_update:
    summary: {en: "A VIP's or market maker's account may now only reduce positions, or is free again.", zh: VIP 或做市商账户进入或退出只减仓状态。}
    name: RISK_LEVEL_CHANGE
    returns: RiskLevelUpdate
    # No identity: the same values can come back, and only E tells the two events apart.
  listen_key_expired: {like: usdm}

models:
  ListenKey: {like: usdm, fields: {expiration: time?}}
  OrderChange:
    like: usdm
    fields:
      b: decimal as bid_qty
      a: decimal as ask_qty
      ps: null
      sp: null
      wt: null
      cp: null
      pP: null
      AP: null
      cr: null
      pm: null
      M: null
      er: null
      gtd: null
      si: null
      ss: null
  BalancePositionUpdate:
    doc: {en: News of balances and positions., zh: 余额与持仓更新。}
    fields:
      e: string as event_type
      E: time as event_time
      T: time as transaction_time
      m: AccountUpdateReason as reason
      B: list<BalanceChange> as balances
      P: list<PositionChange>? as positions
  BalanceChange:
    doc: {en: A balance after a change., zh: 变化后的余额。}
    fields:
      a: string! as asset
      b: decimal as wallet_balance
      bc: {type: decimal as balance_change, doc: {en: Leaves out profit and commission., zh: 不含盈亏和手续费。}}
  PositionChange:
    doc: {en: A position after a change., zh: 变化后的持仓。}
    fields: {s: string as symbol, c: decimal! as position_amt, a: decimal as entry_price, p: decimal as notional}
  AccountUpdate:
    doc: {en: "The account's equity and margin, in USDT.", zh: 账户的权益与保证金，以 USDT 计。}
    fields:
      e: string as event_type
      E: time as event_time
      T: time as transaction_time
      eq: decimal as equity
      aeq: decimal as adjusted_equity
      b: decimal as wallet_balance
      m: decimal as position_value
      u: decimal as unrealized_profit
      i: decimal as initial_margin
      M: decimal as maint_margin
  GreeksUpdate:
    doc: {en: News of the account's Greeks., zh: 账户希腊值更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, G: list<GreeksChange> as greeks}
  GreeksChange:
    doc: {en: The Greeks of all positions on one underlying., zh: 某标的下全部持仓的希腊值。}
    fields: {u: string! as underlying, d: decimal as delta, g: decimal as gamma, t: decimal as theta, v: decimal as vega}
  RiskLevelUpdate:
    doc: {en: News of the account's risk level., zh: 账户风险等级更新。}
    fields:
      e: string as event_type
      E: time as event_time
      s: RiskLevel! as risk_level
      mb: decimal as margin_balance
      mm: decimal as maint_margin
