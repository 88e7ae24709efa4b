# yaml-language-server: $schema=../schema.json
format: 1
# Binance takes no client id for any of these, so none can be looked up: each names its history.
glossary:
  archived: {en: Search the records that are over 6 months old., zh: 查询 6 个月以前的归档记录。}
  txId: {en: Only the record with this id. It outranks a range., zh: 只返回该编号的记录；优先于时间范围。}

enums:
  LoanStatus: {like: margin}
  InterestType: {like: margin}

operations:
  borrow:
    summary: {en: Take a margin loan., zh: 借入杠杆资金。}
    security: MARGIN
    rest: POST /papi/v1/marginLoan
    weight: 100
    params: {asset: string, amount: decimal}
    returns: TransferReceipt
    check_with: get_loans
  repay:
    summary: {en: Pay back a margin loan in its own asset., zh: 用所借资产归还杠杆借款。}
    extends: borrow
    security: MARGIN
    rest: POST /papi/v1/repayLoan
    weight: 100
    returns: TransferReceipt
    check_with: get_repayments
  repay_debt:
    summary:
      en: Pay back a margin loan of up to 50,000 USD, with other assets where its own runs short. See whether the result is a success.
      zh: 归还至多价值 50,000 美元的杠杆借款；所借资产不足时可用其他资产抵偿。请检查结果中的 success。
    security: TRADE
    rest: POST /papi/v1/margin/repay-debt
    weight: 3000
    params:
      asset: {type: string, doc: {en: The asset that is owed., zh: 所欠的资产。}}
      amount: {type: decimal?, doc: {en: How much to repay; the whole debt if you give none., zh: 还款数量；不填则全部归还。}}
      specifyRepayAssets:
        type: string?
        doc: {en: "The other assets that may be used, joined by commas.", zh: 可用于抵偿的其他资产，以逗号分隔。}
    returns: RepaidDebt
    example: {amount: "100", specifyRepayAssets: "BTC,ETH"}
    check_with: get_repayments
  get_loans:
    summary:
      en: List an asset's margin loans, newest first, up to 30 days at a time. The default is the last 7 days.
      zh: 按时间倒序查询某资产的杠杆借款记录，每次跨度至多 30 天，默认为最近 7 天。
    security: USER_DATA
    rest: GET /papi/v1/margin/marginLoan
    weight: 10
    params:
      asset: string
      txId: int? as tran_id
      startTime: time?
      endTime: time?
      current: {type: int? as page, min: 1, default: 1}
      size: &size {type: int? as limit, min: 1, max: 100, default: 10}
      archived: {type: flag?, default: false}
    paging: &by_month
      {among: rows, total: total, time: timestamp, gives: either, span_up_to: 30d, kept: 180d, archive: archived, first_year: 2019,
       skips: [current, txId]}
    returns: Loans
  get_repayments:
    summary:
      en: List an asset's repayments, newest first, up to 30 days at a time. The default is the last 7 days.
      zh: 按时间倒序查询某资产的还款记录，每次跨度至多 30 天，默认为最近 7 天。
    extends: get_loans
    security: USER_DATA
    rest: GET /papi/v1/margin/repayLoan
    weight: 10
    paging: *by_month
    returns: Repayments
  get_interest_history:
    summary:
      en: List the interest charged on margin loans, newest first, up to 30 days at a time. The default is the last 7 days.
      zh: 按时间倒序查询杠杆借款的计息记录，每次跨度至多 30 天，默认为最近 7 天。
    extends: get_loans
    security: USER_DATA
    rest: GET /papi/v1/margin/marginInterestHistory
    weight: 1
    params: {asset: string?, txId: null}
    paging:
      {among: rows, total: total, time: interestAccuredTime, gives: either, span_up_to: 30d, kept: 180d, archive: archived, first_year: 2019,
       skips: current}
    returns: InterestCharges
  get_max_borrowable:
    summary: {en: See how much more of an asset you can borrow., zh: 查询某资产当前还可借入的数量。}
    security: USER_DATA
    rest: GET /papi/v1/margin/maxBorrowable
    weight: 5
    params: {asset: string}
    returns: MaxBorrowable
  get_max_transferable:
    summary: {en: See how much of an asset can leave the margin wallet., zh: 查询某资产可从杠杆钱包转出的数量。}
    security: USER_DATA
    rest: GET /papi/v1/margin/maxWithdraw
    weight: 5
    params: {asset: string}
    returns: MaxTransferable

  transfer_bnb:
    summary: {en: "Move BNB between the margin wallet and the USD-M wallet, where it can pay fees.", zh: 在杠杆钱包与 U本位钱包之间划转 BNB，以便抵扣手续费。}
    security: TRADE
    rest: POST /papi/v1/bnb-transfer
    weight: 750
    counts: {bnb_transfers: 1}
    params:
      amount: {type: decimal, doc: {en: How much BNB to move., zh: 划转的 BNB 数量。}}
      transferSide: {type: string, values: [TO_UM, FROM_UM], doc: {en: Into the USD-M wallet or out of it., zh: 转入或转出 U本位钱包。}}
    returns: TransferReceipt
    example: {amount: "1", transferSide: TO_UM}
    check_with: get_um_income
  collect_funds:
    summary:
      en: Move everything but BNB from the futures wallets to the margin wallet. get_um_income and get_cm_income show what moved.
      zh: 将合约钱包中除 BNB 外的资产全部归集到杠杆钱包；明细见 get_um_income 和 get_cm_income。
    security: TRADE
    rest: POST /papi/v1/auto-collection
    weight: 750
    counts: {collections: 1}
    returns: Confirmation
    check_with: [get_um_income, get_cm_income]
  collect_asset:
    summary:
      en: Move one asset, not BNB, from the futures wallets to the margin wallet. get_um_income and get_cm_income show what moved.
      zh: 将合约钱包中的某项资产（BNB 除外）归集到杠杆钱包；明细见 get_um_income 和 get_cm_income。
    security: TRADE
    rest: POST /papi/v1/asset-collection
    weight: 30
    params:
      asset: string
      amount: {type: decimal?, doc: {en: How much to move; all of it if you give none., zh: 归集数量；不填则全部归集。}}
      futureType:
        type: string?
        values: [UM, CM, OPTION]
        doc: {en: The wallet that the amount applies to. OPTION needs a SPAN account., zh: 归集数量所针对的钱包；OPTION 仅适用于 SPAN 账户。}
    rules:
      - {when: {amount: given}, needs: [futureType]}
      - {when: {futureType: given}, needs: [amount]}
    returns: Confirmation
    check_with: [get_um_income, get_cm_income]
  repay_negative_balances:
    summary:
      en: Cover the futures wallets' negative balances from the margin wallet. get_um_income and get_cm_income show what moved.
      zh: 用杠杆钱包的资产补足合约钱包的负余额；明细见 get_um_income 和 get_cm_income。
    security: USER_DATA
    rest: POST /papi/v1/repay-futures-negative-balance
    weight: 750
    returns: Confirmation
    check_with: [get_um_income, get_cm_income]
  get_auto_repay:
    summary: {en: See whether negative futures balances are covered unasked., zh: 查询是否自动清还合约负余额。}
    security: USER_DATA
    rest: GET /papi/v1/repay-futures-switch
    weight: 30
    returns: AutoRepay
  set_auto_repay:
    summary: {en: Choose whether negative futures balances are covered unasked., zh: 开启或关闭合约负余额的自动清还。}
    security: TRADE
    rest: POST /papi/v1/repay-futures-switch
    weight: 750
    params:
      autoRepay: {type: flag, doc: {en: False leaves it to repay_negative_balances., zh: false 表示须自行调用 repay_negative_balances。}}
    returns: Confirmation
    example: {autoRepay: true}
  get_negative_balance_interest:
    summary:
      en: List the interest charged on negative balances, newest first, up to 30 days at a time. The default is the last 7 days.
      zh: 按时间倒序查询负余额的计息记录，每次跨度至多 30 天，默认为最近 7 天。
    security: USER_DATA
    rest: GET /papi/v1/portfolio/interest-history
    weight: 50
    params: {asset: string?, startTime: time?, endTime: time?, size: *size}
    paging: {time: interestAccuredTime, gives: either, span_up_to: 30d, first_year: 2023}
    returns: list<NegativeBalanceInterest>
  get_negative_balance_exchanges:
    summary:
      en: List the times that the exchange sold other assets to cover a negative balance, up to 3 months at a time.
      zh: 查询交易所为补足负余额而自动兑换的记录，每次跨度至多 3 个月。
    security: USER_DATA
    rest: GET /papi/v1/portfolio/negative-balance-exchange-record
    weight: 100
    params: {startTime: time, endTime: time}
    returns: NegativeBalanceExchanges
    example: {startTime: 1767225600000, endTime: 1769904000000}

models:
  TransferReceipt: {like: wallet}
  Confirmation:
    doc: {en: The exchange's word that it did as asked., zh: 交易所对操作的确认。}
    fields: {msg: string as message}
  RepaidDebt:
    doc: {en: How a repayment with other assets went., zh: 以其他资产还款的结果。}
    fields: {success: bool!, asset: string, amount: decimal, specifyRepayAssets: list<string>, updateTime: time}
  Loans:
    doc: {en: A page of margin loans., zh: 杠杆借款记录的一页。}
    fields: {total: int, rows: list<Loan>!}
  Loan:
    doc: {en: A margin loan. One that FAILED left the account as it was., zh: 一笔杠杆借款；状态为 FAILED 时账户未发生变化。}
    fields: {txId: int! as tran_id, asset: string, principal: decimal, status: LoanStatus, timestamp: time as time}
  Repayments:
    doc: {en: A page of repayments., zh: 还款记录的一页。}
    fields: {total: int, rows: list<Repayment>!}
  Repayment:
    doc: {en: "A repayment, whose amount is its principal and its interest.", zh: 一笔还款；amount 为本金与利息之和。}
    extends: Loan
    fields: {amount: decimal, interest: decimal}
  InterestCharges: {like: margin}
  InterestCharge: {like: margin, fields: {isolatedSymbol: null}}
  NegativeBalanceInterest:
    doc: {en: One charge of interest on a negative balance., zh: 负余额的一次计息。}
    fields:
      asset: string!
      principal: decimal
      interest: decimal
      interestRate: {type: decimal, doc: {en: For one day., zh: 日利率。}}
      interestAccuredTime: time as time
  MaxBorrowable: {like: margin}
  MaxTransferable: {like: margin}
  AutoRepay:
    doc: {en: Whether negative futures balances are covered unasked., zh: 是否自动清还合约负余额。}
    fields: {autoRepay: bool}
  NegativeBalanceExchanges:
    doc: {en: The times that negative balances were covered by selling other assets., zh: 负余额自动兑换的记录。}
    fields: {total: int, rows: list<NegativeBalanceExchange>!}
  NegativeBalanceExchange:
    doc: {en: One round of covering negative balances., zh: 一次负余额自动兑换。}
    fields: {startTime: time, endTime: time, details: list<NegativeBalance>!}
  NegativeBalance:
    doc: {en: What was owed of one asset., zh: 单个资产的负余额。}
    fields:
      asset: string!
      negativeBalance: number
      negativeMaxThreshold: {type: number, doc: {en: The most that may be owed before the exchange steps in., zh: 触发自动兑换的负余额上限。}}
