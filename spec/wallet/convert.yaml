# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  walletType: {en: The wallets to pay from., zh: 用于付款的钱包。}

enums:
  ConvertWallet: [SPOT, FUNDING, EARN, SPOT_FUNDING, FUNDING_EARN, SPOT_FUNDING_EARN, SPOT_EARN]

operations:
  get_convert_pairs:
    like: usdm
    rest: GET /sapi/v1/convert/exchangeInfo
    weight: 3000
    rules:
      - {needs: [fromAsset | toAsset]}
  get_convert_assets:
    summary: {en: See how many decimal places each asset takes in a conversion., zh: 查询各资产闪兑数量的小数位数。}
    security: USER_DATA
    rest: GET /sapi/v1/convert/assetInfo
    weight: 100
    returns: list<ConvertAsset>
  # Each call makes a new quote, so it is no read.
  request_convert_quote:
    like: usdm
    summary: {en: Ask for a price to convert at., zh: 获取闪兑报价。}
    security: TRADE
    rest: POST /sapi/v1/convert/getQuote
    weight: 200
    weight_per: account
    counts: null
    params:
      walletType: {type: ConvertWallet?, default: SPOT}
      validTime: {values: [10s, 30s, 1m]}
    rules:
      - {needs: [fromAmount | toAmount]}
      - {at_most_one: [fromAmount, toAmount]}
  accept_convert_quote:
    like: usdm
    security: TRADE
    rest: POST /sapi/v1/convert/acceptQuote
    weight: 500
    weight_per: account
  get_convert_order:
    like: usdm
    rest: GET /sapi/v1/convert/orderStatus
    weight: 100
    weight_per: account
  get_convert_orders:
    summary: {en: "List conversions, up to 30 days at a time.", zh: 查询闪兑记录，单次跨度至多 30 天。}
    security: USER_DATA
    rest: GET /sapi/v1/convert/tradeFlow
    weight: 3000
    weight_per: account
    params: {startTime: time, endTime: time, limit: {type: int?, max: 1000, default: 100}}
    paging: {among: list, more: moreData, time: createTime, gives: either, span_under: 30d, first_year: 2019}
    returns: Conversions
    example: {startTime: 1767225600000, endTime: 1767312000000}
  place_convert_order:
    summary: {en: Leave an order to convert once a price is reached., zh: 下闪兑限价单，价格到达后兑换。}
    security: TRADE
    effect: order
    rest: POST /sapi/v1/convert/limit/placeOrder
    weight: 500
    weight_per: account
    params:
      baseAsset: {type: string, doc: {en: The asset to buy or sell., zh: 要买入或卖出的资产。}}
      quoteAsset: {type: string, doc: {en: The asset that the price is in., zh: 计价资产。}}
      side: Side
      limitPrice: {type: decimal as price, doc: {en: The limit price., zh: 委托价格。}}
      expiredType: {type: string, values: [1_D, 3_D, 7_D, 30_D], doc: {en: For how many days it stays open., zh: 订单的有效天数。}}
      baseAmount: {type: decimal?, doc: {en: How much of the base asset., zh: 基础资产的数量。}}
      quoteAmount: {type: decimal?, doc: {en: How much of the quote asset., zh: 计价资产的数量。}}
      walletType: {type: ConvertWallet?, default: SPOT}
    rules:
      - {needs: [baseAmount | quoteAmount]}
      - {at_most_one: [baseAmount, quoteAmount]}
    returns: ConvertOrderState
    example: {baseAsset: BTC, quoteAsset: USDT, side: BUY, limitPrice: "49000", expiredType: 1_D, baseAmount: "0.01"}
    # One that has filled is no longer open.
    check_with: [get_open_convert_orders, get_convert_orders]
  cancel_convert_order:
    summary: {en: Cancel a conversion that waits for its price., zh: 撤销闪兑限价单。}
    security: TRADE
    effect: cancel
    rest: POST /sapi/v1/convert/limit/cancelOrder
    weight: 200
    weight_per: account
    params: {orderId: int}
    returns: ConvertOrderState
    check_with: get_convert_order
  get_open_convert_orders:
    summary: {en: List the conversions that wait for their price., zh: 查询尚未成交的闪兑限价单。}
    security: USER_DATA
    rest: GET /sapi/v1/convert/limit/queryOpenOrders
    weight: 3000
    weight_per: account
    returns: OpenConversions

models:
  ConvertAsset:
    doc: {en: An asset and its decimal places in conversions., zh: 资产及其闪兑数量的小数位数。}
    fields: {asset: string!, fraction: int}
  ConvertOrderState:
    doc: {en: A limit conversion's id and state., zh: 闪兑限价单的编号与状态。}
    fields: {orderId: int, status: string}
  Conversions:
    doc: {en: The conversions of a range., zh: 时间范围内的闪兑记录。}
    fields:
      list: list<Conversion>! as rows
      startTime: time
      endTime: time
      limit: int
      moreData: {type: bool, doc: {en: Whether the range holds more than these., zh: 该范围内是否还有更多记录。}}
  OpenConversions:
    doc: {en: The conversions that wait for their price., zh: 尚未成交的闪兑限价单。}
    fields: {list: list<Conversion> as rows}
  Conversion:
    doc: {en: A conversion and the quote behind it., zh: 一笔闪兑及其报价。}
    extends: ConvertOrder
    fields: {quoteId: string, expiredTimestamp: time?}
  ConvertOrder: {like: usdm}
