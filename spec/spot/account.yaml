# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_account:
    summary: {en: "Read the account's balances, permissions and fees.", zh: 查询账户的余额、权限及费率。}
    security: USER_DATA
    rest: GET /api/v3/account
    ws: account.status
    weight: 20
    params:
      omitZeroBalances: {type: bool?, default: false, doc: {en: Leave out assets with no balance., zh: 不返回余额为零的资产。}}
    returns: Account
    example: {omitZeroBalances: true}

models:
  Account:
    doc: {en: A spot account., zh: 现货账户。}
    fields:
      makerCommission: int
      takerCommission: int
      buyerCommission: int
      sellerCommission: int
      commissionRates: FeeRates?
      canTrade: bool
      canWithdraw: bool
      canDeposit: bool
      brokered: bool?
      requireSelfTradePrevention: bool?
      preventSor: bool?
      updateTime: time
      accountType: string
      balances: list<Balance>
      permissions: list<string>
      uid: int?
  Balance:
    doc: {en: The holding of one asset., zh: 单个资产的余额。}
    fields: {asset: string, free: decimal, locked: decimal}
  FeeRates:
    doc: {en: "Fees as fractions: a trade pays that of its role plus that of its side.", zh: 费率；每笔成交按挂单或吃单费率加上买方或卖方费率收取。}
    fields: {maker: decimal, taker: decimal, buyer: decimal, seller: decimal}
