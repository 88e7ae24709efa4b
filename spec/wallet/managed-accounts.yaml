# yaml-language-server: $schema=../schema.json
format: 1
# An investor owns a managed sub-account, and a trading team trades it.
operations:
  get_managed_accounts:
    summary: {en: "As an investor, list your managed sub-accounts.", zh: 投资人查询自己的托管子账户。}
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/info
    weight: 60
    weight_per: account
    params: {email: secret?, page: {type: int?, min: 1, default: 1}, limit: {type: int?, max: 20, default: 20}}
    returns: ManagedAccounts
  get_managed_balances:
    summary: {en: "As an investor, list what a managed sub-account holds.", zh: 投资人查询托管子账户的余额。}
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/asset
    weight: 1
    params: {email: secret}
    returns: list<ManagedBalance>
  get_managed_margin:
    summary: {en: "As an investor, read a managed sub-account's margin account.", zh: 投资人查询托管子账户的杠杆账户。}
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/marginAsset
    weight: 1
    recv_window: false
    params:
      email: secret
      accountType: {type: string?, values: [MARGIN, ISOLATED_MARGIN], default: MARGIN, doc: {en: Cross or isolated., zh: 全仓或逐仓。}}
    returns: MarginHoldings
  get_managed_futures:
    summary: {en: "As an investor, read a managed sub-account's futures account.", zh: 投资人查询托管子账户的合约账户。}
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/fetch-future-asset
    weight: 60
    weight_per: account
    recv_window: false
    params:
      email: secret
      accountType: {type: string?, values: [USDT_FUTURE, COIN_FUTURE], default: USDT_FUTURE, doc: {en: USD-M or COIN-M., zh: U 本位或币本位。}}
    returns: ManagedFutures
  transfer_to_managed_account:
    summary: {en: "As an investor, put an asset into a managed sub-account.", zh: 投资人向托管子账户转入资产。}
    security: USER_DATA
    rest: POST /sapi/v1/managed-subaccount/deposit
    weight: 1
    params: {toEmail: secret, asset: string, amount: decimal}
    returns: TransferReceipt
    check_with: get_managed_transfers
  transfer_from_managed_account:
    summary: {en: "As an investor, take an asset out of a managed sub-account.", zh: 投资人从托管子账户转出资产。}
    security: USER_DATA
    rest: POST /sapi/v1/managed-subaccount/withdraw
    weight: 1
    params:
      fromEmail: secret
      asset: string
      amount: decimal
      transferDate: {type: time?, doc: {en: "The day in UTC on which to do it. Without it, at once.", zh: 执行日期（UTC）；不填则立即执行。}}
    returns: TransferReceipt
    check_with: get_managed_transfers
  get_my_managed_transfers:
    summary: {en: "As a managed sub-account, list your transfers, half a year at a time.", zh: 托管子账户查询自己的划转记录，单次跨度至多半年。}
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/query-trans-log
    weight: 60
    weight_per: account
    params:
      startTime: time
      endTime: time
      page: {type: int, min: 1}
      limit: {type: int, max: 500}
      transfers: {type: string? as direction, doc: {en: "Only one direction, FROM or TO.", zh: 只返回一个方向：FROM 或 TO。}}
      transferFunctionAccountType:
        type: string? as account_type
        values: [SPOT, MARGIN, ISOLATED_MARGIN, USDT_FUTURE, COIN_FUTURE]
        doc: {en: Only this wallet., zh: 只返回该钱包的记录。}
    paging: &by_half_year
      {among: managerSubTransferHistoryVos, total: count, time: createTime, gives: either, span_under: 180d, first_year: 2019, page: page}
    returns: ManagedTransfers
    example: {startTime: 1767225600000, endTime: 1767312000000, limit: 500}
  get_managed_transfers:
    summary: {en: "As an investor, list a managed sub-account's transfers, half a year at a time.", zh: 投资人查询托管子账户的划转记录，单次跨度至多半年。}
    extends: get_my_managed_transfers
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/queryTransLogForInvestor
    weight: 1
    recv_window: false
    params: {email: secret}
    paging: *by_half_year
    returns: ManagedTransfers
  get_managed_transfers_as_team:
    summary: {en: "As a trading team's master, list a managed sub-account's transfers, half a year at a time.", zh: 交易团队的母账户查询托管子账户的划转记录，单次跨度至多半年。}
    extends: get_managed_transfers
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/queryTransLogForTradeParent
    weight: 60
    weight_per: account
    recv_window: false
    paging: *by_half_year
    returns: ManagedTransfers

models:
  ManagedAccounts:
    doc: {en: A page of managed sub-accounts., zh: 托管子账户列表的一页。}
    fields: {total: int, managerSubUserInfoVoList: list<ManagedAccount>! as rows}
  ManagedAccount:
    doc: {en: A managed sub-account and who trades it., zh: 托管子账户及其交易团队。}
    fields:
      email: secret!
      rootUserId: int
      managersubUserId: int as sub_user_id
      bindParentUserId: int
      bindParentEmail: secret
      isSubUserEnabled: bool
      isUserActive: bool
      isMarginEnabled: bool
      isFutureEnabled: bool as is_futures_enabled
      isSignedLVTRiskAgreement: bool as is_signed_lvt_risk_agreement
      insertTimeStamp: time as create_time
  ManagedBalance:
    doc: {en: A managed sub-account's holding of one asset., zh: 托管子账户单个资产的余额。}
    fields: {coin: string!, name: string, totalBalance: decimal, availableBalance: decimal, inOrder: decimal, btcValue: decimal}
  ManagedFutures:
    doc: {en: A managed sub-account's futures account., zh: 托管子账户的合约账户。}
    fields: {code: string, message: string, snapshotVos: list<ManagedSnapshot>! as rows}
  ManagedSnapshot:
    doc: {en: A managed futures wallet at one time., zh: 某一时刻的托管合约钱包。}
    fields: {type: string, updateTime: time, data: ManagedHoldings}
  ManagedHoldings:
    doc: {en: What a managed futures wallet holds., zh: 托管合约钱包的持有情况。}
    fields: {assets: list<ManagedAsset>, position: list<ManagedPosition> as positions}
  ManagedAsset:
    doc: {en: One margin asset of a managed sub-account., zh: 托管子账户的一项保证金资产。}
    fields: {asset: string!, marginBalance: number, walletBalance: number}
  ManagedPosition:
    doc: {en: One position of a managed sub-account., zh: 托管子账户的一个持仓。}
    fields: {symbol: string, positionAmt: number, entryPrice: number, markPrice: number}
  ManagedTransfers:
    doc: {en: A page of a managed sub-account's transfers., zh: 托管子账户划转记录的一页。}
    fields: {count: int as total, managerSubTransferHistoryVos: list<ManagedTransfer>! as rows}
  ManagedTransfer:
    doc: {en: A transfer into or out of a managed sub-account., zh: 托管子账户的一笔转入或转出。}
    extends: AccountTransfer
    fields: {clientTranId: null, createTimeStamp: null, createTime: time as time, scheduledData: time as scheduled_time}
