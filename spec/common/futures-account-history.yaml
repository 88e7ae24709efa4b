# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  incomeType: {en: Only entries of this kind., zh: 只返回该类型的流水。}
  downloadId: {en: The id that the request for the file returned., zh: 申请文件时返回的下载编号。, example: "700000000000000001"}

enums:
  DownloadStatus: [processing, completed]
  IncomeType:
    - TRANSFER
    - WELCOME_BONUS
    - REALIZED_PNL
    - FUNDING_FEE
    - SPECIAL_FUNDING_FEE
    - COMMISSION
    - INSURANCE_CLEAR
    - REFERRAL_KICKBACK
    - COMMISSION_REBATE
    - API_REBATE
    - CONTEST_REWARD
    - CROSS_COLLATERAL_TRANSFER
    - OPTIONS_PREMIUM_FEE
    - OPTIONS_SETTLE_PROFIT
    - INTERNAL_TRANSFER
    - AUTO_EXCHANGE
    - DELIVERED_SETTELMENT
    - COIN_SWAP_DEPOSIT
    - COIN_SWAP_WITHDRAW
    - POSITION_LIMIT_INCREASE_FEE
    - STRATEGY_UMFUTURES_TRANSFER
    - FEE_RETURN
    - BFUSD_REWARD

operations:
  get_income:
    summary: {en: "List what moved the balance: profit, fees, funding and transfers.", zh: 查询资金流水：盈亏、手续费、资金费用和划转。}
    security: USER_DATA
    rest: GET /{api}/v1/income
    params:
      symbol: string?
      incomeType: IncomeType?
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, max: 1000, default: 100}
    paging: {time: time, filters: incomeType}
    returns: list<Income>

  # These three use up a monthly quota, so they are never repeated.
  request_income_download:
    summary: {en: Ask for a file of up to a year of income. A monthly quota applies., zh: 申请至多一年的资金流水文件；每月次数有限。}
    security: USER_DATA
    effect: write
    rest: GET /{api}/v1/income/asyn
    weight: 1000
    params: {startTime: time, endTime: time}
    returns: RequestedDownload
    example: {startTime: 1767225600000, endTime: 1769904000000}
  request_order_download:
    summary: {en: Ask for a file of up to a year of orders. A monthly quota applies., zh: 申请至多一年的订单记录文件；每月次数有限。}
    extends: request_income_download
    security: USER_DATA
    effect: write
    rest: GET /{api}/v1/order/asyn
    weight: 1000
    returns: RequestedDownload
  request_trade_download:
    summary: {en: Ask for a file of up to a year of fills. A monthly quota applies., zh: 申请至多一年的成交记录文件；每月次数有限。}
    extends: request_income_download
    security: USER_DATA
    effect: write
    rest: GET /{api}/v1/trade/asyn
    weight: 1000
    returns: RequestedDownload

  get_income_download:
    summary: {en: "See whether a file of income is ready, and get its link.", zh: 查询资金流水文件是否就绪并获取链接。}
    security: USER_DATA
    rest: GET /{api}/v1/income/asyn/id
    params: {downloadId: string}
    returns: Download
  get_order_download:
    summary: {en: "See whether a file of orders is ready, and get its link.", zh: 查询订单记录文件是否就绪并获取链接。}
    security: USER_DATA
    rest: GET /{api}/v1/order/asyn/id
    params: {downloadId: string}
    returns: Download
  get_trade_download:
    summary: {en: "See whether a file of fills is ready, and get its link.", zh: 查询成交记录文件是否就绪并获取链接。}
    security: USER_DATA
    rest: GET /{api}/v1/trade/asyn/id
    params: {downloadId: string}
    returns: Download

models:
  Income:
    doc: {en: One change to the balance., zh: 一条资金流水。}
    fields:
      symbol: {type: string, doc: {en: Empty where no symbol is involved., zh: 与交易对无关时为空。}}
      incomeType: IncomeType
      income: decimal
      asset: string
      info: string
      time: time
      tradeId: {type: quoted_int | null, doc: {en: None where no trade is involved., zh: 与成交无关时为 None。}}
  RequestedDownload:
    doc: {en: A file that the exchange has begun to prepare., zh: 交易所已开始生成的文件。}
    fields:
      downloadId: string
      avgCostTimestampOfLast30d: {type: int as avg_wait_time, doc: {en: How long files took on average in the last 30 days., zh: 近 30 天生成文件的平均耗时。}}
  Download:
    doc: {en: The state of a requested file., zh: 所申请文件的状态。}
    fields:
      downloadId: string
      status: DownloadStatus
      url: {type: secret, doc: {en: Whoever has it can read the file. Empty until that is ready., zh: 持有链接即可读取文件；文件就绪前为空。}}
      expirationTimestamp: {type: time, doc: {en: When the link expires; -1 until the file is ready., zh: 链接的失效时间；文件就绪前为 -1。}}
      isExpired: bool | null
      notified: bool
