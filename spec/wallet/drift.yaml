# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [docs/wallet, docs/sub_account, docs/convert, core-trading-wallet, core-trading-convert, vip-and-institutional-sub-account]
    routes: [/sapi/*/account, /sapi/*/accountSnapshot, /sapi/*/addressVerify, /sapi/*/asset, /sapi/*/capital,
      /sapi/*/convert, /sapi/*/localentity, /sapi/*/managed-subaccount, /sapi/*/spot, /sapi/*/sub-account, /sapi/*/system]
    schemas:
      - https://developers.binance.com/en/docs/catalog/core-trading-wallet/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-convert/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/vip-and-institutional-sub-account/api/rest-api/1.0.0/schema.yaml

differences:
  newer_than_the_pages:
    reason: Binance's current SDKs, which are generated from its OpenAPI files, have these as we do. The saved pages are older.
    cases:
      - rule: security-changed
        wire: [POST /sapi/v1/convert/getQuote, POST /sapi/v1/convert/limit/placeOrder, POST /sapi/v1/convert/limit/cancelOrder]
        spec: TRADE
        docs: USER_DATA
      - {rule: operation-removed, wire: GET /sapi/v1/spot/asset/tags}
      - {rule: param-type-changed, wire: POST /sapi/v1/capital/deposit/credit-apply, field: subAccountId, spec: string, docs: int}
      - {rule: weight-changed, wire: POST /sapi/v1/asset/transfer, spec: 300, docs: 900}
      - rule: param-removed
        wire: [POST /sapi/v1/asset/dust-convert/convert, POST /sapi/v1/asset/dust-convert/query-convertible-assets, GET /sapi/v1/asset/dribblet]
        field: accountType
        spec: optional
      - {rule: param-removed, wire: GET /sapi/v1/asset/assetDetail, field: asset, spec: optional}
      - {rule: param-removed, wire: GET /sapi/v1/asset/wallet/balance, field: needBalanceDetail, spec: optional}
      - {rule: param-removed, wire: GET /sapi/v1/capital/deposit/subHisrec, field: includeSource, spec: optional}
      - {rule: param-removed, wire: GET /sapi/v1/sub-account/futures/accountSummary, field: [page, limit], spec: required}
      - {rule: param-removed, wire: GET /sapi/v1/sub-account/futures/move-position, field: productType, spec: optional}
      - {rule: param-removed, wire: GET /sapi/v1/sub-account/futures/move-position, field: rows, spec: required}
      - {rule: param-added, wire: GET /sapi/v1/sub-account/futures/move-position, field: row, docs: required}
  fix_permissions:
    reason: The OpenAPI file of 2026-11-25 has them, and the saved collection is older.
    cases:
      - rule: param-removed
        wire: [POST /sapi/v1/sub-account/subAccountApi, POST /sapi/v1/sub-account/subAccountApiPermission]
        field: [canFixApiTrading, canFixApiReading]
        spec: optional
  whole_numbers:
    reason: A query string does not tell a number from text, and these are whole numbers in the operations beside them.
    cases:
      - {rule: param-type-changed, wire: POST /sapi/v2/sub-account/subAccountApi/ipRestriction, field: status, spec: int, docs: string}
      - {rule: param-type-changed, wire: PUT /sapi/v1/localentity/broker/deposit/provide-info, field: depositId, spec: int, docs: string}
  assets_joined_by_commas:
    reason: The pages call it an array, but the current SDKs take one text, which the docs show as asset=BTC,USDT.
    cases:
      - rule: param-type-changed
        wire: [POST /sapi/v1/asset/dust, POST /sapi/v1/asset/dust-convert/convert]
        field: asset
        spec: string
        docs: list<string>
  limit_order_reply:
    reason: The page repeats the reply of getQuote. The current SDKs have an order id and a status.
    cases:
      - {rule: field-added, wire: &limit POST /sapi/v1/convert/limit/placeOrder, field: quoteId, docs: string}
      - {rule: field-added, wire: *limit, field: [ratio, inverseRatio, toAmount, fromAmount], docs: decimal}
      - {rule: field-added, wire: *limit, field: validTimestamp, docs: time}
      - {rule: field-removed, wire: *limit, field: orderId, spec: int}
      - {rule: field-removed, wire: *limit, field: status, spec: string}
  misspelt_accepted:
    reason: The pages misspell the field, and the current SDKs do not. A reply that lacks it is looked up.
    cases:
      - rule: field-added
        wire: &withdrawals [POST /sapi/v1/localentity/withdraw/apply, POST /sapi/v1/localentity/broker/withdraw/apply]
        field: accpted
        docs: bool
      - {rule: field-removed, wire: *withdrawals, field: accepted, spec: bool}
  weight_by_the_second:
    reason: The page allows 10 requests a second, so the 18000 goes to a bucket of one second and not to the minute's.
    cases:
      - {rule: weight-changed, wire: GET /sapi/v1/capital/withdraw/history, spec: 0, docs: 18000}
  phone_number:
    reason: A phone number should not be printed, and only text can be a secret. A raw request gives it.
    cases:
      - {rule: field-added, wire: GET /sapi/v1/sub-account/status, field: mobile, docs: time}
  unsigned:
    reason: The request is not signed, so it has no timestamp for a window to apply to.
    cases:
      - {rule: param-added, wire: GET /sapi/v1/spot/delist-schedule, field: recvWindow, docs: optional}
