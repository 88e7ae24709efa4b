# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  algoType: {en: The family of algo order., zh: 算法单的类别。}
  algoId: {en: The exchange's id of the algo order., zh: 交易所分配的条件单号。}
  clientAlgoId: {en: The client id that the algo order was placed with., zh: 下单时使用的自定义条件单号。}
  triggerPrice: {en: The price that sets the order off., zh: 触发价格。}
  workingType: {en: Whether the trigger watches the mark price or the last trade., zh: 按标记价格还是最新成交价触发。}
  closePosition:
    en: Close the whole position, whatever its size. For STOP_MARKET and TAKE_PROFIT_MARKET, without quantity or reduce_only.
    zh: 触发后全部平仓；适用于 STOP_MARKET 和 TAKE_PROFIT_MARKET，不能同时填 quantity 或 reduce_only。
  priceProtect: {en: Do not trigger while the mark price and the last trade are far apart., zh: 标记价格与最新成交价相差过大时不触发。}
  activatePrice: {en: Where a trailing stop starts to follow the price; by default at once., zh: 跟踪止损的激活价格；默认立即激活。}
  callbackRate: {en: "How far the price must turn to set off a trailing stop, in percent.", zh: 触发跟踪止损所需的回调比例（百分比）。}

enums:
  AlgoType: [CONDITIONAL]
  AlgoStatus: [NEW, CANCELED, TRIGGERING, TRIGGERED, FINISHED, REJECTED, EXPIRED]
  AlgoOrderType: [STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]
  AlgoTimeInForce: [GTC, IOC, FOK, GTX, GTD, RPI, GTE_GTC]

operations:
  place_algo_order:
    summary: {en: "Send a stop, take-profit or trailing stop order.", zh: 提交止损、止盈或跟踪止损条件单。}
    security: TRADE
    effect: order
    rest: POST /{api}/v1/algoOrder
    ws: algoOrder.place
    weight: 0
    orders: 1
    params:
      algoType: AlgoType
      symbol: string
      side: Side
      type: AlgoOrderType
      positionSide: {type: PositionSide?, default: BOTH}
      timeInForce: {type: AlgoTimeInForce?, default: GTC}
      quantity: decimal?
      price: decimal?
      priceMatch: PriceMatch?
      triggerPrice: decimal?
      workingType: {type: WorkingType?, default: CONTRACT_PRICE}
      priceProtect: {type: flag?, default: false}
      closePosition: {type: flag?, default: false}
      reduceOnly: {type: flag?, default: false}
      activatePrice: decimal?
      callbackRate: {type: decimal?, min: 0.1, max: 20}
      clientAlgoId:
        type: string?
        pattern: "^[A-Za-z0-9._:/-]{1,36}$"
        doc: {en: Your own id for the algo order; one is made if you give none., zh: 自定义条件单号；不填则自动生成。}
      newOrderRespType: {type: ResponseType?, default: ACK}
      selfTradePreventionMode: SelfTradePrevention?
      goodTillDate: time?
    rules:
      - {when: {type: [LIMIT, MARKET]}, use: place_order}
      - {when: {type: [STOP, TAKE_PROFIT]}, needs: [triggerPrice, quantity, price | priceMatch]}
      - {when: {type: [STOP_MARKET, TAKE_PROFIT_MARKET]}, needs: [triggerPrice]}
      - {when: {type: TRAILING_STOP_MARKET}, needs: [callbackRate]}
      - {when: {closePosition: false}, needs: [quantity]}
      # Binance forbids reduceOnly here too. That is left to its -1106, which released programs may catch.
      - {when: {closePosition: true, quantity: ">0"}, forbids: [quantity]}
      - {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
      - {when: {timeInForce: GTD}, needs: [goodTillDate]}
    returns: PlacedAlgoOrder
    example: {algoType: CONDITIONAL, side: SELL, type: STOP_MARKET, quantity: "0.01", triggerPrice: "48000"}
    client_ids: [clientAlgoId]
    settle:
      query: get_algo_order
      by: {clientAlgoId: clientAlgoId}
      created: createTime
      identity: algoId
      same: {symbol: symbol, side: side, orderType: type, quantity: quantity, price: price, triggerPrice: triggerPrice}
    reduces_exposure:
      - {closePosition: true}
      - {positionSide: BOTH, reduceOnly: true}
      - {positionSide: LONG, side: SELL}
      - {positionSide: SHORT, side: BUY}
  get_algo_order:
    summary: {en: Look up one algo order., zh: 查询单个条件单。}
    security: USER_DATA
    rest: GET /{api}/v1/algoOrder
    weight: 1
    params: {algoId: int?, clientAlgoId: string?}
    rules:
      - {needs: [algoId | clientAlgoId]}
    returns: AlgoOrder
    example: {algoId: 1}
  cancel_algo_order:
    summary: {en: Cancel one algo order that has not triggered., zh: 撤销一个尚未触发的条件单。}
    extends: get_algo_order
    security: TRADE
    effect: cancel
    rest: DELETE /{api}/v1/algoOrder
    ws: algoOrder.cancel
    weight: 1
    returns: CanceledAlgoOrder
    settle:
      query: get_algo_order
      by: {algoId: algoId, clientAlgoId: clientAlgoId}
      expect: {algoStatus: CANCELED}
      refuted: {when: {algoStatus: [TRIGGERED, FINISHED, REJECTED, EXPIRED]}, code: -2011}
  cancel_all_algo_orders:
    summary: {en: Cancel every open algo order on a symbol., zh: 撤销某交易对的全部条件单。}
    security: TRADE
    effect: cancel
    rest: DELETE /{api}/v1/algoOpenOrders
    weight: 1
    params: {symbol: string}
    returns: Acknowledgement
    settle: {query: get_open_algo_orders, by: {symbol: symbol}, expect_none: true, values: {code: 200, msg: No algo order is open.}}
  get_open_algo_orders:
    summary: {en: List the algo orders that wait for their trigger., zh: 查询等待触发的条件单。}
    security: USER_DATA
    rest: GET /{api}/v1/openAlgoOrders
    weight: [{when: {symbol: given}, cost: 1}, 40]
    params: {symbol: string?, algoType: AlgoType?, algoId: int?}
    returns: list<AlgoOrder>
    example: {symbol: BTCUSDT}
  get_algo_orders:
    summary: {en: "List algo orders in any state, under 7 days at a time.", zh: 查询各种状态的条件单，每次跨度须小于 7 天。}
    security: USER_DATA
    rest: GET /{api}/v1/allAlgoOrders
    weight: 5
    params:
      symbol: string
      algoId: {type: int?, doc: {en: The first algo id to return., zh: 从此条件单号开始返回。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 500}
    paging:
      time: createTime
      gives: either
      cursor: {param: algoId, field: algoId, with_times: applies}
      span_under: 7d
      implied_span: 7d
      recent: 7d
      kept: 90d
      unfilled_kept: 3d
    returns: list<AlgoOrder>

models:
  PlacedAlgoOrder:
    doc: {en: An algo order as the exchange accepted it., zh: 交易所受理后的条件单。}
    fields:
      symbol: string
      algoId: int
      clientAlgoId: string
      algoType: AlgoType
      algoStatus: AlgoStatus
      side: Side
      positionSide: PositionSide
      orderType: AlgoOrderType
      timeInForce: AlgoTimeInForce
      quantity: decimal
      price: decimal
      triggerPrice: decimal
      workingType: WorkingType
      priceMatch: PriceMatch
      priceProtect: bool
      closePosition: bool
      reduceOnly: bool
      selfTradePreventionMode: SelfTradePrevention
      createTime: time
      updateTime: time
      triggerTime: {type: time, doc: {en: 0 until it triggers., zh: 触发前为 0。}}
      goodTillDate: time
      icebergQuantity: decimal | null? as iceberg_qty
      activatePrice: decimal | null?
      callbackRate: decimal | null?
  AlgoOrder:
    doc: {en: "An algo order, and the order it sent if it has triggered.", zh: 条件单，及其触发后发出的订单。}
    extends: PlacedAlgoOrder
    fields:
      actualOrderId: {type: quoted_int | null, doc: {en: The id of the order it sent; None until then., zh: 触发后所发订单的订单号；触发前为 None。}}
      actualPrice: {type: decimal?, never_certain: true, doc: {en: Absent from the list of open orders., zh: 当前条件单列表中没有此字段。}}
      actualQty: decimal?
      actualType: OrderType?
      isActivated: {type: bool?, doc: {en: Whether a trailing stop has begun to follow the price., zh: 跟踪止损是否已激活。}}
      tpOrderType: string?
      tpTriggerPrice: decimal?
      tpPrice: decimal?
      slTriggerPrice: decimal?
      slPrice: decimal?
  CanceledAlgoOrder:
    doc: {en: The ids of an algo order that was canceled., zh: 已撤销条件单的编号。}
    fields:
      algoId: int
      clientAlgoId: string
      code: {type: quoted_int?, doc: &settled {en: Absent when the outcome had to be looked up., zh: 结果经查询确认时没有此字段。}}
      msg: {type: string? as message, doc: *settled}
