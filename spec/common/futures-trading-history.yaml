# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  autoCloseType: {en: "Liquidations alone, or auto-deleveraging alone.", zh: 只返回强平单，或只返回自动减仓单。}

enums:
  AutoCloseType: [LIQUIDATION, ADL]

operations:
  get_open_order:
    summary: {en: "Look up one order, which must still be open.", zh: 查询单个挂单；订单已结束则报错。}
    extends: get_order
    security: USER_DATA
    rest: GET /{api}/v1/openOrder
    weight: 1
    returns: Order
  get_open_orders:
    summary: {en: "List the open orders, without algo orders.", zh: 查询当前挂单，不含条件单。}
    security: USER_DATA
    rest: GET /{api}/v1/openOrders
    weight: [{when: {symbol: given}, cost: 1}, 40]
    params: {symbol: string?}
    returns: list<Order>
    example: {symbol: BTCUSDT}
  get_orders:
    summary: {en: "List orders in any state, under 7 days at a time.", zh: 查询各种状态的订单，每次跨度须小于 7 天。}
    security: USER_DATA
    rest: GET /{api}/v1/allOrders
    weight: 5
    params:
      symbol: string?
      orderId: {type: int?, doc: {en: The first order id to return., zh: 从此订单号开始返回。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 500}
    # The docs leave open which end of a full span comes back, and whether ids reach past `recent`.
    paging:
      time: time
      gives: either
      cursor: {param: orderId, field: orderId, needs: symbol, with_times: applies}
      span_under: 7d
      implied_span: 7d
      recent: 7d
      kept: 90d
      unfilled_kept: 3d
    returns: list<Order>
    example: {symbol: BTCUSDT}
  get_order_amendments:
    summary: {en: List the changes made to one order in the last 3 months., zh: 查询某订单近 3 个月的修改记录。}
    extends: get_order
    security: USER_DATA
    rest: GET /{api}/v1/orderAmendment
    weight: 1
    params: {startTime: time?, endTime: time?, limit: {type: int?, min: 1, max: 100, default: 50}}
    paging: {kept: 90d}
    returns: list<OrderAmendment>
  get_force_orders:
    summary: {en: List the orders by which the exchange closed your positions in the last 90 days., zh: 查询近 90 天内交易所强制平仓的订单。}
    security: USER_DATA
    rest: GET /{api}/v1/forceOrders
    weight: [{when: {symbol: given}, cost: 20}, 50]
    params:
      symbol: string?
      autoCloseType: AutoCloseType?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 100, default: 50}
    paging: {kept: 90d}
    returns: list<Order>
    example: {symbol: BTCUSDT}
  get_my_trades:
    summary: {en: "List your fills of the last 3 months, up to 7 days at a time.", zh: 查询近 3 个月的成交，每次跨度至多 7 天。}
    security: USER_DATA
    rest: GET /{api}/v1/userTrades
    weight: 5
    params:
      symbol: string
      orderId: {type: int?, doc: {en: Only the fills of this order., zh: 只返回该订单的成交。}}
      startTime: time?
      endTime: time?
      fromId: int?
      limit: {type: int?, min: 1, max: 1000, default: 500}
    rules:
      - {when: {fromId: given}, forbids: [startTime, endTime]}
    paging:
      time: time
      cursor: {param: fromId, field: id, needs: symbol, shared: true}
      span_up_to: 7d
      implied_span: 7d
      recent: 7d
      kept: 90d
      filters: orderId
    returns: list<MyTrade>
