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
      - {when: {limit: <=5000}, cost: 250}
      - 500
    params:
      symbol: string
      limit: {type: int?, min: 1, max: 7500, default: 100, doc: {en: The most price levels on each side., zh: 每侧最多返回的档位数。}}
      symbolStatus: TradingStatus?
    returns: OrderBook
    example: {symbol: BTCUSDT, limit: 5}
  get_trades:
    summary: {en: List the market's latest trades., zh: 查询市场最新成交。}
    rest: GET /api/v3/trades
    ws: trades.recent
    weight: 25
    params:
      symbol: string
      limit: &limit {type: int?, min: 1, max: 1000, default: 500}
    returns: list<Trade>
    example: {symbol: BTCUSDT, limit: 10}
  get_historical_trades:
    summary: {en: List the market's trades from an id onwards., zh: 从指定编号起查询市场成交。}
    extends: get_trades
    rest: GET /api/v3/historicalTrades
    ws: trades.historical
    weight: 25
    params: {fromId: int?}
    paging: {cursor: {param: fromId, field: id}}
    returns: list<Trade>
  get_block_trades:
    summary: {en: List the market's block trades from an id onwards., zh: 从指定编号起查询大宗成交。}
    extends: get_trades
    rest: GET /api/v3/historicalBlockTrades
    ws: blockTrades.historical
    weight: 25
    params: {fromId: int}
    returns: list<BlockTrade>
    example: {symbol: BTCUSDT, fromId: 1, limit: 10}
  get_agg_trades:
    summary: {en: "List the market's trades, merging those of one taker at one price.", zh: 查询归集成交，同一吃单在同一价位的成交合为一条。}
    extends: get_historical_trades
    rest: GET /api/v3/aggTrades
    ws: trades.aggregate
    weight: 4
    params: {startTime: time?, endTime: time?}
    rules: {when: {fromId: given}, forbids: [startTime, endTime]}
    paging: {time: T, walk: times_then_ids, cursor: {param: fromId, field: a}}
    returns: list<AggTrade>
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
      limit: *limit
    paging: &candles {time: open_time, period: interval}
    returns: list<Kline>
    example: {symbol: BTCUSDT, interval: 1m, limit: 10}
  get_ui_klines:
    summary: {en: List candles adjusted for drawing charts., zh: 查询为绘图调整过的 K 线。}
    extends: get_klines
    rest: GET /api/v3/uiKlines
    ws: uiKlines
    weight: 2
    paging: *candles
    returns: list<Kline>

models:
  OrderBook:
    doc: {en: "A snapshot of the order book, best prices first.", zh: 订单簿快照，最优价在前。}
    fields: {lastUpdateId: int, bids: list<Level>, asks: list<Level>}
  Trade:
    doc: {en: One trade on the market., zh: 市场上的一笔成交。}
    extends: BlockTrade
    fields: {isBestMatch: bool}
  BlockTrade:
    doc: {en: One trade agreed off the order book., zh: 在订单簿之外达成的一笔大宗成交。}
    fields: {id: int, price: decimal, qty: decimal, quoteQty: decimal, time: time, isBuyerMaker: bool}
  AggTrade:
    fields: {M: bool as is_best_match}
