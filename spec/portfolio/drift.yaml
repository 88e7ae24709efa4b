# yaml-language-server: $schema=../schema.json
format: 1
differences:
  um_conditional_orders_are_gone:
    reason: USD-M stops moved to /um/algo in April 2026. The current OpenAPI file and SDK lack these routes, and users report 404.
    cases:
      rule: operation-added
      wire:
        - POST /papi/v1/um/conditional/order
        - DELETE /papi/v1/um/conditional/order
        - DELETE /papi/v1/um/conditional/allOpenOrders
        - GET /papi/v1/um/conditional/openOrder
        - GET /papi/v1/um/conditional/openOrders
        - GET /papi/v1/um/conditional/orderHistory
        - GET /papi/v1/um/conditional/allOrders
  newer_than_the_pages:
    reason: The current SDK has these, and the saved pages and collection are older.
    cases:
      - {rule: param-removed, wire: POST /papi/v1/asset-collection, field: [amount, futureType], spec: optional}
      - {rule: param-removed, wire: [PUT /papi/v1/um/order, PUT /papi/v1/cm/order], field: modifyId, spec: optional}
      - {rule: param-removed, wire: POST /papi/v1/um/algo/order, field: closePosition, spec: optional}
      - {rule: param-required-changed, wire: POST /papi/v1/um/algo/order, field: quantity, spec: false, docs: true}
      - {rule: operation-removed, wire: ALGO_UPDATE}
  cm_downloads:
    reason: The OpenAPI file of 2026-11-25 has these, and the saved pages and collection are older.
    cases:
      rule: operation-removed
      wire:
        - GET /papi/v1/cm/income/asyn
        - GET /papi/v1/cm/order/asyn
        - GET /papi/v1/cm/trade/asyn
        - GET /papi/v1/cm/income/asyn/id
        - GET /papi/v1/cm/order/asyn/id
        - GET /papi/v1/cm/trade/asyn/id
  income_has_no_pages:
    reason: The current SDK no longer takes the parameter.
    cases: {rule: param-added, wire: [GET /papi/v1/um/income, GET /papi/v1/cm/income], field: page, docs: optional}
  price_or_price_match:
    reason: The table demands a price, yet priceMatch replaces it and cannot be sent beside it. A rule asks for one of the two.
    cases: {rule: param-required-changed, wire: [PUT /papi/v1/um/order, PUT /papi/v1/cm/order], field: price, spec: false, docs: true}
  symbol_or_pair:
    reason: The table demands a symbol, but the note below it and the current SDK take a pair instead.
    cases: {rule: param-required-changed, wire: GET /papi/v1/cm/allOrders, field: symbol, spec: false, docs: true}
  an_oco_is_two_orders:
    reason: The heading gives 1, which is the weight. The note below the table counts two orders.
    cases: {rule: order-count-changed, wire: POST /papi/v1/margin/order/oco, spec: 2, docs: 1}
  a_repayment_is_no_order:
    reason: The heading calls 3000 an order count, which no limit of 1200 could hold. The current SDK has it as the weight.
    cases: {rule: order-count-changed, wire: POST /papi/v1/margin/repay-debt, spec: 0, docs: 3000}
  an_amount_is_a_decimal:
    reason: The table calls the amount text. A decimal is sent as the same text.
    cases: {rule: param-type-changed, wire: POST /papi/v1/margin/repay-debt, field: amount, spec: decimal, docs: string}
  risk_level_event_name:
    reason: The page names the event RISK_LEVEL_CHANGE, but its example and the current SDK have riskLevelChange.
    cases:
      - {rule: operation-added, wire: RISK_LEVEL_CHANGE}
      - {rule: operation-removed, wire: riskLevelChange}
