# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_order:
    params: {goodTillDate: time?}
    rules:
      - {when: {type: [STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]}, use: place_algo_order}
      - &limit {when: {type: LIMIT}, needs: [timeInForce, quantity, price | priceMatch]}
      - &market {when: {type: MARKET}, needs: [quantity]}
      - &one_price {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
      - &gtd {when: {timeInForce: GTD}, needs: [goodTillDate]}
  test_order:
    summary: {en: Have the exchange check an order without placing it., zh: 由交易所校验订单，但不实际下单。}
    extends: place_order
    security: TRADE
    effect: read
    rest: POST /fapi/v1/order/test
    weight: 1
    params:
      type:
        type: string
        values: [LIMIT, MARKET, STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]
        doc: {en: "The order type. Conditional types are still listed, but may be refused.", zh: 订单类型；条件单类型虽仍在列，但可能被拒绝。}
      stopPrice:
        type: decimal?
        doc: &stale {en: "Left over from conditional orders, which now go through place_algo_order.", zh: 条件单遗留的参数；条件单现须通过 place_algo_order 提交。}
      activationPrice: {type: decimal?, doc: *stale}
      closePosition: {type: flag?, doc: *stale}
      callbackRate: {type: decimal?, doc: *stale}
      workingType: {type: WorkingType?, doc: *stale}
      priceProtect: {type: flag?, doc: *stale}
    rules: [*limit, *market, *one_price, *gtd]
    returns: CheckedOrder
    unconfirmed: {en: No weight is stated; 1 is assumed., zh: 文档未说明权重，按 1 计算。}
  modify_order:
    params:
      reduceOnly:
        type: flag?
        doc: {en: "Confirms that the order is reduce-only, which lifts the minimum notional.", zh: 确认原订单为只减仓订单，从而免除最小名义价值限制。}

models:
  CheckedOrder:
    doc: {en: "The reply to a test order that passed. It is shaped like an order, but may be blank.", zh: 测试订单通过校验后的响应；形似订单，但各字段可能为空。}
    extends: PlacedOrder
    fields:
      positionSide: PositionSide?
      workingType: WorkingType?
      price: decimal | null
      origQty: decimal | null
      executedQty: decimal | null
      stopPrice: decimal | null
      avgPrice: decimal | null?
      cumQuote: decimal | null? as cumulative_quote_qty
  PlacedOrder:
    fields:
      goodTillDate: time?
      cumQuote: {type: decimal? as cumulative_quote_qty, doc: {en: No longer sent here; get_order has it., zh: 此处已不再返回，可通过 get_order 查询。}}
  Order:
    fields:
      cumQuote: {type: decimal as cumulative_quote_qty, doc: {en: The filled value in the quote asset., zh: 以计价资产计的成交额。}}
      cumBase: decimal? as cumulative_base_qty
      pair: string?
  ModifiedOrder:
    fields: {pair: string?, cumBase: decimal? as cumulative_base_qty}
  MyTrade:
    fields: {quoteQty: decimal, baseQty: decimal?, pair: string?, marginAsset: string?}
