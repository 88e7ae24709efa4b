# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  includeSource: {en: Also give the address that each deposit came from., zh: 同时返回每笔充值的来源地址。}

operations:
  get_coins:
    summary: {en: "List every coin with its chains, their fees and limits, and whether they are open.", zh: 查询所有币种及其各网络的手续费、限额和充提状态。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/config/getall
    weight: 10
    returns: list<Coin>
  get_asset_details:
    summary: {en: "See, by asset, whether any chain takes deposits and withdrawals.", zh: 按资产查询是否有网络可以充值和提现。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/assetDetail
    weight: 1
    params: {asset: string?}
    returns: map<AssetDetail>
  get_deposit_address:
    summary: {en: Get the address to deposit a coin to., zh: 获取某币种的充值地址。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/deposit/address
    weight: 10
    params:
      coin: string
      network: string?
      amount: {type: decimal?, doc: {en: The amount of a Lightning invoice., zh: 闪电网络收款单的金额。}}
    rules:
      - {when: {network: LIGHTNING}, needs: [amount]}
    returns: DepositAddress
  get_sub_account_deposit_address:
    summary: {en: Get the address to deposit a coin to a sub-account., zh: 获取子账户某币种的充值地址。}
    extends: get_deposit_address
    security: USER_DATA
    rest: GET /sapi/v1/capital/deposit/subAddress
    weight: 1
    params: {email: secret}
    returns: DepositAddress
  get_managed_deposit_address:
    summary: {en: "As an investor, get the address to deposit a coin to a managed sub-account.", zh: 投资人获取托管子账户某币种的充值地址。}
    extends: get_sub_account_deposit_address
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/deposit/address
    weight: 1
    weight_per: account
    returns: DepositAddress
  get_deposit_addresses:
    summary: {en: List all the account's deposit addresses for a coin., zh: 查询账户某币种的全部充值地址。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/deposit/address/list
    weight: 10
    recv_window: false
    params: {coin: string, network: string?}
    returns: list<ListedDepositAddress>
  get_deposits:
    summary: {en: "List deposits, under 90 days at a time.", zh: 查询充值记录，单次跨度须小于 90 天。}
    security: USER_DATA
    rest: GET /sapi/v1/capital/deposit/hisrec
    weight: 1
    params:
      coin: string?
      status: {type: int?, values: [0, 1, 2, 6, 7, 8], doc: &states {
        en: "0 is pending, 1 done, 2 rejected, 6 credited but not yet free to withdraw, 7 a wrong deposit, and 8 waits for you to confirm.",
        zh: 0 处理中，1 成功，2 被拒绝，6 已入账但暂不可提，7 错误充值，8 等待用户确认。}}
      txId: string?
      includeSource: {type: bool?, default: false}
      startTime: time?
      endTime: time?
      offset: {type: int?, min: 0, default: 0}
      limit: {type: int?, max: 1000, default: 1000}
    paging: &by_quarter {time: insertTime, gives: either, span_under: 90d, first_year: 2017, skips: offset}
    returns: list<Deposit>
  get_sub_account_deposits:
    summary: {en: "List a sub-account's deposits. Give a limit, since the documented default is 1.", zh: 查询子账户的充值记录。文档中的默认条数为 1，请指定 limit。}
    extends: get_deposits
    security: USER_DATA
    rest: GET /sapi/v1/capital/deposit/subHisrec
    weight: 1
    params:
      email: secret
      status: {type: int?, values: [0, 1, 6, 7, 8], doc: *states}
      limit: {type: int?, max: 200, default: 1}
    paging: *by_quarter
    returns: list<Deposit>
  claim_deposit:
    summary: {en: Ask to be credited with a deposit that went to an expired address., zh: 申请将充到过期地址的资产入账。}
    security: USER_DATA
    rest: POST /sapi/v1/capital/deposit/credit-apply
    weight: 1
    recv_window: false
    params:
      depositId: {type: int?, doc: {en: The id of the deposit. It goes before tx_id., zh: 充值记录的编号，优先于 tx_id。}}
      txId: string?
      subAccountId: {type: string?, doc: {en: The sub-account of a Binance Cloud user., zh: 币安云用户的子账户编号。}}
      subUserId: {type: int?, doc: {en: The user id of your sub-account., zh: 子账户的用户编号。}}
    rules:
      - {needs: [depositId | txId]}
    returns: DepositClaim
    example: {depositId: 4600000000000000001}
    check_with: get_deposits

models:
  Coin:
    doc: {en: "A coin, the account's holding of it, and its chains.", zh: 币种、账户的持有量及其网络。}
    fields:
      coin: string!
      name: string
      depositAllEnable: bool
      withdrawAllEnable: bool
      trading: bool
      isLegalMoney: bool
      free: decimal
      locked: decimal
      freeze: decimal
      withdrawing: decimal
      ipoing: decimal
      ipoable: decimal
      storage: decimal
      networkList: list<CoinNetwork> as networks
  CoinNetwork:
    doc: {en: The terms of moving a coin on one chain., zh: 某币种在一条链上的充提条件。}
    fields:
      network: string!
      coin: string
      name: string
      isDefault: bool
      depositEnable: bool
      withdrawEnable: bool
      busy: bool
      withdrawFee: decimal
      withdrawMin: decimal
      withdrawMax: decimal
      withdrawIntegerMultiple: {type: decimal, doc: {en: The step of a withdrawal's amount., zh: 提现数量的步长。}}
      withdrawInternalMin: decimal?
      withdrawTag: {type: bool, doc: {en: Whether a withdrawal needs an address tag., zh: 提现是否需要地址标签。}}
      sameAddress: bool?
      depositDust: decimal?
      minConfirm: {type: int, doc: {en: Confirmations until a deposit is credited., zh: 充值入账所需的确认数。}}
      unLockConfirm: {type: int as unlock_confirm, doc: {en: Confirmations until it can be withdrawn., zh: 解锁提现所需的确认数。}}
      estimatedArrivalTime: int
      addressRegex: string
      memoRegex: string
      resetAddressStatus: bool
      depositDesc: string?
      withdrawDesc: string?
      specialTips: string?
      specialWithdrawTips: string?
      contractAddress: string?
      contractAddressUrl: string?
      denomination: {type: int?, doc: {en: How many of the chain's tokens one coin stands for., zh: 一个币对应的链上代币数量。}}
  AssetDetail:
    doc: {en: Whether an asset can be deposited and withdrawn., zh: 资产能否充值和提现。}
    fields: {depositStatus: bool!, withdrawStatus: bool, minWithdrawAmount: decimal, withdrawFee: number, depositTip: string?}
  DepositAddress:
    doc: {en: Where to send a coin. A tag that is not empty must be sent along., zh: 充值地址；标签非空时必须一并填写。}
    fields: {coin: string, address: secret!, tag: secret!, url: secret}
  ListedDepositAddress:
    doc: {en: One of the account's deposit addresses., zh: 账户的一个充值地址。}
    extends: DepositAddress
    fields:
      url: null
      isDefault: {type: int, doc: {en: 1 for the address that the app shows., zh: 为 1 时即 App 中显示的地址。}}
  Deposit:
    doc: {en: One deposit., zh: 一笔充值。}
    fields:
      id: string
      coin: string
      amount: decimal
      network: string
      status: {type: int, doc: *states}
      address: secret
      addressTag: secret
      sourceAddress: secret?
      txId: string
      insertTime: time as time
      completeTime: time?
      transferType: {type: int, doc: {en: "0 came by chain, and 1 from another Binance account.", zh: 0 为链上充值，1 为站内转账。}}
      confirmTimes: string
      unlockConfirm: int
      walletType: {type: int, doc: {en: "0 is spot, and 1 is funding.", zh: 0 为现货钱包，1 为资金钱包。}}
      travelRuleStatus: {type: int?, doc: {en: 1 while a questionnaire is owed., zh: 为 1 时须先提交问卷。}}
  DepositClaim:
    doc: {en: Whether a claim was taken., zh: 入账申请是否被受理。}
    fields: {code: string, message: string, data: bool, success: bool!}
