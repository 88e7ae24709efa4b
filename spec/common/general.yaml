# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  symbol: {en: The market's name., zh: 交易对名称。, example: BTCUSDT}
  limit: {en: The most rows to return., zh: 最多返回的条数。}
  interval: {en: The length of one candle., zh: 单根 K 线的时长。, example: 1m}
  startTime: {en: The start of the range., zh: 时间范围的起点。}
  endTime: {en: The end of the range., zh: 时间范围的终点。}
  fromId: {en: The first id to return., zh: 从此编号开始返回。}
  side: {en: Buy or sell., zh: 买入或卖出。}
  type: {en: The order type., zh: 订单类型。}
  timeInForce: {en: How long the order stays active., zh: 订单的有效方式。}
  quantity: {en: How much to trade., zh: 下单数量。, example: "1"}
  price: {en: The limit price., zh: 委托价格。, example: "50000"}
  orderId: {en: The exchange's id of the order., zh: 交易所分配的订单号。}
  origClientOrderId: {en: The client id that the order was placed with., zh: 下单时使用的自定义订单号。}
  newClientOrderId: {en: Your own id for the order; one is made if you give none., zh: 自定义订单号；不填则自动生成。}
  newOrderRespType: {en: How much detail the reply holds., zh: 响应的详细程度。}
  selfTradePreventionMode: {en: What happens if the order would match one of your own., zh: 与自己的订单撮合时的处理方式。}
  recvWindow: {en: For how many milliseconds the request stays valid., zh: 请求的有效时长（毫秒）。}
  updateSpeed: {en: How often updates are pushed., zh: 推送频率。}
  levels: {en: How many price levels on each side., zh: 每侧的档位数。}

enums:
  Side: [BUY, SELL]
  RateLimitType: [REQUEST_WEIGHT, ORDERS, RAW_REQUESTS, CONNECTIONS]
  RateLimitInterval: [SECOND, MINUTE, HOUR, DAY]

models:
  Empty:
    doc: {en: A reply that only confirms., zh: 仅表示成功的空响应。}
  ServerTime:
    doc: {en: The exchange's clock., zh: 交易所的时钟。}
    fields: {serverTime: time}
  Level:
    doc: {en: One price level of an order book., zh: 订单簿中的一档。}
    array: true
    fields: {price: decimal!, quantity: decimal!}
  RateLimit:
    doc: {en: One of the exchange's rate limits., zh: 交易所的一项频率限制。}
    fields: {rateLimitType: RateLimitType, interval: RateLimitInterval, intervalNum: int, limit: int}
  ItemError:
    doc: {en: Why one part of a request was refused., zh: 请求中某一项被拒绝的原因。}
    fields: {code: int, msg: string as message}
  Session:
    doc: {en: The state of a WebSocket API connection., zh: WebSocket API 连接的状态。}
    fields:
      apiKey: secret | null
      authorizedSince: time | null
      connectedSince: time
      returnRateLimits: bool
      serverTime: time

operations:
  ping:
    summary: {en: Check that the exchange answers., zh: 检查与交易所的连通性。}
    rest: GET /{api}/v1/ping
    weight: 1
    returns: Empty
  get_time:
    summary: {en: Read the exchange's clock., zh: 读取交易所时间。}
    rest: GET /{api}/v1/time
    weight: 1
    returns: ServerTime
  logon:
    summary:
      en: Authenticate the connection, so that later requests need no signature. Takes an Ed25519 key.
      zh: 登录当前连接，之后的请求无需签名。须使用 Ed25519 密钥。
    security: USER_DATA
    effect: read
    ws: session.logon
    weight: 2
    returns: Session
  get_session:
    summary: {en: See which key the connection is logged on with., zh: 查看当前连接登录的密钥。}
    effect: read
    ws: session.status
    weight: 2
    returns: Session
  logout:
    summary: {en: End the logon and keep the connection open., zh: 退出登录，连接保持打开。}
    effect: read
    ws: session.logout
    weight: 2
    returns: Session
