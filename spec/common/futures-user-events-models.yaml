# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
enums:
  ExecutionType: [NEW, CANCELED, CALCULATED, EXPIRED, TRADE, AMENDMENT]
  StrategyStatus: [NEW, WORKING, CANCELLED, EXPIRED]
  AccountUpdateReason:
    - DEPOSIT
    - WITHDRAW
    - ORDER
    - FUNDING_FEE
    - WITHDRAW_REJECT
    - ADJUSTMENT
    - INSURANCE_CLEAR
    - ADMIN_DEPOSIT
    - ADMIN_WITHDRAW
    - MARGIN_TRANSFER
    - MARGIN_TYPE_CHANGE
    - ASSET_TRANSFER
    - OPTIONS_PREMIUM_FEE
    - OPTIONS_SETTLE_PROFIT
    - AUTO_EXCHANGE
    - COIN_SWAP_DEPOSIT
    - COIN_SWAP_WITHDRAW

models:
  ListenKey:
    doc: {en: The key to an account's user stream., zh: 账户事件流的密钥。}
    fields: {listenKey: secret}
  ListenKeyExpired:
    doc: {en: The notice that a listen key has expired., zh: listenKey 已过期的通知。}
    fields: {e: string as event_type, E: time as event_time, listenKey: secret?}

  OrderUpdate:
    doc: {en: News of one order., zh: 订单更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, o: OrderChange as order}
  OrderChange:
    doc: {en: "An order, and what has just happened to it.", zh: 订单及其最新变化。}
    fields:
      s: string as symbol
      i: int as order_id
      c:
        type: string as client_order_id
        doc: {en: "Holds \"autoclose\" on a liquidation, auto-deleveraging or settlement.", zh: 强平、自动减仓或结算产生的订单中含有 autoclose。}
      x: ExecutionType as execution_type
      X: OrderStatus as status
      S: Side as side
      ps: PositionSide as position_side
      o: OrderType as type
      ot: OrderType as orig_type
      f: TimeInForce as time_in_force
      p: decimal as price
      ap: decimal as avg_price
      q: decimal as orig_qty
      z: decimal as executed_qty
      L: decimal as last_price
      l: decimal as last_qty
      t: {type: int as trade_id, doc: {en: 0 unless this is a fill., zh: 非成交事件为 0。}}
      T: time as trade_time
      m: bool as is_maker
      rp: decimal as realized_pnl
      n: decimal? as commission
      N: string? as commission_asset
      R: bool as reduce_only
      sp: decimal as stop_price
      wt: WorkingType as working_type
      cp: bool? as close_position
      pP: bool as price_protect
      AP: decimal? as activate_price
      cr: decimal? as callback_rate
      pm: PriceMatch? as price_match
      V: SelfTradePrevention? as self_trade_prevention_mode
      M: string? as modify_id
      er: {type: string? as expiry_reason, doc: {en: "The number of the reason it expired, or 0.", zh: 订单失效原因的编号；没有则为 0。}}

  AlgoUpdate:
    doc: {en: News of one algo order., zh: 条件单更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, o: AlgoOrderChange as order}
  AlgoOrderChange:
    doc: {en: An algo order after a change of state., zh: 状态变化后的条件单。}
    fields:
      s: string as symbol
      aid: int as algo_id
      caid: string as client_algo_id
      at: AlgoType as algo_type
      X: AlgoStatus as algo_status
      S: Side as side
      ps: PositionSide as position_side
      o: AlgoOrderType as order_type
      f: AlgoTimeInForce as time_in_force
      q: decimal as quantity
      p: decimal as price
      tp: decimal as trigger_price
      wt: WorkingType as working_type
      pm: PriceMatch as price_match
      pP: bool as price_protect
      cp: bool as close_position
      R: bool as reduce_only
      V: SelfTradePrevention as self_trade_prevention_mode
      tt: time as trigger_time
      gtd: time as good_till_date
      ai: {type: quoted_int | null as actual_order_id, doc: {en: The id of the order it sent; None until then., zh: 触发后所发订单的订单号；触发前为 None。}}
      ap: decimal? as actual_price
      aq: decimal? as actual_qty
      act: OrderType? as actual_type
      rm: string? as reject_reason
      ia: {type: bool? as is_activated, doc: {en: Whether a trailing stop has begun to follow the price; it may then report NEW again., zh: 跟踪止损是否已激活；激活时可能再次推送 NEW。}}

  AccountUpdate:
    doc: {en: News of balances and positions., zh: 余额与持仓更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, a: AccountChange as account}
  AccountChange:
    doc: {en: "The balances and positions that changed, and why.", zh: 发生变化的余额与持仓及其原因。}
    fields:
      m: AccountUpdateReason as reason
      B: list<BalanceChange> as balances
      P: {type: list<PositionChange>? as positions, doc: {en: May be absent for funding on cross margin., zh: 全仓资金费用事件中可能没有此字段。}}
      S: {type: string? as symbol, doc: {en: Only for funding fees., zh: 仅在资金费用事件中出现。}}
  BalanceChange:
    doc: {en: A balance after a change., zh: 变化后的余额。}
    fields:
      a: string! as asset
      wb: decimal as wallet_balance
      cw: decimal as cross_wallet_balance
      bc: {type: decimal? as balance_change, doc: {en: Leaves out profit and commission., zh: 不含盈亏和手续费。}}
  PositionChange:
    doc: {en: A position after a change., zh: 变化后的持仓。}
    fields:
      s: string as symbol
      ps: PositionSide as position_side
      pa: decimal as position_amt
      ep: decimal as entry_price
      bep: decimal? as break_even_price
      cr: {type: decimal as cumulative_realized_pnl, doc: {en: Before fees., zh: 未扣除手续费。}}
      up: decimal as unrealized_profit
      mt: PositionMarginType as margin_type
      iw: decimal as isolated_wallet
      ma: string? as margin_asset

  AccountConfigUpdate:
    doc: {en: News of a setting., zh: 账户设置更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, ac: LeverageChange as symbol_config}
  LeverageChange:
    doc: {en: A symbol's new leverage., zh: 某交易对新的杠杆倍数。}
    fields: {s: string as symbol, l: int as leverage}

  MarginCall:
    doc: {en: A warning of liquidation. It may arrive after the fact., zh: 强平预警；可能在强平之后才送达。}
    fields:
      e: string as event_type
      E: time as event_time
      cw: {type: decimal? as cross_wallet_balance, doc: {en: Only for cross margin., zh: 仅全仓时出现。}}
      p: list<MarginCallPosition> as positions
  MarginCallPosition:
    doc: {en: A position that is close to liquidation., zh: 接近强平的持仓。}
    fields:
      s: string as symbol
      ps: PositionSide as position_side
      pa: decimal as position_amt
      mt: MarginType as margin_type
      iw: decimal as isolated_wallet
      mp: decimal as mark_price
      up: decimal as unrealized_profit
      mm: decimal as maint_margin

  StrategyUpdate:
    doc: {en: News of a trading bot's strategy., zh: 交易策略更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, su: StrategyChange as strategy}
  StrategyChange:
    doc: {en: A strategy after a change., zh: 变化后的交易策略。}
    fields:
      s: string as symbol
      si: int! as strategy_id
      st: string as strategy_type
      ss: StrategyStatus as status
      ut: time as update_time
      c: {type: int as reason_code, doc: {en: "The number of the cause, from 8001 up.", zh: 变化原因的编号，从 8001 起。}}
  GridUpdate:
    doc: {en: News of a grid strategy's fills., zh: 网格策略成交更新。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, gu: GridChange as grid}
  GridChange:
    doc: {en: A grid strategy after a fill., zh: 成交后的网格策略。}
    extends: StrategyChange
    fields:
      c: null
      r: decimal as realized_pnl
      mp: decimal as matched_pnl
      up: decimal as unmatched_avg_price
      uq: decimal as unmatched_qty
      uf: decimal as unmatched_fee

  TriggerRejected:
    doc: {en: News that a triggered order was refused., zh: 条件单触发后被拒绝的通知。}
    fields: {e: string as event_type, E: time as event_time, T: time as transaction_time, or: RejectedOrder as order}
  RejectedOrder:
    doc: {en: "An order that was refused, and why.", zh: 被拒绝的订单及原因。}
    fields: {s: string as symbol, i: int as order_id, r: string as reject_reason}
