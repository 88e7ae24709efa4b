# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: COIN-M futures, zh: 币本位合约}
  client: Coinm
  vars: {api: dapi}
  environments:
    live:
      rest: https://dapi.binance.com
      ws: wss://ws-dapi.binance.com/ws-dapi/v1
      streams: wss://dstream.binance.com
    testnet:
      rest: https://testnet.binancefuture.com
      ws: wss://testnet.binancefuture.com/ws-dapi/v1
      streams: wss://dstream.binancefuture.com
    demo:
      rest: https://demo-dapi.binance.com
      ws: wss://testnet.binancefuture.com/ws-dapi/v1
      streams: wss://demo-dstream.binance.com
      unconfirmed:
        en: No official source names a demo host for the WebSocket API, so that of the testnet is used.
        zh: 模拟盘的 WebSocket API 地址没有官方来源，故沿用测试网地址。
