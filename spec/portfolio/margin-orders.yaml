# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  sideEffectType:
    en: "Whether the order borrows what it lacks (MARGIN_BUY), repays debt with what it brings in (AUTO_REPAY), or does both."
    zh: 订单是否自动借入不足部分（MARGIN_BUY）、用成交所得自动还款（AUTO_REPAY），或两者兼有。

enums:
  MarginOrderType: {like: spot.OrderType}
  MarginOrderStatus: {like: spot.OrderStatus}
  MarginTimeInForce: {like: spot.TimeInForce}
  MarginResponseType: {like: spot.ResponseType}
  ResponseType: {like: usdm}
  SideEffect: {like: margin}

operations:
  place_margin_order:
    like: spot.place_order
    summary: {en: Send a cross margin order., zh: 提交全仓杠杆订单。}
    rest: POST /papi/v1/margin/order
    ws: null
    free_on_success: false
    params:
      type: MarginOrderType
      timeInForce: MarginTimeInForce?
      newOrderRespType: MarginResponseType?
      sideEffectType: {type: SideEffect?, default: NO_SIDE_EFFECT}
      autoRepayAtCancel:
        type: bool?
        default: true
        doc: {en: Whether canceling the order repays what it borrowed., zh: 撤单时是否自动归还该订单借入的资产。}
      trailingDelta: null
      strategyId: null
      strategyType: null
      pegPriceType: null
      pegOffsetType: null
      pegOffsetValue: null
      quoteNotionalLimit: null
    rules:
      - {when: {type: [LIMIT, STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}, needs: [timeInForce, quantity, price]}
      - {when: {type: LIMIT_MAKER}, needs: [quantity, price]}
      - {when: {type: MARKET}, needs: [quantity | quoteOrderQty]}
      - {when: {type: [STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]}, needs: [quantity, stopPrice]}
    returns: PlacedMarginOrder
    settle: {query: get_margin_order, same: {origQuoteOrderQty: null}}
  get_margin_order:
    like: spot.get_order
    summary: {en: Look up one margin order., zh: 查询单个杠杆订单。}
    rest: GET /papi/v1/margin/order
    ws: null
    weight: 10
    returns: MarginOrder
  get_open_margin_orders:
    like: spot.get_open_orders
    summary: {en: List a market's open margin orders., zh: 查询某交易对的杠杆挂单。}
    rest: GET /papi/v1/margin/openOrders
    ws: null
    weight: 5
    params: {symbol: string}
    returns: list<MarginOrder>
  get_margin_orders:
    like: spot.get_orders
    summary: {en: "List a market's margin orders, open or finished.", zh: 查询某交易对的杠杆订单（含已结束的）。}
    rest: GET /papi/v1/margin/allOrders
    ws: null
    weight: 100
    params: {limit: {max: 500}}
    paging: {span_up_to: null, unfilled_kept: null}
    returns: list<MarginOrder>
  cancel_margin_order:
    like: spot.cancel_order
    summary:
      en: Cancel an open margin order. If it belongs to an OCO, both of its orders are canceled.
      zh: 撤销杠杆挂单。若它属于某个 OCO，则两个订单一并撤销。
    extends: get_margin_order
    rest: DELETE /papi/v1/margin/order
    ws: null
    weight: 2
    free_on_success: false
    params: {cancelRestrictions: null}
    returns: CanceledMarginOrder
    settle: {query: get_margin_order}
  cancel_all_margin_orders:
    like: spot.cancel_all_orders
    summary: {en: Cancel every open margin order and OCO on a market., zh: 撤销某交易对的全部杠杆挂单及 OCO。}
    rest: DELETE /papi/v1/margin/allOpenOrders
    ws: null
    weight: 5
    free_on_success: false
    returns: list<CanceledMarginOrder | CanceledOrderList>
    settle: {query: get_open_margin_orders}
  get_my_margin_trades:
    like: spot.get_my_trades
    summary: {en: List your margin trades on a market. A time range spans under 24 hours., zh: 查询某交易对的杠杆成交；时间跨度须小于 24 小时。}
    rest: GET /papi/v1/margin/myTrades
    ws: null
    weight: 5
    rules: []
    paging: {span_up_to: null, span_under: 24h}
    returns: list<MyMarginTrade>
  get_margin_force_orders:
    summary:
      en: List the margin orders by which the exchange liquidated you. A risk-based adjustment leaves none.
      zh: 查询交易所强平产生的杠杆订单；按风险调整方式清算时不产生订单。
    security: USER_DATA
    rest: GET /papi/v1/margin/forceOrders
    weight: 1
    params:
      startTime: time?
      endTime: time?
      current: {type: int? as page, min: 1, default: 1}
      size: {type: int? as limit, min: 1, max: 100, default: 10}
    paging: {among: rows, total: total, time: updatedTime, gives: either, first_year: 2023, skips: current}
    returns: MarginForceOrders

  place_margin_oco:
    like: spot.place_legacy_oco
    summary:
      en: Send a margin limit order and a stop order, of which either cancels the other.
      zh: 提交杠杆 OCO：一个限价单加一个止损单，任一生效即撤销另一个。
    rest: POST /papi/v1/margin/order/oco
    ws: null
    free_on_success: false
    deprecated: null
    params:
      stopLimitTimeInForce: MarginTimeInForce?
      sideEffectType:
        type: string?
        values: [NO_SIDE_EFFECT, MARGIN_BUY, AUTO_REPAY]
        default: NO_SIDE_EFFECT
        doc:
          en: Whether the orders borrow what they lack (MARGIN_BUY), or repay debt with what they bring in (AUTO_REPAY).
          zh: 订单是否自动借入不足部分（MARGIN_BUY），或用成交所得自动还款（AUTO_REPAY）。
      selfTradePreventionMode: null
      trailingDelta: null
      limitStrategyId: null
      limitStrategyType: null
      stopStrategyId: null
      stopStrategyType: null
    rules: [{when: {stopLimitPrice: given}, needs: [stopLimitTimeInForce]}]
    settle: {query: get_margin_order_list}
  get_margin_order_list:
    like: spot.get_order_list
    summary: {en: Look up one margin OCO., zh: 查询单个杠杆 OCO。}
    rest: GET /papi/v1/margin/orderList
    ws: null
    weight: 5
  get_open_margin_order_lists:
    like: spot.get_open_order_lists
    summary: {en: List the open margin OCOs of all markets., zh: 查询全部交易对未完成的杠杆 OCO。}
    rest: GET /papi/v1/margin/openOrderList
    ws: null
    weight: 5
  get_margin_order_lists:
    like: spot.get_order_lists
    summary: {en: "List margin OCOs, open or finished.", zh: 查询杠杆 OCO（含已结束的）。}
    rest: {route: GET /papi/v1/margin/allOrderList}
    ws: null
    weight: 100
    params: {limit: {max: 500}}
    paging: {span_up_to: null}
  cancel_margin_order_list:
    like: spot.cancel_order_list
    summary: {en: Cancel both orders of a margin OCO., zh: 撤销杠杆 OCO 中的两个订单。}
    rest: DELETE /papi/v1/margin/orderList
    ws: null
    weight: 2
    free_on_success: false
    settle: {query: get_margin_order_list, members: {query: get_margin_order}}

models:
  OrderRef: {like: spot}
  OrderList: {like: spot}
  MarginOrderDetails:
    doc: {en: What every reply about a margin order may hold., zh: 各类杠杆订单响应共有的字段。}
    extends: OrderRef
    fields:
      orderListId: {type: int?, doc: {en: -1 outside an order list., zh: 不属于订单组时为 -1。}}
      status: MarginOrderStatus
      side: Side
      type: MarginOrderType
      timeInForce: MarginTimeInForce
      price: decimal
      origQty: decimal
      executedQty: decimal
      cummulativeQuoteQty:
        type: decimal as cumulative_quote_qty
        doc: {en: Negative where the exchange no longer knows it., zh: 交易所已无此数据时为负数。}
      stopPrice: decimal?
      icebergQty: decimal?
      selfTradePreventionMode: SelfTradePrevention?
  MarginOrder:
    doc: {en: A margin order as it stands., zh: 杠杆订单的当前状态。}
    extends: MarginOrderDetails
    fields:
      time: time
      updateTime: time
      isWorking: bool
      accountId: int?
      preventedMatchId: int | null?
      preventedQuantity: decimal | null? as prevented_qty
  PlacedMarginOrder:
    doc:
      en: A new margin order. An ACK reply has only its ids and time, RESULT adds its state, and FULL its fills.
      zh: 新的杠杆订单。ACK 响应仅含编号和时间，RESULT 另含状态，FULL 再加成交明细。
    extends: MarginOrderDetails
    fields:
      transactTime: time
      status: MarginOrderStatus?
      side: Side?
      type: MarginOrderType?
      timeInForce: MarginTimeInForce?
      price: decimal?
      origQty: decimal?
      executedQty: decimal?
      cummulativeQuoteQty: decimal? as cumulative_quote_qty
      marginBuyBorrowAmount: &borrowed
        type: decimal?
        doc: {en: "Absent if nothing was borrowed, or if the outcome had to be looked up.", zh: 未发生借款，或结果经查询确认时没有此字段。}
      marginBuyBorrowAsset: string?
      fills: list<Fill>?
  Fill: {like: spot, fields: {tradeId: int?, matchType: null, allocId: null}}
  CanceledMarginOrder:
    like: spot.CanceledOrder
    doc: {en: A margin order that was canceled., zh: 已撤销的杠杆订单。}
    extends: MarginOrderDetails
  CanceledLeg: {like: spot, extends: MarginOrderDetails}
  PlacedOrderList:
    like: spot
    fields:
      orderReports: {type: list<PlacedMarginOrder>?}
      marginBuyBorrowAmount: *borrowed
      marginBuyBorrowAsset: string?
  MyMarginTrade:
    like: spot.MyTrade
    doc: {en: One of the account's margin trades., zh: 账户的一笔杠杆成交。}
    fields: {orderListId: null, quoteQty: null}
  MarginForceOrders: {like: margin}
  MarginForceOrder: {like: margin, fields: {isIsolated: null, timeInForce: MarginTimeInForce}}
