# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  title: {en: Wallet, zh: 钱包}
  client: Wallet
  # Neither the demo nor the testnet serves /sapi.
  environments:
    live: {rest: https://api.binance.com}
  roles: {clock: spot.get_time, logon: null, logout: null}
  limits:
    pool: spot
    buckets:
      ip_weight: {counts: weight, per: ip, each_endpoint: true, window: 1m, limit: 12000, header: X-SAPI-USED-IP-WEIGHT-1M}
      account_weight: {counts: weight, per: account, each_endpoint: true, window: 1m, limit: 180000, header: X-SAPI-USED-UID-WEIGHT-1M}
      withdrawal_history_1s: {counts: listed, per: account, window: 1s, limit: 180000, header: X-SAPI-USED-UID-WEIGHT-1S}
      futures_transfers_1m: {counts: listed, per: account, window: 1m, limit: 2000}
  outcomes:
    - {code: [-1006, -1007, -1008], means: unknown}
    - {status: 408, means: unknown}
    - {message: "Unknown error, please check your request", means: unknown}
    - {code: -1021, means: clock}
    - {status: [418, 429], means: limit}
    - {code: -1003, means: limit}
    - {status: 451, means: region}
    - {status: 401, means: auth}
    - {code: [-1002, -1022, -2008, -2014, -2015], means: auth}
    # -3000 is a fault inside the exchange. -5012 may mean a missing account, but also a transfer that is still under way.
    - {code: [-1000, -3000, -5012], means: unknown}
  ws: null
  streams: null
  order_rules: null
  units:
    base_amount: base
    quote_amount: quote
    position_amt: base
    quantity: varies
    SubAccountCoinmPosition.position_amt: contracts
    ManagedPosition.position_amt: varies

glossary:
  asset: {en: The asset's name., zh: 资产名称。, example: USDT}
  coin: {en: The asset's name., zh: 资产名称。, example: USDT}
  amount: {en: How much of the asset., zh: 资产数量。, example: "100"}
  network: {en: "The chain, as get_coins names it. Without it, the coin's default.", zh: 链的名称，见 get_coins；不填则用该币种的默认网络。}
  page: {en: "Which page to return, from 1.", zh: 页码，从 1 开始。, example: "1"}
  current: {en: "Which page to return, from 1.", zh: 页码，从 1 开始。}
  size: {en: The most rows to return., zh: 最多返回的条数。}
  offset: {en: How many rows to skip., zh: 跳过的条数。}
  txId: {en: The transaction's hash on its chain., zh: 链上的交易哈希。}
  clientTranId: {en: The client id that the transfer was made with., zh: 划转时使用的自定义编号。}
  email: {en: The sub-account's e-mail address., zh: 子账户的邮箱。, example: desk@example.com}

operations: {logon: null, get_session: null, logout: null, get_time: null, ping: null}
