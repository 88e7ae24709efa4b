# yaml-language-server: $schema=../schema.json
format: 1
enums:
  AdlRiskLevel: [low, medium, high]
  ContinuousInterval: [1s, 1m, 3m, 5m, 15m, 30m, 1h, 2h, 4h, 6h, 8h, 12h, 1d, 3d, 1w, 1M]
  FundingRateType: [Regular, Special]
  TradingSessionType: [PRE_MARKET, REGULAR, AFTER_MARKET, OVERNIGHT, NO_TRADING]

operations:
  get_order_book:
    summary: {en: "Read a snapshot of the order book, without RPI orders.", zh: 读取订单簿快照，不含 RPI 订单。}
    ws: depth
  get_rpi_order_book:
    summary: {en: "Read a snapshot of the order book, RPI orders included.", zh: 读取包含 RPI 订单的订单簿快照。}
    rest: GET /fapi/v1/rpiDepth
    weight: 20
    params:
      symbol: string
      limit:
        type: int?
        values: [1000]
        default: 1000
        doc: {en: How many price levels on each side., zh: 每侧的档位数。}
    returns: OrderBook
  get_continuous_klines:
    params:
      contractType: {values: [PERPETUAL, TRADIFI_PERPETUAL, CURRENT_QUARTER, NEXT_QUARTER]}
      interval: ContinuousInterval

  get_ticker:
    example: {symbol: BTCUSDT}
    returns: [{when: {symbol: given}, type: Ticker}, list<Ticker>]
  get_price:
    rest: {route: GET /fapi/v2/ticker/price, trust_weight_header: false}
    ws: ticker.price
    returns: &one_price_or_all [{when: {symbol: given}, type: Price}, list<Price>]
  get_price_v1:
    summary: {en: Read the last traded price from the older endpoint., zh: 通过旧版接口读取最新成交价。}
    extends: get_ticker
    rest: GET /fapi/v1/ticker/price
    weight: [{when: {symbol: given}, cost: 1}, 2]
    returns: *one_price_or_all
    deprecated: {en: Use get_price., zh: 请改用 get_price。}
  get_book_ticker:
    rest: {route: GET /fapi/v1/ticker/bookTicker, trust_weight_header: false}
    ws: ticker.book
    returns: [{when: {symbol: given}, type: BookTicker}, list<BookTicker>]
  get_mark_price:
    weight: [{when: {symbol: given}, cost: 1}, 10]
    returns: [{when: {symbol: given}, type: MarkPrice}, list<MarkPrice>]

  get_funding_rates:
    weight: [{when: {limit: ">200"}, cost: 1, counts: {funding_pages: 1}}, 1]
    counts: {funding: 1}
    params: {symbol: string?}
    example: {symbol: BTCUSDT}
    unconfirmed: {en: The docs state no weight; 1 is assumed., zh: 文档未给出权重，按 1 计。}
  get_funding_info: {weight: 0, counts: {funding: 1}}
  get_index_constituents: {weight: 2}
  get_composite_index:
    summary: {en: See which assets make up a composite index contract., zh: 查看综合指数合约由哪些资产构成。}
    extends: get_ticker
    rest: GET /fapi/v1/indexInfo
    weight: 1
    example: {symbol: BTCDOMUSDT}
    returns: [{when: {symbol: given}, type: CompositeIndex}, list<CompositeIndex>]
  get_asset_index:
    summary: {en: Read the dollar rates at which margin assets are valued., zh: 读取保证金资产折算美元的汇率。}
    rest: GET /fapi/v1/assetIndex
    weight: [{when: {symbol: given}, cost: 1}, 10]
    params:
      symbol:
        type: string?
        doc: {en: "An asset followed by USD; without it, all are returned.", zh: 资产名称后接 USD；不填则返回全部。}
    example: {symbol: BTCUSD}
    returns: [{when: {symbol: given}, type: AssetIndex}, list<AssetIndex>]
  get_insurance_fund:
    summary: {en: Read the balances of the insurance funds., zh: 读取保险基金的余额。}
    extends: get_ticker
    rest: GET /fapi/v1/insuranceBalance
    weight: 1
    returns: [{when: {symbol: given}, type: InsuranceFund}, list<InsuranceFund>]
  get_adl_risk:
    summary: {en: See how likely auto-deleveraging is in a contract., zh: 查看合约发生自动减仓的风险等级。}
    extends: get_ticker
    rest: GET /fapi/v1/symbolAdlRisk
    weight: 1
    returns: [{when: {symbol: given}, type: AdlRisk}, list<AdlRisk>]
  get_trading_schedule:
    summary: {en: Read the opening hours of the markets behind TradFi perpetuals., zh: 读取传统金融永续合约标的市场的交易时段。}
    rest: GET /fapi/v1/tradingSchedule
    weight: 5
    returns: TradingSchedule

models:
  ExchangeInfo:
    fields: {futuresType: string?, assets: list<AssetInfo>}
  AssetInfo:
    doc: {en: How an asset serves as margin in multi-assets mode., zh: 资产在联合保证金模式下的用法。}
    fields:
      asset: string
      marginAvailable: bool
      autoAssetExchange:
        type: decimal | null
        doc: {en: The balance below which other assets are converted into it., zh: 余额低于此值时自动用其他资产兑换补足。}
  SymbolInfo:
    fields: {status: ContractStatus, settlePlan: int?}
  Trade:
    fields: {quoteQty: decimal, isRPITrade: bool? as is_rpi_trade}
  AggTrade:
    fields:
      nq:
        type: decimal? as normal_qty
        doc: {en: The part of qty that involved no RPI order., zh: qty 中不涉及 RPI 订单的部分。}
  Ticker:
    fields: {quoteVolume: decimal}
  MarkPrice:
    fields: {estimatedSettlePrice: decimal?}
  FundingRate:
    fields:
      rateType:
        type: FundingRateType?
        doc: {en: Special marks the extra funding that passes on a stock's dividend., zh: Special 表示因股票分红产生的额外资金费。}
  CompositeIndex:
    doc: {en: The assets behind a composite index contract., zh: 构成综合指数合约的资产。}
    fields: {symbol: string, time: time, component: string, baseAssetList: list<IndexComponent>}
  IndexComponent:
    doc: {en: One asset's part in a composite index., zh: 综合指数中的一项成分资产。}
    fields: {baseAsset: string, quoteAsset: string, weightInQuantity: decimal, weightInPercentage: decimal}
  AssetIndex:
    doc: {en: The dollar rates of a margin asset., zh: 保证金资产的美元汇率。}
    fields:
      symbol: string
      time: time
      index: decimal
      bidBuffer: decimal
      askBuffer: decimal
      bidRate: decimal
      askRate: decimal
      autoExchangeBidBuffer: decimal
      autoExchangeAskBuffer: decimal
      autoExchangeBidRate: decimal
      autoExchangeAskRate: decimal
  InsuranceFund:
    doc: {en: One insurance fund and the contracts it covers., zh: 一个保险基金及其覆盖的合约。}
    fields: {symbols: list<string>, assets: list<InsuranceBalance>}
  InsuranceBalance:
    doc: {en: What an insurance fund holds of one asset., zh: 保险基金持有的某项资产。}
    fields: {asset: string, marginBalance: decimal, updateTime: time}
  AdlRisk:
    doc: {en: "A contract's auto-deleveraging risk, rated every 30 minutes.", zh: 合约的自动减仓风险，每 30 分钟评定一次。}
    fields: {symbol: string, adlRisk: AdlRiskLevel, updateTime: time}
  TradingSchedule:
    doc: {en: Opening hours for about a week either side of today., zh: 今天前后各约一周的交易时段。}
    fields:
      updateTime: time
      marketSchedules:
        type: map<MarketSchedule>
        doc:
          en: "By market: EQUITY (United States), KR_EQUITY, HK_EQUITY, CN_EQUITY, COMMODITY or FX."
          zh: 按市场区分：EQUITY（美股）、KR_EQUITY、HK_EQUITY、CN_EQUITY、COMMODITY 或 FX。
  MarketSchedule:
    doc: {en: The sessions of one underlying market., zh: 一个标的市场的各个交易时段。}
    fields: {sessions: list<TradingSession>}
  TradingSession:
    doc: {en: One session of an underlying market., zh: 标的市场的一个交易时段。}
    fields: {startTime: time, endTime: time, type: TradingSessionType}
