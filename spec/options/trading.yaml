# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  reduceOnly: {en: Only ever shrink the position., zh: 只减仓。}
  postOnly: {en: Refuse the order if it would trade at once., zh: 只做挂单方；会立即成交则拒绝。}
  isMmp: {en: Put the order under market maker protection., zh: 该订单受做市商保护。}

enums:
  OrderType: [LIMIT]
  # The docs write ACCEPTED and CANCELLED beside the futures' NEW and CANCELED.
  OrderStatus: [NEW, ACCEPTED, PARTIALLY_FILLED, FILLED, CANCELED, CANCELLED, REJECTED, EXPIRED, EXPIRED_IN_MATCH]
  TimeInForce: [GTC, IOC, FOK, GTX]
  ResponseType: {like: usdm}
  SelfTradePrevention: {like: usdm}
  Liquidity: [MAKER, TAKER]

operations:
  place_order:
    summary: {en: Send a limit order., zh: 提交限价单。}
    security: TRADE
    effect: order
    rest: POST /eapi/v1/order
    weight: 0
    orders: 1
    params:
      symbol: string
      side: Side
      type: OrderType
      timeInForce: {type: TimeInForce?, default: GTC}
      quantity: decimal
      price: decimal?
      reduceOnly: {type: bool?, default: false}
      postOnly: {type: bool?, default: false}
      isMmp: bool?
      clientOrderId:
        type: string? as new_client_order_id
        doc: {en: Your own id for the order; one is made if you give none., zh: 自定义订单号；不填则自动生成。}
      newOrderRespType: {type: ResponseType?, default: ACK}
      selfTradePreventionMode: SelfTradePrevention?
    rules:
      - {when: {type: LIMIT}, needs: [price]}
    returns: PlacedOrder
    example: {side: BUY, type: LIMIT, timeInForce: GTC, quantity: "0.01", price: "4900"}
    client_ids: [clientOrderId]
    settle:
      query: get_order
      by: {symbol: symbol, clientOrderId: clientOrderId}
      same: {side: side, quantity: quantity, price: price}
      created: createTime
      identity: orderId
    reduces_exposure: {reduceOnly: true}
  get_order:
    summary:
      en: Look up one order. One that ended without a fill is kept for 3 days.
      zh: 查询单个订单；未成交即结束的订单保留 3 天。
    security: TRADE
    rest: GET /eapi/v1/order
    weight: 1
    params:
      symbol: string
      orderId: int?
      clientOrderId:
        type: string? as orig_client_order_id
        doc: {en: The client id that the order was placed with., zh: 下单时使用的自定义订单号。}
    rules:
      - {needs: [orderId | clientOrderId]}
    returns: Order
    example: {orderId: 1}
  cancel_order:
    summary: {en: Cancel one open order., zh: 撤销一个挂单。}
    extends: get_order
    security: TRADE
    effect: cancel
    rest: DELETE /eapi/v1/order
    weight: 1
    returns: CanceledOrder
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderId, clientOrderId: clientOrderId}
      expect: &canceled {status: [CANCELED, CANCELLED]}
      refuted: &ended {when: {status: [FILLED, EXPIRED, EXPIRED_IN_MATCH, REJECTED]}, code: -6028}
      fields: {createDate: createTime}
  cancel_all_orders:
    like: usdm
    summary: {en: Cancel every open order on an option., zh: 撤销某期权合约的全部挂单。}
    settle: {values: {code: 0}}
  cancel_underlying_orders:
    summary: {en: Cancel every open order on the options of one underlying., zh: 撤销某标的下所有期权的全部挂单。}
    security: TRADE
    effect: cancel
    rest: DELETE /eapi/v1/allOpenOrdersByUnderlying
    weight: 5
    params: {underlying: string}
    check_with: get_open_orders
    returns: Acknowledgement

  place_batch_orders:
    summary: {en: Send up to 10 orders at once., zh: 一次提交至多 10 个订单。}
    security: TRADE
    effect: order
    rest: POST /eapi/v1/batchOrders
    weight: 5
    orders: 5
    params:
      orders:
        type: list<params<place_order>> as batch_orders
        min: 1
        max: 10
        doc: {en: The orders. They run concurrently and each succeeds or fails alone., zh: 订单列表；各订单并发处理，成败互不影响。}
    returns: list<PlacedOrder | ItemError>
    settle:
      query: get_order
      by: {symbol: orders.symbol, clientOrderId: orders.clientOrderId}
      same: {side: orders.side, quantity: orders.quantity, price: orders.price}
      created: createTime
      identity: orderId
  cancel_batch_orders:
    summary: {en: Cancel several orders on an option at once., zh: 一次撤销某期权合约的多个订单。}
    security: TRADE
    effect: cancel
    rest: DELETE /eapi/v1/batchOrders
    weight: 5
    params:
      symbol: string
      orderIds:
        type: list<int>? as order_id_list
        doc: {en: The exchange's ids of the orders., zh: 交易所分配的订单号列表。}
      clientOrderIds:
        type: list<string>? as orig_client_order_id_list
        doc: {en: The client ids that the orders were placed with., zh: 下单时使用的自定义订单号列表。}
    rules:
      - {needs: [orderIds | clientOrderIds]}
    returns: list<Order | ItemError>
    example: {orderIds: [1]}
    settle:
      query: get_order
      by: {symbol: symbol, orderId: orderIds, clientOrderId: clientOrderIds}
      expect: *canceled
      refuted: *ended

  get_open_orders:
    summary: {en: List the open orders., zh: 查询当前挂单。}
    security: USER_DATA
    rest: GET /eapi/v1/openOrders
    weight: [{when: {symbol: given}, cost: 1}, 40]
    params:
      symbol: string?
      orderId: {type: int?, doc: {en: The first order id to return., zh: 从此订单号开始返回。}}
      startTime: time?
      endTime: time?
    returns: list<Order>
    example: {symbol: BTC-271231-60000-C}
  get_orders:
    summary: {en: List the orders that ended in the last 5 days. Open ones are left out., zh: 查询近 5 天内已结束的订单，不含挂单。}
    extends: get_open_orders
    security: TRADE
    rest: GET /eapi/v1/historyOrders
    weight: 3
    params: {symbol: string, limit: {type: int?, min: 1, max: 1000, default: 100}}
    paging: {time: createTime, gives: either, cursor: {param: orderId, field: orderId}, kept: 5d}
    returns: list<Order>
  get_my_trades:
    summary: {en: List your fills of the last 3 months., zh: 查询近 3 个月的成交。}
    security: USER_DATA
    rest: GET /eapi/v1/userTrades
    weight: 5
    params:
      symbol: string
      fromId: int?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 100}
    paging: {time: time, gives: either, cursor: {param: fromId, field: id}, kept: 89d}
    returns: list<MyTrade>

models:
  Acknowledgement: {like: usdm}
  OptionTerms:
    doc: {en: What a reply says of the option that it is about., zh: 响应中关于期权合约本身的信息。}
    fields: {symbol: string, optionSide: OptionSide, quoteAsset: string, priceScale: int, quantityScale: int}
  Order:
    doc: {en: An order and how much of it has filled., zh: 订单及其成交情况。}
    extends: OptionTerms
    fields:
      orderId: int
      clientOrderId: string
      status: OrderStatus
      side: Side
      type: OrderType
      timeInForce: TimeInForce
      price: decimal
      quantity: {type: decimal as orig_qty, doc: &signed {en: May be negative for a sell., zh: 卖单可能为负数。}}
      executedQty: {type: decimal, doc: *signed}
      avgPrice: decimal
      reduceOnly: bool
      mmp: bool as is_mmp
      createTime: {type: time as time, doc: {en: When the order was placed., zh: 下单时间。}}
      updateTime: time
      postOnly: bool?
      selfTradePreventionMode: SelfTradePrevention?
      fee: decimal?
      source: string?
  PlacedOrder:
    doc: {en: An order as the exchange accepted it., zh: 交易所受理后的订单。}
    extends: Order
  CanceledOrder:
    doc: {en: An order as it stood when it was canceled., zh: 撤销时的订单状态。}
    extends: Order
    fields:
      createTime: null
      createDate: {type: time as time, doc: {en: When the order was placed., zh: 下单时间。}}
  MyTrade:
    doc: {en: One fill of one of your orders., zh: 自己订单的一笔成交。}
    extends: OptionTerms
    fields:
      id: int
      tradeId: int
      orderId: int
      side: Side
      type: OrderType
      price: decimal
      quantity: decimal as qty
      fee: {type: decimal, doc: {en: "Negative where you paid, unlike the commission of other products.", zh: 扣费时为负数，与其他产品的 commission 符号相反。}}
      realizedProfit: decimal as realized_pnl
      liquidity: Liquidity
      time: time
