# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_oco:
    summary:
      en: Send two orders, one above the market and one below, of which either cancels the other.
      zh: 提交 OCO：市价上下各一个订单，任一生效即撤销另一个。
    security: TRADE
    effect: order
    rest: POST /api/v3/orderList/oco
    ws: orderList.place.oco
    weight: 1
    free_on_success: true
    orders: 2
    params:
      symbol: string
      side: Side
      quantity: decimal
      listClientOrderId: string?
      newOrderRespType: ResponseType?
      selfTradePreventionMode: SelfTradePrevention?
      aboveType: OcoOrderType
      aboveClientOrderId: string?
      abovePrice: decimal?
      aboveStopPrice: decimal?
      aboveTrailingDelta: int?
      aboveTimeInForce: TimeInForce?
      aboveIcebergQty: decimal?
      aboveStrategyId: int?
      aboveStrategyType: &strategy_type {type: int?, min: 1000000}
      abovePegPriceType: PegPriceType?
      abovePegOffsetType: PegOffsetType?
      abovePegOffsetValue: &peg_offset {type: int?, max: 100}
      aboveQuoteNotionalLimit: decimal?
      belowType: OcoOrderType
      belowClientOrderId: string?
      belowPrice: decimal?
      belowStopPrice: decimal?
      belowTrailingDelta: int?
      belowTimeInForce: TimeInForce?
      belowIcebergQty: decimal?
      belowStrategyId: int?
      belowStrategyType: *strategy_type
      belowPegPriceType: PegPriceType?
      belowPegOffsetType: PegOffsetType?
      belowPegOffsetValue: *peg_offset
      belowQuoteNotionalLimit: decimal?
    rules:
      - {when: {aboveType: LIMIT_MAKER}, needs: [abovePrice | abovePegPriceType]}
      - when: {aboveType: [STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}
        needs: [aboveTimeInForce, abovePrice | abovePegPriceType]
      - {when: {aboveType: &triggered [STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]}, needs: [aboveStopPrice | aboveTrailingDelta]}
      - {when: {belowType: LIMIT_MAKER}, needs: [belowPrice | belowPegPriceType]}
      - when: {belowType: [STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}
        needs: [belowTimeInForce, belowPrice | belowPegPriceType]
      - {when: {belowType: *triggered}, needs: [belowStopPrice | belowTrailingDelta]}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, side: SELL, quantity: "0.01", aboveType: LIMIT_MAKER, abovePrice: "51000",
       belowType: STOP_LOSS, belowStopPrice: "49000"}
    client_ids: [listClientOrderId, aboveClientOrderId, belowClientOrderId]
    settle: &by_client_id
      query: get_order_list
      by: {origClientOrderId: listClientOrderId}
      created: transactionTime
      identity: orderListId
      same: {symbol: symbol}
  place_oto:
    summary:
      en: Send an order, and a second that waits until the first has filled.
      zh: 提交 OTO：首单完全成交后，再挂出第二个订单。
    security: TRADE
    effect: order
    rest: POST /api/v3/orderList/oto
    ws: orderList.place.oto
    weight: 1
    free_on_success: true
    orders: 2
    params:
      symbol: string
      listClientOrderId: string?
      newOrderRespType: ResponseType?
      selfTradePreventionMode: SelfTradePrevention?
      workingType: {type: string, values: [LIMIT, LIMIT_MAKER]}
      workingSide: Side
      workingQuantity: decimal
      workingPrice: decimal?
      workingClientOrderId: string?
      workingTimeInForce: TimeInForce?
      workingIcebergQty: decimal?
      workingStrategyId: int?
      workingStrategyType: *strategy_type
      workingPegPriceType: PegPriceType?
      workingPegOffsetType: PegOffsetType?
      workingPegOffsetValue: *peg_offset
      workingQuoteNotionalLimit: decimal?
      pendingSide: Side
      pendingQuantity: decimal
      pendingType: OrderType
      pendingClientOrderId: string?
      pendingPrice: decimal?
      pendingStopPrice: decimal?
      pendingTrailingDelta: int?
      pendingTimeInForce: TimeInForce?
      pendingIcebergQty: decimal?
      pendingStrategyId: int?
      pendingStrategyType: *strategy_type
      pendingPegPriceType: PegPriceType?
      pendingPegOffsetType: PegOffsetType?
      pendingPegOffsetValue: *peg_offset
      pendingQuoteNotionalLimit: decimal?
    rules:
      - &working_price {needs: [workingPrice | workingPegPriceType]}
      - &working {when: {workingType: LIMIT}, needs: [workingTimeInForce]}
      - {when: {pendingType: LIMIT_MAKER}, needs: [pendingPrice | pendingPegPriceType]}
      - when: {pendingType: [LIMIT, STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}
        needs: [pendingTimeInForce, pendingPrice | pendingPegPriceType]
      - {when: {pendingType: *triggered}, needs: [pendingStopPrice | pendingTrailingDelta]}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, workingType: LIMIT, workingSide: BUY, workingQuantity: "0.01", workingPrice: "49000", workingTimeInForce: GTC,
       pendingSide: SELL, pendingQuantity: "0.01", pendingType: LIMIT, pendingPrice: "51000", pendingTimeInForce: GTC}
    client_ids: [listClientOrderId, workingClientOrderId, pendingClientOrderId]
    settle: *by_client_id
  place_otoco:
    summary:
      en: Send an order, and an OCO pair that waits until it has filled.
      zh: 提交 OTOCO：首单完全成交后，再挂出一对 OCO 订单。
    security: TRADE
    effect: order
    extends: place_oto
    rest: POST /api/v3/orderList/otoco
    ws: orderList.place.otoco
    weight: 1
    free_on_success: true
    orders: 3
    params:
      pendingType: null
      pendingClientOrderId: null
      pendingPrice: null
      pendingStopPrice: null
      pendingTrailingDelta: null
      pendingTimeInForce: null
      pendingIcebergQty: null
      pendingStrategyId: null
      pendingStrategyType: null
      pendingPegPriceType: null
      pendingPegOffsetType: null
      pendingPegOffsetValue: null
      pendingQuoteNotionalLimit: null
      pendingAboveType: OcoOrderType
      pendingAboveClientOrderId: string?
      pendingAbovePrice: decimal?
      pendingAboveStopPrice: decimal?
      pendingAboveTrailingDelta: int?
      pendingAboveTimeInForce: TimeInForce?
      pendingAboveIcebergQty: decimal?
      pendingAboveStrategyId: int?
      pendingAboveStrategyType: *strategy_type
      pendingAbovePegPriceType: PegPriceType?
      pendingAbovePegOffsetType: PegOffsetType?
      pendingAbovePegOffsetValue: *peg_offset
      pendingAboveQuoteNotionalLimit: decimal?
      pendingBelowType: OcoOrderType?
      pendingBelowClientOrderId: string?
      pendingBelowPrice: decimal?
      pendingBelowStopPrice: decimal?
      pendingBelowTrailingDelta: int?
      pendingBelowTimeInForce: TimeInForce?
      pendingBelowIcebergQty: decimal?
      pendingBelowStrategyId: int?
      pendingBelowStrategyType: *strategy_type
      pendingBelowPegPriceType: PegPriceType?
      pendingBelowPegOffsetType: PegOffsetType?
      pendingBelowPegOffsetValue: *peg_offset
      pendingBelowQuoteNotionalLimit: decimal?
    rules:
      - *working_price
      - *working
      - {when: {pendingAboveType: LIMIT_MAKER}, needs: [pendingAbovePrice | pendingAbovePegPriceType]}
      - when: {pendingAboveType: [STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}
        needs: [pendingAboveTimeInForce, pendingAbovePrice | pendingAbovePegPriceType]
      - {when: {pendingAboveType: *triggered}, needs: [pendingAboveStopPrice | pendingAboveTrailingDelta]}
      - {when: {pendingBelowType: LIMIT_MAKER}, needs: [pendingBelowPrice | pendingBelowPegPriceType]}
      - when: {pendingBelowType: [STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}
        needs: [pendingBelowTimeInForce, pendingBelowPrice | pendingBelowPegPriceType]
      - {when: {pendingBelowType: *triggered}, needs: [pendingBelowStopPrice | pendingBelowTrailingDelta]}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, workingType: LIMIT, workingSide: BUY, workingQuantity: "0.01", workingPrice: "49000", workingTimeInForce: GTC,
       pendingSide: SELL, pendingQuantity: "0.01", pendingAboveType: LIMIT_MAKER, pendingAbovePrice: "51000",
       pendingBelowType: STOP_LOSS, pendingBelowStopPrice: "48000"}
    client_ids: [listClientOrderId, workingClientOrderId, pendingAboveClientOrderId, pendingBelowClientOrderId]
    settle: *by_client_id
  place_opo:
    summary:
      en: Send a buy, and a sell of whatever it brings in once it has filled.
      zh: 提交 OPO：买单完全成交后，按实际到账数量挂出卖单。
    security: TRADE
    effect: order
    extends: place_oto
    rest: POST /api/v3/orderList/opo
    ws: orderList.place.opo
    weight: 1
    free_on_success: true
    orders: 2
    params: {pendingQuantity: null, pendingQuoteNotionalLimit: null}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, workingType: LIMIT, workingSide: BUY, workingQuantity: "0.01", workingPrice: "49000", workingTimeInForce: GTC,
       pendingSide: SELL, pendingType: LIMIT, pendingPrice: "51000", pendingTimeInForce: GTC}
    client_ids: [listClientOrderId, workingClientOrderId, pendingClientOrderId]
    settle: *by_client_id
  place_opoco:
    summary:
      en: Send a buy, and an OCO pair that sells whatever it brings in once it has filled.
      zh: 提交 OPOCO：买单完全成交后，按实际到账数量挂出一对 OCO 卖单。
    security: TRADE
    effect: order
    extends: place_otoco
    rest: POST /api/v3/orderList/opoco
    ws: orderList.place.opoco
    weight: 1
    free_on_success: true
    orders: 3
    params: {pendingQuantity: null, pendingAboveQuoteNotionalLimit: null, pendingBelowQuoteNotionalLimit: null}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, workingType: LIMIT, workingSide: BUY, workingQuantity: "0.01", workingPrice: "49000", workingTimeInForce: GTC,
       pendingSide: SELL, pendingAboveType: LIMIT_MAKER, pendingAbovePrice: "51000",
       pendingBelowType: STOP_LOSS, pendingBelowStopPrice: "48000"}
    client_ids: [listClientOrderId, workingClientOrderId, pendingAboveClientOrderId, pendingBelowClientOrderId]
    settle: *by_client_id
  place_legacy_oco:
    summary:
      en: Send a limit order and a stop order, of which either cancels the other.
      zh: 提交旧式 OCO：一个限价单加一个止损单，任一生效即撤销另一个。
    security: TRADE
    effect: order
    rest: POST /api/v3/order/oco
    ws:
      method: orderList.place
      params: {stopPrice: decimal?}
    weight: 1
    free_on_success: true
    orders: 2
    deprecated: {en: Use place_oco., zh: 请改用 place_oco。}
    params:
      symbol: string
      side: Side
      quantity: decimal
      listClientOrderId: string?
      newOrderRespType: ResponseType?
      selfTradePreventionMode: SelfTradePrevention?
      price: decimal
      limitClientOrderId: string?
      limitIcebergQty: decimal?
      limitStrategyId: int?
      limitStrategyType: *strategy_type
      stopPrice: decimal
      trailingDelta: int?
      stopClientOrderId: string?
      stopLimitPrice: decimal?
      stopLimitTimeInForce: TimeInForce?
      stopIcebergQty: decimal?
      stopStrategyId: int?
      stopStrategyType: *strategy_type
    rules:
      - needs: [stopPrice | trailingDelta]
      - {when: {stopLimitPrice: given}, needs: [stopLimitTimeInForce]}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, side: SELL, quantity: "0.01", price: "51000", stopPrice: "49000"}
    client_ids: [listClientOrderId, limitClientOrderId, stopClientOrderId]
    settle: *by_client_id

  cancel_order_list:
    summary: {en: Cancel all the orders of an order list., zh: 撤销订单组中的全部订单。}
    security: TRADE
    effect: cancel
    rest: DELETE /api/v3/orderList
    ws: orderList.cancel
    weight: 1
    free_on_success: true
    params:
      symbol: string
      orderListId: int?
      listClientOrderId: &list_id {type: string?, doc: {en: The client id that the list was placed with., zh: 提交订单组时使用的自定义编号。}}
      newClientOrderId: {type: string?, doc: {en: Your own id for the cancel., zh: 本次撤单的自定义编号。}}
    rules: {needs: [orderListId | listClientOrderId]}
    returns: CanceledOrderList
    example: {symbol: BTCUSDT, orderListId: 1}
    settle:
      query: get_order_list
      by: {orderListId: orderListId, origClientOrderId: listClientOrderId}
      expect: {listOrderStatus: ALL_DONE}
      # A list that filled reads ALL_DONE too, but its other orders are then EXPIRED.
      members:
        among: orders
        query: get_order
        by: {symbol: symbol, orderId: orderId}
        into: orderReports
        expect_one: {status: CANCELED}
      refuted: {when: {status: [FILLED, EXPIRED, EXPIRED_IN_MATCH, REJECTED]}, code: -2011}
  get_order_list:
    summary: {en: Look up one order list., zh: 查询单个订单组。}
    security: USER_DATA
    rest: GET /api/v3/orderList
    ws: orderList.status
    weight: 4
    params: {orderListId: int?, origClientOrderId: *list_id}
    rules: {needs: [orderListId | origClientOrderId]}
    returns: OrderList
    example: {orderListId: 1}
  get_open_order_lists:
    summary: {en: List the open order lists of all markets., zh: 查询全部交易对未完成的订单组。}
    security: USER_DATA
    rest: GET /api/v3/openOrderList
    ws: openOrderLists.status
    weight: 6
    returns: list<OrderList>
  get_order_lists:
    summary: {en: "List order lists, open or finished. A time range spans 24 hours at most.", zh: 查询订单组（含已结束的）。时间跨度最长 24 小时。}
    security: USER_DATA
    rest:
      route: GET /api/v3/allOrderList
      rules: {when: {fromId: given}, forbids: [startTime, endTime]}
    ws: allOrderLists
    weight: 20
    params:
      fromId: int?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 500}
    paging: {cursor: {param: fromId, field: orderListId}, span_up_to: 24h}
    returns: list<OrderList>
    example: {limit: 10}

models:
  OrderList:
    doc: {en: Orders that trigger or cancel each other., zh: 相互触发或撤销的一组订单。}
    fields:
      orderListId: int!
      contingencyType: ContingencyType
      listStatusType: ListStatusType
      listOrderStatus: ListOrderStatus
      listClientOrderId: string
      transactionTime: time
      symbol: string
      orders: list<OrderRef>
  PlacedOrderList:
    doc: {en: A new order list., zh: 新提交的订单组。}
    extends: OrderList
    fields:
      orderReports:
        type: list<PlacedOrder>?
        doc: {en: Absent if the reply was lost and the list was looked up instead., zh: 响应丢失、改由查询确认时没有此字段。}
  CanceledOrderList:
    doc: {en: An order list that was canceled., zh: 已撤销的订单组。}
    extends: OrderList
    fields: {orderReports: list<CanceledLeg>}
  CanceledLeg:
    doc: {en: One order of a list that was canceled., zh: 已撤销订单组中的一个订单。}
    extends: OrderDetails
    fields: {origClientOrderId: string?, transactTime: time?}
  AmendedOrderList:
    doc: {en: The order list of an amended order., zh: 被修改订单所属的订单组。}
    extends: OrderList
    fields: {listStatusType: null, transactionTime: null}

differences:
  a_pegged_order_needs_no_price:
    reason: The tables demand a working price, but a pegged order takes its price from the book. A rule asks for one of the two.
    cases:
      - rule: param-required-changed
        wire: &with_working_order [POST /api/v3/orderList/oto, POST /api/v3/orderList/otoco, POST /api/v3/orderList/opo, POST /api/v3/orderList/opoco, orderList.place.oto, orderList.place.otoco, orderList.place.opo, orderList.place.opoco]
        field: workingPrice
        spec: false
        docs: true
  quote_notional_limits:
    reason: The change log of 2026-11-11 added these. The pages and the collection of July do not have them.
    cases:
      - rule: param-removed
        wire: [POST /api/v3/order, POST /api/v3/order/test, POST /api/v3/order/cancelReplace, order.place, order.cancelReplace]
        field: quoteNotionalLimit
        spec: optional
      - rule: param-removed
        wire: [POST /api/v3/orderList/oco, orderList.place.oco]
        field: [aboveQuoteNotionalLimit, belowQuoteNotionalLimit]
        spec: optional
      - rule: param-removed
        wire: *with_working_order
        field: workingQuoteNotionalLimit
        spec: optional
      - rule: param-removed
        wire: [POST /api/v3/orderList/oto, orderList.place.oto]
        field: pendingQuoteNotionalLimit
        spec: optional
      - rule: param-removed
        wire: [POST /api/v3/orderList/otoco, orderList.place.otoco]
        field: [pendingAboveQuoteNotionalLimit, pendingBelowQuoteNotionalLimit]
        spec: optional
