# yaml-language-server: $schema=../schema.json
format: 1
streams:
  trade:
    summary: {en: Follow every trade., zh: 订阅逐笔成交。}
    name: <symbol>@trade
    params: {symbol: string}
    returns: TradeEvent
    identity: t
    consecutive: true
  agg_trade:
    summary: {en: "Follow trades, merging those of one taker at one price.", zh: 订阅归集成交。}
    name: <symbol>@aggTrade
    params: {symbol: string}
    returns: AggTradeEvent
    identity: a
    consecutive: true
  block_trade:
    summary: {en: Follow block trades., zh: 订阅大宗成交。}
    name: <symbol>@blockTrade
    params: {symbol: string}
    returns: BlockTradeEvent
    identity: t
  kline:
    summary: {en: Follow the current candle., zh: 订阅当前 K 线。}
    name: <symbol>@kline_<interval>
    params: {symbol: string, interval: Interval}
    returns: KlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]
  kline_utc8:
    summary: {en: "Follow the current candle, with periods that start in UTC+8.", zh: 订阅按 UTC+8 划分周期的当前 K 线。}
    name: <symbol>@kline_<interval>@+08:00
    params: {symbol: string, interval: Interval}
    returns: KlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]
  book_ticker:
    summary: {en: Follow the best bid and ask as they change., zh: 实时订阅最优买卖价。}
    name: <symbol>@bookTicker
    params: {symbol: string}
    returns: BookTickerEvent
    identity: u
  depth:
    summary: {en: "Follow changes to the order book, by default once a second.", zh: 订阅订单簿的增量更新，默认每秒一次。}
    name: <symbol>@depth@<updateSpeed>
    event_type: depthUpdate
    params: {symbol: string, updateSpeed: &speed {type: string?, values: [100ms]}}
    returns: DepthEvent
    identity: u
  partial_depth:
    summary: {en: "Follow the top of the order book, by default once a second.", zh: 订阅订单簿的前若干档，默认每秒一次。}
    name: <symbol>@depth<levels>@<updateSpeed>
    params: {symbol: string, levels: {type: int, values: [5, 10, 20]}, updateSpeed: *speed}
    returns: PartialDepthEvent
    identity: lastUpdateId
  ticker:
    summary: {en: Follow the last 24 hours' figures., zh: 订阅最近 24 小时的行情。}
    name: <symbol>@ticker
    event_type: 24hrTicker
    params: {symbol: string}
    returns: TickerEvent
    identity: [s, C, L, c]
  mini_ticker:
    summary: {en: Follow the last 24 hours' prices and volume., zh: 订阅最近 24 小时的价格与成交量。}
    name: <symbol>@miniTicker
    event_type: 24hrMiniTicker
    params: {symbol: string}
    returns: MiniTickerEvent
    identity: [s, c, v, q]
  all_mini_tickers:
    summary: {en: Follow the last 24 hours' prices and volume of every market that changed., zh: 订阅所有发生变动的交易对最近 24 小时的价格与成交量。}
    name: "!miniTicker@arr"
    event_type: 24hrMiniTicker
    returns: list<MiniTickerEvent>
    identity: [s, c, v, q]
  rolling_ticker:
    summary: {en: Follow the figures over a window that ends now., zh: 订阅滚动窗口内的行情。}
    name: <symbol>@ticker_<windowSize>
    event_type: <windowSize>Ticker
    params: {symbol: string, windowSize: &window {type: string, values: [1h, 4h, 1d]}}
    returns: WindowTickerEvent
    identity: [s, C, L, c]
  all_rolling_tickers:
    summary: {en: "Follow the figures over a window that ends now, for every market that changed.", zh: 订阅所有发生变动的交易对在滚动窗口内的行情。}
    name: "!ticker_<windowSize>@arr"
    event_type: <windowSize>Ticker
    params: {windowSize: *window}
    returns: list<WindowTickerEvent>
    identity: [s, C, L, c]
  avg_price:
    summary: {en: Follow the average price of the last few minutes., zh: 订阅最近几分钟的均价。}
    name: <symbol>@avgPrice
    params: {symbol: string}
    returns: AvgPriceEvent
    identity: [T, w]
  reference_price:
    summary: {en: Follow the price that price limits are measured from., zh: 订阅价格限制所依据的参考价。}
    name: <symbol>@referencePrice
    params: {symbol: string}
    returns: ReferencePriceEvent
    identity: [t, r]
    beat: 1s

models:
  MarketEvent:
    doc: {en: What most stream frames start with., zh: 多数行情推送共有的字段。}
    fields: {e: string as event_type, E: time as event_time, s: string as symbol}
  BlockTradeEvent:
    doc: {en: One trade agreed off the order book., zh: 在订单簿之外达成的一笔大宗成交。}
    extends: MarketEvent
    fields: {t: int! as trade_id, p: decimal as price, q: decimal as qty, T: time as trade_time, m: bool as is_buyer_maker}
  TradeEvent:
    doc: {en: One trade on the market. Only old recordings name its orders., zh: 市场上的一笔成交。仅早期记录带有双方订单号。}
    extends: BlockTradeEvent
    fields: {M: bool as is_best_match, b: int? as buyer_order_id, a: int? as seller_order_id}
  AggTradeEvent:
    doc: {en: The trades of one taker at one price., zh: 同一吃单在同一价位的成交合计。}
    extends: [MarketEvent, AggTrade]
  KlineEvent:
    doc: {en: An update of the current candle., zh: 当前 K 线的一次更新。}
    extends: MarketEvent
    fields: {k: LiveKline as kline}
  LiveKline:
    doc: {en: A candle that may still be forming., zh: 可能尚未收盘的一根 K 线。}
    fields:
      t: time as open_time
      T: time as close_time
      s: string as symbol
      i: Interval as interval
      f: int as first_trade_id
      L: int as last_trade_id
      o: decimal as open
      c: decimal as close
      h: decimal as high
      l: decimal as low
      v: decimal as volume
      n: int as trade_count
      x: bool as is_closed
      q: decimal as quote_volume
      V: decimal as taker_buy_volume
      Q: decimal as taker_buy_quote_volume
      B: string as ignored
  BookTickerEvent:
    doc: {en: A new best bid or ask., zh: 最优买卖价的一次变动。}
    fields:
      u: int as update_id
      s: string as symbol
      b: decimal as bid_price
      B: decimal as bid_qty
      a: decimal as ask_price
      A: decimal as ask_qty
  DepthEvent:
    doc: {en: The levels that changed. A quantity of zero removes its level., zh: 发生变动的档位；数量为零表示该档已移除。}
    extends: MarketEvent
    fields: {U: int as first_update_id, u: int as final_update_id, b: list<Level> as bids, a: list<Level> as asks}
  PartialDepthEvent:
    doc: {en: "The top of the order book. It does not name its market; the subscription's last_stream does.", zh: 订单簿的前若干档，不含交易对名称；可从订阅的 last_stream 得知。}
    extends: OrderBook
  MiniTickerEvent:
    doc: {en: A market's prices and volume over the last 24 hours., zh: 交易对最近 24 小时的价格与成交量。}
    extends: MarketEvent
    fields:
      c: decimal as last_price
      o: decimal as open_price
      h: decimal as high_price
      l: decimal as low_price
      v: decimal as volume
      q: decimal as quote_volume
  WindowTickerEvent:
    doc: {en: "A market's prices, change and volume over a period.", zh: 交易对在一段时间内的价格、涨跌与成交量。}
    extends: MiniTickerEvent
    fields:
      p: decimal as price_change
      P: decimal as price_change_percent
      w: decimal as weighted_avg_price
      O: time as open_time
      C: time as close_time
      F: int as first_id
      L: int as last_id
      n: int as count
  TickerEvent:
    doc: {en: "A market's last 24 hours, with its best bid and ask.", zh: 交易对最近 24 小时的行情及最优买卖价。}
    extends: [WindowTickerEvent, BookTickerEvent]
    fields: {u: null, x: decimal as prev_close_price, Q: decimal as last_qty}
  AvgPriceEvent:
    doc: {en: A market's recent average price., zh: 交易对的近期均价。}
    extends: MarketEvent
    fields: {i: string as interval, w: decimal as price, T: time as close_time}
  ReferencePriceEvent:
    doc: {en: "A market's reference price, if it has one now.", zh: 交易对当前的参考价，可能为空。}
    extends: MarketEvent
    fields: {E: null, r: decimal | null as reference_price, t: time as timestamp}
