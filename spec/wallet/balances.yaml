# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  needBtcValuation: {en: Also give each holding's worth in BTC., zh: 同时返回以 BTC 计的估值。}

enums:
  TransferType: [
    MAIN_UMFUTURE, MAIN_CMFUTURE, MAIN_MARGIN, MAIN_FUNDING, MAIN_OPTION, MAIN_PORTFOLIO_MARGIN,
    UMFUTURE_MAIN, UMFUTURE_MARGIN, UMFUTURE_FUNDING, UMFUTURE_OPTION,
    CMFUTURE_MAIN, CMFUTURE_MARGIN, CMFUTURE_FUNDING,
    MARGIN_MAIN, MARGIN_UMFUTURE, MARGIN_CMFUTURE, MARGIN_ISOLATEDMARGIN, MARGIN_FUNDING, MARGIN_OPTION,
    ISOLATEDMARGIN_MARGIN, ISOLATEDMARGIN_ISOLATEDMARGIN,
    FUNDING_MAIN, FUNDING_UMFUTURE, FUNDING_CMFUTURE, FUNDING_MARGIN, FUNDING_OPTION,
    OPTION_MAIN, OPTION_UMFUTURE, OPTION_MARGIN, OPTION_FUNDING, PORTFOLIO_MARGIN_MAIN]
  TransferStatus: [PENDING, CONFIRMED, FAILED]

operations:
  get_balances:
    summary: {en: List what the spot wallet holds., zh: 查询现货钱包的余额。}
    security: USER_DATA
    effect: read
    rest: POST /sapi/v3/asset/getUserAsset
    weight: 5
    params: {asset: string?, needBtcValuation: bool?}
    returns: list<WalletBalance>
  get_funding_balances:
    summary: {en: List what the funding wallet holds., zh: 查询资金钱包的余额。}
    security: USER_DATA
    effect: read
    rest: POST /sapi/v1/asset/get-funding-asset
    weight: 1
    params: {asset: string?, needBtcValuation: flag?}
    returns: list<WalletBalance>
  get_wallets:
    summary: {en: List the account's wallets and what each is worth., zh: 查询账户的各个钱包及其估值。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/wallet/balance
    weight: 60
    params:
      quoteAsset: {type: string?, default: BTC, doc: {en: The asset to state the worth in., zh: 估值所用的计价资产。}}
      needBalanceDetail: {type: bool?, doc: {en: Also list each wallet's assets., zh: 同时列出各钱包的资产明细。}}
    returns: list<WalletValue>
  transfer:
    summary:
      en: Move an asset between two of the account's wallets. The key must permit universal transfer.
      zh: 在本账户的两个钱包之间划转资产；密钥须开启万向划转权限。
    security: USER_DATA
    rest: POST /sapi/v1/asset/transfer
    weight: 300
    weight_per: account
    params:
      type: &direction
        type: TransferType
        doc:
          en: The wallet to take from, then the one to pay into. MAIN is spot, UMFUTURE is USD-M and CMFUTURE is COIN-M.
          zh: 先写转出钱包，再写转入钱包。MAIN 为现货，UMFUTURE 为 U 本位合约，CMFUTURE 为币本位合约。
      asset: string
      amount: decimal
      fromSymbol: &from {type: string?, doc: {en: The isolated margin symbol to take from., zh: 转出方的逐仓交易对。}}
      toSymbol: &to {type: string?, doc: {en: The isolated margin symbol to pay into., zh: 转入方的逐仓交易对。}}
    rules: &isolated
      - {when: {type: [ISOLATEDMARGIN_MARGIN, ISOLATEDMARGIN_ISOLATEDMARGIN]}, needs: [fromSymbol]}
      - {when: {type: [MARGIN_ISOLATEDMARGIN, ISOLATEDMARGIN_ISOLATEDMARGIN]}, needs: [toSymbol]}
    returns: TransferReceipt
    example: {type: MAIN_UMFUTURE}
    check_with: get_transfers
  get_transfers:
    summary:
      en: List transfers in one direction between the account's wallets, up to 6 months back. The default is the last 7 days.
      zh: 查询本账户钱包之间某一方向的划转记录，最早可查 6 个月，默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/asset/transfer
    weight: 1
    params:
      type: *direction
      startTime: time?
      endTime: time?
      current: {type: int? as page, min: 1, default: 1}
      size: {type: int? as limit, max: 100, default: 10}
      fromSymbol: *from
      toSymbol: *to
    rules: *isolated
    # Here and below, the docs may state no longest span. Then the walk keeps to one that every history takes.
    paging: {among: rows, total: total, time: timestamp, gives: either, span_up_to: 30d, kept: 180d, skips: current}
    returns: WalletTransfers
    example: {type: MAIN_UMFUTURE}
  get_dividends:
    summary: {en: "List airdrops, rewards and other distributions, 180 days at a time.", zh: 查询空投、奖励等分发记录，单次跨度至多 180 天。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/assetDividend
    weight: 10
    params: {asset: string?, startTime: time?, endTime: time?, limit: {type: int?, max: 500, default: 20}}
    paging: {among: rows, time: divTime, gives: either, span_up_to: 180d, first_year: 2017}
    returns: Dividends
  get_delegations:
    summary: {en: "As a master account, list assets delegated to or from custody.", zh: 母账户查询托管资产的委托与解除记录。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/custody/transfer-history
    weight: 60
    params:
      email: secret
      startTime: time
      endTime: time
      type: {type: string?, values: [DELEGATE, UNDELEGATE], doc: {en: Only this direction., zh: 只返回该方向的记录。}}
      asset: string?
      current: {type: int? as page, min: 1, default: 1}
      size: {type: int? as limit, max: 100, default: 10}
    paging: {among: rows, total: total, time: time, gives: either, span_up_to: 30d, first_year: 2019, page: current}
    returns: Delegations
    example: &a_day {startTime: 1767225600000, endTime: 1767312000000}
  get_cloud_mining_payments:
    summary: {en: List completed cloud mining payments and refunds., zh: 查询云算力已完成的支付与退款记录。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/ledger-transfer/cloud-mining/queryByPage
    weight: 600
    weight_per: account
    recv_window: false
    params:
      startTime: time
      endTime: {type: time, doc: {en: "The end of the range, which is not part of it.", zh: 时间范围的终点（不含）。}}
      tranId: {type: int?, doc: {en: The exchange's id of the payment., zh: 交易所分配的流水号。}}
      clientTranId: string?
      asset: string?
      current: {type: int? as page, min: 1, default: 1}
      size: {type: int? as limit, max: 100, default: 10}
    paging:
      {among: rows, total: total, time: createTime, gives: either, span_under: 30d, end_excluded: true, first_year: 2020,
       page: current, skips: [tranId, clientTranId]}
    returns: CloudMiningPayments
    example: *a_day

models:
  WalletBalance:
    doc: {en: The holding of one asset in a wallet., zh: 钱包中单个资产的余额。}
    fields:
      asset: string!
      assetName: string?
      free: decimal
      locked: decimal
      freeze: decimal
      withdrawing: decimal
      ipoable: decimal?
      btcValuation: decimal
  WalletValue:
    doc: {en: One of the account's wallets and its worth., zh: 账户的一个钱包及其估值。}
    fields: {walletName: string!, activate: bool as is_active, balance: decimal, assetBalances: list<WalletBalance>?}
  TransferReceipt:
    doc: {en: The id of a transfer that was accepted., zh: 已受理的划转的编号。}
    fields: {tranId: int}
  WalletTransfers:
    doc: {en: A page of transfers between the account's wallets., zh: 钱包间划转记录的一页。}
    fields:
      total: int
      rows: {type: list<WalletTransfer>?, doc: &if_any {en: Absent if there are none., zh: 没有记录时无此字段。}}
  WalletTransfer:
    doc: {en: A transfer between two of the account's wallets., zh: 本账户两个钱包之间的一笔划转。}
    fields: {tranId: int!, type: TransferType, asset: string, amount: decimal, status: TransferStatus, timestamp: time as time}
  Dividends:
    doc: {en: A page of distributions., zh: 分发记录的一页。}
    fields: {total: int, rows: list<Dividend>!}
  Dividend:
    doc: {en: An amount that Binance distributed to the account., zh: 币安向账户分发的一笔资产。}
    fields: {id: int, tranId: int, asset: string, amount: decimal, enInfo: string as info, direction: int?, divTime: time as time}
  Delegations:
    doc: {en: A page of delegations., zh: 委托记录的一页。}
    fields: {total: int, rows: {type: list<Delegation>?, doc: *if_any}}
  Delegation:
    doc: {en: An amount delegated or taken back., zh: 一笔资产委托或解除。}
    fields: {clientTranId: string!, transferType: string, asset: string, amount: decimal, time: time}
  CloudMiningPayments:
    doc: {en: A page of cloud mining payments., zh: 云算力支付记录的一页。}
    fields: {total: int, rows: {type: list<CloudMiningPayment>?, doc: *if_any}}
  CloudMiningPayment:
    doc: {en: A cloud mining payment or refund., zh: 一笔云算力支付或退款。}
    fields:
      tranId: int!
      type: {type: int, doc: {en: "248 is a payment, and 249 a refund.", zh: 248 为支付，249 为退款。}}
      asset: string
      amount: decimal
      status: string
      createTime: time as time
