# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: Margin, zh: 杠杆}
  client: Margin
  # Neither the demo nor the testnet serves /sapi.
  environments: {like: spot, testnet: null, demo: null, live: {streams: "wss://fstream.binance.com", rest_mirrors: [
    "https://api-gcp.binance.com", "https://api1.binance.com", "https://api2.binance.com",
    "https://api3.binance.com", "https://api4.binance.com"]}}
  security: {MARGIN: signed}
  roles: {clock: spot.get_time, logon: null, logout: null}
  limits:
    like: spot
    account_query: null
    unconfirmed:
      en: The docs state one order limit for an account, so margin orders are counted together with spot's.
      zh: 文档对每个账户只给出一套下单限额，因此杠杆订单与现货订单合并计数。
    buckets:
      weight: null
      requests: null
      ip_weight: {counts: weight, per: ip, each_endpoint: true, window: 1m, limit: 12000, header: X-SAPI-USED-IP-WEIGHT-1M}
      account_weight: {counts: weight, per: account, each_endpoint: true, window: 1m, limit: 180000, header: X-SAPI-USED-UID-WEIGHT-1M}
      leverage_changes_1m: {counts: listed, per: ip, window: 1m, limit: 1}
  outcomes:
    - {code: [-1006, -1007, -1008], means: unknown}
    - {status: 408, means: unknown}
    - {message: "Unknown error, please check your request", means: unknown}
    - {code: -1021, means: clock}
    - {code: -1015, means: order_limit}
    - {status: [418, 429], means: limit}
    - {code: -1003, means: limit}
    - {status: 451, means: region}
    - {status: 401, means: auth}
    - {code: [-1002, -1022, -2008, -2014, -2015], means: auth}
    # -3000 is a fault inside the exchange, and -5012 may be a transfer that is still under way.
    - {code: [-1000, -3000, -5012], means: unknown}
  ws: {like: spot}
  streams: {like: usdm, routes: [private]}
  user_stream:
    by: listen_token
    start: create_listen_token
    subscribe: subscribe_user_events
    params: [symbol, isIsolated]
    valid_for: 24h
    ended_event: eventStreamTerminated
    # New and migrated accounts are refused a token.
    or_else: {-3086: create_listen_key}
    route: private
    # Asking again prolongs the key and shows whether it is still the same, which the PUT does not.
    keep_alive: create_listen_key
  order_rules: null
  units:
    quantity: base
    qty: base
    orig_qty: base
    executed_qty: base
    last_qty: base
    iceberg_qty: base
    working_quantity: base
    pending_quantity: base
    base_asset_max_borrowable: base
    quote_order_qty: quote
    cumulative_quote_qty: quote
    quote_asset_max_borrowable: quote

glossary:
  asset: {en: The asset's name., zh: 资产名称。, example: USDT}
  coin: {en: The asset's name., zh: 资产名称。, example: USDT}
  amount: {en: How much of the asset., zh: 资产数量。, example: "100"}
  isIsolated: {en: "Use the symbol's isolated account, not the cross account.", zh: 使用该交易对的逐仓账户，而非全仓账户。}
  isolatedSymbol: {en: "The isolated account's symbol. Without it, the cross account.", zh: 逐仓账户的交易对；不填则为全仓账户。}
  vipLevel: {en: "The VIP tier to look at. Without it, your own.", zh: 要查询的 VIP 等级；不填则为本账户的等级。}
  current: {en: "Which page to return, from 1.", zh: 页码，从 1 开始。, example: "1"}
  size: {en: The most rows to return., zh: 最多返回的条数。, example: "10"}

operations: {logon: null, get_session: null, logout: null, get_time: null, ping: null}
