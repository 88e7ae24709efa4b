# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: USD-M futures, zh: U本位合约}
  client: Usdm
  vars: {api: fapi}
  environments:
    live:
      rest: https://fapi.binance.com
      ws: wss://ws-fapi.binance.com/ws-fapi/v1
      streams: wss://fstream.binance.com
    testnet:
      rest: https://testnet.binancefuture.com
      ws: wss://testnet.binancefuture.com/ws-fapi/v1
      streams: wss://fstream.binancefuture.com
    demo:
      rest: https://demo-fapi.binance.com
      ws: wss://testnet.binancefuture.com/ws-fapi/v1
      streams: wss://demo-fstream.binance.com
      unconfirmed:
        en: No official source names a demo host for the WebSocket API, so that of the testnet is used.
        zh: 模拟盘的 WebSocket API 地址没有官方来源，故沿用测试网地址。
  limits:
    account_query: get_order_rate_limits
    buckets:
      funding: {counts: listed, per: ip, window: 5m, limit: 500}
      funding_pages: {counts: listed, per: ip, window: 5m, limit: 100}
      quotes_1h: {counts: listed, per: account, window: 1h, limit: 360}
      quotes_1d: {counts: listed, per: account, window: 1d, limit: 500}
      statistics: {counts: listed, per: ip, window: 5m, limit: 1000}
  streams: {routes: [public, market, private]}
