# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  positionSide: {en: "Which position is meant: BOTH in one-way mode, LONG or SHORT in hedge mode.", zh: 持仓方向：单向持仓用 BOTH，双向持仓用 LONG 或 SHORT。}
  reduceOnly: {en: Only ever shrink the position. Not for hedge mode., zh: 只减仓；双向持仓模式下不可用。}
  priceMatch: {en: "Take the price from this level of the book, instead of naming one.", zh: 按盘口的某一档定价，代替指定价格。}
  goodTillDate: {en: "When a GTD order expires: over 10 minutes ahead, in whole seconds.", zh: GTD 订单的到期时间：须在 10 分钟之后，精确到秒。}
  stopPrice: &stale {en: "Left over from conditional orders, which now go through place_algo_order.", zh: 条件单遗留的参数；条件单现须通过 place_algo_order 提交。}
  activationPrice: *stale

enums:
  ResponseType: [ACK, RESULT]
  SelfTradePrevention: [NONE, EXPIRE_TAKER, EXPIRE_MAKER, EXPIRE_BOTH]
  WorkingType: [MARK_PRICE, CONTRACT_PRICE]
  PriceMatch: [NONE, OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]

operations:
  place_order:
    summary: {en: Send a limit or market order., zh: 提交限价单或市价单。}
    security: TRADE
    effect: order
    rest: POST /{api}/v1/order
    ws: order.place
    weight: 0
    orders: 1
    params:
      symbol: string
      side: Side
      type:
        type: string
        values: [LIMIT, MARKET]
        doc: {en: The order type. Stops and take-profits go through place_algo_order., zh: 订单类型；止盈止损单请用 place_algo_order。}
      positionSide: {type: PositionSide?, default: BOTH}
      timeInForce: TimeInForce?
      quantity: decimal?
      price: decimal?
      priceMatch: PriceMatch?
      reduceOnly: {type: flag?, default: false}
      newClientOrderId: {type: string?, pattern: "^[A-Za-z0-9._:/-]{1,36}$"}
      newOrderRespType: {type: ResponseType?, default: ACK}
      selfTradePreventionMode: SelfTradePrevention?
    rules:
      - {when: {type: [STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]}, use: place_algo_order}
      - {when: {type: LIMIT}, needs: [timeInForce, quantity, price | priceMatch]}
      - {when: {type: MARKET}, needs: [quantity]}
      - {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
    returns: PlacedOrder
    example: {side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "49000"}
    client_ids: [newClientOrderId]
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
      fields: {cumQty: executedQty}
    reduces_exposure:
      - {positionSide: BOTH, reduceOnly: true}
      - {positionSide: LONG, side: SELL}
      - {positionSide: SHORT, side: BUY}
  get_order:
    summary:
      en: Look up one order. Orders are kept for 90 days, or 3 if they ended without a fill.
      zh: 查询单个订单。订单保留 90 天，未成交即结束的保留 3 天。
    security: USER_DATA
    rest: GET /{api}/v1/order
    ws: order.status
    weight: 1
    params: {symbol: string, orderId: int?, origClientOrderId: string?}
    rules:
      - {needs: [orderId | origClientOrderId]}
    returns: Order
    example: {orderId: 1}
  cancel_order:
    summary: {en: Cancel one open order., zh: 撤销一个挂单。}
    extends: get_order
    security: TRADE
    effect: cancel
    rest: DELETE /{api}/v1/order
    ws: order.cancel
    weight: 1
    returns: CanceledOrder
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderId, origClientOrderId: origClientOrderId}
      expect: {status: CANCELED}
      fields: {cumQty: executedQty}
