# yaml-language-server: $schema=../schema.json
format: 1
models:
  OrderRef:
    doc: {en: The ids of one order., zh: 一个订单的编号。}
    fields: {symbol: string, orderId: int, clientOrderId: string}
  OrderDetails:
    doc: {en: What every reply about an order may hold., zh: 各类订单响应共有的字段。}
    extends: OrderRef
    fields:
      orderListId: {type: int?, doc: {en: -1 outside an order list., zh: 不属于订单组时为 -1。}}
      price: decimal
      origQty: {type: decimal?, doc: {en: Absent while an OPO order waits for its quantity., zh: OPO 待触发订单的数量确定之前没有此字段。}}
      executedQty: decimal
      origQuoteOrderQty: decimal?
      quoteNotionalLimit: decimal?
      cummulativeQuoteQty: decimal as cumulative_quote_qty
      status: OrderStatus
      timeInForce: TimeInForce
      type: OrderType
      side: Side
      stopPrice: decimal?
      trailingDelta: int?
      trailingTime: {type: time?, doc: {en: When trailing began; -1 until then., zh: 开始追踪的时间；此前为 -1。}}
      icebergQty: decimal?
      strategyId: int?
      strategyType: int?
      workingTime: {type: time?, doc: {en: When the order reached the book; -1 until then., zh: 订单进入订单簿的时间；此前为 -1。}}
      workingFloor: WorkingFloor?
      usedSor: bool?
      selfTradePreventionMode: SelfTradePrevention?
      preventedMatchId: int?
      preventedQuantity: decimal? as prevented_qty
      pegPriceType: PegPriceType?
      pegOffsetType: PegOffsetType?
      pegOffsetValue: int?
      peggedPrice: decimal?
      expiryReason: ExpiryReason?
  Order:
    doc: {en: An order as it stands., zh: 订单的当前状态。}
    extends: OrderDetails
    fields: {time: time, updateTime: time, isWorking: bool}
  PlacedOrder:
    doc:
      en: A new order. An ACK reply has only its ids and time, RESULT adds its state, and FULL its fills.
      zh: 新订单。ACK 响应仅含编号和时间，RESULT 另含状态，FULL 再加成交明细。
    extends: OrderDetails
    fields:
      transactTime: time
      price: decimal?
      origQty: decimal?
      executedQty: decimal?
      cummulativeQuoteQty: decimal? as cumulative_quote_qty
      status: OrderStatus?
      timeInForce: TimeInForce?
      type: OrderType?
      side: Side?
      fills: list<Fill>?
      tradeGroupId: int?
      preventedMatches: list<PreventedFill>?
  Fill:
    doc: {en: A trade that an order made on arrival., zh: 订单提交时即时产生的一笔成交。}
    fields:
      price: decimal
      qty: decimal
      commission: decimal
      commissionAsset: string
      tradeId: int
      matchType: MatchType?
      allocId: int?
  PreventedFill:
    doc: {en: A trade with yourself that an order was kept from on arrival., zh: 订单提交时被阻止的一笔自成交。}
    fields:
      preventedMatchId: int!
      makerSymbol: string?
      makerOrderId: int?
      price: decimal?
      takerPreventedQuantity: decimal? as taker_prevented_qty
      makerPreventedQuantity: decimal? as maker_prevented_qty
      effectiveSelfTradePreventionMode: SelfTradePrevention?
  CanceledOrder:
    doc: {en: An order that was canceled., zh: 已撤销的订单。}
    extends: OrderDetails
    fields:
      clientOrderId: {type: string, doc: {en: The id of the cancel., zh: 本次撤单的编号。}}
      origClientOrderId: {type: string, doc: {en: The client id that the order had., zh: 订单原有的自定义订单号。}}
      transactTime: time?
      orderList: {type: CanceledOrderList?, doc: {en: The order list that was canceled with it., zh: 随之撤销的订单组。}}
  ReplacedOrder:
    doc: {en: How each half of a cancel and replace went., zh: 撤单与重新下单各自的结果。}
    fields:
      cancelResult: CancelReplaceResult
      newOrderResult: CancelReplaceResult
      cancelResponse: CanceledOrder | CanceledOrderList | ItemError | null
      newOrderResponse: PlacedOrder | ItemError | null

  AmendResult:
    doc: {en: "An amended order, and its order list if it has one.", zh: 修改后的订单及其所属订单组（如有）。}
    fields: {transactTime: time, executionId: int, amendedOrder: AmendedOrder, listStatus: AmendedOrderList?}
  AmendedOrder:
    doc: {en: An order after its quantity was lowered., zh: 减少数量之后的订单。}
    extends: OrderDetails
    fields:
      origClientOrderId: string
      origQty: null
      qty: decimal
      preventedQuantity: null
      preventedQty: decimal
      origQuoteOrderQty: null
      quoteOrderQty: decimal
      cummulativeQuoteQty: null
      cumulativeQuoteQty: decimal
  OrderAmendment:
    doc: {en: One change to an order., zh: 订单的一次修改。}
    fields:
      symbol: string
      orderId: int
      executionId: int
      origClientOrderId: string
      newClientOrderId: string
      origQty: decimal
      newQty: decimal
      time: time
