# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: Options, zh: 期权}
  client: Options
  vars: {api: eapi}
  environments:
    live:
      rest: https://eapi.binance.com
      streams: wss://fstream.binance.com
    testnet:
      rest: https://testnet.binancefuture.com
      streams: wss://fstream.binancefuture.com
    demo:
      rest: https://demo-fapi.binance.com
      streams: wss://demo-fstream.binance.com
      unconfirmed:
        en: Users of other clients report these hosts. Binance's OpenAPI file names only the testnet.
        zh: 这些地址来自其他客户端用户的反馈；币安的 OpenAPI 文件只列出了测试网。
  signing:
    unconfirmed:
      en: The docs describe HMAC alone. RSA and Ed25519 keys are signed with as on futures.
      zh: 文档只说明了 HMAC；RSA 与 Ed25519 密钥按合约的方式签名。
  limits:
    pool: options
    unconfirmed:
      en: The limits are those of the docs' example; get_exchange_info corrects them. No order count is stated, so each order counts 1 and a batch 5.
      zh: 限额取自文档示例，调用 get_exchange_info 后会被校正。文档未说明下单计数，单个订单按 1、批量按 5 计算。
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 2400, header: X-MBX-USED-WEIGHT-1M, reported_as: REQUEST_WEIGHT}
      orders_10s: {counts: orders, per: account, window: 10s, limit: 300, header: X-MBX-ORDER-COUNT-10S, reported_as: ORDERS}
      orders_1m: {counts: orders, per: account, window: 1m, limit: 1200, header: X-MBX-ORDER-COUNT-1M, reported_as: ORDERS}
  outcomes:
    - {message: "Unknown error, please check your request", means: unknown}
    - {code: [-1006, -1007], means: unknown}
    - {status: 408, means: unknown}
    - {status: 503, message: Service Unavailable., means: retry}
    - {status: 503, message: Internal error; unable to process your request. Please try again., means: retry}
    - {code: -1000, means: unknown}
    - {code: -1021, means: clock}
    - {code: -1015, means: order_limit}
    - {status: [418, 429], means: limit}
    # Here -1008 is a rate limit, and not the overload that it is on futures.
    - {code: [-1003, -1008], means: limit}
    - {status: 451, means: region}
    - {status: 401, means: auth}
    - {code: [-1002, -1022, -2008, -2014, -2015], means: auth}
  roles: {ping: ping, exchange_info: get_exchange_info, logon: null, logout: null}
  ws: null
  streams: {like: usdm, ping_interval: 5m, pong_deadline: 15m, max_streams: 200}
  user_stream: {like: usdm}
  book: {like: usdm}
  # The docs count steps from the minimum, but list minimums that are off the step (0.0001 with a
  # step of 0.01), which would rule out every round quantity.
  order_rules:
    filters:
      PRICE_FILTER:
        - {of: price, step: tickSize}
        - {of: price, side: SELL, min: minPrice}
        - {of: price, side: BUY, max: maxPrice}
      MARKET_LOT_SIZE: null

glossary:
  symbol: {en: The option's name., zh: 期权合约名称。, example: BTC-271231-60000-C}
  underlying: {en: The index that the options settle on., zh: 期权的标的指数。, example: BTCUSDT}
  price: {example: "4900"}

operations: {logon: null, get_session: null, logout: null}
