# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  accountType: {en: The wallet that holds the dust., zh: 小额资产所在的钱包。}
  targetAsset: {en: The asset to receive., zh: 要换得的资产。, example: USDT}
  dustQuotaAssetToTargetAssetPrice:
    en: The price, in the target asset, of the asset that the dust limit is stated in.
    zh: 小额上限的计价资产以目标资产表示的价格。

enums:
  DustWallet: [SPOT, MARGIN]

operations:
  get_dust:
    summary: {en: List the balances that are small enough to sweep into another asset., zh: 查询可兑换为指定资产的小额余额。}
    security: USER_DATA
    effect: read
    rest: POST /sapi/v1/asset/dust-convert/query-convertible-assets
    weight: 1
    recv_window: false
    params:
      targetAsset: string
      accountType: &wallet {type: DustWallet?, default: SPOT}
      dustQuotaAssetToTargetAssetPrice: decimal?
    returns: DustOffer
  convert_dust:
    summary: {en: Sweep small balances into another asset., zh: 将小额余额兑换为指定资产。}
    security: USER_DATA
    rest: POST /sapi/v1/asset/dust-convert/convert
    deprecated:
      en: Binance announced its removal for 2026-10-30. Use convert_dust_to_bnb.
      zh: 币安已公告该接口于 2026-10-30 下线，请改用 convert_dust_to_bnb。
    weight: 10
    weight_per: account
    recv_window: false
    params:
      asset: &assets {type: string, doc: {en: "The assets to sweep, joined by commas.", zh: 要兑换的资产，以逗号分隔。}}
      targetAsset: string?
      accountType: *wallet
      clientId: {type: string?, doc: {en: Your own id for the request; one is made if you give none., zh: 自定义请求编号；不填则自动生成。}}
      thirdPartyClientId: {type: string?, doc: {en: The id that a third party gave the request., zh: 第三方为该请求指定的编号。}}
      dustQuotaAssetToTargetAssetPrice: decimal?
    returns: ConvertedDust
    example: {asset: ETH, targetAsset: USDT}
    # No query takes or shows the client id.
    client_ids: clientId
    check_with: get_dust_conversions
  get_dust_for_bnb:
    summary: {en: List the balances that are small enough to sweep into BNB., zh: 查询可兑换为 BNB 的小额余额。}
    security: USER_DATA
    effect: read
    rest: POST /sapi/v1/asset/dust-btc
    weight: 1
    params: {accountType: *wallet}
    returns: BnbDustOffer
  convert_dust_to_bnb:
    summary: {en: Sweep small balances into BNB., zh: 将小额余额兑换为 BNB。}
    security: USER_DATA
    rest: POST /sapi/v1/asset/dust
    weight: 10
    weight_per: account
    params: {asset: *assets, accountType: *wallet}
    returns: ConvertedDust
    example: {asset: ETH}
    check_with: get_dust_conversions
  get_dust_conversions:
    summary: {en: List the last 100 sweeps of small balances in a range., zh: 查询时间范围内最近 100 次小额兑换。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/dribblet
    weight: 1
    params: {accountType: *wallet, startTime: time?, endTime: time?}
    paging: {among: userAssetDribblets, total: total, time: operateTime, gives: either, span_under: 90d, first_year: 2020, page_size: 100}
    returns: DustConversions
    unconfirmed:
      en: The docs give only sweeps since 2020-12-01, and the last 100. That is taken to mean the last 100 of the range.
      zh: 文档说明只返回 2020-12-01 之后的最近 100 条记录；此处理解为所查范围内的最近 100 条。

models:
  DustOffer:
    doc: {en: What sweeping the small balances would bring., zh: 兑换小额余额可得的数量。}
    fields:
      details: list<Dust>!
      totalTransferQuotaAssetAmount: decimal
      totalTransferTargetAssetAmount: decimal
      dribbletPercentage: decimal as fee_rate
      dribbletBase: decimal
  Dust:
    doc: {en: A small balance and what it would bring., zh: 一项小额余额及其可兑换的数量。}
    fields:
      asset: string!
      assetFullName: string
      amountFree: decimal
      toQuotaAssetAmount: decimal
      toTargetAssetAmount: decimal
      toTargetAssetOffExchange: decimal as to_target_asset_after_fee
      exchange: decimal as fee
  BnbDustOffer:
    doc: {en: What sweeping the small balances into BNB would bring., zh: 小额余额兑换为 BNB 可得的数量。}
    fields:
      details: list<BnbDust>!
      totalTransferBtc: decimal
      totalTransferBNB: decimal as total_transfer_bnb
      dribbletPercentage: decimal as fee_rate
  BnbDust:
    doc: {en: A small balance and the BNB that it would bring., zh: 一项小额余额及其可兑换的 BNB。}
    fields:
      asset: string!
      assetFullName: string
      amountFree: decimal
      toBTC: decimal as to_btc
      toBNB: decimal as to_bnb
      toBNBOffExchange: decimal as to_bnb_after_fee
      exchange: decimal as fee
  ConvertedDust:
    doc: {en: What a sweep brought., zh: 一次小额兑换的结果。}
    fields:
      totalTransfered: decimal as total_received
      totalServiceCharge: decimal as total_fee
      transferResult: list<SweptBalance>! as details
  SweptBalance:
    doc: {en: One balance that was swept., zh: 已兑换的一项余额。}
    fields:
      tranId: int!
      fromAsset: string
      amount: decimal
      transferedAmount: decimal as received
      serviceChargeAmount: decimal as fee
      operateTime: time as time
  DustConversions:
    doc: {en: Past sweeps of small balances., zh: 小额兑换的历史记录。}
    fields: {total: int, userAssetDribblets: list<DustConversion>? as rows}
  DustConversion:
    doc: {en: One past sweep., zh: 一次小额兑换的记录。}
    fields:
      transId: int! as tran_id
      totalTransferedAmount: decimal as total_received
      totalServiceChargeAmount: decimal as total_fee
      operateTime: time as time
      userAssetDribbletDetails: list<PastSweptBalance> as details
  PastSweptBalance:
    doc: {en: One balance of a past sweep., zh: 历史小额兑换中的一项余额。}
    extends: SweptBalance
    fields: {tranId: null, transId: int! as tran_id, targetAsset: string?}
