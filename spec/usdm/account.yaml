# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_account:
    rest: GET /fapi/v3/account
    ws: v2/account.status
  get_account_v2:
    summary: {en: "Read the account in the older form, with its settings and every symbol.", zh: 以旧版格式查询账户，含账户设置及全部交易对。}
    security: USER_DATA
    rest: GET /fapi/v2/account
    ws: account.status
    weight: 5
    returns: AccountV2
  get_balances:
    rest: GET /fapi/v3/balance
    ws: v2/account.balance
    weight: 5
  get_balances_v2:
    summary: {en: List the balance of each asset through the older endpoint., zh: 通过旧版接口查询各项资产的余额。}
    security: USER_DATA
    rest: GET /fapi/v2/balance
    ws: account.balance
    weight: 5
    returns: list<Balance>
  get_income: {weight: 30, paging: {recent: 7d, kept: 90d}}
  get_income_download: &download {weight: 10}
  get_order_download: *download
  get_trade_download: *download
  get_portfolio_margin_account:
    summary: {en: See how much of an asset a classic Portfolio Margin account may withdraw., zh: 查询经典统一账户中某项资产的可转出数量。}
    security: USER_DATA
    rest: GET /fapi/v1/pmAccountInfo
    weight: 5
    params:
      asset: {type: string, doc: {en: The asset's name., zh: 资产名称。}}
    returns: PortfolioMarginAccount
    example: {asset: USDT}

models:
  Account:
    doc:
      en: A futures account. Totals cover USDT alone, or in multi-assets mode every asset, in USD.
      zh: 合约账户。各项合计仅含 USDT；联合保证金模式下含全部资产，以美元计。
    fields:
      totalWalletBalance: decimal
      totalUnrealizedProfit: decimal
      totalMarginBalance: decimal
      totalInitialMargin: decimal
      totalMaintMargin: decimal
      totalPositionInitialMargin: decimal
      totalOpenOrderInitialMargin: decimal
      totalCrossWalletBalance: decimal
      totalCrossUnPnl: decimal as total_cross_unrealized_profit
      availableBalance: decimal
      maxWithdrawAmount: decimal
  AccountAsset:
    fields: {marginAvailable: bool?}
  AccountPosition:
    fields: {notional: decimal, isolatedMargin: decimal, isolatedWallet: decimal}
  AccountV2:
    doc: {en: A futures account with its settings and a position for every symbol., zh: 合约账户，含账户设置及每个交易对的持仓。}
    extends: Account
    fields:
      positions: list<AccountPositionV2>
      feeTier: int
      feeBurn: bool?
      canTrade: bool
      canDeposit: bool
      canWithdraw: bool
      multiAssetsMargin: bool
      tradeGroupId: int
      updateTime: time
  AccountPositionV2:
    doc: {en: "The size, margin and settings of one position in an account.", zh: 账户中某个持仓的数量、保证金与设置。}
    extends: AccountPosition
    fields:
      entryPrice: decimal
      breakEvenPrice: decimal?
      leverage: quoted_int
      isolated: bool
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      maxNotional: decimal
      bidNotional: decimal
      askNotional: decimal
      notional: decimal?
      isolatedWallet: decimal?
      isolatedMargin: null
  Balance:
    fields: {maxWithdrawAmount: decimal, marginAvailable: bool}
  CommissionRates:
    fields: {rpiCommissionRate: decimal?}
  Income:
    fields: {tranId: {type: int!, doc: {en: Unique only within its income type., zh: 仅在同一流水类型内唯一。}}}
  PortfolioMarginAccount:
    doc: {en: What a classic Portfolio Margin account may move to the spot wallet., zh: 经典统一账户可转至现货钱包的数量。}
    fields: {asset: string, maxWithdrawAmount: decimal, maxWithdrawAmountUSD: decimal}
