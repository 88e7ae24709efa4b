# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_balances:
    rest: GET /dapi/v1/balance
    ws: {method: account.balance, weight: 5}
    weight: 1
  get_income: {weight: 20, paging: {span_up_to: 365d, first_year: 2019}}
  get_income_download: &download {weight: 5}
  get_order_download: *download
  get_trade_download: *download

models:
  Account:
    fields: {feeTier: int, canTrade: bool, canDeposit: bool, canWithdraw: bool, updateTime: time}
  AccountPosition:
    fields:
      entryPrice: decimal
      breakEvenPrice: decimal
      leverage: quoted_int
      isolated: bool
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      maxQty: decimal
      notionalValue: decimal? as notional
      isolatedWallet: decimal?
  Balance:
    fields: {withdrawAvailable: decimal as max_withdraw_amount}
  Income:
    fields: {tranId: {type: quoted_int!, doc: {en: Unique only within its income type., zh: 仅在同一流水类型内唯一。}}}
