# yaml-language-server: $schema=../schema.json
format: 1
# An isolated order is found only by a query that says so, so every lookup passes isIsolated on.
glossary:
  sideEffectType:
    en: Whether the order borrows what it lacks (MARGIN_BUY), repays debt with what it brings in (AUTO_REPAY), or does both.
    zh: 订单是否自动借入不足部分（MARGIN_BUY）、用成交所得自动还款（AUTO_REPAY），或两者兼有。
  autoRepayAtCancel: {en: Whether canceling repays what the order borrowed., zh: 撤单时是否自动归还该订单借入的资产。}
  pendingAboveType: {like: spot}
  pendingAboveClientOrderId: {like: spot}
  pendingAbovePrice: {like: spot}
  pendingAboveStopPrice: {like: spot}
  pendingAboveTrailingDelta: {like: spot}
  pendingAboveTimeInForce: {like: spot}
  pendingAboveIcebergQty: {like: spot}
  pendingBelowType: {like: spot}
  pendingBelowClientOrderId: {like: spot}
  pendingBelowPrice: {like: spot}
  pendingBelowStopPrice: {like: spot}
  pendingBelowTrailingDelta: {like: spot}
  pendingBelowTimeInForce: {like: spot}
  pendingBelowIcebergQty: {like: spot}

enums:
  SideEffect: [NO_SIDE_EFFECT, MARGIN_BUY, AUTO_REPAY, AUTO_BORROW_REPAY]
  ContingencyType: [OCO, OTO, OTOCO, OPO, OPOCO]

operations:
  place_order:
    like: spot
    summary:
      en: Send a new order. Since 2026-10-14 the exchange refuses STOP_LOSS and TAKE_PROFIT, but not their _LIMIT kinds.
      zh: 提交新订单。自 2026-10-14 起交易所暂不接受 STOP_LOSS 和 TAKE_PROFIT，带 _LIMIT 的类型不受影响。
    rest: POST /sapi/v1/margin/order
    ws: null
    weight: &borrowing [{when: {sideEffectType: [MARGIN_BUY, AUTO_BORROW_REPAY]}, cost: 1500}, 6]
    weight_per: account
    free_on_success: false
    params:
      isIsolated: &isolated {type: flag?, capitals: true, default: false}
      sideEffectType: &side_effect {type: SideEffect?, default: NO_SIDE_EFFECT}
      autoRepayAtCancel: &repay_at_cancel {type: bool?, default: true}
      selfTradePreventionMode: &prevention {type: string?, values: [NONE, EXPIRE_MAKER, EXPIRE_TAKER, EXPIRE_BOTH]}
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
      - {when: {type: &triggered [STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]}, needs: [quantity, stopPrice | trailingDelta]}
    settle: {by: {isIsolated: isIsolated}, same: {origQuoteOrderQty: null}}
  get_order:
    like: spot
    rest: GET /sapi/v1/margin/order
    ws: null
    weight: 10
    params: {isIsolated: *isolated}
  cancel_order:
    like: spot
    rest: DELETE /sapi/v1/margin/order
    ws: null
    weight: 10
    free_on_success: false
    params: {cancelRestrictions: null}
    settle: {by: {isIsolated: isIsolated}}
  cancel_all_orders:
    like: spot
    rest: DELETE /sapi/v1/margin/openOrders
    ws: null
    free_on_success: false
    params: {isIsolated: *isolated}
    settle: {by: {isIsolated: isIsolated}}
  get_open_orders:
    like: spot
    rest: GET /sapi/v1/margin/openOrders
    ws: null
    weight: 10
    params: {isIsolated: *isolated}
    rules: [&isolated_has_symbol {when: {isIsolated: true}, needs: [symbol]}]
    unconfirmed:
      en: Without a symbol, the docs say that it counts once for each market that trades, and give no figure.
      zh: 不填交易对时，文档称按在交易的交易对个数计数，但未给出具体数值。
  get_orders:
    like: spot
    summary:
      en: "List a market's orders, open or finished. A time range spans under 24 hours; the default is the last 24."
      zh: 查询某交易对的订单（含已结束的）。时间跨度须小于 24 小时，默认为最近 24 小时。
    rest: GET /sapi/v1/margin/allOrders
    ws: null
    weight: 200
    params: {isIsolated: *isolated, limit: {max: 500}}
    paging: {span_up_to: null, span_under: 24h, unfilled_kept: null}
  get_my_trades:
    like: spot
    summary:
      en: List the account's trades on a market. A time range spans under 24 hours; the default is the last 24.
      zh: 查询账户在某交易对上的成交。时间跨度须小于 24 小时，默认为最近 24 小时。
    rest: GET /sapi/v1/margin/myTrades
    ws: null
    weight: 10
    params: {isIsolated: *isolated}
    rules: []
    paging: {span_up_to: null, span_under: 24h}
  get_my_prevented_matches:
    like: spot
    rest: GET /sapi/v1/margin/myPreventedMatches
    ws: null
    weight: 10
    params: {isIsolated: *isolated, limit: null}
  get_order_rate_limits:
    like: spot
    security: TRADE
    rest: GET /sapi/v1/margin/rateLimit/order
    ws: null
    weight: 20
    params:
      isIsolated: *isolated
      symbol: &isolated_symbol
        type: string?
        doc: {en: "The isolated account's symbol. The cross account takes none.", zh: 逐仓账户的交易对；全仓账户不可填写。}
    rules: [*isolated_has_symbol]

  place_oco:
    like: spot.place_legacy_oco
    summary:
      en: Send a limit order and a stop order, of which either cancels the other. Since 2026-10-14 the stop needs a limit price.
      zh: 提交 OCO：一个限价单加一个止损单，任一生效即撤销另一个。自 2026-10-14 起止损单须带委托价格。
    rest: POST /sapi/v1/margin/order/oco
    ws: null
    weight: *borrowing
    weight_per: account
    free_on_success: false
    deprecated: null
    params:
      isIsolated: *isolated
      sideEffectType: *side_effect
      autoRepayAtCancel: *repay_at_cancel
      selfTradePreventionMode: *prevention
      trailingDelta: null
      limitStrategyId: null
      limitStrategyType: null
      stopStrategyId: null
      stopStrategyType: null
    rules: [{when: {stopLimitPrice: given}, needs: [stopLimitTimeInForce]}]
    example: {stopLimitPrice: "48900", stopLimitTimeInForce: GTC}
    settle: &in_its_account
      query: get_order_list
      by: {origClientOrderId: listClientOrderId, symbol: symbol, isIsolated: isIsolated}
      created: transactionTime
      identity: orderListId
      same: {symbol: symbol}
  place_oto:
    like: spot
    rest: POST /sapi/v1/margin/order/oto
    ws: null
    weight: *borrowing
    weight_per: account
    free_on_success: false
    recv_window: false
    params:
      isIsolated: *isolated
      sideEffectType:
        type: string?
        values: [NO_SIDE_EFFECT, MARGIN_BUY, AUTO_BORROW_REPAY]
        default: NO_SIDE_EFFECT
        doc:
          en: MARGIN_BUY borrows what the orders lack. Since 2026-10-14 AUTO_BORROW_REPAY does the same, and repays nothing.
          zh: MARGIN_BUY 自动借入不足部分。自 2026-10-14 起 AUTO_BORROW_REPAY 与之相同，不再自动还款。
      autoRepayAtCancel: *repay_at_cancel
      selfTradePreventionMode: *prevention
      workingPrice: decimal
      workingStrategyId: null
      workingStrategyType: null
      workingPegPriceType: null
      workingPegOffsetType: null
      workingPegOffsetValue: null
      workingQuoteNotionalLimit: null
      pendingStrategyId: null
      pendingStrategyType: null
      pendingPegPriceType: null
      pendingPegOffsetType: null
      pendingPegOffsetValue: null
      pendingQuoteNotionalLimit: null
    rules:
      - &working {when: {workingType: LIMIT}, needs: [workingTimeInForce]}
      - {when: {pendingType: LIMIT_MAKER}, needs: [pendingPrice]}
      - {when: {pendingType: [LIMIT, STOP_LOSS_LIMIT, TAKE_PROFIT_LIMIT]}, needs: [pendingTimeInForce, pendingPrice]}
      - {when: {pendingType: *triggered}, needs: [pendingStopPrice | pendingTrailingDelta]}
      - {when: {pendingTrailingDelta: given}, needs: [pendingPrice]}
    settle: *in_its_account
  place_otoco:
    summary:
      en: Send an order, and an OCO pair that waits until it has filled.
      zh: 提交 OTOCO：首单完全成交后，再挂出一对 OCO 订单。
    security: TRADE
    effect: order
    extends: place_oto
    rest: POST /sapi/v1/margin/order/otoco
    weight: *borrowing
    weight_per: account
    orders: 3
    recv_window: false
    params:
      pendingType: null
      pendingClientOrderId: null
      pendingPrice: null
      pendingStopPrice: null
      pendingTrailingDelta: null
      pendingTimeInForce: null
      pendingIcebergQty: null
      pendingAboveType: {type: string, values: &legs [LIMIT_MAKER, STOP_LOSS, STOP_LOSS_LIMIT]}
      pendingAboveClientOrderId: string?
      pendingAbovePrice: decimal?
      pendingAboveStopPrice: decimal?
      pendingAboveTrailingDelta: int?
      pendingAboveTimeInForce: TimeInForce?
      pendingAboveIcebergQty: decimal?
      pendingBelowType: {type: string?, values: *legs}
      pendingBelowClientOrderId: string?
      pendingBelowPrice: decimal?
      pendingBelowStopPrice: decimal?
      pendingBelowTrailingDelta: int?
      pendingBelowTimeInForce: TimeInForce?
      pendingBelowIcebergQty: decimal?
    rules:
      - *working
      - {when: {pendingAboveType: LIMIT_MAKER}, needs: [pendingAbovePrice]}
      - {when: {pendingAboveType: STOP_LOSS_LIMIT}, needs: [pendingAboveTimeInForce, pendingAbovePrice]}
      - {when: {pendingAboveType: [STOP_LOSS, STOP_LOSS_LIMIT]}, needs: [pendingAboveStopPrice | pendingAboveTrailingDelta]}
      - {when: {pendingAboveTrailingDelta: given}, needs: [pendingAbovePrice]}
      - {when: {pendingBelowType: LIMIT_MAKER}, needs: [pendingBelowPrice]}
      - {when: {pendingBelowType: STOP_LOSS_LIMIT}, needs: [pendingBelowTimeInForce, pendingBelowPrice]}
      - {when: {pendingBelowType: [STOP_LOSS, STOP_LOSS_LIMIT]}, needs: [pendingBelowStopPrice | pendingBelowTrailingDelta]}
      - {when: {pendingBelowTrailingDelta: given}, needs: [pendingBelowPrice]}
    returns: PlacedOrderList
    example:
      {symbol: BTCUSDT, workingType: LIMIT, workingSide: BUY, workingQuantity: "0.01", workingPrice: "49000", workingTimeInForce: GTC,
       pendingSide: SELL, pendingQuantity: "0.01", pendingAboveType: LIMIT_MAKER, pendingAbovePrice: "51000",
       pendingBelowType: STOP_LOSS_LIMIT, pendingBelowStopPrice: "48000", pendingBelowPrice: "47900", pendingBelowTimeInForce: GTC}
    client_ids: [listClientOrderId, workingClientOrderId, pendingAboveClientOrderId, pendingBelowClientOrderId]
    settle: *in_its_account
  cancel_order_list:
    like: spot
    rest: DELETE /sapi/v1/margin/orderList
    ws: null
    weight_per: account
    free_on_success: false
    params: {isIsolated: *isolated}
    settle: {by: {symbol: symbol, isIsolated: isIsolated}, members: {by: {isIsolated: isIsolated}}}
  get_order_list:
    like: spot
    rest: GET /sapi/v1/margin/orderList
    ws: null
    weight: 10
    params: &account {isIsolated: *isolated, symbol: *isolated_symbol}
    rules:
      - needs: [orderListId | origClientOrderId]
      - *isolated_has_symbol
      - &cross_has_none {when: {isIsolated: false}, forbids: [symbol]}
  get_open_order_lists:
    like: spot
    summary: {en: List the open order lists of the cross account or of an isolated one., zh: 查询全仓或某个逐仓账户未完成的订单组。}
    rest: GET /sapi/v1/margin/openOrderList
    ws: null
    weight: 10
    params: *account
    rules: [*isolated_has_symbol, *cross_has_none]
  get_open_oto_lists:
    summary: {en: "List the open OTO and OTOCO lists, with the state of each order.", zh: 查询未完成的 OTO 与 OTOCO 订单组，含各订单的状态。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/oto/openOrderList
    weight: 10
    weight_per: account
    params: {symbol: string?}
    returns: list<OtoList>
  get_order_lists:
    like: spot
    summary: {en: "List order lists, open or finished.", zh: 查询订单组（含已结束的）。}
    rest: {route: GET /sapi/v1/margin/allOrderList, rules: null}
    ws: null
    weight: 200
    params: *account
    rules: [*isolated_has_symbol, *cross_has_none, {when: {fromId: given}, forbids: [startTime, endTime]}]
    paging: {span_up_to: null}
