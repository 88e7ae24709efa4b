# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [binance-spot-api-docs, products/spot, core-trading-spot-trading]
    schemas:
      - https://developers.binance.com/en/docs/catalog/core-trading-spot-trading/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-spot-trading/api/ws-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-spot-trading/api/ws-streams/1.0.0/schema.yaml

differences:
  iceberg_quantities:
    reason: The OCO tables call these whole numbers. They are quantities, which are decimals everywhere else.
    cases:
      - rule: param-type-changed
        wire: [POST /api/v3/orderList/oco, orderList.place.oco]
        field: [aboveIcebergQty, belowIcebergQty]
        spec: decimal
        docs: int
  trailing_deltas:
    reason: These tables call a trailing delta a decimal. It counts basis points, and is a whole number on a single order.
    cases:
      - {rule: param-type-changed, wire: order.cancelReplace, field: trailingDelta, spec: int, docs: decimal}
      - rule: param-type-changed
        wire: [POST /api/v3/orderList/oto, POST /api/v3/orderList/opo, orderList.place.oto, orderList.place.opo]
        field: pendingTrailingDelta
        spec: int
        docs: decimal
      - rule: param-type-changed
        wire: [POST /api/v3/orderList/otoco, POST /api/v3/orderList/opoco, orderList.place.otoco, orderList.place.opoco]
        field: [pendingAboveTrailingDelta, pendingBelowTrailingDelta]
        spec: int
        docs: decimal
  an_oco_is_two_orders:
    reason: The WebSocket page counts one order. The REST page counts two for the same request, which is the safe figure.
    cases: {rule: order-count-changed, wire: orderList.place, spec: 2, docs: 1}
  block_trades_are_open:
    reason: The Postman collection and the OpenAPI file tag it MARKET_DATA, but that file lists no key for it, nor does the REST page.
    cases: {rule: security-changed, wire: GET /api/v3/historicalBlockTrades, spec: NONE, docs: MARKET_DATA}
  fractional_recv_window:
    reason: Older copies of the session page date from before recvWindow took three decimal places.
    cases: {rule: param-type-changed, wire: session.logon, field: recvWindow, spec: number, docs: int}
  event_filter_is_newer:
    reason: The change log and the OpenAPI file of November 2026 have it. Older pages do not.
    cases:
      - {rule: param-removed, wire: [userDataStream.subscribe, userDataStream.subscribe.signature], field: filter, spec: optional}
