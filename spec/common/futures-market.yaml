# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
operations:
  get_exchange_info:
    summary: {en: Read every contract's trading rules and the rate limits., zh: 读取各合约的交易规则与频率限制。}
    rest: GET /{api}/v1/exchangeInfo
    weight: 1
    returns: ExchangeInfo
  get_order_book:
    summary: {en: Read a snapshot of the order book., zh: 读取订单簿快照。}
    rest: GET /{api}/v1/depth
    weight:
      - {when: {limit: <=50}, cost: 2}
      - {when: {limit: <=100}, cost: 5}
      - {when: {limit: <=500}, cost: 10}
      - 20
    params:
      symbol: string
      limit:
        type: int?
        values: [5, 10, 20, 50, 100, 500, 1000]
        default: 500
        doc: {en: How many price levels on each side., zh: 每侧的档位数。}
    example: {limit: 5}
    returns: OrderBook

  get_trades:
    summary: {en: List the market's latest trades., zh: 查询市场最近的成交。}
    rest: GET /{api}/v1/trades
    weight: 5
    params:
      symbol: string
      limit: {type: int?, min: 1, max: 1000, default: 500}
    example: {limit: 10}
    returns: list<Trade>
  get_historical_trades:
    summary: {en: "List the market's earlier trades, up to a month back.", zh: 查询市场较早的成交，最多回溯一个月。}
    security: MARKET_DATA
    rest: GET /{api}/v1/historicalTrades
    weight: 200
    params:
      symbol: string
      limit: {type: int?, min: 1, max: 500, default: 100}
      fromId: int?
    paging: {cursor: {param: fromId, field: id}, kept: 30d}
    example: {limit: 10}
    returns: list<Trade>
  get_agg_trades:
    summary:
      en: List trades of the last 48 hours, merged where price and taker side agree within 100 ms.
      zh: 查询最近 48 小时的归集成交；100 毫秒内同价、同主动方向的成交合为一条。
    rest: GET /{api}/v1/aggTrades
    weight: 20
    params:
      symbol: string
      fromId:
        type: int?
        doc: {en: "The first id to return. Together with a time range, the request may time out.", zh: 从此编号开始返回；与时间范围同用可能超时。}
      startTime: time?
      endTime:
        type: time?
        doc: {en: "The end of the range, less than an hour after its start.", zh: 时间范围的终点，距起点须不足一小时。}
      limit: {type: int?, min: 1, max: 1000, default: 500}
    paging: {time: T, walk: times_then_ids, cursor: {param: fromId, field: a}, span_under: 1h, kept: 48h}
    example: {limit: 10}
    returns: list<AggTrade>

  get_klines:
    summary: {en: List a contract's candles., zh: 查询合约的 K 线。}
    rest: GET /{api}/v1/klines
    weight: &kline_weight
      - {when: {limit: <100}, cost: 1}
      - {when: {limit: <500}, cost: 2}
      - {when: {limit: <=1000}, cost: 5}
      - 10
    params:
      symbol: string
      interval: Interval
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1500, default: 500}
    paging: &candles {time: open_time, period: interval}
    example: {limit: 10}
    returns: list<Kline>
  get_continuous_klines:
    summary: {en: "List the candles of a pair's contract type, joined across deliveries.", zh: 查询某标的某类合约跨交割期的连续 K 线。}
    extends: get_klines
    rest: GET /{api}/v1/continuousKlines
    weight: *kline_weight
    paging: *candles
    params:
      symbol: null
      pair: string
      contractType: {type: string, values: [PERPETUAL, CURRENT_QUARTER, NEXT_QUARTER]}
    returns: list<Kline>
  get_index_price_klines:
    summary: {en: List candles of a pair's index price. Their volumes are zero., zh: 查询标的指数价格的 K 线，成交量均为零。}
    extends: get_klines
    rest: GET /{api}/v1/indexPriceKlines
    weight: *kline_weight
    paging: *candles
    params: {symbol: null, pair: string}
    returns: list<Kline>
  get_mark_price_klines:
    summary: {en: List candles of a contract's mark price. Their volumes are zero., zh: 查询合约标记价格的 K 线，成交量均为零。}
    extends: get_klines
    rest: GET /{api}/v1/markPriceKlines
    weight: *kline_weight
    paging: *candles
    returns: list<Kline>
  get_premium_index_klines:
    summary: {en: List candles of a contract's premium index. Their volumes are zero., zh: 查询合约溢价指数的 K 线，成交量均为零。}
    extends: get_klines
    rest: GET /{api}/v1/premiumIndexKlines
    weight: *kline_weight
    paging: *candles
    returns: list<Kline>

  get_ticker:
    summary: {en: Read price and volume over the last 24 hours., zh: 读取最近 24 小时的价格与成交量。}
    rest: GET /{api}/v1/ticker/24hr
    weight: [{when: {symbol: given}, cost: 1}, 40]
    params:
      symbol:
        type: string?
        doc: {en: "The contract; without it, many are returned.", zh: 合约名称；不填则返回多个合约。}
    returns: list<Ticker>
  get_price:
    summary: {en: Read the last traded price., zh: 读取最新成交价。}
    extends: get_ticker
    rest: GET /{api}/v1/ticker/price
    weight: [{when: {symbol: given}, cost: 1}, 2]
    returns: list<Price>
  get_book_ticker:
    summary: {en: Read the best bid and ask., zh: 读取最优买卖报价。}
    extends: get_ticker
    rest: GET /{api}/v1/ticker/bookTicker
    weight: [{when: {symbol: given}, cost: 2}, 5]
    returns: list<BookTicker>
  get_mark_price:
    summary: {en: "Read the mark price, index price and funding rate.", zh: 读取标记价格、指数价格与资金费率。}
    extends: get_ticker
    rest: GET /{api}/v1/premiumIndex
    weight: 10
    returns: list<MarkPrice>

  get_funding_rates:
    summary: {en: "List past funding rates, oldest first.", zh: 查询历史资金费率，按时间先后排列。}
    rest: GET /{api}/v1/fundingRate
    weight: 1
    params:
      symbol: string
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 100}
    paging: {time: fundingTime}
    example: {limit: 10}
    returns: list<FundingRate>
  get_funding_info:
    summary: {en: List the contracts whose funding limits or interval were adjusted., zh: 查询资金费率上下限或结算间隔经过调整的合约。}
    rest: GET /{api}/v1/fundingInfo
    returns: list<FundingInfo>
  get_open_interest:
    summary: {en: Read a contract's open interest., zh: 读取合约当前的持仓量。}
    rest: GET /{api}/v1/openInterest
    weight: 1
    params: {symbol: string}
    returns: OpenInterest
  get_index_constituents:
    summary: {en: See which markets make up an index price., zh: 查看指数价格由哪些市场构成。}
    rest: GET /{api}/v1/constituents
    params: {symbol: string}
    returns: IndexConstituents

models:
  ExchangeInfo:
    doc: {en: The exchange's contracts and limits., zh: 交易所的合约与限制。}
    fields:
      timezone: string
      serverTime:
        type: time
        doc: {en: May be stale; use get_time for the clock., zh: 可能滞后；校时请用 get_time。}
      rateLimits: list<RateLimit>
      exchangeFilters: list<Filter>
      symbols: list<SymbolInfo>
  SymbolInfo:
    doc: {en: One contract and its trading rules., zh: 一个合约及其交易规则。}
    fields:
      symbol: string
      pair: string
      contractType:
        type: ContractType
        doc: {en: May be empty before trading starts., zh: 开盘前可能为空。}
      deliveryDate: time
      onboardDate: time
      baseAsset: string
      quoteAsset: string
      marginAsset: string
      pricePrecision:
        type: int
        doc: {en: Not the tick size; that is in PriceFilter., zh: 并非最小价格变动；后者见 PriceFilter。}
      quantityPrecision:
        type: int
        doc: {en: Not the step size; that is in LotSizeFilter., zh: 并非数量步长；后者见 LotSizeFilter。}
      baseAssetPrecision: int
      quotePrecision: int
      underlyingType: string
      underlyingSubType: list<string>
      maintMarginPercent: decimal
      requiredMarginPercent: decimal
      triggerProtect: decimal
      liquidationFee: decimal
      marketTakeBound:
        type: decimal
        doc: {en: "How far from the mark price a market order may fill, as a fraction.", zh: 市价单成交价偏离标记价格的最大比例。}
      maxMoveOrderLimit: int?
      filters: list<Filter>
      orderTypes: list<OrderType>?
      OrderType:
        type: list<OrderType>? as legacy_order_types
        doc: {en: How older docs spell order_types., zh: 旧版文档中 order_types 的写法。}
      timeInForce: list<TimeInForce>
      permissionSets: list<string>?
  OrderBook:
    doc: {en: "A snapshot of the order book, best prices first.", zh: 订单簿快照，最优价格在前。}
    fields:
      lastUpdateId: int
      E: time as event_time
      T: time as transaction_time
      bids: list<Level>
      asks: list<Level>
  Trade:
    doc: {en: One trade on the order book., zh: 订单簿上的一笔成交。}
    fields: {id: int, price: decimal, qty: decimal, time: time, isBuyerMaker: bool}
  Ticker:
    doc: {en: Price and volume over the last 24 hours., zh: 最近 24 小时的价格与成交量。}
    fields:
      symbol: string
      priceChange: decimal
      priceChangePercent: decimal
      weightedAvgPrice: decimal
      lastPrice: decimal
      lastQty: decimal
      openPrice: decimal
      highPrice: decimal
      lowPrice: decimal
      volume: decimal
      openTime: time
      closeTime: time
      firstId: int
      lastId: int
      count: int
  Price:
    doc: {en: A contract's last traded price., zh: 合约的最新成交价。}
    fields: {symbol: string, price: decimal, time: time}
  BookTicker:
    doc: {en: The best bid and ask., zh: 最优买卖报价。}
    fields:
      symbol: string
      bidPrice: decimal
      bidQty: decimal
      askPrice: decimal
      askQty: decimal
      time: time
      lastUpdateId: int?
  MarkPrice:
    doc: {en: A contract's mark price and funding., zh: 合约的标记价格与资金费率。}
    fields:
      symbol: string
      markPrice: decimal
      indexPrice: decimal
      estimatedSettlePrice: decimal
      lastFundingRate:
        type: decimal | null
        doc: &perpetual_only {en: None for a delivery contract., zh: 交割合约为 None。}
      interestRate: {type: decimal | null, doc: *perpetual_only}
      nextFundingTime:
        type: time
        doc: {en: 0 for a delivery contract., zh: 交割合约为 0。}
      time: time
  FundingRate:
    doc: {en: One funding settlement., zh: 一次资金费结算。}
    fields:
      symbol: string
      fundingRate: decimal
      fundingTime: time
      markPrice:
        type: decimal | null?
        doc: {en: None for early settlements., zh: 较早的结算记录为 None。}
  FundingInfo:
    doc: {en: A contract's funding limits and interval., zh: 合约的资金费率上下限与结算间隔。}
    fields:
      symbol: string
      adjustedFundingRateCap: decimal
      adjustedFundingRateFloor: decimal
      fundingIntervalHours: int
      disclaimer: bool
      updateTime: time | null?
  OpenInterest:
    doc: {en: The size of all open positions in a contract., zh: 合约的未平仓总量。}
    fields: {symbol: string, openInterest: decimal, time: time}
  IndexConstituents:
    doc: {en: The markets behind an index price., zh: 构成指数价格的各个市场。}
    fields: {symbol: string, time: time, constituents: list<IndexConstituent>}
  IndexConstituent:
    doc: {en: One market's part in an index price., zh: 指数价格中的一个成分市场。}
    fields:
      exchange: string
      symbol: string
      price:
        type: decimal
        doc: {en: -1 where the exchange hides it., zh: 交易所不公开时为 -1。}
      weight: decimal
