# yaml-language-server: $schema=../schema.json
format: 1
models:
  PriceFilter:
    doc: {en: The range and step of prices. Zero turns a part off., zh: 价格的范围与步长；为零的项不生效。}
    fields: {minPrice: decimal, maxPrice: decimal, tickSize: decimal}
  LotSizeFilter:
    doc: {en: The range and step of quantities., zh: 数量的范围与步长。}
    fields: {minQty: decimal, maxQty: decimal, stepSize: decimal}
  MarketLotSizeFilter:
    doc: {en: The range and step of a market order's quantity., zh: 市价单数量的范围与步长。}
    extends: LotSizeFilter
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
  AggTrade:
    doc: {en: Trades in a row at one price and taker side., zh: 同价、同主动方向的连续成交。}
    fields:
      a: int as agg_trade_id
      p: decimal as price
      q: decimal as qty
      f: int as first_trade_id
      l: int as last_trade_id
      T: time as time
      m: bool as is_buyer_maker
