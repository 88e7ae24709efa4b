# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_um_orders:
    like: usdm.get_orders
    summary: {en: "List USD-M orders in any state, under 7 days at a time.", zh: 查询各种状态的 U本位订单，每次跨度须小于 7 天。}
    rest: GET /papi/v1/um/allOrders
    params: {symbol: string}
    paging: {cursor: {needs: null}}
    returns: list<UmOrder>
  get_cm_orders:
    like: coinm.get_orders
    summary: {en: List COIN-M orders in any state., zh: 查询各种状态的币本位订单。}
    rest: GET /papi/v1/cm/allOrders
    weight: &by_symbol [{when: {symbol: given}, cost: 20}, 40]
    returns: list<CmOrder>
    unconfirmed:
      en: No longest span is stated, so the iterator keeps to COIN-M's 7 days.
      zh: 文档未说明最长跨度，迭代器沿用币本位合约的 7 天。
  get_um_order_amendments:
    like: usdm.get_order_amendments
    summary: {en: List the changes made to one USD-M order., zh: 查询某 U本位订单的修改记录。}
    extends: get_um_order
    security: TRADE
    rest: GET /papi/v1/um/orderAmendment
    params: {limit: {max: 1000, default: 500}}
    paging: &by_time {time: time, gives: either}
    unconfirmed: &as_futures
      en: The docs do not say for how long these are kept. The 3 months of futures are assumed.
      zh: 文档未说明记录的保留时长，按合约的 3 个月处理。
  get_cm_order_amendments:
    like: coinm.get_order_amendments
    summary: {en: List the changes made to one COIN-M order., zh: 查询某币本位订单的修改记录。}
    extends: get_cm_order
    security: TRADE
    rest: GET /papi/v1/cm/orderAmendment
    paging: *by_time
    unconfirmed: *as_futures
  get_um_force_orders:
    like: usdm.get_force_orders
    summary: {en: List the orders by which the exchange closed your USD-M positions., zh: 查询交易所强制平掉 U本位持仓的订单。}
    rest: GET /papi/v1/um/forceOrders
    paging: &by_week {time: time, gives: either, span_under: 7d}
    unconfirmed: *as_futures
    returns: list<UmOrder>
  get_cm_force_orders:
    like: coinm.get_force_orders
    summary: {en: List the orders by which the exchange closed your COIN-M positions., zh: 查询交易所强制平掉币本位持仓的订单。}
    rest: GET /papi/v1/cm/forceOrders
    paging: *by_week
    unconfirmed: *as_futures
    returns: list<CmOrder>
  get_my_um_trades:
    like: usdm.get_my_trades
    summary: {en: "List your USD-M fills, up to 7 days at a time.", zh: 查询 U本位成交，每次跨度至多 7 天。}
    rest: GET /papi/v1/um/userTrades
    params: {orderId: null}
    paging: {filters: null}
    returns: list<MyUmTrade>
    unconfirmed: *as_futures
  get_my_cm_trades:
    like: coinm.get_my_trades
    summary: {en: "List your COIN-M fills, up to 24 hours at a time.", zh: 查询币本位成交，每次跨度至多 24 小时。}
    rest: GET /papi/v1/cm/userTrades
    weight: *by_symbol
    params: {orderId: null}
    rules:
      - {needs: [symbol | pair]}
      - {when: {pair: given}, forbids: [symbol, fromId]}
      - {when: {fromId: given}, forbids: [startTime, endTime]}
    paging: {span_up_to: 24h, implied_span: 24h, recent: 24h, filters: null}
    returns: list<MyCmTrade>
    unconfirmed: *as_futures
  get_um_income:
    like: usdm.get_income
    summary:
      en: "List what moved the USD-M wallet in the last 3 months: profit, fees, funding and transfers."
      zh: 查询 U本位钱包近 3 个月的资金流水：盈亏、手续费、资金费用和划转。
    rest: GET /papi/v1/um/income
  get_cm_income:
    like: coinm.get_income
    summary:
      en: "List what moved the COIN-M wallet, up to 200 days at a time: profit, fees, funding and transfers."
      zh: 查询币本位钱包的资金流水（盈亏、手续费、资金费用和划转），每次跨度至多 200 天。
    rest: GET /papi/v1/cm/income
    weight: 30
    paging: {span_up_to: 200d, recent: 200d}

  request_um_income_download:
    like: usdm.request_income_download
    summary: {en: Ask for a file of up to a year of USD-M income. 5 are allowed each month., zh: 申请至多一年的 U本位资金流水文件；每月限 5 次。}
    rest: GET /papi/v1/um/income/asyn
    weight: 1500
  request_um_order_download:
    like: usdm.request_income_download
    summary: {en: Ask for a file of up to a year of USD-M orders. 10 are allowed each month., zh: 申请至多一年的 U本位订单记录文件；每月限 10 次。}
    rest: GET /papi/v1/um/order/asyn
    weight: 1500
  request_um_trade_download:
    like: usdm.request_income_download
    summary: {en: Ask for a file of up to a year of USD-M fills. 5 are allowed each month., zh: 申请至多一年的 U本位成交记录文件；每月限 5 次。}
    rest: GET /papi/v1/um/trade/asyn
    weight: 1500
  get_um_income_download:
    like: usdm.get_income_download
    summary: {en: "See whether a file of USD-M income is ready, and get its link.", zh: 查询 U本位资金流水文件是否就绪并获取链接。}
    rest: GET /papi/v1/um/income/asyn/id
  get_um_order_download:
    like: usdm.get_order_download
    summary: {en: "See whether a file of USD-M orders is ready, and get its link.", zh: 查询 U本位订单记录文件是否就绪并获取链接。}
    rest: GET /papi/v1/um/order/asyn/id
  get_um_trade_download:
    like: usdm.get_trade_download
    summary: {en: "See whether a file of USD-M fills is ready, and get its link.", zh: 查询 U本位成交记录文件是否就绪并获取链接。}
    rest: GET /papi/v1/um/trade/asyn/id

  request_cm_income_download:
    like: coinm.request_income_download
    summary: {en: Ask for a file of COIN-M income. A monthly quota applies., zh: 申请币本位资金流水文件；每月次数有限。}
    rest: GET /papi/v1/cm/income/asyn
    weight: 1500
    unconfirmed: &as_um {en: The weight is assumed to be that of the same request for USD-M., zh: 权重按 U本位的同类请求估计。}
  request_cm_order_download:
    like: coinm.request_income_download
    summary: {en: Ask for a file of COIN-M orders. A monthly quota applies., zh: 申请币本位订单记录文件；每月次数有限。}
    rest: GET /papi/v1/cm/order/asyn
    weight: 1500
    unconfirmed: *as_um
  request_cm_trade_download:
    like: coinm.request_income_download
    summary: {en: Ask for a file of COIN-M fills. A monthly quota applies., zh: 申请币本位成交记录文件；每月次数有限。}
    rest: GET /papi/v1/cm/trade/asyn
    weight: 1500
    unconfirmed: *as_um
  get_cm_income_download:
    like: usdm.get_income_download
    summary: {en: "See whether a file of COIN-M income is ready, and get its link.", zh: 查询币本位资金流水文件是否就绪并获取链接。}
    rest: GET /papi/v1/cm/income/asyn/id
    unconfirmed: *as_um
  get_cm_order_download:
    like: usdm.get_order_download
    summary: {en: "See whether a file of COIN-M orders is ready, and get its link.", zh: 查询币本位订单记录文件是否就绪并获取链接。}
    rest: GET /papi/v1/cm/order/asyn/id
    unconfirmed: *as_um
  get_cm_trade_download:
    like: usdm.get_trade_download
    summary: {en: "See whether a file of COIN-M fills is ready, and get its link.", zh: 查询币本位成交记录文件是否就绪并获取链接。}
    rest: GET /papi/v1/cm/trade/asyn/id
    unconfirmed: *as_um

models:
  OrderAmendment: {like: usdm, fields: {priceMatch: PriceMatch?}}
  MyUmTrade:
    like: usdm.MyTrade
    doc: {en: One fill of one of your USD-M orders., zh: 自己 U本位订单的一笔成交。}
    fields: {baseQty: null, pair: null, marginAsset: null}
  MyCmTrade:
    like: coinm.MyTrade
    doc: {en: One fill of one of your COIN-M orders., zh: 自己币本位订单的一笔成交。}
    fields: {quoteQty: null}
  Income: {like: coinm}
  Download: {like: usdm, fields: {s3Link: secret | null? as s3_link}}
