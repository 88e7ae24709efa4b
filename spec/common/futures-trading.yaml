# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  positionSide: {en: "Which position is meant: BOTH in one-way mode, LONG or SHORT in hedge mode.", zh: 持仓方向：单向持仓用 BOTH，双向持仓用 LONG 或 SHORT。}
  reduceOnly: {en: Only ever shrink the position. Not for hedge mode., zh: 只减仓；双向持仓模式下不可用。}
  priceMatch: {en: "Take the price from this level of the book, instead of naming one.", zh: 按盘口的某一档定价，代替指定价格。}
  goodTillDate: {en: "When a GTD order expires: over 10 minutes ahead, in whole seconds.", zh: GTD 订单的到期时间：须在 10 分钟之后，精确到秒。}
  modifyId: {en: "A number of your own for this change, echoed in the reply and the order's event.", zh: 自定义的改单编号，会在响应和订单事件中原样返回。}
  batchOrders: {en: The orders. They run concurrently and each succeeds or fails alone., zh: 订单列表；各订单并发处理，成败互不影响。}
  orderIdList: {en: The exchange's ids of the orders., zh: 交易所分配的订单号列表。}
  origClientOrderIdList: {en: The client ids that the orders were placed with., zh: 下单时使用的自定义订单号列表。}
  countdownTime: {en: Milliseconds until the orders are canceled; 0 stops the countdown., zh: 距离撤单的毫秒数；0 表示取消倒计时。}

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
      - &one_price {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
    returns: PlacedOrder
    example: {side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "49000"}
    client_ids: [newClientOrderId]
    settle:
      query: get_order
      by: {symbol: symbol, origClientOrderId: newClientOrderId}
      created: time
      identity: orderId
      same: {side: side, positionSide: positionSide, type: type, origQty: quantity, price: price}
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
      refuted: &ended {when: {status: [FILLED, EXPIRED, EXPIRED_IN_MATCH, REJECTED]}, code: -2011}
      fields: {cumQty: executedQty}
  cancel_all_orders:
    summary: {en: Cancel every open order on a symbol. Algo orders stay., zh: 撤销某交易对的全部挂单，不含条件单。}
    security: TRADE
    effect: cancel
    rest: DELETE /{api}/v1/allOpenOrders
    weight: 1
    params: {symbol: string}
    returns: Acknowledgement
    settle: {query: get_open_orders, by: {symbol: symbol}, expect_none: true, values: {code: 200, msg: No order is open.}}
  set_cancel_countdown:
    summary:
      en: Have a symbol's open orders canceled unless this is called again in time.
      zh: 设置撤单倒计时：若未及时再次调用，该交易对的挂单将被全部撤销。
    security: TRADE
    rest: POST /{api}/v1/countdownCancelAll
    weight: 10
    urgent: true
    params: {symbol: string, countdownTime: {type: int, min: 0}}
    returns: CancelCountdown
    example: {countdownTime: 120000}
  modify_order:
    summary:
      en: >-
        Change a limit order's price and size. It goes to the back of the queue. It is cancelled if the new size is no
        more than has filled, or if it is GTX and the new price would trade at once.
      zh: 修改限价单的价格和数量；订单将重新排队。若新数量不大于已成交数量，或 GTX 订单的新价格会立即成交，订单将被撤销。
    security: TRADE
    effect: order
    rest: PUT /{api}/v1/order
    ws: order.modify
    weight: 0
    orders: 1
    params:
      symbol: string
      orderId: int?
      origClientOrderId: string?
      side: Side
      quantity: {type: decimal, doc: {en: "The new size, counting what has filled.", zh: 修改后的数量，含已成交部分。}}
      price: decimal?
      priceMatch: PriceMatch?
      modifyId: int?
    rules:
      - {needs: [orderId | origClientOrderId, price | priceMatch]}
      - *one_price
    returns: ModifiedOrder
    example: {orderId: 1, side: BUY, quantity: "0.02", price: "49100"}
    settle:
      when: {price: given} # with priceMatch, no state tells the new price from the old
      query: get_order
      by: {symbol: symbol, orderId: orderId, origClientOrderId: origClientOrderId}
      same: {side: side, origQty: quantity, price: price}
      refuted: &filled {when: {status: FILLED}, code: -2013}
      fields: {cumQty: executedQty}
    check_with: get_order_amendments

  place_batch_orders:
    summary: {en: Send up to 5 orders at once., zh: 一次提交至多 5 个订单。}
    security: TRADE
    effect: order
    rest: POST /{api}/v1/batchOrders
    weight: 5
    orders: 5
    counts: {orders_1m: 1}
    params:
      batchOrders: {type: list<params<place_order>>, min: 1, max: 5}
    returns: list<PlacedOrder | ItemError>
    settle:
      query: get_order
      by: {symbol: batchOrders.symbol, origClientOrderId: batchOrders.newClientOrderId}
      created: time
      identity: orderId
      same:
        {side: batchOrders.side, positionSide: batchOrders.positionSide, type: batchOrders.type,
         origQty: batchOrders.quantity, price: batchOrders.price}
      fields: {cumQty: executedQty}
  modify_batch_orders:
    summary: {en: Change up to 5 limit orders at once., zh: 一次修改至多 5 个限价单。}
    security: TRADE
    effect: order
    rest: PUT /{api}/v1/batchOrders
    weight: 5
    orders: 5
    counts: {orders_1m: 1}
    params:
      batchOrders: {type: list<params<modify_order>>, min: 1, max: 5}
    returns: list<ModifiedOrder | ItemError>
    settle:
      when: {batchOrders.price: given}
      query: get_order
      by: {symbol: batchOrders.symbol, orderId: batchOrders.orderId, origClientOrderId: batchOrders.origClientOrderId}
      same: {side: batchOrders.side, origQty: batchOrders.quantity, price: batchOrders.price}
      refuted: *filled
      fields: {cumQty: executedQty}
    check_with: get_order_amendments
  cancel_batch_orders:
    summary: {en: Cancel up to 10 orders on a symbol at once., zh: 一次撤销某交易对的至多 10 个订单。}
    security: TRADE
    effect: cancel
    rest: DELETE /{api}/v1/batchOrders
    weight: 1
    params:
      symbol: string
      orderIdList: {type: list<int>?, min: 1, max: 10}
      origClientOrderIdList: {type: list<string>?, min: 1, max: 10}
    rules:
      - {needs: [orderIdList | origClientOrderIdList]}
    returns: list<CanceledOrder | ItemError>
    example: {orderIdList: [1, 2]}
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderIdList, origClientOrderId: origClientOrderIdList}
      expect: {status: CANCELED}
      refuted: *ended
      fields: {cumQty: executedQty}
