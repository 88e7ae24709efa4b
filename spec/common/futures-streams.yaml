# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
streams:
  agg_trade:
    summary: {en: "Follow trades, merged where price and taker side agree within 100 ms.", zh: 订阅归集成交；100 毫秒内同价、同主动方向的成交合为一条。}
    name: <symbol>@aggTrade
    params: {symbol: string}
    returns: AggTradeEvent
    identity: a
    consecutive: true
  trade:
    summary: {en: Follow single trades. Check trade_type before using a price., zh: 订阅逐笔成交；使用价格前请先检查 trade_type。}
    name: <symbol>@trade
    params: {symbol: string}
    returns: TradeEvent
    identity: t
    consecutive: true
    unconfirmed:
      en: The exchange serves this stream and other clients use it, but the futures docs do not list it.
      zh: 交易所提供此行情流，其他客户端也在使用，但合约文档未收录。
  kline:
    summary: {en: Follow a contract's current candle., zh: 订阅合约当前的 K 线。}
    name: <symbol>@kline_<interval>
    params: {symbol: string, interval: Interval}
    returns: KlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]
  continuous_kline:
    summary: {en: "Follow the current candle of a pair's contract type, across deliveries.", zh: 订阅某标的某类合约的连续 K 线。}
    name: <pair>_<contractType>@continuousKline_<interval>
    event_type: continuous_kline
    params:
      pair: string
      contractType: {type: string, values: [perpetual, current_quarter, next_quarter]}
      interval: Interval
    example: {contractType: perpetual}
    returns: ContinuousKlineEvent
    identity: [k.t, k.L, k.n, k.c, k.x]
  mark_price:
    summary: {en: Follow a contract's mark price and funding rate., zh: 订阅合约的标记价格与资金费率。}
    name: <symbol>@markPrice@<updateSpeed>
    event_type: markPriceUpdate
    params:
      symbol: string
      updateSpeed:
        type: string?
        values: [1s]
        doc: {en: Push every second instead of every three., zh: 每秒推送一次，而非每 3 秒。}
    returns: MarkPriceEvent
    identity: [s, p, i, P, r]
    beat: {every: 3s, unless: updateSpeed}
  all_mark_prices:
    summary: {en: Follow the mark prices and funding rates of all contracts., zh: 订阅全部合约的标记价格与资金费率。}
    name: "!markPrice@arr@<updateSpeed>"
    event_type: markPriceUpdate
    params:
      updateSpeed:
        type: string?
        values: [1s]
        doc: {en: Push every second instead of every three., zh: 每秒推送一次，而非每 3 秒。}
    returns: list<MarkPriceEvent>
    identity: [s, p, i, P, r]
    beat: {every: 3s, unless: updateSpeed}
  ticker:
    summary: {en: Follow a contract's figures for the last 24 hours., zh: 订阅合约最近 24 小时的行情统计。}
    name: <symbol>@ticker
    event_type: 24hrTicker
    params: {symbol: string}
    returns: TickerEvent
    identity: [s, C, L, c]
  mini_ticker:
    summary: {en: Follow a contract's price range and volume for the last 24 hours., zh: 订阅合约最近 24 小时的价格区间与成交量。}
    name: <symbol>@miniTicker
    event_type: 24hrMiniTicker
    params: {symbol: string}
    returns: MiniTickerEvent
    identity: [s, c, v, q]
  book_ticker:
    summary: {en: Follow a contract's best bid and ask as they change., zh: 实时订阅合约的最优买卖报价。}
    name: <symbol>@bookTicker
    params: {symbol: string}
    returns: BookTickerEvent
    identity: u
  depth:
    summary: {en: Follow the changes to an order book., zh: 订阅订单簿的增量变化。}
    name: <symbol>@depth@<updateSpeed>
    event_type: depthUpdate
    params:
      symbol: string
      updateSpeed: &depth_speed
        type: string?
        values: [100ms, 500ms]
        doc: {en: How often updates are pushed; every 250 ms without it., zh: 推送频率；不填则为 250 毫秒。}
    returns: DepthEvent
    identity: u
  partial_depth:
    summary: {en: Follow the top levels of an order book., zh: 订阅订单簿的前几档。}
    name: <symbol>@depth<levels>@<updateSpeed>
    event_type: depthUpdate
    params:
      symbol: string
      levels: {type: int, values: [5, 10, 20]}
      updateSpeed: *depth_speed
    returns: PartialDepthEvent
    identity: u
  liquidation:
    summary: {en: "Follow a contract's liquidation orders, at most one a second.", zh: 订阅合约的强平订单，每秒至多一条。}
    name: <symbol>@forceOrder
    params: {symbol: string}
    returns: LiquidationEvent
    identity: o

  # These carry the contracts of both products, whichever host serves them.
  all_tickers:
    summary: {en: Follow the 24-hour figures of all USD-M and COIN-M contracts that changed., zh: 订阅有变动的全部 U 本位与币本位合约的 24 小时统计。}
    name: "!ticker@arr"
    event_type: 24hrTicker
    returns: list<MergedTickerEvent>
    identity: [s, C, L, c]
  all_mini_tickers:
    summary: {en: Follow the 24-hour range and volume of all USD-M and COIN-M contracts that changed., zh: 订阅有变动的全部 U 本位与币本位合约的 24 小时价格区间与成交量。}
    name: "!miniTicker@arr"
    event_type: 24hrMiniTicker
    returns: list<MergedMiniTickerEvent>
    identity: [s, c, v, q]
  all_book_tickers:
    summary: {en: Follow the best bid and ask of all USD-M and COIN-M contracts., zh: 订阅全部 U 本位与币本位合约的最优买卖报价。}
    name: "!bookTicker"
    returns: BookTickerEvent
    identity: [s, u]
  all_liquidations:
    summary: {en: "Follow USD-M and COIN-M liquidation orders, at most one a second for each contract.", zh: 订阅 U 本位与币本位的强平订单，每个合约每秒至多一条。}
    name: "!forceOrder@arr"
    returns: LiquidationEvent
    identity: o
  contract_info:
    summary: {en: "Follow listings, settlements and leverage changes of USD-M and COIN-M contracts.", zh: 订阅 U 本位与币本位合约的上线、结算与杠杆分层变动。}
    name: "!contractInfo"
    returns: ContractInfoEvent
    identity: [s, cs, dt, ot, bks]

enums:
  TradeType: [MARKET, INSURANCE_FUND, ADL, NA]

models:
  AggTradeEvent:
    doc: {en: Trades in a row at one price and taker side., zh: 同价、同主动方向的连续成交。}
    extends: AggTrade
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      st: &symbol_type
        type: int? as symbol_type
        doc: {en: "1 for a USD-M contract, 2 for a COIN-M one.", zh: 1 为 U 本位合约，2 为币本位合约。}
  TradeEvent:
    doc: {en: One trade., zh: 一笔成交。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      t: int! as trade_id
      p: decimal as price
      q: decimal as qty
      T: time as trade_time
      m: bool as is_buyer_maker
      X:
        type: TradeType? as trade_type
        doc:
          en: MARKET for a trade on the order book. NA comes with a price and quantity of zero, so skip it.
          zh: MARKET 为订单簿上的成交；NA 的价格与数量均为零，应当跳过。
      st: *symbol_type
  KlineEvent:
    doc: {en: An update of a contract's current candle., zh: 合约当前 K 线的一次更新。}
    fields: {e: string as event_type, E: time as event_time, s: string as symbol, k: LiveKline as kline}
  LiveKline:
    doc: {en: A candle that may still be forming., zh: 一根可能尚未收盘的 K 线。}
    fields:
      t: time as open_time
      T: time as close_time
      s: string as symbol
      i: Interval as interval
      f: int as first_trade_id
      L: int as last_trade_id
      o: decimal as open
      h: decimal as high
      l: decimal as low
      c: decimal as close
      v: decimal as volume
      q: decimal as quote_volume
      n: int as trade_count
      V: decimal as taker_buy_volume
      Q: decimal as taker_buy_quote_volume
      x: bool as is_closed
      B: string as ignored
  ContinuousKlineEvent:
    doc: {en: An update of a contract type's current candle., zh: 连续合约当前 K 线的一次更新。}
    fields:
      e: string as event_type
      E: time as event_time
      ps: string as pair
      ct: ContractType as contract_type
      k: LiveContinuousKline as kline
  LiveContinuousKline:
    doc: {en: A contract type's candle that may still be forming., zh: 一根可能尚未收盘的连续合约 K 线。}
    extends: LiveKline
    fields: {s: null, f: int as first_update_id, L: int as last_update_id}
  MarkPriceEvent:
    doc: {en: A contract's mark price and funding., zh: 合约的标记价格与资金费率。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      p: decimal as mark_price
      ap:
        type: decimal? as avg_mark_price
        doc: {en: A moving average of the mark price., zh: 标记价格的移动平均。}
      i: decimal as index_price
      P: decimal as estimated_settle_price
      r:
        type: decimal | null as funding_rate
        doc: {en: None for a delivery contract., zh: 交割合约为 None。}
      T:
        type: time as next_funding_time
        doc: {en: 0 for a delivery contract., zh: 交割合约为 0。}
      st: *symbol_type
  MiniTickerEvent:
    doc: {en: Price range and volume over the last 24 hours., zh: 最近 24 小时的价格区间与成交量。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      ps: string? as pair
      c: decimal as last_price
      o: decimal as open_price
      h: decimal as high_price
      l: decimal as low_price
      v: decimal as volume
      q: decimal as quote_volume
      st: *symbol_type
  TickerEvent:
    doc: {en: Price and volume over the last 24 hours., zh: 最近 24 小时的价格与成交量。}
    extends: MiniTickerEvent
    fields:
      p: decimal as price_change
      P: decimal as price_change_percent
      w: decimal as weighted_avg_price
      Q: decimal as last_qty
      O: time as open_time
      C: time as close_time
      F: int as first_id
      L: int as last_id
      n: int as count
  MergedMiniTickerEvent:
    doc: {en: The 24-hour range and volume of a USD-M or COIN-M contract., zh: U 本位或币本位合约的 24 小时价格区间与成交量。}
    extends: MiniTickerEvent
    fields: &either_product
      ps: string? as pair
      v:
        type: decimal as volume
        doc: {en: "In the base asset on USD-M, in contracts on COIN-M.", zh: U 本位以标的资产计，币本位以张计。}
      q:
        type: decimal as turnover
        doc: {en: "In the quote asset on USD-M, in the base asset on COIN-M.", zh: U 本位以计价资产计，币本位以标的资产计。}
  MergedTickerEvent:
    doc: {en: The 24-hour figures of a USD-M or COIN-M contract., zh: U 本位或币本位合约的 24 小时行情统计。}
    extends: TickerEvent
    fields: *either_product
  BookTickerEvent:
    doc: {en: The best bid and ask., zh: 最优买卖报价。}
    fields:
      e: string as event_type
      E: time as event_time
      T: time as transaction_time
      u: int as update_id
      s: string as symbol
      ps: string? as pair
      b: decimal as bid_price
      B: decimal as bid_qty
      a: decimal as ask_price
      A: decimal as ask_qty
      st: *symbol_type
  DepthEvent:
    doc: {en: Levels whose quantity changed; zero removes a level., zh: 数量有变动的档位；数量为零表示该档已撤除。}
    fields:
      e: string as event_type
      E: time as event_time
      T: time as transaction_time
      s: string as symbol
      ps: string? as pair
      U: int as first_update_id
      u: int as final_update_id
      pu: int as previous_update_id
      b: list<Level> as bids
      a: list<Level> as asks
      st: *symbol_type
  PartialDepthEvent:
    doc: {en: "The top of an order book, whole each time.", zh: 订单簿的前几档，每次完整推送。}
    extends: DepthEvent
  LiquidationEvent:
    doc: {en: A sample of one second's liquidations in a contract., zh: 某合约一秒内强平订单中的一条。}
    fields:
      e: string as event_type
      E: time as event_time
      o: LiquidationOrder as order
      ps: {type: string? as pair, or_in: o}
      st: {type: int? as symbol_type, or_in: o, doc: {en: "1 for USD-M, 2 for COIN-M.", zh: 1 为 U本位，2 为币本位。}}
  LiquidationOrder:
    doc: {en: An order that closes a liquidated position., zh: 用于强制平仓的订单。}
    fields:
      s: string as symbol
      ps: string? as pair
      S: Side as side
      o: OrderType as type
      f: TimeInForce as time_in_force
      q: decimal as orig_qty
      p: decimal as price
      ap: decimal as avg_price
      X: OrderStatus as status
      l: decimal as last_qty
      z: decimal as executed_qty
      T: time as trade_time
      st: *symbol_type
  ContractInfoEvent:
    doc: {en: A change to a contract's status or leverage brackets., zh: 合约状态或杠杆分层的变动。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      ps: string? as pair
      ct: ContractType as contract_type
      dt: time as delivery_date
      ot: time as onboard_date
      cs: ContractStatus as status
      bks:
        type: list<ContractBracket>? as brackets
        doc: {en: Present only when they changed., zh: 仅在分层变动时出现。}
      st: *symbol_type
  ContractBracket:
    doc: {en: The leverage and margin for one range of position size., zh: 某一持仓规模区间的杠杆与保证金要求。}
    fields:
      bs: int as bracket
      bnf: number as notional_floor
      bnc: number as notional_cap
      mmr: number as maint_margin_ratio
      cf: number as cum
      mi: int as min_leverage
      ma: int as max_leverage
