# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  order_rules:
    places: {price: quoteAssetPrecision, quantity: baseAssetPrecision}
    filters:
      PERCENT_PRICE: {of: price_ratio, min: multiplierDown, max: multiplierUp}
      PERCENT_PRICE_BY_SIDE:
        - {of: price_ratio, side: BUY, min: bidMultiplierDown, max: bidMultiplierUp}
        - {of: price_ratio, side: SELL, min: askMultiplierDown, max: askMultiplierUp}
      MIN_NOTIONAL: {of: notional, min: minNotional, on_market: applyToMarket}
      NOTIONAL:
        - {of: notional, min: minNotional, on_market: applyMinToMarket}
        - {of: notional, max: maxNotional, on_market: applyMaxToMarket}

unions:
  Filter:
    doc: {en: A rule that orders on one market must keep., zh: 单个交易对的下单规则。}
    tag: filterType
    of:
      PRICE_FILTER: PriceFilter
      PERCENT_PRICE: PercentPriceFilter
      PERCENT_PRICE_BY_SIDE: PercentPriceBySideFilter
      LOT_SIZE: LotSizeFilter
      MARKET_LOT_SIZE: MarketLotSizeFilter
      MIN_NOTIONAL: MinNotionalFilter
      NOTIONAL: NotionalFilter
      ICEBERG_PARTS: IcebergPartsFilter
      MAX_NUM_ORDERS: MaxNumOrdersFilter
      MAX_NUM_ALGO_ORDERS: MaxNumAlgoOrdersFilter
      MAX_NUM_ICEBERG_ORDERS: MaxNumIcebergOrdersFilter
      MAX_NUM_ORDER_AMENDS: MaxNumOrderAmendsFilter
      MAX_NUM_ORDER_LISTS: MaxNumOrderListsFilter
      MAX_POSITION: MaxPositionFilter
      TRAILING_DELTA: TrailingDeltaFilter
      T_PLUS_SELL: TPlusSellFilter
  ExchangeFilter:
    doc: {en: A limit on an account over all markets., zh: 账户在全部交易对上的总限制。}
    tag: filterType
    of:
      EXCHANGE_MAX_NUM_ORDERS: ExchangeMaxNumOrdersFilter
      EXCHANGE_MAX_NUM_ALGO_ORDERS: ExchangeMaxNumAlgoOrdersFilter
      EXCHANGE_MAX_NUM_ICEBERG_ORDERS: ExchangeMaxNumIcebergOrdersFilter
      EXCHANGE_MAX_NUM_ORDER_LISTS: ExchangeMaxNumOrderListsFilter
  AssetFilter:
    doc: {en: A limit on an account's trading in one asset., zh: 账户交易某一资产时的限制。}
    tag: filterType
    of: {MAX_ASSET: MaxAssetFilter}
  ExecutionRule:
    doc: {en: A rule that trades on one market must keep., zh: 单个交易对的成交规则。}
    tag: ruleType
    of: {PRICE_RANGE: PriceRangeRule}

models:
  PercentPriceFilter:
    doc: {en: How far a price may be from the reference or average price., zh: 价格相对参考价或均价的允许范围。}
    fields: {multiplierUp: decimal, multiplierDown: decimal, avgPriceMins: int}
  PercentPriceBySideFilter:
    doc: {en: How far bids and asks may each be from the reference or average price., zh: 买价和卖价各自相对参考价或均价的允许范围。}
    fields:
      bidMultiplierUp: decimal
      bidMultiplierDown: decimal
      askMultiplierUp: decimal
      askMultiplierDown: decimal
      avgPriceMins: int
  MinNotionalFilter:
    doc: {en: The least that an order may be worth., zh: 订单金额的下限。}
    fields: {minNotional: decimal, applyToMarket: bool, avgPriceMins: int}
  NotionalFilter:
    doc: {en: The least and most that an order may be worth., zh: 订单金额的上下限。}
    fields: {minNotional: decimal, applyMinToMarket: bool, maxNotional: decimal, applyMaxToMarket: bool, avgPriceMins: int}
  IcebergPartsFilter:
    doc: {en: The most slices of one iceberg order., zh: 冰山单最多可拆分的份数。}
    fields: {limit: int}
  MaxNumOrdersFilter:
    doc: {en: The most open orders on the market., zh: 该交易对的挂单数量上限。}
    fields: {maxNumOrders: int}
  MaxNumAlgoOrdersFilter:
    doc: {en: The most open stop-loss and take-profit orders on the market., zh: 该交易对的止盈止损单数量上限。}
    fields: {maxNumAlgoOrders: int}
  MaxNumIcebergOrdersFilter:
    doc: {en: The most open iceberg orders on the market., zh: 该交易对的冰山单数量上限。}
    fields: {maxNumIcebergOrders: int}
  MaxNumOrderAmendsFilter:
    doc: {en: How often one order may be amended., zh: 单个订单的修改次数上限。}
    fields: {maxNumOrderAmends: int}
  MaxNumOrderListsFilter:
    doc: {en: The most open order lists on the market., zh: 该交易对未完成订单组的数量上限。}
    fields: {maxNumOrderLists: int}
  MaxPositionFilter:
    doc: {en: "The most of the base asset to hold, counting open buys.", zh: 基础资产的持有上限（含未成交买单）。}
    fields: {maxPosition: decimal}
  TrailingDeltaFilter:
    doc: {en: "The range of a trailing stop's delta, in basis points.", zh: 追踪止损回撤幅度的范围（基点）。}
    fields: {minTrailingAboveDelta: int, maxTrailingAboveDelta: int, minTrailingBelowDelta: int, maxTrailingBelowDelta: int}
  TPlusSellFilter:
    doc: {en: A restriction on selling that the docs do not describe., zh: 一项文档未作说明的卖出限制。}
    fields: {endTime: time}

  ExchangeMaxNumOrdersFilter:
    doc: {en: The most open orders over all markets., zh: 全部交易对的挂单总数上限。}
    extends: MaxNumOrdersFilter
  ExchangeMaxNumAlgoOrdersFilter:
    doc: {en: The most open stop-loss and take-profit orders over all markets., zh: 全部交易对的止盈止损单总数上限。}
    extends: MaxNumAlgoOrdersFilter
  ExchangeMaxNumIcebergOrdersFilter:
    doc: {en: The most open iceberg orders over all markets., zh: 全部交易对的冰山单总数上限。}
    extends: MaxNumIcebergOrdersFilter
  ExchangeMaxNumOrderListsFilter:
    doc: {en: The most open order lists over all markets., zh: 全部交易对未完成订单组的总数上限。}
    extends: MaxNumOrderListsFilter

  MaxAssetFilter:
    doc: {en: The most of an asset that one order may trade., zh: 单个订单可交易某资产的数额上限。}
    fields: {asset: string, limit: decimal}

  PriceRangeRule:
    doc: {en: How far from the reference price an order may trade., zh: 成交价相对参考价的允许范围。}
    fields: {bidLimitMultUp: decimal?, bidLimitMultDown: decimal?, askLimitMultUp: decimal?, askLimitMultDown: decimal?}
