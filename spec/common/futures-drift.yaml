# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
differences:
  historical_trades_weight:
    reason: The change log of 2026-07-29 raised the weight, after the January pages.
    cases: {rule: weight-changed, wire: "GET /{api}/v1/historicalTrades", spec: 200, docs: 20}
  income_has_no_pages:
    reason: The change log of 2026-10-15 withdrew the parameter.
    cases: {rule: param-added, wire: "GET /{api}/v1/income", field: page, docs: optional}
  modify_id:
    reason: The change log of 2026-07-21 added the parameter, after the January pages.
    cases:
      - rule: param-removed
        wire: ["PUT /{api}/v1/order", "PUT /{api}/v1/batchOrders", order.modify]
        field: modifyId
        spec: optional
  price_or_price_match:
    reason: The table demands a price, yet priceMatch replaces it and cannot be sent beside it. A rule asks for one of the two.
    cases: {rule: param-required-changed, wire: order.modify, field: price, spec: false, docs: true}
  batch_quantity:
    reason: A batch item has the parameters of a single order, where rules demand a quantity for each order type.
    cases: {rule: param-required-changed, wire: "POST /{api}/v1/batchOrders", field: quantity, spec: false, docs: true}
  quoted_multiplier_decimal:
    reason: The page on filters shows a bare number. Every capture of exchangeInfo has text.
    cases: {rule: field-type-changed, wire: Filter, field: multiplierDecimal, spec: decimal, docs: int}
  unlisted_trade_stream:
    reason: The futures docs do not list this stream, though other clients use it. The spec marks it unconfirmed.
    cases: {rule: operation-removed, wire: <symbol>@trade}
