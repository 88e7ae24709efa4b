# yaml-language-server: $schema=../schema.json
format: 1
streams:
  pair_mark_prices:
    summary: {en: Follow the mark prices of all contracts on a pair., zh: 订阅某标的下全部合约的标记价格。}
    name: <pair>@markPrice@<updateSpeed>
    event_type: markPriceUpdate
    params:
      pair: string
      updateSpeed:
        type: string?
        values: [1s]
        doc: {en: Push every second instead of every three., zh: 每秒推送一次，而非每 3 秒。}
    returns: list<MarkPriceEvent>
    identity: [s, p, i, P, r]
    beat: {every: 3s, unless: updateSpeed}
  index_price:
    summary: {en: Follow a pair's index price., zh: 订阅标的的指数价格。}
    name: <pair>@indexPrice@<updateSpeed>
    event_type: indexPriceUpdate
    params:
      pair: string
      updateSpeed:
        type: string?
        values: [1s]
        doc: {en: Leave it out; the 1s variant was withdrawn and may stay silent., zh: 请勿填写；1s 版本已下线，可能收不到数据。}
    returns: IndexPriceEvent
    identity: p
    beat: 3s
    unconfirmed:
      en: The change log withdraws the 1s variant and renames the field i to s; the OpenAPI file has neither change.
      zh: 更新日志称 1s 版本已下线、字段 i 改为 s，但 OpenAPI 文件均未跟进。
  index_price_kline:
    summary: {en: Follow the current candle of a pair's index price., zh: 订阅标的指数价格当前的 K 线。}
    name: <pair>@indexPriceKline_<interval>
    event_type: indexPrice_kline
    params: {pair: string, interval: Interval}
    returns: PriceKlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]
  mark_price_kline:
    summary: {en: Follow the current candle of a contract's mark price., zh: 订阅合约标记价格当前的 K 线。}
    name: <symbol>@markPriceKline_<interval>
    event_type: markPrice_kline
    params: {symbol: string, interval: Interval}
    returns: PriceKlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]

models:
  LiveKline:
    fields: {q: decimal as base_volume, Q: decimal as taker_buy_base_volume}
  MiniTickerEvent:
    fields: {ps: string as pair, q: decimal as base_volume}
  DepthEvent:
    fields: {ps: string as pair}
  MarkPriceEvent:
    fields: {i: decimal? as index_price}
  IndexPriceEvent:
    doc: {en: A pair's index price. One of pair and legacy_pair is set., zh: 标的的指数价格；pair 与 legacy_pair 二者有其一。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string? as pair
      i: string? as legacy_pair
      p: decimal as index_price
  PriceKlineEvent:
    doc:
      en: An update of an index or mark price candle. Its volumes and trade ids mean nothing.
      zh: 指数价格或标记价格 K 线的一次更新；其中的成交量与成交编号没有意义。
    fields: {e: string as event_type, E: time as event_time, ps: string as pair, k: LiveKline as kline}
