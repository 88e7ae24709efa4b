# yaml-language-server: $schema=../schema.json
format: 1
enums:
  AlgoStatus: {like: usdm}
  AlgoOrderType: {like: usdm}
  WorkingType: {like: usdm}
  AlgoTimeInForce: [GTC, IOC, FOK, GTX, GTD, GTE_GTC]

operations:
  place_um_algo_order:
    like: usdm.place_algo_order
    summary: {en: "Send a USD-M stop, take-profit or trailing stop order.", zh: 提交 U本位止损、止盈或跟踪止损条件单。}
    rest: POST /papi/v1/um/algo/order
    ws: null
    weight: 1
    rules:
      - {when: {type: [LIMIT, MARKET]}, use: place_um_order}
      - {when: {type: [STOP, TAKE_PROFIT]}, needs: [triggerPrice, quantity, price | priceMatch]}
      - {when: {type: [STOP_MARKET, TAKE_PROFIT_MARKET]}, needs: [triggerPrice]}
      - {when: {type: TRAILING_STOP_MARKET}, needs: [callbackRate]}
      - {when: {closePosition: false}, needs: [quantity]}
      - {when: {closePosition: true, quantity: ">0"}, forbids: [quantity]}
      - {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
      - {when: {timeInForce: GTD}, needs: [goodTillDate]}
    returns: PlacedUmAlgoOrder
    settle: {query: get_um_algo_order}
  get_um_algo_order:
    like: usdm.get_algo_order
    summary:
      en: Look up one USD-M algo order. They are kept for 90 days, or 3 if they ended without a fill.
      zh: 查询单个 U本位条件单。条件单保留 90 天，未成交即结束的保留 3 天。
    rest: GET /papi/v1/um/algo/algoOrder
    returns: UmAlgoOrder
  get_open_um_algo_orders:
    like: usdm.get_open_algo_orders
    summary: {en: List the USD-M algo orders that wait for their trigger., zh: 查询等待触发的 U本位条件单。}
    rest: GET /papi/v1/um/algo/openAlgoOrders
    returns: list<OpenUmAlgoOrder>
  get_um_algo_orders:
    like: usdm.get_algo_orders
    summary: {en: "List USD-M algo orders in any state, under 7 days at a time.", zh: 查询各种状态的 U本位条件单，每次跨度须小于 7 天。}
    rest: GET /papi/v1/um/algo/allAlgoOrders
    returns: list<UmAlgoOrder>
  cancel_um_algo_order:
    like: usdm.cancel_algo_order
    summary: {en: Cancel one USD-M algo order that has not triggered., zh: 撤销一个尚未触发的 U本位条件单。}
    extends: get_um_algo_order
    rest: DELETE /papi/v1/um/algo/order
    ws: null
    returns: CanceledUmAlgoOrder
    settle: {query: get_um_algo_order, values: {complete: true}}
  cancel_all_um_algo_orders:
    like: usdm.cancel_all_algo_orders
    summary: {en: Cancel every open algo order on a USD-M symbol., zh: 撤销某 U本位合约的全部条件单。}
    rest: DELETE /papi/v1/um/algo/allOpenOrders
    settle: {query: get_open_um_algo_orders}

  # On the wire these are "conditional orders" or "strategies". They keep the names of algo orders.
  place_cm_algo_order:
    summary: {en: "Send a COIN-M conditional order: a stop, take-profit or trailing stop.", zh: 提交币本位止损、止盈或跟踪止损条件单。}
    security: TRADE
    effect: order
    rest: POST /papi/v1/cm/conditional/order
    weight: 1
    orders: 1
    params:
      symbol: string
      side: Side
      strategyType: {type: AlgoOrderType as type, doc: {en: The order type., zh: 订单类型。}}
      positionSide: {type: PositionSide?, default: BOTH}
      timeInForce: {type: string?, values: [GTC, IOC, FOK, GTX], default: GTC}
      quantity: {type: decimal?, doc: {en: How many contracts to trade., zh: 下单的合约张数。}}
      price: decimal?
      stopPrice: {type: decimal? as trigger_price, doc: {en: The price that sets the order off., zh: 触发价格。}}
      workingType: {type: WorkingType?, default: CONTRACT_PRICE}
      priceProtect: {type: flag?, default: false}
      reduceOnly: {type: flag?, default: false}
      activationPrice:
        type: decimal? as activate_price
        doc: {en: Where a trailing stop starts to follow the price; by default at once., zh: 跟踪止损的激活价格；默认立即激活。}
      callbackRate: {type: decimal?, min: 0.1}
      newClientStrategyId:
        type: string? as client_algo_id
        pattern: "^[A-Za-z0-9._:/-]{1,36}$"
        doc: {en: Your own id for the algo order; one is made if you give none., zh: 自定义条件单号；不填则自动生成。}
    rules:
      - {when: {strategyType: [LIMIT, MARKET]}, use: place_cm_order}
      - {when: {strategyType: [STOP, TAKE_PROFIT]}, needs: [stopPrice, quantity, price]}
      - {when: {strategyType: [STOP_MARKET, TAKE_PROFIT_MARKET]}, needs: [stopPrice]}
      - {when: {strategyType: TRAILING_STOP_MARKET}, needs: [callbackRate]}
    returns: CmAlgoOrder
    example: {symbol: BTCUSD_PERP, side: SELL, strategyType: STOP_MARKET, quantity: "1", stopPrice: "48000"}
    client_ids: [newClientStrategyId]
    # No one query finds an order in every state.
    settle:
      query: get_open_cm_algo_order
      or_else: &ended {-2013: get_past_cm_algo_order}
      by: {symbol: symbol, newClientStrategyId: newClientStrategyId}
      created: bookTime
      identity: strategyId
      same: {side: side, positionSide: positionSide, strategyType: strategyType, origQty: quantity, price: price, stopPrice: stopPrice}
    check_with: get_cm_algo_orders
    reduces_exposure:
      - {positionSide: BOTH, reduceOnly: true}
      - {positionSide: LONG, side: SELL}
      - {positionSide: SHORT, side: BUY}
  get_open_cm_algo_order:
    summary:
      en: Look up one COIN-M conditional order that waits for its trigger. get_past_cm_algo_order finds the others.
      zh: 查询单个等待触发的币本位条件单；其余状态请用 get_past_cm_algo_order。
    security: USER_DATA
    rest: GET /papi/v1/cm/conditional/openOrder
    weight: 1
    params:
      symbol: string
      strategyId: {type: int? as algo_id, doc: {en: The exchange's id of the algo order., zh: 交易所分配的条件单号。}}
      newClientStrategyId:
        type: string? as client_algo_id
        doc: {en: The client id that the algo order was placed with., zh: 下单时使用的自定义条件单号。}
    rules: {needs: [strategyId | newClientStrategyId]}
    returns: CmAlgoOrder
    example: {symbol: BTCUSD_PERP, strategyId: 1}
  get_past_cm_algo_order:
    summary:
      en: Look up one COIN-M conditional order that has triggered or ended. One that ended without a fill is kept for 7 days.
      zh: 查询单个已触发或已结束的币本位条件单；未成交即结束的保留 7 天。
    extends: get_open_cm_algo_order
    security: USER_DATA
    rest: GET /papi/v1/cm/conditional/orderHistory
    weight: 1
    returns: CmAlgoOrder
  get_open_cm_algo_orders:
    summary: {en: List the COIN-M conditional orders that wait for their trigger., zh: 查询等待触发的币本位条件单。}
    security: USER_DATA
    rest: GET /papi/v1/cm/conditional/openOrders
    weight: &by_symbol [{when: {symbol: given}, cost: 1}, 40]
    params: {symbol: string?}
    returns: list<CmAlgoOrder>
    example: &contract {symbol: BTCUSD_PERP}
  get_cm_algo_orders:
    summary: {en: "List COIN-M conditional orders in any state, under 7 days at a time.", zh: 查询各种状态的币本位条件单，每次跨度须小于 7 天。}
    security: USER_DATA
    rest: GET /papi/v1/cm/conditional/allOrders
    weight: *by_symbol
    params:
      symbol: string?
      strategyId: {type: int? as algo_id, doc: {en: The algo id to look for., zh: 要查询的条件单号。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 500}
    # The docs do not say that the id is a cursor, so the walk is by times alone.
    paging: {time: bookTime, gives: either, span_under: 7d, implied_span: 7d, recent: 7d, first_year: 2023, unfilled_kept: 7d}
    returns: list<CmAlgoOrder>
    example: *contract
  cancel_cm_algo_order:
    summary: {en: Cancel one COIN-M conditional order that has not triggered., zh: 撤销一个尚未触发的币本位条件单。}
    extends: get_open_cm_algo_order
    security: TRADE
    effect: cancel
    rest: DELETE /papi/v1/cm/conditional/order
    weight: 1
    returns: CanceledCmAlgoOrder
    # The past alone could show an older order under the same client id, while this one is still open.
    settle:
      query: get_open_cm_algo_order
      or_else: *ended
      by: {symbol: symbol, strategyId: strategyId, newClientStrategyId: newClientStrategyId}
      expect: {strategyStatus: CANCELED}
      refuted: {when: {strategyStatus: [TRIGGERED, FINISHED, EXPIRED]}, code: -2011}
  cancel_all_cm_algo_orders:
    like: coinm.cancel_all_algo_orders
    summary: {en: Cancel every open conditional order on a COIN-M symbol., zh: 撤销某币本位合约的全部条件单。}
    rest: DELETE /papi/v1/cm/conditional/allOpenOrders
    returns: CanceledCmAlgoOrders
    example: *contract
    settle: {query: get_open_cm_algo_orders}

models:
  PlacedUmAlgoOrder:
    like: usdm.PlacedAlgoOrder
    doc: {en: A USD-M algo order as the exchange accepted it., zh: 交易所受理后的 U本位条件单。}
  OpenUmAlgoOrder:
    doc: {en: A USD-M algo order that waits for its trigger., zh: 等待触发的 U本位条件单。}
    extends: PlacedUmAlgoOrder
  UmAlgoOrder:
    doc: {en: "A USD-M algo order, and the order it sent if it has triggered.", zh: U本位条件单，及其触发后发出的订单。}
    extends: PlacedUmAlgoOrder
    fields:
      actualOrderId: {type: quoted_int | null, doc: &sent {en: The id of the order it sent; None until then., zh: 触发后所发订单的订单号；触发前为 None。}}
      actualPrice: decimal?
  CanceledUmAlgoOrder:
    doc: {en: The exchange's word on the cancel of an algo order., zh: 交易所对条件单撤销的答复。}
    fields:
      complete: {type: bool, doc: {en: Whether the cancel went through., zh: 撤销是否已完成。}}
  CmAlgoOrder:
    doc: {en: "A COIN-M conditional order, and the order it sent if it has triggered.", zh: 币本位条件单，及其触发后发出的订单。}
    fields:
      symbol: string
      pair: string?
      strategyId: int as algo_id
      newClientStrategyId: string as client_algo_id
      strategyStatus: AlgoStatus as algo_status
      side: Side
      positionSide: PositionSide
      strategyType: AlgoOrderType as order_type
      timeInForce: AlgoTimeInForce
      origQty: decimal as quantity
      price: decimal
      stopPrice: {type: decimal as trigger_price, doc: {en: Means nothing for a trailing stop., zh: 对跟踪止损单无意义。}}
      reduceOnly: bool
      bookTime: time as create_time
      updateTime: time
      workingType: WorkingType?
      priceProtect: bool?
      priceMatch: PriceMatch?
      activatePrice: decimal?
      priceRate: decimal? as callback_rate
      triggerTime: time?
      orderId: {type: int? as actual_order_id, doc: *sent}
      status: OrderStatus? as actual_status
      type: OrderType? as actual_type
  CanceledCmAlgoOrder:
    doc: {en: A COIN-M conditional order as it stood when it was canceled., zh: 撤销时的币本位条件单状态。}
    extends: CmAlgoOrder
    fields: {bookTime: time? as create_time, triggerTime: null, orderId: null, status: null, type: null}
  CanceledCmAlgoOrders:
    doc: {en: The exchange's word that a symbol's conditional orders were canceled., zh: 交易所对撤销全部条件单的确认。}
    fields: {code: quoted_int, msg: string as message}
