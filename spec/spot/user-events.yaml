# yaml-language-server: $schema=../schema.json
format: 1
items:
  event_filter:
    summary: {en: Which events to send. An event must pass each key that applies to it., zh: 要推送哪些事件；事件须通过适用于它的每一个键。}
    params:
      e:
        type: list<string>? as event_types
        values: [executionReport, listStatus, outboundAccountPosition, balanceUpdate, externalLockUpdate]
        doc: {en: Only events of these types., zh: 只推送这些类型的事件。}
      s: {type: list<string>? as symbols, doc: {en: Only orders and order lists on these symbols., zh: 订单与订单组事件只推送这些交易对的。}}
      a: {type: list<string>? as assets, doc: {en: Only transfers and external locks of these assets., zh: 资金变动与外部锁定事件只推送这些资产的。}}
      x: {type: list<ExecutionType>? as execution_types, doc: {en: Only these changes of an order., zh: 订单事件只推送这些执行类型的。}}
    rules: {needs: e | s | a | x}
    example: {e: [executionReport]}

operations:
  subscribe_user_events:
    summary: {en: Start the logged-on account's events on this connection., zh: 在当前连接上订阅已登录账户的事件。}
    security: USER_STREAM
    auth: session
    effect: read
    ws: userDataStream.subscribe
    weight: 2
    params: &filtered
      filter:
        type: params<event_filter>?
        doc:
          en: Send only some events. It has a list under any of event_types, symbols, assets and execution_types.
          zh: 只推送部分事件；可用的键为 event_types、symbols、assets 和 execution_types，值均为列表。
    returns: UserSubscription
  subscribe_user_events_signed:
    summary: {en: "Start an account's events on this connection, with any key type and no logon.", zh: 通过签名在当前连接上订阅账户事件；无需登录，密钥类型不限。}
    security: USER_STREAM
    effect: read
    ws: userDataStream.subscribe.signature
    weight: 2
    params: *filtered
    returns: UserSubscription
  unsubscribe_user_events:
    summary: {en: "End one subscription to user events, or all on this connection.", zh: 取消当前连接上的某个或全部账户事件订阅。}
    effect: read
    ws: userDataStream.unsubscribe
    weight: 2
    params:
      subscriptionId: {type: int?, doc: {en: The subscription to end; all if you give none., zh: 要取消的订阅；不填则全部取消。}}
    returns: Empty
  get_subscriptions:
    summary: {en: List this connection's subscriptions to user events., zh: 查询当前连接上的账户事件订阅。}
    effect: read
    ws: session.subscriptions
    weight: 2
    returns: list<UserSubscription>

events:
  order_update:
    summary: {en: "An order was accepted, traded, changed or ended.", zh: 订单被接受、成交、修改或结束。}
    name: executionReport
    returns: OrderUpdate
    identity: [s, i, I, x, t, z, T]
  order_list_update:
    summary: {en: An order list changed., zh: 订单组发生变化。}
    name: listStatus
    returns: OrderListUpdate
    identity: [s, g, l, L, T]
  account_update:
    summary: {en: Some balances have new values., zh: 部分资产的余额有了新值。}
    name: outboundAccountPosition
    returns: AccountUpdate
    identity: [u, B]
  balance_update:
    summary: {en: "A deposit, withdrawal or transfer moved funds.", zh: 充值、提现或划转引起资金变动。}
    name: balanceUpdate
    returns: BalanceUpdate
    identity: [a, d, T]
  external_lock_update:
    summary: {en: Another Binance product locked or released funds., zh: 币安的其他产品锁定或释放了资金。}
    name: externalLockUpdate
    returns: ExternalLockUpdate
    identity: [a, d, T]
  stream_terminated:
    summary: {en: "The subscription ended, and no more events follow.", zh: 订阅已结束，此后不再推送事件。}
    name: eventStreamTerminated
    returns: StreamTerminated
    identity: e

models:
  Session:
    fields: {userDataStream: bool | null?}
  UserSubscription:
    doc: {en: A subscription to one account's events., zh: 对某账户事件的一项订阅。}
    fields: {subscriptionId: int}
  OrderUpdate:
    doc: {en: "What just happened to an order, and its state after that.", zh: 订单刚发生的变化及其最新状态。}
    extends: MarketEvent
    fields:
      i: int as order_id
      c: {type: string as client_order_id, doc: {en: "After a cancel, the id of the cancel.", zh: 撤单时为该次撤单的编号。}}
      C: {type: string as orig_client_order_id, doc: {en: The client id before a cancel or amendment; else empty., zh: 撤单或修改前的自定义订单号；其他情况为空。}}
      g: int as order_list_id
      S: Side as side
      o: OrderType as type
      f: TimeInForce as time_in_force
      p: decimal as price
      P: decimal as stop_price
      q: decimal as orig_qty
      Q: decimal as orig_quote_order_qty
      F: decimal as iceberg_qty
      x: ExecutionType as execution_type
      X: OrderStatus as status
      r: RejectReason as reject_reason
      z: decimal as executed_qty
      Z: decimal as cumulative_quote_qty
      L: decimal as last_price
      l: decimal as last_qty
      Y: decimal as last_quote_qty
      n: decimal as commission
      N: string | null as commission_asset
      t: {type: int as trade_id, doc: {en: -1 unless this is a trade., zh: 非成交事件为 -1。}}
      I: int as execution_id
      T: time as transaction_time
      O: time as creation_time
      w: bool as is_working
      m: bool as is_maker
      M: bool as is_best_match
      V: SelfTradePrevention as self_trade_prevention_mode
      W: time? as working_time
      eR: ExpiryReason? as expiry_reason
      d: int? as trailing_delta
      D: time? as trailing_time
      j: int? as strategy_id
      J: int? as strategy_type
      v: int? as prevented_match_id
      A: decimal? as prevented_qty
      B: decimal? as last_prevented_qty
      u: int? as trade_group_id
      U: int? as counter_order_id
      Cs: string? as counter_symbol
      pl: decimal? as prevented_execution_qty
      pL: decimal? as prevented_execution_price
      pY: decimal? as prevented_execution_quote_qty
      b: MatchType? as match_type
      a: int? as alloc_id
      k: WorkingFloor? as working_floor
      uS: bool? as used_sor
      gP: PegPriceType? as peg_price_type
      gOT: PegOffsetType? as peg_offset_type
      gOV: int? as peg_offset_value
      gp: decimal? as pegged_price
      Qq: decimal? as quote_notional_limit
      eV: SelfTradePrevention? as effective_self_trade_prevention_mode
  OrderListUpdate:
    doc: {en: An order list's new state., zh: 订单组的最新状态。}
    extends: MarketEvent
    fields:
      g: int! as order_list_id
      c: ContingencyType as contingency_type
      l: ListStatusType as list_status_type
      L: ListOrderStatus as list_order_status
      r: RejectReason as reject_reason
      C: string as list_client_order_id
      T: time as transaction_time
      O: list<UpdatedOrderRef> as orders
  UpdatedOrderRef:
    doc: {en: The ids of one order of a list that changed., zh: 发生变化的订单组中某个订单的编号。}
    fields: {s: string as symbol, i: int as order_id, c: string as client_order_id}
  AccountUpdate:
    doc: {en: The balances that may have changed., zh: 可能发生变动的各项余额。}
    fields: {e: string as event_type, E: time as event_time, u: time as update_time, B: list<UpdatedBalance> as balances}
  UpdatedBalance:
    doc: {en: The new holding of one asset., zh: 单个资产的最新余额。}
    fields: {a: string! as asset, f: decimal as free, l: decimal as locked}
  BalanceUpdate:
    doc: {en: Funds that came in or went out., zh: 转入或转出的一笔资金。}
    fields: {e: string as event_type, E: time as event_time, a: string! as asset, d: decimal as delta, T: time as transaction_time}
  ExternalLockUpdate:
    doc: {en: Funds that another product locked or released., zh: 被其他产品锁定或释放的一笔资金。}
    extends: BalanceUpdate
  StreamTerminated:
    doc: {en: The end of a subscription., zh: 订阅结束的通知。}
    fields: {e: string as event_type, E: time as event_time}
