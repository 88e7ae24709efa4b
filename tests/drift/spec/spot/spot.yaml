format: 1
protocol:
  client: Spot
  vars: {api: api}
  environments:
    live: {rest: "https://api.test", ws: "wss://ws-api.test", streams: "wss://stream.test"}

operations:
  # A dry run.
  test_order:
    summary: Check an order.
    extends: place_order
    security: TRADE
    rest: POST /api/v1/order/test
    weight: 1
    params: {explain: bool?}
    returns: Checked
  get_fills:
    summary: List fills.
    security: USER_DATA
    rest: GET /api/v1/fills
    weight:
      - {when: {symbol: given}, cost: 6}  # one market
      - 80
    params:
      symbol: string?
      limit: &limit {type: int?, max: 1000}  # shared with get_prices
    returns: list<Fill>
  get_prices:
    summary: List prices.
    rest: GET /api/v1/prices
    weight: {cost: 4, per: symbols, max: 200}
    params: {symbols: list<string>, limit: *limit}
    returns: list<Price>

models:
  Checked: {extends: Order}
  Fill:
    fields:
      id: int  # rises by one
      qty: decimal
      rule: Rule
  Price: {fields: {symbol: string, price: decimal | null}}
  Step: {fields: {size: decimal}}
  Tick: {fields: {e: string as event_type, b: decimal as bid}}
unions:
  Rule: {tag: ruleType, of: {STEP: Step}}

streams:
  tick:
    summary: Follow the best bid.
    name: <symbol>@tick@<updateSpeed>
    params: {symbol: string, updateSpeed: {type: string?, values: [100ms]}}
    returns: Tick
events:
  filled: {summary: An order traded., name: filled, returns: Tick}
