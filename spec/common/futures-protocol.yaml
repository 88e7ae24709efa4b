# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
protocol:
  signing:
    unconfirmed:
      en: Ed25519 on REST and HMAC on the WebSocket API are what other clients do, not what the docs state.
      zh: REST 使用 Ed25519、WebSocket API 使用 HMAC 均参照其他客户端，文档未作说明。
  limits:
    pool: futures
    # REST and the WebSocket API each have this weight, but orders on REST count against both.
    # One budget for the two is within either.
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 2400, header: X-MBX-USED-WEIGHT-1M, reported_as: REQUEST_WEIGHT}
      orders_10s: {counts: orders, per: account, window: 10s, limit: 300, header: X-MBX-ORDER-COUNT-10S, reported_as: ORDERS}
      orders_1m: {counts: orders, per: account, window: 1m, limit: 1200, header: X-MBX-ORDER-COUNT-1M, reported_as: ORDERS}
  outcomes:
    - {code: [-1006, -1007], means: unknown}
    - {status: 408, means: unknown}
    - {message: "Unknown error, please check your request", means: unknown}
    - {code: -1008, means: overload, uncounted: true}
    - {status: 503, message: Service Unavailable., means: retry, uncounted: true}
    - {status: 503, message: Internal error; unable to process your request. Please try again., means: retry}
    - {code: -1021, means: clock}
    - {code: -1015, means: order_limit}
    - {status: [418, 429], means: limit}
    - {code: -1003, means: limit}
    - {status: 451, means: region}
    - {status: 401, means: auth}
    - {code: [-1002, -1022, -2008, -2014, -2015], means: auth}
    - {code: -1000, means: unknown}
  roles: {ping: ping, exchange_info: get_exchange_info}
  ws: {ping_interval: 3m, pong_deadline: 10m, handshake_weight: 5}
  streams: {ping_interval: 3m, pong_deadline: 10m, messages_per_second: 10}
  book: {snapshot: get_order_book, limit: 1000, stream: depth, speed: 100ms, sequence: linked}
