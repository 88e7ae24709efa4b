# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [coin-margined-futures, derivatives-trading-coin-futures, core-trading-derivatives-trading-coin-m-futures]
    schemas:
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-coin-m-futures/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-coin-m-futures/api/ws-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-coin-m-futures/api/ws-streams/1.0.0/schema.yaml

differences:
  weights_since_the_merge:
    reason: The notice that merged COIN-M with USD-M on 2026-06-30, and Binance's SDK, give new weights.
    cases:
      - rule: weight-changed
        wire: [GET /dapi/v1/order/asyn, GET /dapi/v1/trade/asyn, GET /dapi/v1/income/asyn]
        spec: 1000
        docs: 5
      - {rule: weight-changed, wire: [GET /dapi/v1/userTrades, GET /dapi/v1/allOrders], spec: 5, docs: "symbol given: 20; 40"}
      - {rule: weight-changed, wire: GET /dapi/v2/leverageBracket, spec: "symbol given: 1; 2", docs: 1}
  modify_needs_a_quantity:
    reason: Since the merge with USD-M, a modification without a quantity is refused with -1102.
    cases:
      - {rule: param-required-changed, wire: [PUT /dapi/v1/order, PUT /dapi/v1/batchOrders], field: quantity, spec: true, docs: false}
  batch_items:
    reason: A batch item has the parameters of the single operation, whose page lists these. The batch's table does not.
    cases:
      - {rule: param-removed, wire: POST /dapi/v1/batchOrders, field: closePosition, spec: optional}
      - {rule: param-removed, wire: PUT /dapi/v1/batchOrders, field: priceMatch, spec: optional}
  statistics_by_pair:
    reason: The change log of 2026-08-14 takes a pair instead of a symbol, and makes contractType an option on all four.
    cases:
      - {rule: param-added, wire: GET /futures/data/topLongShortAccountRatio, field: symbol, docs: required}
      - {rule: param-removed, wire: GET /futures/data/topLongShortAccountRatio, field: pair, spec: required}
      - {rule: param-required-changed, wire: GET /futures/data/openInterestHist, field: contractType, spec: false, docs: true}
      - rule: param-removed
        wire:
          - GET /futures/data/globalLongShortAccountRatio
          - GET /futures/data/topLongShortAccountRatio
          - GET /futures/data/topLongShortPositionRatio
        field: contractType
        spec: optional
  order_ids_are_numbers:
    reason: This table alone calls an order id text. Its own example shows a number, and both are the same digits in a query.
    cases: {rule: param-type-changed, wire: GET /dapi/v1/userTrades, field: orderId, spec: int, docs: string}
  portfolio_margin_moved:
    reason: The change log of 2026-06-30 removed it in favour of the USD-M endpoint.
    cases: {rule: operation-added, wire: GET /dapi/v1/pmAccountInfo}
  algo_orders_have_no_pages:
    reason: They came with the merge with USD-M. The January pages and the July collection do not have them.
    cases:
      - rule: operation-removed
        wire:
          - POST /dapi/v1/algoOrder
          - GET /dapi/v1/algoOrder
          - DELETE /dapi/v1/algoOrder
          - DELETE /dapi/v1/algoOpenOrders
          - GET /dapi/v1/openAlgoOrders
          - GET /dapi/v1/allAlgoOrders
          - algoOrder.place
          - algoOrder.cancel
          - ALGO_UPDATE
          - CONDITIONAL_ORDER_TRIGGER_REJECT
  all_mark_prices_are_served:
    reason: COIN-M was recorded sending this stream, though its docs leave it out.
    cases: {rule: operation-removed, wire: "!markPrice@arr@<updateSpeed>"}
  values_of_shared_enums:
    reason: The enums serve USD-M and replies too, so they hold values that the schema does not offer to an order.
    cases:
      - {rule: enum-value-removed, wire: order.place, field: timeInForce, spec: GTD}
      - {rule: enum-value-removed, wire: order.place, field: timeInForce, spec: RPI}
      - {rule: enum-value-removed, wire: [order.place, order.modify], field: priceMatch, spec: NONE}
  self_trade_default:
    reason: The page on REST says EXPIRE_MAKER for the same order, so the spec states no default.
    cases: {rule: param-default-changed, wire: order.place, field: selfTradePreventionMode, docs: NONE}
