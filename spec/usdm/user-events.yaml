# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  user_stream: {route: private}

events:
  trade_lite:
    summary: {en: "An order filled: sooner than order_update, with less detail.", zh: 订单有成交；比 order_update 更快，字段更少。}
    name: TRADE_LITE
    returns: TradeLite
    identity: [s, i, t]
  account_config_update: {identity: [T, ac, ai]}
  grid_update:
    deprecated: {en: Binance is retiring this event., zh: 币安已弃用此事件。}

models:
  OrderChange:
    fields:
      b: decimal as bid_notional
      a: decimal as ask_notional
      gtd: time? as good_till_date
      si: int as strategy_id
      ss: int as strategy_status
  AccountConfigUpdate:
    doc: {en: "News of a setting: a symbol's leverage, or the multi-assets mode.", zh: 账户设置更新：某交易对的杠杆倍数，或联合保证金模式。}
    fields: {ac: LeverageChange? as symbol_config, ai: MultiAssetsChange? as account_config}
  MultiAssetsChange:
    doc: {en: Whether the account now pools its assets as margin., zh: 账户当前是否启用联合保证金模式。}
    fields: {j: bool as multi_assets_margin}
  TradeLite:
    doc: {en: The first news of a fill., zh: 成交的快速通知。}
    fields:
      e: string as event_type
      E: time as event_time
      T: time as transaction_time
      s: string as symbol
      i: int as order_id
      c: string as client_order_id
      S: Side as side
      p: decimal as price
      q: decimal as orig_qty
      L: decimal as last_price
      l: decimal as last_qty
      t: int as trade_id
      m: bool as is_maker
