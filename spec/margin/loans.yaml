# yaml-language-server: $schema=../schema.json
format: 1
# Binance takes no client id for any write here, so none can be looked up: each names its history.
enums:
  LoanAction: [BORROW, REPAY]
  LoanStatus: [PENDING, CONFIRMED, FAILED]
  LoanOrigin: [MANUAL, AUTO, BNB_AUTO_REPAY, POINT_AUTO_REPAY]
  InterestType: [PERIODIC, ON_BORROW, PERIODIC_CONVERTED, ON_BORROW_CONVERTED, PORTFOLIO]
  MarginAccountKind: [MARGIN, ISOLATED]
  RepaymentStatus: [SUCCESS, PENDING]

operations:
  borrow_or_repay:
    summary: {en: Take a loan or pay one back. An account handles one at a time., zh: 借款或还款；同一账户一次只处理一笔。}
    security: USER_DATA
    rest: POST /sapi/v1/margin/borrow-repay
    weight: 1500
    weight_per: account
    params:
      type: {type: LoanAction, doc: {en: Borrow or repay., zh: 借款或还款。}}
      asset: string
      amount: decimal
      isIsolated: &isolated {type: flag, capitals: true}
      symbol: &isolated_symbol {type: string?, doc: {en: The isolated account's symbol., zh: 逐仓账户的交易对。}}
    rules:
      - {when: {isIsolated: true}, needs: [symbol]}
      - {when: {isIsolated: false}, forbids: [symbol]}
    returns: TransferReceipt
    example: {type: BORROW, isIsolated: false}
    check_with: get_loans
  get_loans:
    summary:
      en: List loans or repayments, newest first, up to 30 days at a time for one asset and 7 for all. The default is the last 7.
      zh: 按时间倒序查询借款或还款记录；指定资产时每次跨度至多 30 天，否则 7 天，默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/margin/borrow-repay
    weight: 10
    params:
      type: {type: LoanAction, doc: {en: Loans or repayments., zh: 借款记录或还款记录。}}
      asset: string?
      isolatedSymbol: string?
      txId: {type: int? as tran_id, doc: {en: Only the record with this id. It outranks a range., zh: 只返回该编号的记录；优先于时间范围。}}
      startTime: time?
      endTime: time?
      current: &page {type: int? as page, min: 1, default: 1}
      size: &size {type: int? as limit, min: 1, max: 100, default: 10}
    paging: {among: rows, total: total, time: timestamp, gives: either, span_up_to: 7d, first_year: 2019, skips: [current, txId]}
    returns: Loans
  get_max_borrowable:
    summary: {en: See how much more of an asset you can borrow., zh: 查询某资产当前还可借入的数量。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/maxBorrowable
    weight: 50
    params: {asset: string, isolatedSymbol: string?}
    returns: MaxBorrowable
    unconfirmed:
      en: The change log gives a weight of 750 by account, and the SDK 50 by IP. Either allows 240 requests a minute.
      zh: 更新日志给出的权重为按账户 750，SDK 则为按 IP 50；两者都相当于每分钟 240 次。
  get_lendable_inventory:
    summary: {en: See how much of each asset the exchange has left to lend., zh: 查询交易所各资产的剩余可借库存。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/available-inventory
    weight: 50
    weight_per: account
    recv_window: false
    params:
      type: &kind {type: MarginAccountKind, doc: {en: Cross (MARGIN) or isolated., zh: 全仓（MARGIN）或逐仓。}}
    returns: LendableInventory

  get_interest_history:
    summary:
      en: List the interest charged in the last 90 days, newest first, up to 30 days at a time. The default is the last 7.
      zh: 按时间倒序查询近 90 天的计息记录，每次跨度至多 30 天，默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/margin/interestHistory
    weight: 1
    params: {asset: string?, isolatedSymbol: string?, startTime: time?, endTime: time?, current: *page, size: *size}
    paging: {among: rows, total: total, time: interestAccuredTime, gives: either, span_up_to: 30d, kept: 90d, skips: current}
    returns: InterestCharges
  get_interest_rates:
    summary:
      en: List an asset's past daily interest rates, up to a month at a time. The default is the last 7 days.
      zh: 查询某资产的历史日利率，每次跨度至多一个月，默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/margin/interestRateHistory
    weight: 1
    params: {asset: string, vipLevel: int?, startTime: time?, endTime: time?}
    returns: list<InterestRate>
  get_next_interest_rates:
    summary: {en: See what borrowing will cost in the coming hour., zh: 查询下一小时的借款利率。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/next-hourly-interest-rate
    weight: 100
    recv_window: false
    params:
      assets:
        type: string
        pattern: "^[^,]+(,[^,]+){0,19}$"
        doc: {en: "Up to 20 assets, joined by commas.", zh: 至多 20 个资产，以逗号分隔。}
      isIsolated: {type: flag, capitals: true, doc: {en: "The rates of isolated accounts, not of the cross account.", zh: 查询逐仓而非全仓的利率。}}
    returns: list<NextInterestRate>
    example: {assets: "BTC,USDT", isIsolated: false}
  get_cross_loan_terms:
    summary: {en: List each asset's interest and borrowing limit on cross margin., zh: 查询全仓各资产的利率与借款上限。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/crossMarginData
    weight: [{when: {coin: given}, cost: 1}, 5]
    params: {coin: string? as asset, vipLevel: int?}
    returns: list<CrossLoanTerms>
  get_isolated_loan_terms:
    summary: {en: "List each symbol's leverage, interest and borrowing limits on isolated margin.", zh: 查询逐仓各交易对的杠杆倍数、利率与借款上限。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/isolatedMarginData
    weight: [{when: {symbol: given}, cost: 1}, 10]
    params: {symbol: string?, vipLevel: int?}
    returns: list<IsolatedLoanTerms>

  get_small_debts:
    summary: {en: List the debts that are small enough to convert., zh: 查询可进行小额负债转换的负债。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/exchange-small-liability
    weight: 100
    returns: list<Debt>
  convert_small_debts:
    summary: {en: "Turn debts worth under 10 USDT into a debt in one asset, once in 6 hours.", zh: 将价值不足 10 USDT 的负债转换为单一资产的负债，每 6 小时限一次。}
    security: MARGIN
    rest: POST /sapi/v1/margin/exchange-small-liability
    weight: 3000
    weight_per: account
    params:
      assetNames:
        type: string as assets
        pattern: "^[^,]+(,[^,]+){0,9}$"
        doc: {en: "Up to 10 assets that are owed, joined by commas.", zh: 至多 10 个负债资产，以逗号分隔。}
    returns: Empty
    example: {assetNames: "BTC,ETH"}
    check_with: get_small_debt_conversions
  get_small_debt_conversions:
    summary: {en: List past conversions of small debts., zh: 查询小额负债的转换记录。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/exchange-small-liability-history
    weight: 100
    weight_per: account
    params:
      current: {type: int as page, min: 1}
      size: {type: int as limit, min: 1, max: 100}
      startTime: time?
      endTime: time?
    # The docs state no longest span, so the walk keeps to one that most histories take.
    paging: {among: rows, total: total, time: timestamp, gives: either, span_up_to: 30d, first_year: 2019, page: current}
    returns: DebtConversions

  liquidate_account:
    summary:
      en: Have the exchange sell the account's holdings to repay its debts. Only some regions can do so for an isolated account.
      zh: 主动清算：由交易所卖出账户资产以偿还负债。逐仓账户仅部分地区支持。
    security: TRADE
    rest: POST /sapi/v1/margin/manual-liquidation
    weight: 3000
    weight_per: account
    params: {type: *kind, symbol: *isolated_symbol}
    rules:
      - {when: {type: ISOLATED}, needs: [symbol]}
      - {when: {type: MARGIN}, forbids: [symbol]}
    returns: Debt
    example: {type: ISOLATED, symbol: BTCUSDT}
    check_with: [get_force_orders, get_capital_flows]
  get_force_orders:
    summary: {en: "List the orders by which the account was liquidated, newest first.", zh: 按时间倒序查询强平订单。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/forceLiquidationRec
    weight: 1
    params: {isolatedSymbol: string?, startTime: time?, endTime: time?, current: *page, size: *size}
    paging: {among: rows, total: total, time: updatedTime, gives: either, first_year: 2019, skips: current}
    returns: MarginForceOrders
  get_liquidation_loan:
    summary: {en: See what is still owed after a liquidation that did not cover the cross account's debts., zh: 查询全仓账户强平穿仓后尚欠的金额。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/liquidation-loan
    weight: 100
    weight_per: account
    returns: LiquidationLoan
  repay_liquidation_loan:
    summary: {en: "Pay what a liquidation left owing, from the spot wallet.", zh: 用现货钱包的资产归还穿仓欠款。}
    security: MARGIN
    rest: POST /sapi/v1/margin/liquidation-loan/repay
    weight: 100
    weight_per: account
    params: {asset: string, amount: decimal}
    returns: LiquidationRepayment
    example: {asset: USDC}
    check_with: get_liquidation_repayments
  get_liquidation_repayments:
    summary:
      en: List the last 90 days' payments on a liquidation loan, less those that failed. The default is the last 7 days.
      zh: 查询近 90 天穿仓欠款的还款记录（不含失败的），默认为最近 7 天。
    security: USER_DATA
    rest: GET /sapi/v1/margin/liquidation-loan/repay-history
    weight: 100
    weight_per: account
    params: {startTime: time?, endTime: time?, current: *page, size: {type: int? as limit, min: 1, default: 50}}
    # The docs state no largest page, so the walk asks for the default.
    paging: {among: rows, total: total, time: createTime, gives: either, span_under: 90d, kept: 90d, page: current, page_size: 50}
    returns: LiquidationRepayments

models:
  TransferReceipt: {like: wallet}
  Loans:
    doc: {en: A page of loans or repayments., zh: 借款或还款记录的一页。}
    fields: {total: int, rows: list<Loan>!}
  Loan:
    doc: {en: A loan or a repayment. One that FAILED left the account as it was., zh: 一笔借款或还款；状态为 FAILED 时账户未发生变化。}
    fields:
      txId: int! as tran_id
      type: LoanOrigin
      asset: string
      amount: {type: decimal, doc: {en: The principal and the interest together., zh: 本金与利息之和。}}
      principal: decimal
      interest: decimal?
      status: LoanStatus
      timestamp: time as time
      isolatedSymbol: string?
  MaxBorrowable:
    doc: {en: How much of an asset can be borrowed., zh: 某资产的可借数量。}
    fields:
      amount: {type: decimal!, doc: {en: What can be borrowed now., zh: 当前可借的数量。}}
      borrowLimit: {type: decimal, doc: {en: The most that the account's tier allows., zh: 账户等级允许的借款上限。}}
  LendableInventory:
    doc: {en: "What the exchange has left to lend, by asset.", zh: 交易所各资产的剩余可借库存。}
    fields:
      assets: map<decimal>!
      updateTime: {type: time, doc: {en: The docs show it in seconds., zh: 文档示例以秒为单位。}}
  InterestCharges:
    doc: {en: A page of interest charges., zh: 计息记录的一页。}
    fields: {total: int, rows: list<InterestCharge>!}
  InterestCharge:
    doc: {en: One charge of interest on a margin loan., zh: 杠杆借款的一次计息。}
    fields:
      txId: int! as tran_id
      type: InterestType
      asset: string!
      principal: decimal
      interest: decimal
      interestRate: {type: decimal, doc: {en: For one day., zh: 日利率。}}
      interestAccuredTime: time as time
      rawAsset: {type: string?, doc: {en: "The asset that was borrowed, where the charge is in BNB.", zh: 以 BNB 计息时，原借入的资产。}}
      isolatedSymbol: string?
  InterestRate:
    doc: {en: An asset's daily interest rate at one time., zh: 某资产在某一时刻的日利率。}
    fields: {asset: string!, dailyInterestRate: decimal, vipLevel: int, timestamp: time as time}
  NextInterestRate:
    doc: {en: An asset's interest rate for the coming hour., zh: 某资产下一小时的利率。}
    fields: {asset: string!, nextHourlyInterestRate: decimal}
  LoanTerms:
    doc: {en: "What borrowing an asset costs, and how much is allowed.", zh: 某资产的借款利率与上限。}
    fields: {coin: string! as asset, dailyInterest: decimal as daily_interest_rate, borrowLimit: decimal}
  CrossLoanTerms:
    doc: {en: The terms of borrowing an asset on cross margin., zh: 某资产的全仓借款条件。}
    extends: LoanTerms
    fields:
      vipLevel: int
      yearlyInterest: decimal as yearly_interest_rate
      transferIn: bool as can_transfer_in
      borrowable: bool as can_borrow
      marginablePairs: list<string> as symbols
  IsolatedLoanTerms:
    doc: {en: The terms of borrowing in one isolated account., zh: 某逐仓交易对的借款条件。}
    fields: {symbol: string, vipLevel: int, leverage: decimal, data: list<LoanTerms> as assets}
  Debt:
    doc: {en: "What is owed of one asset, and its worth in another.", zh: 单个资产的负债，及其折合另一资产的数量。}
    fields: {asset: string!, principal: decimal, interest: decimal, liabilityAsset: string, liabilityQty: number}
  DebtConversions:
    doc: {en: A page of conversions of small debts., zh: 小额负债转换记录的一页。}
    fields: {total: int, rows: list<DebtConversion>!}
  DebtConversion:
    doc: {en: A small debt that became one in another asset., zh: 一笔小额负债转换。}
    fields: {asset: string!, amount: decimal, targetAsset: string, targetAmount: decimal, bizType: string as type, timestamp: time as time}
  MarginForceOrders:
    doc: {en: A page of margin orders that liquidated the account., zh: 杠杆强平订单的一页。}
    fields: {total: int, rows: list<MarginForceOrder>!}
  MarginForceOrder:
    doc: {en: A margin order that the exchange sent to liquidate the account., zh: 交易所为强平发出的杠杆订单。}
    fields:
      symbol: string
      orderId: int
      isIsolated: bool
      side: Side
      timeInForce: TimeInForce
      price: decimal
      avgPrice: decimal
      qty: decimal as orig_qty
      executedQty: decimal
      updatedTime: time as update_time
  LiquidationLoan:
    doc: {en: What a liquidation left owing., zh: 强平穿仓产生的欠款。}
    fields: {asset: string, amount: decimal, repaidAmount: decimal, remainingAmount: decimal!}
  LiquidationRepayments:
    doc: {en: A page of payments on a liquidation loan., zh: 穿仓欠款还款记录的一页。}
    fields: {total: int, rows: list<LiquidationRepayment>!}
  LiquidationRepayment:
    doc: {en: One payment on a liquidation loan., zh: 穿仓欠款的一笔还款。}
    fields: {repayId: int!, asset: string, amount: decimal, status: RepaymentStatus, createTime: time as time}
