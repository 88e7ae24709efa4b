# yaml-language-server: $schema=../schema.json
format: 1
operations:
  ping: {rest: GET /api/v3/ping, ws: ping}
  get_time: {rest: GET /api/v3/time, ws: time}
  get_exchange_info:
    summary: {en: "Read the markets, their trading rules and the rate limits.", zh: 查询交易对、交易规则及频率限制。}
    rest: GET /api/v3/exchangeInfo
    ws: exchangeInfo
    weight: 20
    params:
      symbol: string?
      symbols: list<string>?
      permissions:
        type: list<string>?
        doc: {en: "Only markets with one of these permissions, such as SPOT or MARGIN.", zh: 仅限具有其中任一权限（如 SPOT、MARGIN）的交易对。}
      showPermissionSets:
        type: bool?
        default: true
        doc: {en: Fill in each market's permission sets. The reply is far smaller without., zh: 是否返回各交易对的权限组；关闭后响应小得多。}
      symbolStatus: TradingStatus?
    rules:
      - at_most_one: [symbol, symbols, permissions]
      - {when: {symbolStatus: given}, forbids: [symbol, symbols]}
    returns: ExchangeInfo
    example: {symbol: BTCUSDT}
  get_execution_rules:
    summary: {en: Read the limits on the prices at which orders may trade., zh: 查询成交价格须遵守的规则。}
    rest: GET /api/v3/executionRules
    ws: executionRules
    weight:
      - {when: {symbol: given}, cost: 2}
      - {when: {symbols: given}, cost: 2, per: symbols, max: 40}
      - 40
    params: {symbol: string?, symbols: list<string>?, symbolStatus: TradingStatus?}
    rules: {at_most_one: [symbol, symbols, symbolStatus]}
    returns: ExecutionRules
    example: {symbol: BTCUSDT}

models:
  ExchangeInfo:
    doc: {en: The exchange's markets and limits., zh: 交易所的交易对与各项限制。}
    fields:
      timezone: string
      serverTime: time
      rateLimits: list<RateLimit>
      exchangeFilters: list<ExchangeFilter>
      symbols: list<SymbolInfo>
      sors: list<SorGroup>?
  SymbolInfo:
    doc: {en: One market and its trading rules., zh: 一个交易对及其交易规则。}
    fields:
      symbol: string
      status: SymbolStatus
      baseAsset: string
      baseAssetPrecision: int
      quoteAsset: string
      quotePrecision: int
      quoteAssetPrecision: int
      baseCommissionPrecision: int
      quoteCommissionPrecision: int
      orderTypes: list<OrderType>
      icebergAllowed: bool
      ocoAllowed: bool
      otoAllowed: bool?
      opoAllowed: bool?
      quoteOrderQtyMarketAllowed: bool
      allowTrailingStop: bool?
      cancelReplaceAllowed: bool?
      amendAllowed: bool?
      pegInstructionsAllowed: bool?
      marketQuoteNotionalLimitAllowed: bool?
      limitQuoteNotionalLimitAllowed: bool?
      isSpotTradingAllowed: bool
      isMarginTradingAllowed: bool
      filters: list<Filter>
      permissions: list<string>
      permissionSets:
        type: list<list<string>>?
        doc: {en: An account needs one permission from each set., zh: 账户须具备每组中的至少一项权限。}
      defaultSelfTradePreventionMode: SelfTradePrevention?
      allowedSelfTradePreventionModes: list<SelfTradePrevention>?
  SorGroup:
    doc: {en: Markets between which smart order routing may split an order., zh: 智能路由可在其间拆单的一组交易对。}
    fields: {baseAsset: string, symbols: list<string>}
  ExecutionRules:
    doc: {en: The execution rules of some markets., zh: 若干交易对的成交规则。}
    fields: {symbolRules: list<SymbolRules>}
  SymbolRules:
    doc: {en: The execution rules of one market., zh: 一个交易对的成交规则。}
    fields: {symbol: string, rules: list<ExecutionRule>}
