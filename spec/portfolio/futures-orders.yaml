# yaml-language-server: $schema=../schema.json
format: 1
enums:
  OrderType: [LIMIT, MARKET, LIQUIDATION]
  TimeInForce: [GTC, IOC, FOK, GTX, GTD]
  OrderStatus: {like: usdm}
  PositionSide: {like: usdm}
  PriceMatch: {like: usdm}
  SelfTradePrevention: {like: usdm}

operations:
  place_um_order:
    like: usdm.place_order
    summary: {en: Send a USD-M limit or market order., zh: 提交 U本位限价单或市价单。}
    rest: POST /papi/v1/um/order
    ws: null
    weight: 1
    params:
      type:
        doc: {en: The order type. Stops and take-profits go through place_um_algo_order., zh: 订单类型；止盈止损单请用 place_um_algo_order。}
      newClientOrderId: &client_id {pattern: "^[A-Za-z0-9._:/-]{1,32}$"}
    rules:
      - {when: {type: &triggered [STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]}, use: place_um_algo_order}
      - &limit {when: {type: LIMIT}, needs: [timeInForce, quantity, price | priceMatch]}
      - &market {when: {type: MARKET}, needs: [quantity]}
      - &one_price {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
      - {when: {timeInForce: GTD}, needs: [goodTillDate]}
    returns: PlacedUmOrder
    settle: {query: get_um_order}
  get_um_order:
    like: usdm.get_order
    summary:
      en: Look up one USD-M order. One that ended without a fill is kept for 3 days.
      zh: 查询单个 U本位订单；未成交即结束的订单保留 3 天。
    rest: GET /papi/v1/um/order
    ws: null
    returns: UmOrder
  get_open_um_order:
    like: usdm.get_open_order
    summary: {en: "Look up one USD-M order, which must still be open.", zh: 查询单个 U本位挂单；订单已结束则报错。}
    extends: get_um_order
    rest: GET /papi/v1/um/openOrder
    returns: UmOrder
  get_open_um_orders:
    like: usdm.get_open_orders
    summary: {en: "List the open USD-M orders, without algo orders.", zh: 查询 U本位当前挂单，不含条件单。}
    rest: GET /papi/v1/um/openOrders
    returns: list<UmOrder>
  modify_um_order:
    like: usdm.modify_order
    summary: {en: Change a USD-M limit order's price and size. It goes to the back of the queue., zh: 修改 U本位限价单的价格和数量；订单将重新排队。}
    rest: PUT /papi/v1/um/order
    ws: null
    weight: 1
    params: {reduceOnly: null}
    returns: ModifiedUmOrder
    settle: {query: get_um_order}
    check_with: get_um_order_amendments
  cancel_um_order:
    like: usdm.cancel_order
    summary: {en: Cancel one open USD-M order., zh: 撤销一个 U本位挂单。}
    extends: get_um_order
    rest: DELETE /papi/v1/um/order
    ws: null
    returns: CanceledUmOrder
    settle: {query: get_um_order}
  cancel_all_um_orders:
    like: usdm.cancel_all_orders
    summary: {en: Cancel every open order on a USD-M symbol. Algo orders stay., zh: 撤销某 U本位合约的全部挂单，不含条件单。}
    rest: DELETE /papi/v1/um/allOpenOrders
    settle: {query: get_open_um_orders}

  place_cm_order:
    like: coinm.place_order
    summary: {en: Send a COIN-M limit or market order., zh: 提交币本位限价单或市价单。}
    rest: POST /papi/v1/cm/order
    ws: null
    weight: 1
    params:
      type:
        doc: {en: The order type. Stops and take-profits go through place_cm_algo_order., zh: 订单类型；止盈止损单请用 place_cm_algo_order。}
      timeInForce: {type: string?, values: [GTC, IOC, FOK, GTX]}
      newClientOrderId: *client_id
      selfTradePreventionMode: null
      stopPrice: null
      activationPrice: null
      closePosition: null
      callbackRate: null
      workingType: null
      priceProtect: null
    rules:
      - {when: {type: *triggered}, use: place_cm_algo_order}
      - *limit
      - *market
      - *one_price
    returns: PlacedCmOrder
    example: &contract {symbol: BTCUSD_PERP}
    settle: {query: get_cm_order}
  get_cm_order:
    like: coinm.get_order
    summary:
      en: Look up one COIN-M order. One that ended without a fill is kept for 3 days.
      zh: 查询单个币本位订单；未成交即结束的订单保留 3 天。
    rest: GET /papi/v1/cm/order
    ws: null
    returns: CmOrder
    example: *contract
  get_open_cm_order:
    like: coinm.get_open_order
    summary: {en: "Look up one COIN-M order, which must still be open.", zh: 查询单个币本位挂单；订单已结束则报错。}
    extends: get_cm_order
    rest: GET /papi/v1/cm/openOrder
    returns: CmOrder
  get_open_cm_orders:
    like: coinm.get_open_orders
    summary: {en: "List the open COIN-M orders, without algo orders.", zh: 查询币本位当前挂单，不含条件单。}
    rest: GET /papi/v1/cm/openOrders
    returns: list<CmOrder>
  modify_cm_order:
    like: coinm.modify_order
    summary: {en: Change a COIN-M limit order's price and size. It goes to the back of the queue., zh: 修改币本位限价单的价格和数量；订单将重新排队。}
    rest: PUT /papi/v1/cm/order
    ws: null
    returns: ModifiedCmOrder
    example: *contract
    settle: {query: get_cm_order}
    check_with: get_cm_order_amendments
  cancel_cm_order:
    like: coinm.cancel_order
    summary: {en: Cancel one open COIN-M order., zh: 撤销一个币本位挂单。}
    extends: get_cm_order
    rest: DELETE /papi/v1/cm/order
    ws: null
    returns: CanceledCmOrder
    settle: {query: get_cm_order}
  cancel_all_cm_orders:
    like: coinm.cancel_all_orders
    summary: {en: Cancel every open order on a COIN-M symbol. Algo orders stay., zh: 撤销某币本位合约的全部挂单，不含条件单。}
    rest: DELETE /papi/v1/cm/allOpenOrders
    example: *contract
    settle: {query: get_open_cm_orders}

models:
  FuturesOrder:
    doc: {en: What every reply about a futures order holds., zh: 各类合约订单响应共有的字段。}
    fields:
      symbol: string
      orderId: int
      clientOrderId: string
      status: OrderStatus
      side: Side
      positionSide: PositionSide
      type: OrderType
      timeInForce: TimeInForce
      price: decimal
      origQty: decimal
      executedQty: decimal
      reduceOnly: bool
      updateTime: time

  PlacedUmOrder:
    doc: {en: A USD-M order as the exchange accepted it., zh: 交易所受理后的 U本位订单。}
    extends: FuturesOrder
    fields:
      cumQty: &cum_qty {type: decimal?, doc: {en: The same as executed_qty., zh: 与 executed_qty 相同。}}
      avgPrice: {type: decimal?, doc: &um_query {en: No longer sent here; get_um_order has it., zh: 此处已不再返回，可通过 get_um_order 查询。}}
      cumQuote: {type: decimal? as cumulative_quote_qty, doc: *um_query}
      priceMatch: PriceMatch?
      selfTradePreventionMode: SelfTradePrevention?
      goodTillDate: time?
  CanceledUmOrder:
    doc: {en: A USD-M order as it stood when it was canceled., zh: 撤销时的 U本位订单状态。}
    extends: PlacedUmOrder
  ModifiedUmOrder:
    doc: {en: A USD-M order after a change to its price or size., zh: 修改价格或数量后的 U本位订单。}
    extends: PlacedUmOrder
    fields: {origType: OrderType, modifyId: int?}
  UmOrder:
    doc: {en: A USD-M order and how much of it has filled., zh: U本位订单及其成交情况。}
    extends: PlacedUmOrder
    fields:
      cumQty: null
      origType: OrderType
      avgPrice: decimal
      cumQuote: {type: decimal as cumulative_quote_qty, doc: {en: The filled value in the quote asset., zh: 以计价资产计的成交额。}}
      time: &placed_at {type: time, doc: {en: When the order was placed., zh: 下单时间。}}

  PlacedCmOrder:
    doc: {en: A COIN-M order as the exchange accepted it., zh: 交易所受理后的币本位订单。}
    extends: FuturesOrder
    fields:
      pair: string
      cumQty: *cum_qty
      avgPrice: {type: decimal?, doc: &cm_query {en: No longer sent here; get_cm_order has it., zh: 此处已不再返回，可通过 get_cm_order 查询。}}
      cumBase: {type: decimal? as cumulative_base_qty, doc: *cm_query}
  CanceledCmOrder:
    doc: {en: A COIN-M order as it stood when it was canceled., zh: 撤销时的币本位订单状态。}
    extends: PlacedCmOrder
  ModifiedCmOrder:
    doc: {en: A COIN-M order after a change to its price or size., zh: 修改价格或数量后的币本位订单。}
    extends: PlacedCmOrder
    fields: {origType: OrderType, modifyId: int?}
  CmOrder:
    doc: {en: A COIN-M order and how much of it has filled., zh: 币本位订单及其成交情况。}
    extends: PlacedCmOrder
    fields:
      cumQty: null
      origType: OrderType
      avgPrice: decimal
      cumBase: {type: decimal as cumulative_base_qty, doc: {en: The filled value in the base asset., zh: 以标的资产计的成交额。}}
      time: *placed_at
