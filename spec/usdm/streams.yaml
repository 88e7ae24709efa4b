# yaml-language-server: $schema=../schema.json
format: 1
streams:
  # A stream asked for on the wrong route is acknowledged and then stays silent.
  trade: {route: public}
  book_ticker: {route: public}
  all_book_tickers: {route: public}
  depth: {route: public}
  partial_depth: {route: public}
  agg_trade: {route: market}
  kline: {route: market}
  mark_price: {route: market}
  all_mark_prices: {route: market}
  ticker: {route: market}
  mini_ticker: {route: market}
  liquidation: {route: market}
  all_tickers: {route: market}
  all_mini_tickers: {route: market}
  all_liquidations: {route: market}
  contract_info: {route: market}
  continuous_kline:
    route: market
    params:
      contractType: {values: [perpetual, tradifi_perpetual, current_quarter, next_quarter]}
      interval: ContinuousInterval

  rpi_depth:
    summary: {en: "Follow the changes to an order book, RPI orders included.", zh: 订阅包含 RPI 订单的订单簿增量变化。}
    name: <symbol>@rpiDepth@500ms
    event_type: depthUpdate
    route: public
    params: {symbol: string}
    returns: DepthEvent
    identity: u
  composite_index:
    summary: {en: Follow a composite index and the assets in it., zh: 订阅综合指数及其成分资产。}
    name: <symbol>@compositeIndex
    route: market
    params: {symbol: string}
    example: {symbol: BTCDOMUSDT}
    returns: CompositeIndexEvent
    identity: [p, c]
    beat: 1s
  asset_index:
    summary: {en: Follow the dollar rates of a margin asset., zh: 订阅保证金资产的美元汇率。}
    name: <assetSymbol>@assetIndex
    event_type: assetIndexUpdate
    route: market
    params:
      assetSymbol:
        type: string
        doc: {en: An asset followed by USD., zh: 资产名称后接 USD。}
    example: {assetSymbol: BTCUSD}
    returns: AssetIndexEvent
    identity: [s, i]
    beat: 1s
  all_asset_indexes:
    summary: {en: Follow the dollar rates of all margin assets., zh: 订阅全部保证金资产的美元汇率。}
    name: "!assetIndex@arr"
    event_type: assetIndexUpdate
    route: market
    returns: list<AssetIndexEvent>
    identity: [s, i]
    beat: 1s
  trading_session:
    summary: {en: Follow which session each market behind the TradFi perpetuals is in., zh: 订阅传统金融永续合约各标的市场当前所处的交易时段。}
    name: tradingSession
    event_type: EquityUpdate
    route: market
    returns: TradingSessionEvent
    identity: [e, t, S]
    beat: 1s

models:
  LiveContinuousKline:
    fields: {i: ContinuousInterval as interval}
  CompositeIndexEvent:
    doc: {en: A composite index and the assets in it., zh: 综合指数及其成分资产。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      p: decimal as price
      C: string as component
      c: list<LiveIndexComponent> as base_asset_list
  LiveIndexComponent:
    doc: {en: "One asset's part in a composite index, with its price.", zh: 综合指数中的一项成分资产及其价格。}
    fields:
      b: string as base_asset
      q: string as quote_asset
      w: decimal as weight_in_quantity
      W: decimal as weight_in_percentage
      i: decimal as index_price
  AssetIndexEvent:
    doc: {en: The dollar rates of a margin asset., zh: 保证金资产的美元汇率。}
    fields:
      e: string as event_type
      E: time as event_time
      s: string as symbol
      i: decimal as index
      b: decimal as bid_buffer
      a: decimal as ask_buffer
      B: decimal as bid_rate
      A: decimal as ask_rate
      q: decimal as auto_exchange_bid_buffer
      g: decimal as auto_exchange_ask_buffer
      Q: decimal as auto_exchange_bid_rate
      G: decimal as auto_exchange_ask_rate
  TradingSessionEvent:
    doc: {en: The session that an underlying market is in., zh: 标的市场当前所处的交易时段。}
    fields:
      e:
        type: string as event_type
        doc:
          en: "Names the market: EquityUpdate, KR_EquityUpdate, HK_EquityUpdate, CN_EquityUpdate, CommodityUpdate or FXUpdate."
          zh: 表示所属市场：EquityUpdate、KR_EquityUpdate、HK_EquityUpdate、CN_EquityUpdate、CommodityUpdate 或 FXUpdate。
      E: time as event_time
      t: time as start_time
      T: time as end_time
      S: TradingSessionType as type
