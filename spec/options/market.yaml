# yaml-language-server: $schema=../schema.json
format: 1
enums:
  OptionSide: [CALL, PUT]
  ContractStatus: {like: usdm}
  ExerciseResult: [REALISTIC_VALUE_STRICKEN, EXTRINSIC_VALUE_EXPIRED]

operations:
  get_exchange_info: {like: usdm}
  get_order_book:
    summary: {en: Read a snapshot of the order book., zh: 读取订单簿快照。}
    rest: GET /eapi/v1/depth
    weight:
      - {when: {limit: <=50}, cost: 1}
      - {when: {limit: <=100}, cost: 5}
      - {when: {limit: <=500}, cost: 10}
      - 20
    params:
      symbol: string
      limit:
        type: int?
        values: [5, 10, 20, 50, 100, 500, 1000]
        default: 100
        doc: {en: How many price levels on each side., zh: 每侧的档位数。}
    example: {limit: 10}
    returns: OrderBook
  get_trades: {like: usdm, params: {limit: {max: 500, default: 100}}}
  get_block_trades:
    summary: {en: List the market's latest block trades., zh: 查询市场最近的大宗交易。}
    extends: get_trades
    rest: GET /eapi/v1/blockTrades
    weight: 5
    params: {symbol: string?}
    returns: list<Trade>
  get_klines: {like: usdm, weight: 1}
  get_ticker:
    summary: {en: Read price and volume over the last 24 hours., zh: 读取最近 24 小时的价格与成交量。}
    rest: GET /eapi/v1/ticker
    weight: [{when: {symbol: given}, cost: 1}, 40]
    params:
      symbol:
        type: string?
        doc: {en: "The option; without it, all are returned.", zh: 期权合约名称；不填则返回全部。}
    returns: list<Ticker>
  get_mark_price:
    summary: {en: "Read the mark price, implied volatility and Greeks.", zh: 读取标记价格、隐含波动率与希腊值。}
    extends: get_ticker
    rest: GET /eapi/v1/mark
    weight: 5
    returns: list<MarkPrice>
  get_index_price:
    summary: {en: Read the price of an underlying index., zh: 读取标的指数的价格。}
    rest: GET /eapi/v1/index
    weight: 1
    params: {underlying: string}
    returns: IndexPrice
  get_open_interest:
    summary: {en: Read the open interest of each option of one expiry., zh: 读取某一到期日各期权的持仓量。}
    rest: GET /eapi/v1/openInterest
    weight: 0
    params:
      underlyingAsset: {type: string, doc: {en: "The base asset, such as BTC.", zh: 标的币种，如 BTC。}}
      expiration: {type: string, pattern: "^[0-9]{6}$", doc: {en: "The day of expiry, as YYMMDD.", zh: 到期日，格式为 YYMMDD。}}
    example: {underlyingAsset: BTC, expiration: "271231"}
    returns: list<OpenInterest>
  get_exercise_history:
    summary: {en: List how expired options were settled., zh: 查询已到期期权的行权结果。}
    rest: GET /eapi/v1/exerciseHistory
    weight: 3
    params:
      underlying: string?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 100, default: 100}
    paging: {time: expiryDate, gives: either, first_year: 2020}
    example: {limit: 10}
    returns: list<Exercise>

unions:
  Filter:
    doc: {en: A rule that an option's orders must meet., zh: 期权的订单须满足的一项规则。}
    tag: filterType
    of: {PRICE_FILTER: PriceFilter, LOT_SIZE: LotSizeFilter}

models:
  ExchangeInfo:
    doc: {en: The exchange's options and limits., zh: 交易所的期权合约与限制。}
    fields:
      timezone: string
      serverTime: time
      rateLimits: list<RateLimit>
      optionContracts: list<UnderlyingInfo> as underlyings
      optionAssets: list<AssetInfo> as assets
      optionSymbols: list<SymbolInfo> as symbols
  UnderlyingInfo:
    doc: {en: An index that options are listed on., zh: 期权的一个标的指数。}
    fields:
      underlying: string!
      baseAsset: string
      quoteAsset: string
      settleAsset: string
      nakedSell: &naked_sell {type: bool?, doc: {en: Whether options may be written without holding them., zh: 是否允许无持仓卖出期权。}}
  AssetInfo:
    doc: {en: An asset that options are margined in., zh: 期权的一种保证金资产。}
    fields: {name: string}
  SymbolInfo:
    doc: {en: One option and its trading rules., zh: 一个期权合约及其交易规则。}
    fields:
      symbol: string
      status: ContractStatus
      underlying: string
      quoteAsset: string
      side: OptionSide as option_side
      strikePrice: decimal
      expiryDate: time
      unit: {type: int, doc: {en: How much of the base asset one contract stands for., zh: 一张合约对应的标的数量。}}
      contractType: string?
      underlyingType: string?
      nakedSell: *naked_sell
      minQty: decimal
      maxQty: decimal
      priceScale: int
      quantityScale: int
      initialMargin: decimal
      minInitialMargin: decimal
      maintenanceMargin: decimal
      minMaintenanceMargin: decimal
      liquidationFeeRate: decimal
      filters: list<Filter>
  OrderBook: {like: usdm, fields: {E: null}}
  Trade:
    doc: {en: One trade. Its quantities may carry the sign of its side., zh: 一笔成交；数量可能带有方向的正负号。}
    fields:
      id: int
      tradeId: int
      symbol: string
      price: decimal
      qty: decimal
      quoteQty: decimal
      side: {type: int, doc: {en: "1 for a buy, -1 for a sell.", zh: 1 为买入，-1 为卖出。}}
      time: time
  Ticker:
    doc: {en: Price and volume over the last 24 hours., zh: 最近 24 小时的价格与成交量。}
    fields:
      symbol: string
      priceChange: decimal
      priceChangePercent: decimal
      lastPrice: decimal
      lastQty: decimal
      open: decimal as open_price
      high: decimal as high_price
      low: decimal as low_price
      volume: decimal
      amount: decimal as quote_volume
      bidPrice: decimal
      askPrice: decimal
      openTime: time
      closeTime: time
      firstTradeId: int as first_id
      tradeCount: int as count
      strikePrice: decimal
      exercisePrice:
        type: decimal
        doc: {en: "The index price, or in the last hour the expected settlement price.", zh: 指数价格；到期前一小时内为预估结算价。}
  MarkPrice:
    doc: {en: An option's mark price and Greeks., zh: 期权的标记价格与希腊值。}
    fields:
      symbol: string
      markPrice: decimal
      markIV: decimal as mark_iv
      bidIV: decimal as bid_iv
      askIV: decimal as ask_iv
      delta: decimal
      gamma: decimal
      theta: decimal
      vega: decimal
      highPriceLimit: {type: decimal, doc: {en: The most that a buy may bid., zh: 买单的最高限价。}}
      lowPriceLimit: {type: decimal, doc: {en: The least that a sell may ask., zh: 卖单的最低限价。}}
      riskFreeInterest: decimal
  IndexPrice:
    doc: {en: The price of an underlying index., zh: 标的指数的价格。}
    fields: {indexPrice: decimal!, time: time}
  OpenInterest:
    doc: {en: The size of all open positions in an option., zh: 期权的未平仓总量。}
    fields:
      symbol: string
      sumOpenInterest: decimal as open_interest
      sumOpenInterestUsd: decimal as open_interest_value
      timestamp: time as time
  Exercise:
    doc: {en: How an option was settled at its expiry., zh: 期权到期时的行权结果。}
    fields:
      symbol: string
      strikePrice: decimal
      realStrikePrice: decimal as settlement_price
      expiryDate: time
      strikeResult:
        type: ExerciseResult as result
        doc: {en: "Exercised in the money, or expired worthless.", zh: 实值行权，或虚值作废。}
