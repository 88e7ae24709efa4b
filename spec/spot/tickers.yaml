# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_price:
    summary: {en: "Read the last price of one, several or all markets.", zh: 查询单个、多个或全部交易对的最新价。}
    rest: GET /api/v3/ticker/price
    ws: ticker.price
    weight: &one_or_many [{when: {symbol: given}, cost: 2}, 4]
    params: {symbol: string?, symbols: list<string>?, symbolStatus: TradingStatus?}
    rules: {at_most_one: [symbol, symbols]}
    returns: [{when: {symbol: given}, type: Price}, list<Price>]
    example: {symbol: BTCUSDT}
  get_book_ticker:
    summary: {en: "Read the best bid and ask of one, several or all markets.", zh: 查询单个、多个或全部交易对的最优买卖价。}
    extends: get_price
    rest: GET /api/v3/ticker/bookTicker
    ws: ticker.book
    weight: *one_or_many
    returns: [{when: {symbol: given}, type: BookTicker}, list<BookTicker>]
  get_ticker:
    summary: {en: "Read the last 24 hours' figures of one, several or all markets.", zh: 查询单个、多个或全部交易对最近 24 小时的行情。}
    extends: get_price
    rest: GET /api/v3/ticker/24hr
    ws: ticker.24hr
    weight:
      - {when: {symbol: given}, cost: 2}
      - {when: {symbols: <=20}, cost: 2}
      - {when: {symbols: <=100}, cost: 40}
      - 80
    params:
      type: {type: TickerType?, default: FULL, doc: {en: MINI gives fewer fields., zh: MINI 返回的字段较少。}}
    returns:
      - {when: {symbol: given, type: MINI}, type: MiniTicker}
      - {when: {symbol: given}, type: Ticker}
      - {when: {type: MINI}, type: list<MiniTicker>}
      - list<Ticker>
  get_trading_day_ticker:
    summary: {en: Read today's figures of one or several markets., zh: 查询单个或多个交易对的当日行情。}
    extends: get_ticker
    rest: GET /api/v3/ticker/tradingDay
    ws: ticker.tradingDay
    weight: &per_symbol [{when: {symbols: given}, cost: 4, per: symbols, max: 200}, 4]
    params:
      symbols: {type: list<string>?, max: 100}
      timeZone: {type: string?, default: "0"}
    rules: [{needs: [symbol | symbols]}, {at_most_one: [symbol, symbols]}]
    returns: &window_tickers
      - {when: {symbol: given, type: MINI}, type: MiniTicker}
      - {when: {symbol: given}, type: WindowTicker}
      - {when: {type: MINI}, type: list<MiniTicker>}
      - list<WindowTicker>
  get_rolling_ticker:
    summary: {en: Read the figures of one or several markets over a window that ends now., zh: 查询单个或多个交易对在截至当前的时间窗口内的行情。}
    extends: get_trading_day_ticker
    rest: GET /api/v3/ticker
    ws: {method: ticker, params: {symbols: {type: list<string>?, max: 200}}}
    weight: *per_symbol
    params:
      timeZone: null
      windowSize: {type: WindowSize?, default: 1d}
    returns: *window_tickers
    example: {symbol: BTCUSDT, windowSize: 4h}

  get_avg_price:
    summary: {en: Read a market's average price over the last few minutes., zh: 查询交易对最近几分钟的均价。}
    rest: GET /api/v3/avgPrice
    ws: avgPrice
    weight: 2
    params: {symbol: string}
    returns: AvgPrice
  get_reference_price:
    summary: {en: Read the price that a market's price limits are measured from., zh: 查询交易对各项价格限制所依据的参考价。}
    rest: GET /api/v3/referencePrice
    ws: referencePrice
    weight: 2
    params: {symbol: string}
    returns: ReferencePrice
  get_reference_price_calculation:
    summary: {en: See how a market's reference price is worked out., zh: 查询交易对参考价的计算方式。}
    rest: GET /api/v3/referencePrice/calculation
    ws: referencePrice.calculation
    weight: 2
    params: {symbol: string, symbolStatus: TradingStatus?}
    returns: ReferencePriceCalculation

models:
  Price:
    doc: {en: A market's last price., zh: 交易对的最新价。}
    fields: {symbol: string, price: decimal}
  BookTicker:
    doc: {en: A market's best bid and ask., zh: 交易对的最优买卖价。}
    fields: {symbol: string, bidPrice: decimal, bidQty: decimal, askPrice: decimal, askQty: decimal}
  MiniTicker:
    doc: {en: A market's prices and volume over a period., zh: 交易对在一段时间内的价格与成交量。}
    fields:
      symbol: string
      openPrice: decimal
      highPrice: decimal
      lowPrice: decimal
      lastPrice: decimal
      volume: decimal
      quoteVolume: decimal
      openTime: time
      closeTime: time
      firstId: int
      lastId: int
      count: int
  WindowTicker:
    doc: {en: "A market's prices, change and volume over a period.", zh: 交易对在一段时间内的价格、涨跌与成交量。}
    extends: MiniTicker
    fields: {priceChange: decimal, priceChangePercent: decimal, weightedAvgPrice: decimal}
  Ticker:
    doc: {en: "A market's last 24 hours, with its best bid and ask.", zh: 交易对最近 24 小时的行情及最优买卖价。}
    extends: [WindowTicker, BookTicker]
    fields: {prevClosePrice: decimal, lastQty: decimal}
  AvgPrice:
    doc: {en: A market's recent average price., zh: 交易对的近期均价。}
    fields: {mins: int, price: decimal, closeTime: time?}
  ReferencePrice:
    doc: {en: "A market's reference price, if it has one now.", zh: 交易对当前的参考价，可能为空。}
    fields: {symbol: string, referencePrice: decimal | null, timestamp: time}
  ReferencePriceCalculation:
    doc: {en: "How a reference price is made: as a mean over buckets of trades, or externally.", zh: 参考价的来源：分段成交的均值，或外部计算。}
    fields: {symbol: string, calculationType: CalculationType, bucketCount: int?, bucketWidthMs: int?, externalCalculationId: int?}
