# yaml-language-server: $schema=../schema.json
format: 1
enums:
  MarginLevelStatus: [EXCESSIVE, NORMAL, MARGIN_CALL, PRE_LIQUIDATION, FORCE_LIQUIDATION]
  CapitalFlowType: [TRANSFER, BORROW, REPAY, BUY_INCOME, BUY_EXPENSE, SELL_INCOME, SELL_EXPENSE, TRADING_COMMISSION,
    BUY_LIQUIDATION, SELL_LIQUIDATION, REPAY_LIQUIDATION, OTHER_LIQUIDATION, LIQUIDATION_FEE, SMALL_BALANCE_CONVERT,
    COMMISSION_RETURN, SMALL_CONVERT]
  CapitalFlowNote: [INSTITUTIONAL_LOAN_TRANSFER, INSTITUTIONAL_LOAN_BORROW, INSTITUTIONAL_LOAN_REPAY]
  TransferDirection: [ROLL_IN, ROLL_OUT]
  TransferStatus: {like: wallet}

operations:
  get_account:
    summary: {en: "Read the cross account's balances, debts and margin level.", zh: 查询全仓账户的余额、负债及风险率。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/account
    weight: 10
    returns: Account
  get_margin_thresholds:
    summary: {en: See at which margin levels the exchange warns and liquidates., zh: 查询触发追加保证金通知和强平的风险率。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/tradeCoeff
    weight: 10
    returns: MarginThresholds
  set_leverage:
    summary: {en: "Set the cross account's highest leverage, once a minute at most.", zh: 设置全仓账户的最大杠杆倍数，每分钟至多一次。}
    security: USER_DATA
    rest: POST /sapi/v1/margin/max-leverage
    weight: 3000
    weight_per: account
    counts: {leverage_changes_1m: 1}
    recv_window: false
    params:
      maxLeverage:
        type: int as leverage
        values: [3, 5, 10, 20]
        doc: {en: "3 needs a margin level over 1.5, and 5 one over 1.25. More is for Pro mode.", zh: 3 倍要求风险率高于 1.5，5 倍要求高于 1.25；更高倍数仅限 Pro 模式。}
    returns: Success
    example: {maxLeverage: 5}
  get_fee_burn:
    summary: {en: See whether fees and interest are paid in BNB. The wallet's set_fee_burn changes it., zh: 查询手续费和利息是否用 BNB 抵扣；可用钱包的 set_fee_burn 修改。}
    security: USER_DATA
    rest: GET /sapi/v1/bnbBurn
    weight: 1
    returns: BnbBurn

  get_isolated_accounts:
    summary: {en: "Read the isolated accounts' balances, debts and liquidation prices.", zh: 查询各逐仓账户的余额、负债及强平价格。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/isolated/account
    weight: 10
    params:
      symbols:
        type: string?
        pattern: "^[^,]+(,[^,]+){0,4}$"
        doc: {en: "Up to 5 symbols, joined by commas. Without it, all.", zh: 至多 5 个交易对，以逗号分隔；不填则返回全部。}
    returns: IsolatedAccounts
  enable_isolated_account:
    summary: {en: Reopen an isolated account that was disabled. A first transfer opens a new one., zh: 重新启用已停用的逐仓账户；新账户在首次转入时开通。}
    security: TRADE
    rest: POST /sapi/v1/margin/isolated/account
    weight: 300
    weight_per: account
    params: {symbol: string}
    returns: IsolatedAccountSwitch
    check_with: get_isolated_accounts
  disable_isolated_account:
    summary: {en: Close an isolated account to make room for another. Each can be closed once in 24 hours., zh: 停用逐仓账户以腾出名额；同一账户 24 小时内只能停用一次。}
    security: TRADE
    extends: enable_isolated_account
    rest: DELETE /sapi/v1/margin/isolated/account
    weight: 300
    weight_per: account
    returns: IsolatedAccountSwitch
    check_with: get_isolated_accounts
  get_isolated_account_limit:
    summary: {en: "See how many isolated accounts are open, and how many may be.", zh: 查询已启用的逐仓账户数量及其上限。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/isolated/accountLimit
    weight: 1
    returns: IsolatedAccountLimit

  get_capital_flows:
    summary:
      en: List every change to the balances in the last 90 days, up to 7 days at a time. The default is the last 7.
      zh: 查询近 90 天内的资金流水，每次跨度至多 7 天，默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/margin/capital-flow
    weight: 100
    params:
      asset: string?
      symbol: {type: string?, doc: {en: "The isolated account's symbol. Without it, the cross account.", zh: 逐仓账户的交易对；不填则为全仓账户。}}
      type: {type: CapitalFlowType?, doc: {en: Only changes of this kind., zh: 仅限此类流水。}}
      startTime: time?
      endTime: time?
      fromId: {type: int?, doc: {en: "Only later ids than this, within the range.", zh: 仅限时间范围内编号大于此值的记录。}}
      limit: {type: int?, min: 1, max: 1000, default: 500}
    # fromId is no cursor, since it leaves out the row that it names.
    paging: {time: timestamp, gives: last, span_up_to: 7d, kept: 90d, implied_span: 7d, recent: 7d, filters: [asset, type]}
    returns: list<CapitalFlow>
  get_transfers:
    summary:
      en: List transfers in and out, newest first, up to 30 days at a time. The default is the last 7. The wallet's transfer makes them.
      zh: 按时间倒序查询转入转出记录，每次跨度至多 30 天，默认为最近 7 天。划转请用钱包的 transfer。
    security: USER_DATA
    rest: GET /sapi/v1/margin/transfer
    weight: 1
    params:
      asset: string?
      type: {type: TransferDirection?, doc: {en: Only those in or only those out., zh: 仅限转入或仅限转出。}}
      isolatedSymbol: string?
      startTime: time?
      endTime: time?
      current: {type: int? as page, min: 1, default: 1}
      size: {type: int? as limit, min: 1, max: 100, default: 10}
    paging: {among: rows, total: total, time: timestamp, gives: either, span_up_to: 30d, first_year: 2019, skips: current}
    returns: MarginTransfers
  get_max_transferable:
    summary: {en: See how much of an asset can leave the account., zh: 查询某资产可从账户转出的数量。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/maxTransferable
    weight: 50
    params: {asset: string, isolatedSymbol: string?}
    returns: MaxTransferable

models:
  BnbBurn: {like: wallet}
  MarginHolding: {like: wallet}
  MarginThresholds: {like: wallet}
  Success:
    doc: {en: Whether the exchange did as asked., zh: 操作是否成功。}
    fields: {success: bool}
  Account:
    doc: {en: A cross margin account., zh: 全仓杠杆账户。}
    fields:
      created: bool
      accountType: {type: string, doc: {en: "MARGIN_1 is Classic mode, and MARGIN_2 is Pro.", zh: MARGIN_1 为经典模式，MARGIN_2 为 Pro 模式。}}
      tradeEnabled: bool as can_trade
      borrowEnabled: bool as can_borrow
      transferInEnabled: bool as can_transfer_in
      transferOutEnabled: bool as can_transfer_out
      marginLevel: {type: decimal, doc: {en: What is held over what is owed., zh: 总资产与总负债之比。}}
      collateralMarginLevel: decimal
      totalAssetOfBtc: decimal
      totalLiabilityOfBtc: decimal
      totalNetAssetOfBtc: decimal
      TotalCollateralValueInUSDT: decimal as total_collateral_value_in_usdt
      totalOpenOrderLossInUSDT: decimal? as total_open_order_loss_in_usdt
      userAssets: list<MarginHolding> as balances
  IsolatedAccounts:
    doc: {en: Isolated accounts. The totals come only when no symbols were named., zh: 各逐仓账户；仅在未指定交易对时含合计。}
    fields:
      assets: list<IsolatedAccount>! as accounts
      totalAssetOfBtc: decimal?
      totalLiabilityOfBtc: decimal?
      totalNetAssetOfBtc: decimal?
  IsolatedAccount:
    doc: {en: One symbol's isolated account., zh: 某交易对的逐仓账户。}
    fields:
      symbol: string
      baseAsset: IsolatedHolding as base
      quoteAsset: IsolatedHolding as quote
      isolatedCreated: bool as created
      enabled: bool
      tradeEnabled: bool as can_trade
      marginLevel: decimal
      marginLevelStatus: MarginLevelStatus
      marginRatio: decimal
      indexPrice: decimal
      liquidatePrice: decimal as liquidation_price
      liquidateRate: decimal as liquidation_rate
  IsolatedHolding:
    doc: {en: What an isolated account holds and owes of one asset., zh: 逐仓账户中单个资产的持有与负债。}
    extends: MarginHolding
    fields: {totalAsset: decimal, netAssetOfBtc: decimal, borrowEnabled: bool as can_borrow, repayEnabled: bool as can_repay}
  IsolatedAccountSwitch:
    doc: {en: Whether an isolated account was opened or closed as asked., zh: 启用或停用逐仓账户的结果。}
    fields: {success: bool!, symbol: string}
  IsolatedAccountLimit:
    doc: {en: "How many isolated accounts are open, and how many may be.", zh: 已启用的逐仓账户数量及其上限。}
    fields: {enabledAccount: int! as enabled_accounts, maxAccount: int as max_accounts}
  CapitalFlow:
    doc: {en: One change to a balance., zh: 一条资金流水。}
    fields:
      id: int
      tranId: int
      timestamp: time as time
      type: CapitalFlowType
      asset: string
      amount: decimal
      symbol: string?
      note: CapitalFlowNote | null?
  MarginTransfers:
    doc: {en: A page of transfers., zh: 划转记录的一页。}
    fields: {total: int, rows: list<MarginTransfer>!}
  MarginTransfer:
    doc: {en: A transfer into or out of a margin account., zh: 杠杆账户的一笔转入或转出。}
    fields:
      txId: int! as tran_id
      type: TransferDirection
      asset: string
      amount: decimal
      status: TransferStatus
      timestamp: time as time
      transFrom: {type: string? as from_wallet, doc: &wallet {en: "Such as SPOT, CROSS_MARGIN or ISOLATED_MARGIN.", zh: 如 SPOT、CROSS_MARGIN 或 ISOLATED_MARGIN。}}
      transTo: {type: string? as to_wallet, doc: *wallet}
      fromSymbol: string?
      toSymbol: string?
  MaxTransferable:
    doc: {en: How much of an asset can be moved out., zh: 某资产的可转出数量。}
    fields: {amount: decimal}
