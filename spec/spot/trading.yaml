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
    rules:
      - {when: {type: [LIMIT, STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}, needs: [timeInForce, quantity, price | pegPriceType]}
      - {when: {type: LIMIT_MAKER}, needs: [quantity, price | pegPriceType]}
      - {when: {type: MARKET}, needs: [quantity | quoteOrderQty]}
      - {when: {type: [STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]}, needs: [quantity, stopPrice | trailingDelta]}
      - {when: {pegOffsetType: given}, needs: [pegOffsetValue]}
      - {when: {pegOffsetValue: given}, needs: [pegOffsetType]}
    returns: PlacedOrder
    example: {symbol: BTCUSDT, side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "49000"}
    client_ids: newClientOrderId
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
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
      en: Cancel an open order. If it belongs to an order list, the whole list is canceled and returned.
      zh: 撤销挂单。若它属于某个订单组，则撤销并返回整个订单组。
    security: TRADE
    effect: cancel
    extends: get_order
    rest: DELETE /api/v3/order
    ws: order.cancel
    weight: 1
    free_on_success: true
    params:
      newClientOrderId: {type: string?, doc: {en: Your own id for the cancel., zh: 本次撤单的自定义编号。}}
      cancelRestrictions: CancelRestriction?
    returns: CanceledOrder | CanceledOrderList
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderId, origClientOrderId: origClientOrderId}
      expect: {status: CANCELED}
      fields: {origClientOrderId: clientOrderId, transactTime: updateTime}
