# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_order:
    summary: {en: Send a new order., zh: 提交新订单。}
    security: TRADE
    effect: order
    rest: POST /api/v3/order
    ws: order.place
    weight: 1
    free_on_success: true
    orders: 1
    params:
      symbol: string
      side: Side
      type: OrderType
      timeInForce: TimeInForce?
      quantity: decimal?
      quoteOrderQty: decimal?
      price: decimal?
      newClientOrderId: string?
      stopPrice: decimal?
      trailingDelta: int?
      icebergQty: decimal?
      strategyId: int?
      strategyType: {type: int?, min: 1000000}
      newOrderRespType: ResponseType?
      selfTradePreventionMode: SelfTradePrevention?
      pegPriceType: PegPriceType?
      pegOffsetType: PegOffsetType?
      pegOffsetValue: {type: int?, max: 100}
      quoteNotionalLimit: decimal?
    rules:
      - &limit {when: {type: [LIMIT, STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}, needs: [timeInForce, quantity, price | pegPriceType]}
      - &maker {when: {type: LIMIT_MAKER}, needs: [quantity, price | pegPriceType]}
      - &market {when: {type: MARKET}, needs: [quantity | quoteOrderQty]}
      - &trigger {when: {type: [STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]}, needs: [quantity, stopPrice | trailingDelta]}
      - &offset_type {when: {pegOffsetType: given}, needs: [pegOffsetValue]}
      - &offset_value {when: {pegOffsetValue: given}, needs: [pegOffsetType]}
    returns: PlacedOrder
    example: {symbol: BTCUSDT, side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "49000"}
    client_ids: newClientOrderId
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
      same: &as_sent {side: side, type: type, origQty: quantity, origQuoteOrderQty: quoteOrderQty, price: price, stopPrice: stopPrice}
      fields: {transactTime: time}
  get_order:
    summary: {en: Look up one order., zh: 查询单个订单。}
    security: USER_DATA
    rest: GET /api/v3/order
    ws: order.status
    weight: 4
    params: {symbol: string, orderId: int?, origClientOrderId: string?}
    rules: {needs: [orderId | origClientOrderId]}
    returns: Order
    example: {symbol: BTCUSDT, orderId: 1}
  cancel_order:
    summary:
      en: Cancel an open order. If it belongs to an order list, the whole list is canceled.
      zh: 撤销挂单。若它属于某个订单组，则撤销整个订单组。
    security: TRADE
    effect: cancel
    extends: get_order
    rest: DELETE /api/v3/order
    ws: order.cancel
    weight: 1
    free_on_success: true
    params:
      newClientOrderId: &cancel_id {type: string?, doc: {en: Your own id for the cancel., zh: 本次撤单的自定义编号。}}
      cancelRestrictions: CancelRestriction?
    returns: CanceledOrder
    nested: {among: orderReports, whole: orderList}
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderId, origClientOrderId: origClientOrderId}
      expect: {status: CANCELED}
      refuted: {when: &ended {status: [FILLED, EXPIRED, EXPIRED_IN_MATCH, REJECTED]}, code: -2011}
      fields: {origClientOrderId: clientOrderId, transactTime: updateTime}
  cancel_all_orders:
    summary: {en: Cancel every open order and order list on a market., zh: 撤销某交易对的全部挂单及订单组。}
    security: TRADE
    effect: cancel
    rest: DELETE /api/v3/openOrders
    ws: openOrders.cancelAll
    weight: 1
    free_on_success: true
    params: {symbol: string}
    returns: list<CanceledOrder | CanceledOrderList>
    settle: {query: get_open_orders, by: {symbol: symbol}, expect_none: true}
  replace_order:
    summary:
      en: Cancel an order and send another in one request. Either half can fail while the other takes effect.
      zh: 在一次请求中撤单并重新下单。其中一步失败时，另一步仍可能生效。
    security: TRADE
    effect: order
    extends: place_order
    rest: POST /api/v3/order/cancelReplace
    ws: order.cancelReplace
    weight: 1
    free_on_success: true
    orders: 1
    params:
      cancelReplaceMode: {type: CancelReplaceMode, doc: {en: Whether to send the new order if the cancel fails., zh: 撤单失败时是否仍提交新订单。}}
      cancelOrderId: {type: int?, doc: {en: The exchange's id of the order to cancel., zh: 待撤订单的交易所订单号。}}
      cancelOrigClientOrderId: {type: string?, doc: {en: The client id of the order to cancel., zh: 待撤订单的自定义订单号。}}
      cancelNewClientOrderId: *cancel_id
      cancelRestrictions: CancelRestriction?
      orderRateLimitExceededMode:
        type: OrderRateLimitExceededMode?
        default: DO_NOTHING
        doc: {en: Whether to cancel even if the order limit stops the new order., zh: 新订单因下单频率超限被拒时是否仍撤单。}
    rules:
      - needs: [cancelOrderId | cancelOrigClientOrderId]
      - *limit
      - *maker
      - *market
      - *trigger
      - *offset_type
      - *offset_value
    returns: ReplacedOrder
    example:
      {symbol: BTCUSDT, cancelOrderId: 1, cancelReplaceMode: STOP_ON_FAILURE,
       side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "49100"}
    client_ids: newClientOrderId
    partial: [{cancelResult: SUCCESS}, {newOrderResult: SUCCESS}]
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
      same: *as_sent
      into: newOrderResponse
      fields: {newOrderResponse.transactTime: time}
      values: {newOrderResult: SUCCESS}
      also:
        - query: get_order
          by: {symbol: symbol, orderId: cancelOrderId, origClientOrderId: cancelOrigClientOrderId}
          expect: {status: CANCELED}
          refuted: {when: *ended, code: -2011, values: {cancelResult: FAILURE}}
          into: cancelResponse
          fields: {cancelResponse.origClientOrderId: clientOrderId, cancelResponse.transactTime: updateTime}
          values: {cancelResult: SUCCESS}
  amend_order:
    summary: {en: Lower an open order's quantity without losing its place in the queue., zh: 减少挂单数量，并保留其排队位置。}
    security: TRADE
    effect: order
    extends: get_order
    rest: PUT /api/v3/order/amend/keepPriority
    ws: order.amend.keepPriority
    weight: 4
    params:
      newQty: {type: decimal, doc: {en: "The new quantity, above zero and below the present one.", zh: 新的数量，须大于零且小于当前数量。}}
      newClientOrderId:
        type: string?
        doc:
          en: The order's client id from now on; one is made if you give none. Give the present one to keep it.
          zh: 修改后的自定义订单号；不填则自动生成，填入原值可保持不变。
    returns: AmendResult
    example: {symbol: BTCUSDT, orderId: 1, newQty: "0.005"}
    client_ids: newClientOrderId
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      same: {orderId: orderId}
      into: amendedOrder
      fields:
        amendedOrder.preventedQty: preventedQuantity
        amendedOrder.quoteOrderQty: origQuoteOrderQty
        amendedOrder.cumulativeQuoteQty: cummulativeQuoteQty
      values: {amendedOrder.preventedQty: 0, amendedOrder.quoteOrderQty: 0}
      also:
        - query: get_order_amendments
          by: {symbol: symbol, orderId: found.orderId}
          created: time
          same: {origClientOrderId: origClientOrderId, newClientOrderId: newClientOrderId, newQty: newQty}
          fields: {transactTime: time, amendedOrder.qty: newQty, amendedOrder.origClientOrderId: origClientOrderId}
    check_with: get_order_amendments
  test_order:
    summary: {en: Have an order checked without placing it., zh: 校验订单但不实际下单。}
    security: TRADE
    effect: read
    extends: place_order
    rest: POST /api/v3/order/test
    ws: order.test
    weight: &test_weight [{when: {computeCommissionRates: true}, cost: 20}, 1]
    params: &test_params {computeCommissionRates: {type: bool?, default: false}}
    returns: &test_returns [{when: {computeCommissionRates: true}, type: OrderCommission}, Empty]

  place_sor_order:
    summary: {en: Send an order that may also fill on related markets (smart order routing)., zh: 提交智能路由订单，可在相关交易对上成交。}
    security: TRADE
    effect: order
    extends: place_order
    rest: POST /api/v3/sor/order
    ws:
      method: sor.order.place
      returns: list<PlacedOrder>
      unconfirmed:
        en: The docs and the official SDK wrap this order in a list, but Binance's binary schema does not.
        zh: 文档与官方 SDK 将此订单放在列表中返回，而币安的二进制协议定义并非如此。
    weight: 1
    free_on_success: true
    orders: 1
    params:
      type: {type: string, values: [LIMIT, MARKET]}
      quantity: decimal
      quoteOrderQty: null
      stopPrice: null
      trailingDelta: null
      pegPriceType: null
      pegOffsetType: null
      pegOffsetValue: null
      quoteNotionalLimit: null
    rules: {when: {type: LIMIT}, needs: [timeInForce, price]}
    returns: PlacedOrder
    client_ids: newClientOrderId
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
      same: {side: side, type: type, origQty: quantity, price: price}
      fields: {transactTime: time}
  test_sor_order:
    summary: {en: Have a smart-routed order checked without placing it., zh: 校验智能路由订单但不实际下单。}
    security: TRADE
    effect: read
    extends: place_sor_order
    rest: POST /api/v3/sor/order/test
    ws: sor.order.test
    weight: *test_weight
    params: *test_params
    returns: *test_returns

  get_open_orders:
    summary: {en: List the open orders of one market or of all., zh: 查询某个或全部交易对的当前挂单。}
    security: USER_DATA
    rest: GET /api/v3/openOrders
    ws: openOrders.status
    weight: [{when: {symbol: given}, cost: 6}, 80]
    params: {symbol: string?}
    returns: list<Order>
    example: {symbol: BTCUSDT}
  get_orders:
    summary: {en: "List a market's orders, open or finished. A time range spans 24 hours at most.", zh: 查询某交易对的订单（含已结束的）。时间跨度最长 24 小时。}
    security: USER_DATA
    rest: GET /api/v3/allOrders
    ws: allOrders
    weight: 20
    params:
      symbol: string
      orderId: {type: int?, doc: {en: The first order id to return., zh: 从此订单号开始返回。}}
      startTime: time?
      endTime: time?
      limit: &rows {type: int?, min: 1, max: 1000, default: 500}
    # A time range selects by the last update, so a walk by times could meet an order twice.
    paging: {time: time, walk: ids, cursor: {param: orderId, field: orderId, with_times: ignored}, span_up_to: 24h, unfilled_kept: 90d}
    returns: list<Order>
  get_order_amendments:
    summary: {en: List the changes made to one order., zh: 查询单个订单的修改记录。}
    security: USER_DATA
    rest: GET /api/v3/order/amendments
    ws: order.amendments
    weight: 4
    params:
      symbol: string
      orderId: int
      fromExecutionId: {type: int?, doc: {en: The first execution id to return., zh: 从此执行编号开始返回。}}
      limit: *rows
    returns: list<OrderAmendment>
