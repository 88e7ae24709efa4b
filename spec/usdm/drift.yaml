# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [usds-margined-futures, derivatives-trading-usds-futures, core-trading-derivatives-trading-usd-s-m-futures]
    schemas:
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-usd-s-m-futures/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-usd-s-m-futures/api/ws-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-usd-s-m-futures/api/ws-streams/1.0.0/schema.yaml

differences:
  conditional_orders_moved:
    reason: Conditional orders go through algoOrder.place since 2025-12-09, and Binance's SDK has dropped these.
    cases:
      - rule: param-added
        wire: order.place
        field: [stopPrice, closePosition, activationPrice, callbackRate, workingType, priceProtect]
        docs: optional
  modify_reduce_only:
    reason: The change log of 2026-09-15 added the parameter to modifications. A batch item has the parameters of a single one.
    cases:
      - rule: param-removed
        wire: [PUT /fapi/v1/order, PUT /fapi/v1/batchOrders, order.modify]
        field: reduceOnly
        spec: optional
  price_or_price_match_on_rest:
    reason: These demand a price, yet priceMatch replaces it and cannot be sent beside it. A rule asks for one of the two.
    cases:
      - {rule: param-required-changed, wire: [PUT /fapi/v1/order, PUT /fapi/v1/batchOrders], field: price, spec: false, docs: true}
  algo_orders_since_january:
    reason: Binance's SDK has a response type for placing and no page for listing, unlike the January pages.
    cases:
      - {rule: param-removed, wire: [POST /fapi/v1/algoOrder, algoOrder.place], field: newOrderRespType, spec: optional}
      - {rule: param-added, wire: GET /fapi/v1/allAlgoOrders, field: page, docs: optional}
  now_optional:
    reason: The change log of 2026-08-25 and Binance's SDK no longer require these.
    cases:
      - {rule: param-required-changed, wire: GET /fapi/v1/allOrders, field: symbol, spec: false, docs: true}
      - {rule: param-required-changed, wire: GET /futures/data/basis, field: limit, spec: false, docs: true}
  quoted_times:
    reason: The January examples quote these times. Binance's SDK has whole numbers, and both forms decode.
    cases:
      - {rule: field-type-changed, wire: listenKeyExpired, field: E, spec: time, docs: string}
      - rule: field-type-changed
        wire:
          - GET /futures/data/globalLongShortAccountRatio
          - GET /futures/data/openInterestHist
          - GET /futures/data/takerlongshortRatio
          - GET /futures/data/topLongShortAccountRatio
          - GET /futures/data/topLongShortPositionRatio
        field: timestamp
        spec: time
        docs: string
  top_traders_need_a_key:
    reason: The July Postman collection and Binance's SDK ask for a key, unlike the January pages.
    cases:
      - rule: security-changed
        wire: [GET /futures/data/topLongShortAccountRatio, GET /futures/data/topLongShortPositionRatio]
        spec: MARKET_DATA
        docs: NONE
  unrealized_profit_spelling:
    reason: The example misspells the field. Binance's SDK has the capital R, as the REST endpoint does.
    cases:
      - {rule: field-added, wire: v2/account.position, field: unrealizedProfit, docs: decimal}
      - {rule: field-removed, wire: v2/account.position, field: unRealizedProfit, spec: decimal}
  brackets_are_a_list:
    reason: The page shows one object for one symbol, but users of other clients report a list either way.
    cases: {rule: field-type-changed, wire: GET /fapi/v1/leverageBracket, spec: list<LeverageBrackets>, docs: object}
