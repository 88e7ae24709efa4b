# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
protocol:
  order_rules:
    places: {price: pricePrecision, quantity: quantityPrecision}
    filters:
      PRICE_FILTER: {steps_from_min: true}
      LOT_SIZE: {steps_from_min: true}
      MARKET_LOT_SIZE: {steps_from_min: true}
      PERCENT_PRICE:
        - {of: price_ratio, side: BUY, max: multiplierUp}
        - {of: price_ratio, side: SELL, min: multiplierDown}

unions:
  Filter:
    doc: {en: A rule that a contract's orders must meet., zh: 合约的订单须满足的一项规则。}
    tag: filterType
    of:
      PRICE_FILTER: PriceFilter
      LOT_SIZE: LotSizeFilter
      MARKET_LOT_SIZE: MarketLotSizeFilter
      PERCENT_PRICE: PercentPriceFilter
      MAX_NUM_ORDERS: MaxNumOrdersFilter
      MAX_NUM_ALGO_ORDERS: MaxNumAlgoOrdersFilter

models:
  PercentPriceFilter:
    doc: {en: "The highest bid and lowest ask, as multiples of the mark price.", zh: 买价上限与卖价下限，以标记价格的倍数表示。}
    fields: {multiplierUp: decimal, multiplierDown: decimal, multiplierDecimal: decimal}
  MaxNumOrdersFilter:
    doc: {en: How many orders may be open in the contract., zh: 该合约允许的挂单数量。}
    fields: {limit: int as max_num_orders}
  MaxNumAlgoOrdersFilter:
    doc: {en: How many conditional orders may be open in the contract., zh: 该合约允许的条件单数量。}
    fields: {limit: int as max_num_algo_orders}
