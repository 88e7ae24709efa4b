# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
models:
  PlacedOrder:
    doc: {en: An order as the exchange accepted it., zh: 交易所受理后的订单。}
    fields:
      symbol: string
      orderId: int
      clientOrderId: string
      status: OrderStatus
      side: Side
      positionSide: PositionSide
      type: OrderType
      origType: OrderType
      timeInForce: TimeInForce
      price: decimal
      origQty: decimal
      executedQty: decimal
      reduceOnly: bool
      stopPrice: decimal
      workingType: WorkingType
      updateTime: time
      avgPrice: {type: decimal?, doc: {en: No longer sent here; get_order has it., zh: 此处已不再返回，可通过 get_order 查询。}}
      cumQty: {type: decimal?, doc: {en: The same as executed_qty., zh: 与 executed_qty 相同。}}
      closePosition: bool?
      priceProtect: bool?
      priceMatch: PriceMatch?
      selfTradePreventionMode: SelfTradePrevention?
      activatePrice: {type: decimal?, doc: {en: Where a trailing stop starts to follow the price., zh: 跟踪止损的激活价格。}}
      priceRate: {type: decimal? as callback_rate, doc: {en: "A trailing stop's callback rate, in percent.", zh: 跟踪止损的回调比例（百分比）。}}
  CanceledOrder:
    doc: {en: An order as it stood when it was canceled., zh: 撤销时的订单状态。}
    extends: PlacedOrder
  Order:
    doc: {en: An order and how much of it has filled., zh: 订单及其成交情况。}
    extends: PlacedOrder
    fields:
      avgPrice: decimal
      closePosition: bool
      time: {type: time, doc: {en: When the order was placed., zh: 下单时间。}}
      goodTillDate: time?
  ModifiedOrder:
    doc: {en: An order after a change to its price or size., zh: 修改价格或数量后的订单。}
    extends: PlacedOrder
    fields: {modifyId: int?}
  CancelCountdown:
    doc: {en: The countdown after which a symbol's orders are canceled., zh: 某交易对的撤单倒计时。}
    fields:
      symbol: string
      countdownTime: {type: quoted_int, doc: {en: In milliseconds., zh: 单位为毫秒。}}

  OrderAmendment:
    doc: {en: The record of one change to an order., zh: 一条改单记录。}
    fields:
      amendmentId: int!
      symbol: string
      pair: string
      orderId: int
      clientOrderId: string
      time: time
      amendment: Amendment
  Amendment:
    doc: {en: What one change did to an order., zh: 一次改单的内容。}
    fields:
      price: AmendedValue
      origQty: AmendedValue
      count: {type: int, doc: {en: How often the order has been changed., zh: 该订单的累计修改次数。}}
      modifyId: int?
  AmendedValue:
    doc: {en: A value before and after a change., zh: 修改前后的值。}
    fields: {before: decimal, after: decimal}

  MyTrade:
    doc: {en: One fill of one of your orders., zh: 自己订单的一笔成交。}
    fields:
      symbol: string
      id: int
      orderId: int
      side: Side
      positionSide: PositionSide
      price: decimal
      qty: decimal
      realizedPnl: decimal
      commission: decimal
      commissionAsset: string
      buyer: bool as is_buyer
      maker: bool as is_maker
      time: time
