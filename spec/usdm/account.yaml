# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_account:
    rest: GET /fapi/v3/account
    ws: v2/account.status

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
