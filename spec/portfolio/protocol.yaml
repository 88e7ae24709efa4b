# yaml-language-server: $schema=../schema.json
format: 1
# One account trades three families: USD-M (um), COIN-M (cm) and cross margin. An operation is named
# as on futures or spot, with its family before the noun: get_open_orders is get_open_um_orders.
protocol:
  title: {en: Portfolio margin, zh: 统一账户}
  client: Portfolio
  vars: {api: papi}
  environments:
    live:
      rest: https://papi.binance.com
      streams: wss://fstream.binance.com
    testnet:
      rest: https://testnet.binancefuture.com
      streams: wss://fstream.binancefuture.com
      unconfirmed:
        en: Binance's OpenAPI file names the REST host, though its SDK has none. The host for user events is that of USD-M's testnet.
        zh: REST 地址来自币安的 OpenAPI 文件，官方 SDK 中并没有；账户事件沿用 U本位测试网的地址。
  security: {MARGIN: signed}
  signing:
    unconfirmed:
      en: The docs describe HMAC and RSA. An Ed25519 key is signed with as on futures.
      zh: 文档只说明了 HMAC 和 RSA；Ed25519 密钥按合约的方式签名。
  limits:
    pool: portfolio
    account_query: get_order_rate_limits
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 6000, header: X-MBX-USED-WEIGHT-1M, reported_as: REQUEST_WEIGHT}
      orders_1m: {counts: orders, per: account, window: 1m, limit: 1200, header: X-MBX-ORDER-COUNT-1M, reported_as: ORDERS}
      bnb_transfers: {counts: listed, per: account, window: 10m, limit: 10}
      collections: {counts: listed, per: account, window: 1h, limit: 500}
  outcomes: {like: usdm}
  roles: {clock: usdm.get_time, ping: ping, logon: null, logout: null}
  ws: null
  streams: {like: usdm, routes: [pm]}
  user_stream: {like: usdm, route: pm}
  order_rules: null
  docs:
    pages: [derivatives/portfolio-margin]
    routes: [/papi]
    schemas: [https://developers.binance.com/en/docs/catalog/advanced-trading-derivatives-trading-portfolio-margin/api/rest-api/1.0.0/schema.yaml]

glossary:
  asset: {en: The asset's name., zh: 资产名称。, example: USDT}
  amount: {en: How much of the asset., zh: 资产数量。, example: "100"}
  pair: {en: "The underlying pair, without a contract suffix.", zh: 标的交易对，不带合约后缀。, example: BTCUSD}
  current: {en: "Which page to return, from 1.", zh: 页码，从 1 开始。}
  size: {en: The most rows to return., zh: 最多返回的条数。}

operations: {logon: null, get_session: null, logout: null, get_time: null}
