# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  futuresType: {en: "1 is USD-M, and 2 is COIN-M.", zh: 1 为 U 本位合约，2 为币本位合约。, example: "1"}

operations:
  get_sub_account_balances:
    summary: {en: List what a sub-account's spot wallet holds., zh: 查询子账户现货钱包的余额。}
    security: USER_DATA
    rest: GET /sapi/v4/sub-account/assets
    weight: 60
    weight_per: account
    params: {email: secret}
    returns: SubAccountBalances
  get_sub_account_balances_v3:
    summary: {en: List a sub-account's spot balances from the older endpoint., zh: 通过旧版接口查询子账户的现货余额。}
    security: USER_DATA
    rest: GET /sapi/v3/sub-account/assets
    weight: 60
    weight_per: account
    params: {email: secret}
    returns: SubAccountBalancesV3
  get_sub_account_spot_summary:
    summary: {en: See what each sub-account's spot wallet is worth in BTC., zh: 查询各子账户现货钱包的 BTC 估值。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/spotSummary
    weight: 1
    params:
      email: secret?
      page: &page {type: int?, min: 1, default: 1}
      size: {type: int? as limit, max: 20, default: 10}
    returns: SpotSummary
  get_sub_account_margin:
    summary: {en: Read a sub-account's cross margin account., zh: 查询子账户的全仓杠杆账户。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/margin/account
    weight: 10
    params: {email: secret}
    returns: SubAccountMargin
  get_sub_account_margin_summary:
    summary: {en: See what each sub-account holds and owes on margin., zh: 查询各子账户杠杆资产与负债的汇总。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/margin/accountSummary
    weight: 10
    returns: MarginSummary
  get_sub_account_futures:
    summary: {en: Read a sub-account's futures account., zh: 查询子账户的合约账户。}
    security: USER_DATA
    rest: GET /sapi/v2/sub-account/futures/account
    weight: 1
    params: {email: secret, futuresType: &kind {type: int, values: [1, 2]}}
    returns:
      - {when: {futuresType: 2}, type: SubAccountCoinmReply}
      - {type: SubAccountUsdmReply}
  get_sub_account_futures_v1:
    summary: {en: Read a sub-account's USD-M account from the older endpoint., zh: 通过旧版接口查询子账户的 U 本位合约账户。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/futures/account
    weight: 10
    params: {email: secret}
    returns: SubAccountUsdm
  get_sub_account_futures_summary:
    summary: {en: See each sub-account's futures margin and profit., zh: 查询各子账户合约保证金与盈亏的汇总。}
    security: USER_DATA
    rest: GET /sapi/v2/sub-account/futures/accountSummary
    weight: 10
    params: {futuresType: *kind, page: *page, limit: {type: int?, max: 20, default: 10}}
    returns:
      - {when: {futuresType: 2}, type: CoinmSummaryReply}
      - {type: UsdmSummaryReply}
  get_sub_account_futures_summary_v1:
    summary: {en: See each sub-account's USD-M margin and profit from the older endpoint., zh: 通过旧版接口查询各子账户 U 本位合约的汇总。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/futures/accountSummary
    weight: 1
    params: {page: {type: int, min: 1}, limit: {type: int, max: 500}}
    returns: UsdmSummary
    example: {limit: 20}
  get_sub_account_positions:
    summary: {en: List a sub-account's futures positions., zh: 查询子账户的合约持仓。}
    security: USER_DATA
    rest: GET /sapi/v2/sub-account/futures/positionRisk
    weight: 1
    params: {email: secret, futuresType: *kind}
    returns:
      - {when: {futuresType: 2}, type: SubAccountCoinmPositions}
      - {type: SubAccountUsdmPositions}
  get_sub_account_positions_v1:
    summary: {en: List a sub-account's USD-M positions from the older endpoint., zh: 通过旧版接口查询子账户的 U 本位合约持仓。}
    security: USER_DATA
    rest: GET /sapi/v1/sub-account/futures/positionRisk
    weight: 10
    params: {email: secret}
    returns: list<SubAccountUsdmPosition>

enums:
  PositionSide: {like: usdm}

models:
  SubAccountBalances:
    doc: {en: What a sub-account's spot wallet holds., zh: 子账户现货钱包的余额。}
    fields: {balances: list<SubAccountBalance>}
  SubAccountBalance:
    doc: {en: A sub-account's holding of one asset., zh: 子账户单个资产的余额。}
    fields: {asset: string!, free: decimal, locked: decimal, freeze: decimal, withdrawing: decimal}
  SubAccountBalancesV3:
    doc: {en: A sub-account's spot wallet as the older endpoint gives it., zh: 旧版接口返回的子账户现货钱包。}
    fields: {balances: list<SubAccountBalanceV3>}
  SubAccountBalanceV3:
    doc: {en: One holding as the older endpoint gives it., zh: 旧版接口返回的单个资产余额。}
    fields: {asset: string!, free: number, locked: number, freeze: number, withdrawing: number}
  SpotSummary:
    doc: {en: The worth in BTC of the master's and a page of sub-accounts' spot wallets., zh: 母账户及一页子账户的现货 BTC 估值。}
    fields: {totalCount: int as total, masterAccountTotalAsset: decimal, spotSubUserAssetBtcVoList: list<SpotTotal>! as rows}
  SpotTotal:
    doc: {en: The worth in BTC of one sub-account's spot wallet., zh: 单个子账户现货钱包的 BTC 估值。}
    fields: {email: secret!, totalAsset: decimal}
  SubAccountMargin:
    doc: {en: A sub-account's cross margin account., zh: 子账户的全仓杠杆账户。}
    extends: MarginTotal
    fields:
      marginLevel: decimal
      marginTradeCoeffVo: MarginThresholds as thresholds
      marginUserAssetVoList: list<MarginHolding> as balances
  MarginThresholds:
    doc: {en: The margin levels at which the exchange acts., zh: 触发各项风控的风险率。}
    fields: {normalBar: decimal, marginCallBar: decimal, forceLiquidationBar: decimal}
  MarginTotal:
    doc: {en: "What one sub-account holds and owes on margin, in BTC.", zh: 单个子账户的杠杆资产与负债，以 BTC 计。}
    fields: {email: secret!, totalAssetOfBtc: decimal, totalLiabilityOfBtc: decimal, totalNetAssetOfBtc: decimal}
  MarginSummary:
    doc: {en: "What the sub-accounts hold and owe on margin, in BTC.", zh: 各子账户杠杆资产与负债的汇总，以 BTC 计。}
    extends: MarginTotal
    fields: {email: null, subAccountList: list<MarginTotal>! as rows}
  SubAccountUsdmReply:
    doc: {en: The reply that holds a sub-account's USD-M account., zh: 包含子账户 U 本位合约账户的响应。}
    fields: {futureAccountResp: SubAccountUsdm as account}
  SubAccountCoinmReply:
    doc: {en: The reply that holds a sub-account's COIN-M account., zh: 包含子账户币本位合约账户的响应。}
    fields: {deliveryAccountResp: SubAccountCoinm as account}
  SubAccountCoinm:
    doc: {en: A sub-account's COIN-M account., zh: 子账户的币本位合约账户。}
    fields:
      email: secret
      assets: list<SubAccountFuturesAsset>!
      canDeposit: bool
      canTrade: bool
      canWithdraw: bool
      feeTier: int
      updateTime: time
  SubAccountUsdm:
    doc: {en: A sub-account's USD-M account., zh: 子账户的 U 本位合约账户。}
    extends: SubAccountCoinm
    fields:
      asset: string?
      maxWithdrawAmount: decimal
      totalWalletBalance: decimal
      totalMarginBalance: decimal
      totalUnrealizedProfit: decimal
      totalInitialMargin: decimal
      totalMaintenanceMargin: decimal as total_maint_margin
      totalOpenOrderInitialMargin: decimal
      totalPositionInitialMargin: decimal
  SubAccountFuturesAsset:
    doc: {en: One margin asset of a sub-account., zh: 子账户的一项保证金资产。}
    fields:
      asset: string!
      walletBalance: decimal
      marginBalance: decimal
      unrealizedProfit: decimal
      initialMargin: decimal
      maintenanceMargin: decimal as maint_margin
      openOrderInitialMargin: decimal
      positionInitialMargin: decimal
      maxWithdrawAmount: decimal
  UsdmSummaryReply:
    doc: {en: The reply that holds the sub-accounts' USD-M totals., zh: 包含各子账户 U 本位合约汇总的响应。}
    fields: {futureAccountSummaryResp: UsdmSummary as summary}
  CoinmSummaryReply:
    doc: {en: The reply that holds the sub-accounts' COIN-M totals., zh: 包含各子账户币本位合约汇总的响应。}
    fields: {deliveryAccountSummaryResp: CoinmSummary as summary}
  CoinmTotal:
    doc: {en: One sub-account's COIN-M totals., zh: 单个子账户的币本位合约合计。}
    fields: {email: secret!, asset: string, totalWalletBalance: decimal, totalMarginBalance: decimal, totalUnrealizedProfit: decimal}
  UsdmTotal:
    doc: {en: One sub-account's USD-M totals., zh: 单个子账户的 U 本位合约合计。}
    extends: CoinmTotal
    fields:
      totalInitialMargin: decimal
      totalMaintenanceMargin: decimal as total_maint_margin
      totalOpenOrderInitialMargin: decimal
      totalPositionInitialMargin: decimal
  UsdmSummary:
    doc: {en: The sub-accounts' USD-M totals., zh: 各子账户的 U 本位合约汇总。}
    extends: UsdmTotal
    fields: {email: null, subAccountList: list<UsdmTotal>! as rows}
  CoinmSummary:
    doc: {en: The sub-accounts' COIN-M totals., zh: 各子账户的币本位合约汇总。}
    fields:
      asset: string
      totalWalletBalanceOfBTC: decimal as total_wallet_balance_of_btc
      totalMarginBalanceOfBTC: decimal as total_margin_balance_of_btc
      totalUnrealizedProfitOfBTC: decimal as total_unrealized_profit_of_btc
      subAccountList: list<CoinmTotal>! as rows
  SubAccountUsdmPositions:
    doc: {en: A sub-account's USD-M positions., zh: 子账户的 U 本位合约持仓。}
    fields: {futurePositionRiskVos: list<SubAccountUsdmPosition> as positions}
  SubAccountCoinmPositions:
    doc: {en: A sub-account's COIN-M positions., zh: 子账户的币本位合约持仓。}
    fields: {deliveryPositionRiskVos: list<SubAccountCoinmPosition> as positions}
  SubAccountUsdmPosition:
    doc: {en: One USD-M position of a sub-account., zh: 子账户的一个 U 本位合约持仓。}
    fields:
      symbol: string
      positionAmount: decimal as position_amt
      entryPrice: decimal
      markPrice: decimal
      unrealizedProfit: decimal
      leverage: quoted_int
      liquidationPrice: decimal
      maxNotional: decimal
  SubAccountCoinmPosition:
    doc: {en: One COIN-M position of a sub-account., zh: 子账户的一个币本位合约持仓。}
    extends: SubAccountUsdmPosition
    fields:
      liquidationPrice: null
      maxNotional: null
      positionSide: PositionSide
      isolated: flag
      isolatedWallet: decimal
      isolatedMargin: decimal
      isAutoAddMargin: flag
