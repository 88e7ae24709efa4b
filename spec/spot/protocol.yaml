# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: Spot, zh: 现货}
  client: Spot
  environments:
    live:
      rest: https://api.binance.com
      rest_mirrors:
        - https://api-gcp.binance.com
        - https://api1.binance.com
        - https://api2.binance.com
        - https://api3.binance.com
        - https://api4.binance.com
        - https://data-api.binance.vision
      ws: wss://ws-api.binance.com:443/ws-api/v3
      streams: wss://stream.binance.com:9443
    testnet:
      rest: https://testnet.binance.vision
      ws: wss://ws-api.testnet.binance.vision/ws-api/v3
      streams: wss://stream.testnet.binance.vision
    demo:
      rest: https://demo-api.binance.com
      ws: wss://demo-ws-api.binance.com/ws-api/v3
      streams: wss://demo-stream.binance.com
  security: {USER_STREAM: signed}
  roles: {ping: ping, exchange_info: get_exchange_info}
  signing: {recv_window_decimals: 3, time_unit_header: X-MBX-TIME-UNIT}
  limits:
    pool: spot
    account_query: get_order_rate_limits
    unconfirmed:
      en: The docs do not say whether REST and the WebSocket API share their weight. One budget is safe either way.
      zh: 文档未说明 REST 与 WebSocket API 是否共用权重；按共用计算在两种情况下都安全。
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 6000, header: X-MBX-USED-WEIGHT-1M, reported_as: REQUEST_WEIGHT}
      requests: {counts: requests, per: ip, window: 5m, limit: 300000, reported_as: RAW_REQUESTS}
      orders_10s: {counts: orders, per: account, window: 10s, limit: 100, header: X-MBX-ORDER-COUNT-10S, reported_as: ORDERS}
      orders_1d: {counts: orders, per: account, window: 1d, limit: 200000, header: X-MBX-ORDER-COUNT-1D, reported_as: ORDERS}
  outcomes:
    # Unlike futures, spot calls no 5xx a certain failure and gives no outcome for -1008.
    - {code: [-1006, -1007, -1008], means: unknown}
    - {status: 408, means: unknown}
    - {message: "Unknown error, please check your request", means: unknown}
    - {code: -1021, means: clock}
    - {code: -1015, means: order_limit}
    - {status: [418, 429], means: limit}
    - {code: -1003, means: limit}
    - {status: 451, means: region}
    - {status: 401, means: auth}
    - {code: [-1002, -1022, -2008, -2014, -2015], means: auth}
    - {code: -1000, means: unknown}
  ws:
    ping_interval: 20s
    pong_deadline: 60s
    handshake_weight: 2
    attempts: 300
    attempts_window: 5m
    shutdown_event: serverShutdown
  streams:
    ping_interval: 20s
    pong_deadline: 60s
    messages_per_second: 5
    attempts: 300
    attempts_window: 5m
    shutdown_event: serverShutdown
  user_stream:
    by: subscription
    start: subscribe_user_events_signed
    params: [filter]
    stop: unsubscribe_user_events
    ended_event: eventStreamTerminated
  book: {snapshot: get_order_book, limit: 5000, stream: depth, speed: 100ms, sequence: contiguous}
