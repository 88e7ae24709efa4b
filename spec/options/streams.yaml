# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  expirationDate: {en: "The day of expiry, as YYMMDD.", zh: 到期日，格式为 YYMMDD。, example: "271231"}

enums:
  TradeType: [MARKET, BLOCK]

streams:
  trade:
    summary: {en: "Follow the trades of an option, or of all on an underlying such as BTCUSDT.", zh: 订阅某期权的逐笔成交；传入 BTCUSDT 等标的则订阅其全部期权。}
    name: <symbol>@optionTrade
    event_type: trade
    route: public
    params: {symbol: string}
    returns: TradeEvent
    identity: [s, t, X]
  kline:
    like: usdm
    params: {interval: {type: string, values: [1m, 3m, 5m, 15m, 30m, 1h, 2h, 4h, 6h, 12h, 1d, 3d, 1w]}}
  ticker:
    summary: {en: Follow an option's figures for the last 24 hours., zh: 订阅某期权最近 24 小时的行情统计。}
    name: <symbol>@optionTicker
    event_type: 24hrTicker
    route: public
    params: {symbol: string}
    returns: TickerEvent
    identity: [s, C, L, c]
  expiry_tickers:
    summary: {en: Follow the 24-hour figures of those options of one expiry that changed., zh: 订阅某一到期日下有变动的期权的 24 小时统计。}
    name: <underlying>@optionTicker@<expirationDate>
    event_type: 24hrTicker
    route: public
    params: {underlying: string, expirationDate: &day {type: string, pattern: "^[0-9]{6}$"}}
    returns: list<TickerEvent>
    identity: [s, C, L, c]
    unconfirmed:
      en: The name is as the pages and other clients write it. Binance's SDK has no @ before the date.
      zh: 名称依照文档页面与其他客户端；币安的 SDK 在日期前没有 @。
  book_ticker: {like: usdm}
  depth:
    like: usdm
    params: {updateSpeed: &speed {type: string, doc: {en: How often updates are pushed., zh: 推送频率。}}}
  partial_depth:
    like: usdm
    name: <symbol>@depth<level>@<updateSpeed>
    params:
      levels: null
      level: {type: int as levels, values: [5, 10, 20], doc: {en: How many price levels on each side., zh: 每侧的档位数。}}
      updateSpeed: *speed
  mark_price:
    summary: {en: Follow the mark prices and Greeks of all options on an underlying., zh: 订阅某标的全部期权的标记价格与希腊值。}
    name: <underlying>@optionMarkPrice
    event_type: markPrice
    route: market
    params: {underlying: string}
    returns: list<MarkPriceEvent>
    identity: [s, mp, i, t]
    beat: 1s
  all_index_prices:
    summary: {en: Follow the price of every underlying index., zh: 订阅全部标的指数的价格。}
    name: "!index@arr"
    event_type: indexPrice
    route: market
    returns: list<IndexPriceEvent>
    identity: [s, p]
    beat: 1s
  open_interest:
    summary: {en: "Follow the open interest of the options of one expiry, once a minute.", zh: 订阅某一到期日各期权的持仓量，每分钟一次。}
    name: <underlying>@openInterest@<expirationDate>
    route: market
    params: {underlying: string, expirationDate: *day}
    returns: list<OpenInterestEvent>
    identity: [s, o, h]
    unconfirmed:
      en: The name is that of Binance's SDK. Its pages also write optionOpenInterest.
      zh: 名称依照币安的 SDK；文档页面也写作 optionOpenInterest。
  new_symbols:
    summary: {en: Follow the listing of new options., zh: 订阅新上线的期权合约。}
    name: "!optionSymbol"
    route: market
    returns: NewSymbolEvent
    identity: [s, cs]

models:
  TradeEvent:
    doc: {en: One trade., zh: 一笔成交。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      t: int! as trade_id
      p: decimal as price
      q: decimal as qty
      S: Side as side
      T: time as trade_time
      m: bool as is_buyer_maker
      X: TradeType as trade_type
  LiveKline: {like: usdm, fields: {B: null}}
  TickerEvent: {like: usdm}
  MarkPriceEvent:
    doc: {en: "An option's mark price, best prices and Greeks.", zh: 期权的标记价格、最优报价与希腊值。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      mp: decimal as mark_price
      i: decimal as index_price
      P: {type: decimal as estimated_settle_price, doc: {en: Only of use in the last half hour., zh: 仅在到期前半小时内有意义。}}
      bo: decimal as bid_price
      bq: decimal as bid_qty
      ao: decimal as ask_price
      aq: decimal as ask_qty
      vo: decimal as mark_iv
      b: decimal as bid_iv
      a: decimal as ask_iv
      d: decimal as delta
      g: decimal as gamma
      t: decimal as theta
      v: decimal as vega
      hl: decimal as high_price_limit
      ll: decimal as low_price_limit
      rf: decimal as risk_free_interest
  IndexPriceEvent:
    doc: {en: The price of an underlying index., zh: 标的指数的价格。}
    fields: {e: string as event_type, E: time as event_time, s: string! as underlying, p: decimal as index_price}
  OpenInterestEvent:
    doc: {en: The size of all open positions in an option., zh: 期权的未平仓总量。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      o: decimal as open_interest
      h: decimal as open_interest_value
  NewSymbolEvent:
    doc: {en: An option that has just been listed., zh: 新上线的期权合约。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      ps: string as underlying
      qa: string as quote_asset
      d: OptionSide as option_side
      sp: decimal as strike_price
      dt: time as expiry_date
      u: int as unit
      ot: time as onboard_date
      cs: ContractStatus as status
