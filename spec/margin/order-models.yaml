# yaml-language-server: $schema=../schema.json
format: 1
models:
  OrderDetails:
    like: spot
    fields:
      isIsolated: bool?
      cummulativeQuoteQty:
        type: decimal as cumulative_quote_qty
        doc: {en: Negative where the exchange no longer knows it., zh: 交易所已无此数据时为负数。}
      origQuoteOrderQty: null
      quoteNotionalLimit: null
      strategyId: null
      strategyType: null
      workingFloor: null
      usedSor: null
      pegPriceType: null
      pegOffsetType: null
      pegOffsetValue: null
      peggedPrice: null
  PlacedOrder:
    like: spot
    fields: &borrowed
      marginBuyBorrowAmount:
        type: decimal?
        doc: {en: "Absent if nothing was borrowed, or if the outcome had to be looked up.", zh: 未发生借款，或结果经查询确认时没有此字段。}
      marginBuyBorrowAsset: string?
  Fill:
    like: spot
    fields:
      commission: {type: decimal | null, doc: &no_fee {en: None since 2026-10-14; get_my_trades has it., zh: 自 2026-10-14 起为 None；可由 get_my_trades 查得。}}
      commissionAsset: {type: string | null, doc: *no_fee}
      matchType: null
      allocId: null
  OrderList: {like: spot, fields: {isIsolated: bool?}}
  PlacedOrderList: {like: spot, fields: *borrowed}
  OtoList:
    doc: {en: An open OTO or OTOCO list., zh: 未完成的 OTO 或 OTOCO 订单组。}
    extends: OrderList
    fields: {isIsolated: null, orders: list<OtoLeg>}
  OtoLeg:
    doc: {en: The ids and state of one order of a list., zh: 订单组中某个订单的编号及状态。}
    extends: OrderRef
    fields:
      status: OrderStatus
      orderId: {type: int | null, doc: {en: None while the order waits for the working order to fill., zh: 等待生效订单成交期间为 None。}}
  MyTrade: {like: spot, fields: {isIsolated: bool, orderListId: null, quoteQty: decimal?}}
