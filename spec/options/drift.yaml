# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  docs:
    pages: [derivatives/options-trading, derivatives-trading-options, core-trading-derivatives-trading-options]
    schemas:
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-options/api/rest-api/1.0.0/schema.yaml
      - https://developers.binance.com/en/docs/catalog/core-trading-derivatives-trading-options/api/ws-streams/1.0.0/schema.yaml

differences:
  weights_since_january:
    reason: Binance's SDK of October has these weights, unlike the January pages.
    cases:
      - {rule: weight-changed, wire: GET /eapi/v1/ticker, spec: "symbol given: 1; 40", docs: 5}
      - {rule: weight-changed, wire: [DELETE /eapi/v1/allOpenOrdersByUnderlying, DELETE /eapi/v1/batchOrders], spec: 5, docs: 1}
      - {rule: weight-changed, wire: DELETE /eapi/v1/allOpenOrders, spec: 1, docs: 5}
  parameters_since_january:
    reason: Binance's SDK of October has self-trade prevention and needs a symbol for fills, unlike the January pages.
    cases:
      - {rule: param-removed, wire: [POST /eapi/v1/order, POST /eapi/v1/batchOrders], field: selfTradePreventionMode, spec: optional}
      - {rule: param-required-changed, wire: GET /eapi/v1/userTrades, field: symbol, spec: true, docs: false}
  quoted_times:
    reason: The examples quote these times, and both forms decode.
    cases:
      - {rule: field-type-changed, wire: GET /eapi/v1/openInterest, field: timestamp, spec: time, docs: string}
      - {rule: field-type-changed, wire: listenKeyExpired, field: E, spec: time, docs: string}
  legs_are_objects:
    reason: The page says only LIST. Its example and Binance's SDK show the keys of a leg.
    cases: {rule: param-type-changed, wire: POST /eapi/v1/block/order/create, field: legs, spec: list<params<block_leg>>, docs: list<string>}
  mmp_path_in_chinese:
    reason: The Chinese half of the page names the path that sets the protection. The English half and Binance's SDK have /mmp.
    cases: {rule: operation-added, wire: GET /eapi/v1/mmpSet}
  tickers_of_an_expiry:
    reason: The page has one example for both of its streams. A list takes a lone object too.
    cases: {rule: field-type-changed, wire: <underlying>@optionTicker@<expirationDate>, spec: list<TickerEvent>, docs: object}
  open_interest_name:
    reason: The page's own example and Binance's SDK write openInterest.
    cases:
      - {rule: operation-added, wire: underlying@optionOpenInterest@<expirationDate>}
      - {rule: operation-removed, wire: <underlying>@openInterest@<expirationDate>}
