# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [margin_trading, margin-trading]
    routes: [/sapi/*/margin, /sapi/v1/bnbBurn, /sapi/v1/userListenToken]
    schemas: [https://developers.binance.com/en/docs/catalog/core-trading-margin-trading/api/rest-api/1.0.0/schema.yaml]

differences:
  newer_than_the_pages:
    reason: Binance's current SDK, which is generated from its OpenAPI file, has these as we do. The saved pages are older.
    cases:
      - {rule: param-required-changed, wire: POST /sapi/v1/margin/borrow-repay, field: symbol, spec: false, docs: true}
      - {rule: param-removed, wire: POST /sapi/v1/margin/order, field: trailingDelta, spec: optional}
      - rule: operation-removed
        wire: [GET /sapi/v1/margin/oto/openOrderList, POST /sapi/v2/margin/listen-key, PUT /sapi/v2/margin/listen-key,
          DELETE /sapi/v2/margin/listen-key]
  events_by_listen_key:
    reason: The change log of 2026-09-25 added the first two, and the current SDK has the third. The saved pages are older.
    cases: {rule: operation-removed, wire: [marginLevelChange, liabilityChange, listenKeyExpired]}
  amounts_are_decimals:
    reason: The page calls one amount text, and shows the other as a bare 5 where an OCO's is quoted. Both forms decode.
    cases:
      - {rule: param-type-changed, wire: POST /sapi/v1/margin/borrow-repay, field: amount, spec: decimal, docs: string}
      - {rule: field-type-changed, wire: POST /sapi/v1/margin/order, field: marginBuyBorrowAmount, spec: decimal, docs: int}
  quoted_order_id:
    reason: This reply alone quotes the id. It decodes to the same number as in every other.
    cases: {rule: field-type-changed, wire: DELETE /sapi/v1/margin/order, field: orderId, spec: int, docs: string}
  unsigned:
    reason: The requests are not signed, so they have no timestamp for a window to apply to.
    cases:
      rule: param-added
      wire: [GET /sapi/v1/margin/isolated/allPairs, GET /sapi/v1/margin/delist-schedule, GET /sapi/v1/margin/list-schedule]
      field: recvWindow
      docs: optional
  an_oto_need_be_no_iceberg:
    reason: The table demands it, yet allows it only with GTC. It is optional for an OTOCO and on spot.
    cases: {rule: param-required-changed, wire: POST /sapi/v1/margin/order/oto, field: workingIcebergQty, spec: false, docs: true}
  trailing_deltas:
    reason: These tables call a trailing delta a decimal. It counts basis points, and is a whole number on a single order.
    cases:
      - {rule: param-type-changed, wire: POST /sapi/v1/margin/order/oto, field: pendingTrailingDelta, spec: int, docs: decimal}
      - rule: param-type-changed
        wire: POST /sapi/v1/margin/order/otoco
        field: [pendingAboveTrailingDelta, pendingBelowTrailingDelta]
        spec: int
        docs: decimal
  misspelt_route:
    reason: One half of the OTOCO page leaves /order out of the path. The other half and the SDK have it.
    cases: {rule: operation-added, wire: POST /sapi/v1/margin/otoco}
  assets_joined_by_commas:
    reason: The page calls it an array, but shows BTC,ETH, and the current SDK takes one text.
    cases: {rule: param-type-changed, wire: POST /sapi/v1/margin/exchange-small-liability, field: assetNames, spec: string, docs: list<string>}
  which_special_key:
    reason: The pages have the parameter, and nothing else says which key is meant. Postman and the SDK drop it.
    cases:
      - {rule: param-removed, wire: DELETE /sapi/v1/margin/apiKey, field: apiKey, spec: optional}
      - {rule: param-removed, wire: [GET /sapi/v1/margin/apiKey, PUT /sapi/v1/margin/apiKey/ip], field: apiKey, spec: required}
  two_events_under_one_name:
    reason: The page shows listStatus under the name executionReport, so its fields are read as that event's.
    cases:
      - {rule: operation-removed, wire: listStatus}
      - {rule: field-type-changed, wire: executionReport, field: [l, L], spec: decimal, docs: string}
      - {rule: field-type-changed, wire: executionReport, field: O, spec: time, docs: list}
  older_risk_stream:
    reason: These come on a host of their own, which the client does not read. Binance is moving accounts off it.
    cases: {rule: operation-added, wire: [USER_LIABILITY_CHANGE, MARGIN_LEVEL_STATUS_CHANGE]}
