# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  fromAsset: {en: The asset to spend., zh: 要付出的资产。, example: BTC}
  toAsset: {en: The asset to receive., zh: 要换得的资产。, example: USDT}
  fromAmount: {en: How much to spend., zh: 付出的数量。}
  toAmount: {en: How much to receive., zh: 换得的数量。}
  validTime: {en: "How long the quote holds, such as 10s.", zh: 报价的有效时长，如 10s。}
  quoteId: {en: The id of the quote., zh: 报价编号。, example: "70000000001"}

enums:
  ConvertStatus: [PROCESS, ACCEPT_SUCCESS, SUCCESS, FAIL]

operations:
  get_convert_pairs:
    summary: {en: List what can be converted and in what amounts. Name an asset to get all its pairs., zh: 查询可闪兑的币对及数量限制；指定资产才能得到完整结果。}
    rest: GET /fapi/v1/convert/exchangeInfo
    weight: 20
    params: {fromAsset: string?, toAsset: string?}
    returns: list<ConvertPair>
    example: {fromAsset: BTC}
  # Each quote uses up a quota, so it is never repeated.
  request_convert_quote:
    summary: {en: "Ask for a price to convert at, up to 360 times an hour and 500 a day.", zh: 获取闪兑报价；每小时至多 360 次，每天至多 500 次。}
    security: USER_DATA
    rest: POST /fapi/v1/convert/getQuote
    weight: 50
    counts: {quotes_1h: 1, quotes_1d: 1}
    params:
      fromAsset: string
      toAsset: string
      fromAmount: decimal?
      toAmount: decimal?
      validTime: {type: string?, default: 10s}
    rules:
      - {needs: [fromAmount | toAmount]}
    returns: ConvertQuote
    example: {fromAmount: "0.01"}
  accept_convert_quote:
    summary: {en: Convert at a quoted price., zh: 接受报价并完成闪兑。}
    security: USER_DATA
    effect: order
    rest: POST /fapi/v1/convert/acceptQuote
    weight: 200
    params: {quoteId: string}
    returns: AcceptedQuote
    settle: {query: get_convert_order, by: {quoteId: quoteId}, created: createTime, identity: orderId}
  get_convert_order:
    summary: {en: Look up one conversion., zh: 查询单笔闪兑订单。}
    security: USER_DATA
    rest: GET /fapi/v1/convert/orderStatus
    weight: 50
    recv_window: false
    params: {orderId: string?, quoteId: string?}
    rules:
      - {needs: [orderId | quoteId]}
    returns: ConvertOrder
    example: {quoteId: "70000000001"}

models:
  ConvertPair:
    doc: {en: "Two assets that can be converted, and the limits on the amounts.", zh: 可闪兑的币对及其数量限制。}
    fields:
      fromAsset: string
      toAsset: string
      fromAssetMinAmount: decimal
      fromAssetMaxAmount: decimal
      toAssetMinAmount: decimal
      toAssetMaxAmount: decimal
  ConvertQuote:
    doc: {en: An offer to convert one asset into another., zh: 闪兑报价。}
    fields:
      quoteId: {type: string?, doc: {en: Absent if the balance would not cover it., zh: 余额不足时没有此字段。}}
      fromAmount: decimal
      toAmount: decimal
      ratio: decimal
      inverseRatio: decimal
      validTimestamp: time
  AcceptedQuote:
    doc: {en: The conversion that accepting a quote began., zh: 接受报价后生成的闪兑订单。}
    fields: {orderId: string, orderStatus: ConvertStatus, createTime: time}
  ConvertOrder:
    doc: {en: A conversion and its state., zh: 闪兑订单及其状态。}
    fields:
      orderId: int
      orderStatus: ConvertStatus
      fromAsset: string
      fromAmount: decimal
      toAsset: string
      toAmount: decimal
      ratio: decimal
      inverseRatio: decimal
      createTime: time
