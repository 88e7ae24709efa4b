# yaml-language-server: $schema=../schema.json
format: 1
enums:
  SnapshotType: [SPOT, MARGIN, FUTURES]

operations:
  get_system_status:
    summary: {en: See whether Binance is under maintenance., zh: 查询币安是否处于维护中。}
    rest: GET /sapi/v1/system/status
    weight: 1
    returns: SystemStatus
  get_account_info:
    summary: {en: Read the account's VIP level and which products it has opened., zh: 查询账户的 VIP 等级及已开通的产品。}
    security: USER_DATA
    rest: GET /sapi/v1/account/info
    weight: 1
    returns: AccountInfo
  get_account_status:
    summary: {en: See whether the account is in good standing., zh: 查询账户状态是否正常。}
    security: USER_DATA
    rest: GET /sapi/v1/account/status
    weight: 1
    returns: AccountStanding
  get_api_trading_status:
    summary: {en: See whether trading by API is locked for too many unfilled orders., zh: 查询 API 交易是否因未成交订单过多而被锁定。}
    security: USER_DATA
    rest: GET /sapi/v1/account/apiTradingStatus
    weight: 1
    returns: ApiTradingStatus
  get_api_key_permissions:
    summary: {en: See what this API key may do., zh: 查询当前 API 密钥的权限。}
    security: USER_DATA
    rest: GET /sapi/v1/account/apiRestrictions
    weight: 1
    returns: ApiKeyPermissions
  get_account_snapshots:
    summary: {en: List a wallet's daily snapshots of the past month. The default is the last 7 days., zh: 查询某个钱包近一个月的每日快照，默认为最近 7 天。}
    security: USER_DATA
    rest: GET /sapi/v1/accountSnapshot
    weight: 2400
    params:
      type: {type: SnapshotType, doc: {en: Which wallet., zh: 钱包类型。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 7, max: 30, default: 7}
    returns: &snapshots
      - {when: {type: MARGIN}, type: MarginSnapshots}
      - {when: {type: FUTURES}, type: FuturesSnapshots}
      - {type: SpotSnapshots}
    example: {type: SPOT}
  get_managed_snapshots:
    summary: {en: "As an investor, list a managed sub-account's daily snapshots of the past month.", zh: 投资人查询托管子账户近一个月的每日快照。}
    extends: get_account_snapshots
    security: USER_DATA
    rest: GET /sapi/v1/managed-subaccount/accountSnapshot
    weight: 2400
    params: {email: secret}
    returns: *snapshots
  get_trade_fees:
    summary: {en: List the account's spot fee rates., zh: 查询账户的现货手续费率。}
    security: USER_DATA
    rest: GET /sapi/v1/asset/tradeFee
    weight: 1
    params: {symbol: string?}
    returns: list<TradeFee>
  set_fee_burn:
    summary: {en: Choose whether BNB pays spot fees and margin interest., zh: 设置是否用 BNB 抵扣现货手续费和杠杆利息。}
    security: USER_DATA
    rest: POST /sapi/v1/bnbBurn
    weight: 1
    params:
      spotBNBBurn: {type: flag? as spot_bnb_burn, doc: {en: Pay spot fees in BNB., zh: 用 BNB 支付现货手续费。}}
      interestBNBBurn: {type: flag? as interest_bnb_burn, doc: {en: Pay margin interest in BNB., zh: 用 BNB 支付杠杆利息。}}
    rules:
      - {needs: [spotBNBBurn | interestBNBBurn]}
    returns: BnbBurn
    example: {spotBNBBurn: true}
  get_listing_schedule:
    summary: {en: List the spot symbols that are about to open., zh: 查询即将上线的现货交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/spot/open-symbol-list
    weight: 100
    returns: list<SpotListing>
  get_delist_schedule:
    summary: {en: List the spot symbols that are about to close for good., zh: 查询即将下架的现货交易对。}
    security: MARKET_DATA
    rest: GET /sapi/v1/spot/delist-schedule
    weight: 100
    returns: list<SpotDelisting>
  get_asset_tags:
    summary: {en: List the labels that Binance gives to spot assets., zh: 查询币安为现货资产标注的标签。}
    security: MARKET_DATA
    rest: GET /sapi/v1/spot/asset/tags
    weight: 100
    params:
      tag: {type: string?, doc: {en: "Only assets with one of these labels, joined by commas.", zh: 只返回带有其中任一标签的资产，标签以逗号分隔。}}
    returns: list<AssetTags>

models:
  SystemStatus:
    doc: {en: Whether the exchange is running., zh: 交易所的运行状态。}
    fields:
      status: {type: int!, doc: {en: "0 is normal, and 1 is maintenance.", zh: 0 为正常，1 为维护中。}}
      msg: string as message
  AccountInfo:
    doc: {en: The account's level and products., zh: 账户的等级及已开通的产品。}
    fields:
      vipLevel: int!
      isMarginEnabled: bool
      isFutureEnabled: bool as is_futures_enabled
      isOptionsEnabled: bool
      isPortfolioMarginRetailEnabled: bool
  AccountStanding:
    doc: {en: "The account's state in words, such as Normal.", zh: 以文字表示的账户状态，如 Normal。}
    fields: {data: string as status}
  ApiTradingStatus:
    doc: {en: The reply that holds the API trading lock., zh: 包含 API 交易锁定状态的响应。}
    fields: {data: ApiTradingLock}
  ApiTradingLock:
    doc: {en: "Whether trading by API is locked, and until when.", zh: API 交易是否被锁定及其恢复时间。}
    fields: {isLocked: bool!, plannedRecoverTime: time, triggerCondition: LockThresholds, updateTime: time}
  LockThresholds:
    doc: {en: From how many orders each ratio is watched., zh: 各项比率开始被考核的订单数。}
    fields:
      GCR: {type: int as gcr, doc: {en: For the share of GTC orders that are canceled., zh: GTC 订单撤单率。}}
      IFER: {type: int as ifer, doc: {en: For the share of IOC and FOK orders that expire., zh: IOC 与 FOK 订单过期率。}}
      UFR: {type: int as ufr, doc: {en: For the share that stays unfilled., zh: 未成交率。}}
  ApiKeyPermissions:
    doc: {en: What an API key may do., zh: API 密钥的权限。}
    fields:
      ipRestrict: bool
      createTime: time
      enableReading: bool!
      enableWithdrawals: bool
      enableInternalTransfer: {type: bool, doc: {en: Transfers between master and sub-accounts., zh: 母子账户之间的划转。}}
      permitsUniversalTransfer: {type: bool, doc: {en: Transfers between the account's own wallets., zh: 本账户各钱包之间的划转。}}
      enableSpotAndMarginTrading: bool
      enableMargin: bool
      enableFutures: bool
      enableVanillaOptions: bool
      enablePortfolioMarginTrading: bool
      enableFixApiTrade: bool
      enableFixReadOnly: bool
  SpotSnapshots:
    doc: {en: Daily snapshots of a spot wallet., zh: 现货钱包的每日快照。}
    fields: {code: int, msg: string as message, snapshotVos: list<SpotSnapshot>! as rows}
  SpotSnapshot:
    doc: {en: A spot wallet at the end of a day., zh: 某日结束时的现货钱包。}
    fields: {type: string, updateTime: time, data: SpotHoldings}
  SpotHoldings:
    doc: {en: What a spot wallet held., zh: 现货钱包的持有情况。}
    fields: {totalAssetOfBtc: decimal, balances: list<Balance>}
  Balance: {like: spot}
  MarginSnapshots:
    doc: {en: Daily snapshots of a cross margin wallet., zh: 全仓杠杆钱包的每日快照。}
    fields: {code: int, msg: string as message, snapshotVos: list<MarginSnapshot>! as rows}
  MarginSnapshot:
    doc: {en: A cross margin wallet at the end of a day., zh: 某日结束时的全仓杠杆钱包。}
    fields: {type: string, updateTime: time, data: MarginHoldings}
  MarginHoldings:
    doc: {en: What a margin wallet holds and owes., zh: 杠杆钱包的资产与负债。}
    fields:
      marginLevel: decimal
      totalAssetOfBtc: decimal
      totalLiabilityOfBtc: decimal
      totalNetAssetOfBtc: decimal
      userAssets: list<MarginHolding> as balances
  MarginHolding:
    doc: {en: What is held and owed of one asset., zh: 单个资产的持有与负债。}
    fields: {asset: string!, free: decimal, locked: decimal, borrowed: decimal, interest: decimal, netAsset: decimal}
  FuturesSnapshots:
    doc: {en: Daily snapshots of a USD-M wallet., zh: U 本位合约钱包的每日快照。}
    fields: {code: int, msg: string as message, snapshotVos: list<FuturesSnapshot>! as rows}
  FuturesSnapshot:
    doc: {en: A USD-M wallet at the end of a day., zh: 某日结束时的 U 本位合约钱包。}
    fields: {type: string, updateTime: time, data: FuturesHoldings}
  FuturesHoldings:
    doc: {en: What a USD-M wallet held., zh: U 本位合约钱包的持有情况。}
    fields: {assets: list<SnapshotAsset>, position: list<SnapshotPosition> as positions}
  SnapshotAsset:
    doc: {en: One margin asset in a snapshot., zh: 快照中的一项保证金资产。}
    fields: {asset: string!, marginBalance: decimal, walletBalance: decimal}
  SnapshotPosition:
    doc: {en: One position in a snapshot., zh: 快照中的一个持仓。}
    fields:
      symbol: string
      positionAmt: decimal
      entryPrice: decimal
      markPrice: decimal
      unRealizedProfit: {type: decimal as unrealized_profit, doc: {en: As it was when the position opened., zh: 为开仓时的数值。}}
  TradeFee:
    doc: {en: The fee rates on one spot symbol., zh: 单个现货交易对的手续费率。}
    fields: {symbol: string, makerCommission: decimal, takerCommission: decimal}
  BnbBurn:
    doc: {en: What is paid in BNB., zh: 哪些费用用 BNB 抵扣。}
    fields: {spotBNBBurn: bool! as spot_bnb_burn, interestBNBBurn: bool as interest_bnb_burn}
  SpotListing:
    doc: {en: Symbols that open at one time., zh: 同一时间上线的交易对。}
    fields: {openTime: time, symbols: list<string>!}
  SpotDelisting:
    doc: {en: Symbols that close at one time., zh: 同一时间下架的交易对。}
    fields: {delistTime: time, symbols: list<string>!}
  AssetTags:
    doc: {en: An asset and its labels., zh: 资产及其标签。}
    fields: {assetCode: string! as asset, assetName: string, trading: bool, tags: list<string>}
