format: 1
protocol:
  title: Small
  security: {NONE: none, MARKET_DATA: key, USER_DATA: signed, TRADE: signed}
  signing: {key_header: X-KEY, key_types: HMAC, logon_key_types: Ed25519, recv_window_default: 5000, recv_window_max: 60000, recv_window_decimals: 0, clock_ahead_max: 1000}
  limits:
    pool: small
    shortest_ban: 2m
    buckets:
      orders_10s: {counts: orders, per: account, window: 10s, limit: 10}
      orders_1m: {counts: orders, per: account, window: 1m, limit: 50}
  ws: &socket {ping_interval: 3m, pong_deadline: 10m, lifetime: 24h}
  streams: *socket
enums:
  Side: [BUY, SELL]
models:
  Level: {array: true, fields: {price: decimal, quantity: decimal}}
  Book: {fields: {lastUpdateId: int, bids: list<Level>}}
  Order: {fields: {orderId: int, price: decimal, note: string?}}
  Failure: {fields: {code: int, msg: string}}
operations:
  get_book:
    summary: Read the book.
    rest: GET /{api}/v1/book
    ws: book
    weight: [{when: {limit: <=100}, cost: 5}, 25]
    params: {symbol: string, limit: {type: int?, max: 500, default: 100}}
    returns: Book
  place_order:
    summary: Send an order.
    security: TRADE
    rest: POST /{api}/v1/order
    weight: 1
    orders: 1
    params: {symbol: string, side: Side, price: decimal?}
    returns: Order
