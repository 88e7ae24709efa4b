# yaml-language-server: $schema=../schema.json
format: 1
models:
  Account:
    fields: {feeTier: int, canTrade: bool, canDeposit: bool, canWithdraw: bool, updateTime: time}
  AccountPosition:
    fields:
      entryPrice: decimal
      breakEvenPrice: decimal
      leverage: decimal
      isolated: bool
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      maxQty: decimal
      notionalValue: decimal?
      isolatedWallet: decimal?
