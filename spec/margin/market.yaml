# yaml-language-server: $schema=../schema.json
format: 1
# Prices, books and filters are spot's. These need an API key, but no signature.
operations:
  get_assets:
    summary: {en: List the assets that can be borrowed or pledged., zh: 查询可借入或可作抵押的资产。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/allAssets
    weight: 1
    params: {asset: string?}
    returns: list<LendableAsset>
  get_cross_symbols:
    summary: {en: List the markets that trade on cross margin., zh: 查询支持全仓杠杆的交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/allPairs
    weight: 1
    params: {symbol: string?}
    returns: list<CrossSymbol>
  get_isolated_symbols:
    summary: {en: List the markets that trade on isolated margin., zh: 查询支持逐仓杠杆的交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/isolated/allPairs
    weight: 10
    params: {symbol: string?}
    returns: list<MarginSymbol>
  get_index_price:
    summary: {en: Read the price at which the exchange values a market's holdings., zh: 查询交易所用于估值的指数价格。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/priceIndex
    weight: 10
    params: {symbol: string}
    returns: MarginIndexPrice
  get_price_limited_symbols:
    summary:
      en: List the markets on which a buy may be at most 15% above the index price, and a sell 15% below.
      zh: 查询限价受限的交易对：买价至多高于指数价格 15%，卖价至多低 15%。
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/limit-price-pairs
    weight: 1
    returns: PriceLimitedSymbols
  get_restricted_assets:
    summary: {en: List the assets that take no new long positions or no more collateral., zh: 查询禁止开多或抵押额度已满的资产。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/restricted-asset
    weight: 1
    returns: RestrictedAssets
  get_listing_schedule:
    summary: {en: List the assets and symbols that are about to open for margin., zh: 查询即将上线杠杆的资产和交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/list-schedule
    weight: 100
    returns: list<MarginListing>
  get_delist_schedule:
    summary: {en: List the assets and symbols that are about to close for margin., zh: 查询即将下架杠杆的资产和交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/delist-schedule
    weight: 100
    returns: list<MarginDelisting>
  get_collateral_ratios:
    summary: {en: See what share of each asset's worth counts as collateral on cross margin., zh: 查询全仓各资产计作抵押品的折算比例。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/crossMarginCollateralRatio
    weight: 100
    returns: list<CollateralRatios>
  get_liquidation_ratios:
    summary: {en: List each asset's ratio for a risk-based liquidation., zh: 查询各资产按风险清算时适用的比率。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/risk-based-liquidation-ratio
    weight: 1
    returns: list<LiquidationRatio>
  get_isolated_tiers:
    summary: {en: See how an isolated account's leverage falls as it borrows more., zh: 查询逐仓交易对各借款档位的杠杆倍数。}
    security: USER_DATA
    rest: GET /sapi/v1/margin/isolatedMarginTier
    weight: 1
    params:
      symbol: string
      tier: {type: int?, doc: {en: Only this tier., zh: 仅限此档位。}}
    returns: list<IsolatedTier>
  get_leverage_brackets:
    summary: {en: See how leverage falls as a debt grows in the cross account's Pro mode., zh: 查询全仓 Pro 模式下各负债档位的杠杆倍数。}
    security: MARKET_DATA
    rest: GET /sapi/v1/margin/leverageBracket
    weight: 1
    returns: list<DebtBrackets>
    deprecated:
      en: Binance retired it with Pro mode on 2026-04-13, though its SDK still has it.
      zh: 币安已于 2026-04-13 随 Pro 模式一并下线该接口，但其 SDK 中仍有保留。

models:
  LendableAsset:
    doc: {en: What can be done with an asset on margin., zh: 某资产在杠杆中的可用范围。}
    fields:
      assetName: string! as asset
      assetFullName: string as asset_name
      isBorrowable: bool as can_borrow
      isMortgageable: bool as is_collateral
      userMinBorrow: decimal as min_borrow
      userMinRepay: decimal as min_repay
      delistTime: &delist_time {type: time?, doc: {en: The docs show it in seconds., zh: 文档示例以秒为单位。}}
  MarginSymbol:
    doc: {en: A market that trades on margin., zh: 支持杠杆的交易对。}
    fields:
      symbol: string
      base: string as base_asset
      quote: string as quote_asset
      isMarginTrade: bool as can_trade
      isBuyAllowed: bool as can_buy
      isSellAllowed: bool as can_sell
  CrossSymbol:
    doc: {en: A market that trades on cross margin., zh: 支持全仓杠杆的交易对。}
    extends: MarginSymbol
    fields: {id: int, delistTime: *delist_time}
  MarginIndexPrice:
    doc: {en: A market's index price., zh: 某交易对的指数价格。}
    fields: {symbol: string, price: decimal, calcTime: time as time}
  PriceLimitedSymbols:
    doc: {en: The markets whose limit prices must stay near the index., zh: 限价须贴近指数价格的交易对。}
    fields: {crossMarginSymbols: list<string> as symbols}
  RestrictedAssets:
    doc: {en: The assets under a restriction., zh: 受限的资产。}
    fields:
      openLongRestrictedAsset: list<string> as no_new_longs
      maxCollateralExceededAsset: list<string> as no_more_collateral
  MarginListing:
    doc: {en: Assets and symbols that open at one time., zh: 同一时间上线的资产和交易对。}
    fields: {listTime: time! as open_time, crossMarginAssets: list<string>, isolatedMarginSymbols: list<string>}
  MarginDelisting:
    doc: {en: Assets and symbols that close at one time., zh: 同一时间下架的资产和交易对。}
    fields: {delistTime: time!, crossMarginAssets: list<string>, isolatedMarginSymbols: list<string>}
  CollateralRatios:
    doc: {en: The collateral tiers that some assets share., zh: 若干资产共用的抵押率档位。}
    fields: {assetNames: list<string>! as assets, collaterals: list<CollateralTier> as tiers}
  CollateralTier:
    doc: {en: "The share that counts as collateral, within a range of worth.", zh: 某一价值区间内计作抵押品的比例。}
    fields:
      minUsdValue: decimal
      maxUsdValue: {type: decimal?, doc: {en: Absent in the last tier., zh: 最高一档没有此字段。}}
      discountRate: decimal!
  LiquidationRatio:
    doc: {en: An asset's ratio for a risk-based liquidation., zh: 某资产按风险清算时适用的比率。}
    fields: {asset: string!, riskBasedLiquidationRatio: decimal as ratio}
  IsolatedTier:
    doc: {en: One tier of borrowing in an isolated account., zh: 逐仓账户的一个借款档位。}
    fields:
      symbol: string
      tier: int
      effectiveMultiple: decimal as leverage
      initialRiskRatio: decimal
      liquidationRiskRatio: decimal
      baseAssetMaxBorrowable: decimal
      quoteAssetMaxBorrowable: decimal
  DebtBrackets:
    doc: {en: The leverage brackets that some assets share., zh: 若干资产共用的杠杆档位。}
    fields: {assetNames: list<string>! as assets, rank: int, brackets: list<DebtBracket>}
  DebtBracket:
    doc: {en: The leverage and margin rates up to one size of debt., zh: 某一负债规模以内的杠杆倍数与保证金率。}
    fields:
      leverage: int!
      maxDebt: number
      initialMarginRate: number
      maintenanceMarginRate: number
      fastNum: {type: number, doc: {en: What to take off the debt times the maintenance rate., zh: 维持保证金的速算扣除数。}}
