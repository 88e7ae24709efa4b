# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
operations:
  get_account:
    summary: {en: "Read the account's margin, assets and positions.", zh: 查询账户的保证金、资产和持仓。}
    security: USER_DATA
    rest: GET /{api}/v1/account
    ws: account.status
    weight: 5
    returns: Account
  get_balances:
    summary: {en: List the balance of each asset., zh: 查询各项资产的余额。}
    security: USER_DATA
    returns: list<Balance>
  get_commission_rates:
    summary: {en: Read your fee rates for a symbol., zh: 查询某交易对的手续费率。}
    security: USER_DATA
    rest: GET /{api}/v1/commissionRate
    weight: 20
    params: {symbol: string}
    returns: CommissionRates

models:
  Account:
    doc: {en: A futures account., zh: 合约账户。}
    fields: {assets: list<AccountAsset>!, positions: list<AccountPosition>}
  AccountAsset:
    doc: {en: The balance and margin of one asset in an account., zh: 账户中某项资产的余额与保证金。}
    fields:
      asset: string!
      walletBalance: decimal
      unrealizedProfit: decimal
      marginBalance: decimal
      maintMargin: decimal
      initialMargin: decimal
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      crossWalletBalance: decimal
      crossUnPnl: decimal as cross_unrealized_profit
      availableBalance: decimal
      maxWithdrawAmount: decimal
      updateTime: time
  AccountPosition:
    doc: {en: The size and margin of one position in an account., zh: 账户中某个持仓的数量与保证金。}
    fields:
      symbol: string
      positionSide: PositionSide
      positionAmt: {type: decimal, doc: {en: Negative for a short position., zh: 空头持仓为负数。}}
      unrealizedProfit: decimal
      initialMargin: decimal
      maintMargin: decimal
      updateTime: time
  Balance:
    doc: {en: The holding of one asset., zh: 单个资产的余额。}
    fields:
      accountAlias: string
      asset: string!
      balance: decimal
      crossWalletBalance: decimal
      crossUnPnl: decimal as cross_unrealized_profit
      availableBalance: decimal
      updateTime: time
  CommissionRates:
    doc: {en: "Your fees on one symbol, as fractions.", zh: 某交易对的手续费率。}
    fields: {symbol: string, makerCommissionRate: decimal, takerCommissionRate: decimal}
  Acknowledgement:
    doc: {en: The exchange's word that a change was made., zh: 交易所对变更的确认。}
    fields: {code: int, msg: string as message}
