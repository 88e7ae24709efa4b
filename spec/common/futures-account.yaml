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

models:
  Account:
    doc: {en: A futures account., zh: 合约账户。}
    fields: {assets: list<AccountAsset>, positions: list<AccountPosition>}
  AccountAsset:
    doc: {en: The balance and margin of one asset in an account., zh: 账户中某项资产的余额与保证金。}
    fields:
      asset: string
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
  Acknowledgement:
    doc: {en: The exchange's word that a change was made., zh: 交易所对变更的确认。}
    fields: {code: int, msg: string as message}
