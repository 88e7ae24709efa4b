# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_order_book:
    summary: {en: Take a snapshot of the order book., zh: 获取订单簿快照。}
    rest: GET /api/v3/depth
    ws: depth
    weight:
      - {when: {limit: <=100}, cost: 5}
      - {when: {limit: <=500}, cost: 25}
      - {when: {limit: <=1000}, cost: 50}
      - 250
    params:
      symbol: string
      limit: {type: int?, min: 1, max: 5000, default: 100, doc: {en: The most price levels on each side., zh: 每侧最多返回的档位数。}}
      symbolStatus: &status {type: string?, values: [TRADING, HALT, BREAK, CANCEL_ONLY]}
    returns: OrderBook
    example: {symbol: BTCUSDT, limit: 5}
  get_klines:
    summary: {en: "List candles, oldest first.", zh: 按时间顺序查询 K 线。}
    rest: GET /api/v3/klines
    ws: klines
    weight: 2
    params:
      symbol: string
      interval: Interval
      startTime: time?
      endTime: time?
      timeZone: {type: string?, default: "0"}
      limit: {type: int?, min: 1, max: 1000, default: 500}
    returns: list<Kline>
    example: {symbol: BTCUSDT, interval: 1m, limit: 10}

models:
  OrderBook:
    doc: {en: "A snapshot of the order book, best prices first.", zh: 订单簿快照，最优价在前。}
    fields: {lastUpdateId: int, bids: list<Level>, asks: list<Level>}
  Kline:
    doc: {en: One candle., zh: 一根 K 线。}
    array: true
    fields:
      open_time: time
      open: decimal
      high: decimal
      low: decimal
      close: decimal
      volume: decimal
      close_time: time
      quote_volume: decimal
      trade_count: int
      taker_buy_volume: decimal
      taker_buy_quote_volume: decimal
      ignored: string
