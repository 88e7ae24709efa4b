# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_account:
    summary: {en: "Read the account's balances, permissions and fees.", zh: 查询账户的余额、权限及费率。}
    security: USER_DATA
    rest: GET /api/v3/account
    ws: account.status
    weight: 20
    params:
      omitZeroBalances: {type: bool?, default: false, doc: {en: Leave out assets with no balance., zh: 不返回余额为零的资产。}}
    returns: Account
    example: {omitZeroBalances: true}
  get_commission_rates:
    summary: {en: Read the account's fees on one market., zh: 查询账户在某交易对上的费率。}
    security: USER_DATA
    rest: GET /api/v3/account/commission
    ws: account.commission
    weight: 20
    recv_window: false
    params: {symbol: string}
    returns: CommissionRates
  get_my_filters:
    summary: {en: "Read the filters that bind this account on one market, asset limits included.", zh: 查询账户在某交易对上适用的过滤器，含资产限额。}
    security: USER_DATA
    rest: GET /api/v3/myFilters
    ws: myFilters
    weight: 40
    params: {symbol: string}
    returns: MyFilters
  get_order_rate_limits:
    summary: {en: See how much of each order limit the account has used., zh: 查询账户各项下单限额的使用情况。}
    security: USER_DATA
    rest: GET /api/v3/rateLimit/order
    ws: account.rateLimits.orders
    weight: 40
    returns: list<OrderRateLimit>
  get_my_trades:
    summary: {en: List the account's trades on a market. A time range spans 24 hours at most., zh: 查询账户在某交易对上的成交。时间跨度最长 24 小时。}
    security: USER_DATA
    rest: GET /api/v3/myTrades
    ws: myTrades
    weight: [{when: {orderId: given}, cost: 5}, 20]
    params:
      symbol: string
      orderId: &of_order {type: int?, doc: {en: Only those of this order., zh: 仅限此订单的记录。}}
      startTime: time?
      endTime: time?
      fromId: int?
      limit: &limit {type: int?, min: 1, max: 1000, default: 500}
    rules:
      - &order_or_times {when: {orderId: given}, forbids: [startTime, endTime]}
      - {when: {fromId: given}, forbids: [startTime, endTime]}
    # A walk by times would cost a request for every day without a trade.
    paging: {time: time, walk: ids, cursor: {param: fromId, field: id, shared: true}, span_up_to: 24h,
      filters: orderId}
    returns: list<MyTrade>
  get_my_allocations:
    summary:
      en: List the fills that smart order routing got from other markets. A time range spans 24 hours at most.
      zh: 查询智能路由从其他交易对分配来的成交。时间跨度最长 24 小时。
    security: USER_DATA
    extends: get_my_trades
    rest: GET /api/v3/myAllocations
    ws: myAllocations
    weight: 20
    params:
      fromId: null
      fromAllocationId: {type: int?, doc: {en: The first allocation id to return., zh: 从此分配编号开始返回。}}
    rules:
      - *order_or_times
      - {when: {fromAllocationId: given}, forbids: [startTime, endTime]}
    returns: list<Allocation>
  get_my_prevented_matches:
    summary: {en: List the trades that self-trade prevention stopped., zh: 查询被自成交保护阻止的撮合。}
    security: USER_DATA
    rest: GET /api/v3/myPreventedMatches
    ws: myPreventedMatches
    weight: [{when: {orderId: given}, cost: 20}, 2]
    params:
      symbol: string
      preventedMatchId: {type: int?, doc: {en: The id of one prevented match., zh: 某次被阻止撮合的编号。}}
      orderId: *of_order
      fromPreventedMatchId: {type: int?, doc: {en: The first prevented match id to return., zh: 从此被阻止撮合的编号开始返回。}}
      limit: *limit
    rules:
      - needs: [preventedMatchId | orderId]
      - {when: {preventedMatchId: given}, forbids: [orderId, fromPreventedMatchId]}
    returns: list<PreventedMatch>
    example: {symbol: BTCUSDT, orderId: 1}

models:
  Account:
    doc: {en: A spot account., zh: 现货账户。}
    fields:
      makerCommission: int
      takerCommission: int
      buyerCommission: int
      sellerCommission: int
      commissionRates: FeeRates?
      canTrade: bool
      canWithdraw: bool
      canDeposit: bool
      brokered: bool?
      requireSelfTradePrevention: bool?
      preventSor: bool?
      updateTime: time
      accountType: string
      balances: list<Balance>
      permissions: list<string>
      uid: int?
      tradeGroupId: int?
  Balance:
    doc: {en: The holding of one asset., zh: 单个资产的余额。}
    fields: {asset: string!, free: decimal, locked: decimal}
  FeeRates:
    doc: {en: "Fees as fractions: a trade pays that of its role plus that of its side.", zh: 费率；每笔成交按挂单或吃单费率加上买方或卖方费率收取。}
    fields: {maker: decimal, taker: decimal, buyer: decimal, seller: decimal}
  CommissionRates:
    doc: {en: An account's fees on one market., zh: 账户在某交易对上的费率。}
    fields: {symbol: string, standardCommission: FeeRates, specialCommission: FeeRates?, taxCommission: FeeRates, discount: FeeDiscount}
  OrderCommission:
    doc: {en: The fees that an order would pay., zh: 某订单适用的费率。}
    fields:
      standardCommissionForOrder: OrderFeeRates
      specialCommissionForOrder: OrderFeeRates?
      taxCommissionForOrder: OrderFeeRates
      discount: FeeDiscount
  OrderFeeRates:
    doc: {en: "An order's fees as fractions, as maker and as taker.", zh: 订单作为挂单方和吃单方时的费率。}
    fields: {maker: decimal, taker: decimal}
  FeeDiscount:
    doc: {en: The discount on standard fees for paying them in one asset., zh: 用指定资产支付标准手续费时的折扣。}
    fields: {enabledForAccount: bool, enabledForSymbol: bool, discountAsset: string | null, discount: decimal}
  MyFilters:
    doc: {en: The filters that bind an account on one market., zh: 账户在某交易对上适用的过滤器。}
    fields:
      exchangeFilters: list<ExchangeFilter>
      symbolFilters: list<Filter>
      assetFilters: list<AssetFilter>
      rateLimits: list<OrderRateLimit>?
  OrderRateLimit:
    doc: {en: A limit and how much of it is used., zh: 一项限额及其已用量。}
    extends: RateLimit
    fields: {count: int}
  MyTrade:
    doc: {en: One of the account's trades., zh: 账户的一笔成交。}
    fields:
      symbol: string
      id: int
      orderId: int
      orderListId: int
      price: decimal
      qty: decimal
      quoteQty: decimal
      commission: decimal
      commissionAsset: string
      time: time
      isBuyer: bool
      isMaker: bool
      isBestMatch: bool
  Allocation:
    doc: {en: A fill that smart order routing got from another market., zh: 智能路由从其他交易对分配来的一笔成交。}
    extends: MyTrade
    fields: {id: null, isBestMatch: null, allocationId: int, allocationType: AllocationType, isAllocator: bool}
  PreventedMatch:
    doc: {en: A trade that self-trade prevention stopped., zh: 被自成交保护阻止的一次撮合。}
    extends: PreventedFill
    fields:
      makerOrderId: int
      price: decimal
      symbol: string
      takerOrderId: int
      tradeGroupId: int
      selfTradePreventionMode: SelfTradePrevention
      transactTime: time
