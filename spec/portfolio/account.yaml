# yaml-language-server: $schema=../schema.json
format: 1
enums:
  AccountStatus: [NORMAL, MARGIN_CALL, SUPPLY_MARGIN, REDUCE_ONLY, ACTIVE_LIQUIDATION, FORCE_LIQUIDATION, BANKRUPTED]

operations:
  get_account:
    summary: {en: "Read the whole account's equity, margin and nearness to liquidation.", zh: 查询整个账户的权益、保证金及强平风险。}
    security: USER_DATA
    rest: GET /papi/v1/account
    weight: 20
    returns: Account
  get_balances:
    summary: {en: "Read what the margin, USD-M and COIN-M wallets hold of each asset, or of one.", zh: 查询杠杆、U本位和币本位钱包中全部或某项资产的余额。}
    security: USER_DATA
    rest: GET /papi/v1/balance
    weight: 20
    params: {asset: string?}
    returns: [{when: {asset: given}, type: Balance}, list<Balance>]
  get_order_rate_limits: {like: usdm, rest: GET /papi/v1/rateLimit/order}

  get_um_account:
    like: usdm.get_account
    summary: {en: "Read the USD-M assets, and the symbols that have a position or an order.", zh: 查询 U本位的资产，以及有持仓或挂单的合约。}
    rest: GET /papi/v2/um/account
    ws: null
    returns: UmAccount
  get_um_account_v1:
    like: usdm.get_account
    summary: {en: "Read the USD-M assets and positions in the older form, with every symbol and its leverage.", zh: 以旧版格式查询 U本位的资产和持仓，含全部合约及其杠杆。}
    rest: GET /papi/v1/um/account
    ws: null
    returns: UmAccountV1
  get_um_account_config:
    like: usdm.get_account_config
    summary: {en: "Read the USD-M permissions, fee tier and modes.", zh: 查询 U本位的权限、手续费等级和模式。}
    rest: GET /papi/v1/um/accountConfig
  get_um_symbol_configs:
    like: usdm.get_symbol_configs
    summary: {en: List your leverage and margin type for each USD-M symbol., zh: 查询各 U本位合约的杠杆倍数和保证金模式。}
    rest: GET /papi/v1/um/symbolConfig
  get_um_positions:
    like: usdm.get_positions
    summary: {en: List USD-M positions with their profit and liquidation price., zh: 查询 U本位持仓及其盈亏和强平价格。}
    rest: GET /papi/v1/um/positionRisk
    ws: null
    returns: list<UmPosition>
  get_um_position_mode:
    like: usdm.get_position_mode
    summary: {en: See whether USD-M is in hedge mode or one-way mode., zh: 查询 U本位是双向持仓还是单向持仓。}
    rest: GET /papi/v1/um/positionSide/dual
  set_um_position_mode:
    like: usdm.set_position_mode
    summary: {en: Choose hedge or one-way mode for every USD-M symbol., zh: 切换全部 U本位合约的持仓模式。}
    rest: POST /papi/v1/um/positionSide/dual
  set_um_leverage:
    like: usdm.set_leverage
    summary: {en: Set a USD-M symbol's leverage., zh: 设置某 U本位合约的杠杆倍数。}
    rest: POST /papi/v1/um/leverage
    returns: UmLeverage
  get_um_leverage_brackets:
    like: usdm.get_leverage_brackets
    summary: {en: List the leverage and maintenance margin for each size of USD-M position., zh: 查询各档 U本位持仓规模对应的杠杆和维持保证金。}
    rest: GET /papi/v1/um/leverageBracket
    returns: list<UmLeverageBrackets>
    unconfirmed: null
  get_um_adl_quantiles:
    like: usdm.get_adl_quantiles
    summary: {en: See how near your USD-M positions are to being auto-deleveraged., zh: 查询 U本位持仓在自动减仓队列中的位置。}
    rest: GET /papi/v1/um/adlQuantile
    returns: list<AdlQuantiles>
    unconfirmed: null
  get_um_commission_rates:
    like: usdm.get_commission_rates
    summary: {en: Read your fee rates for a USD-M symbol., zh: 查询某 U本位合约的手续费率。}
    rest: GET /papi/v1/um/commissionRate
  get_um_fee_burn:
    like: usdm.get_fee_burn
    summary: {en: See whether USD-M fees are paid in BNB., zh: 查询 U本位是否用 BNB 抵扣手续费。}
    rest: GET /papi/v1/um/feeBurn
  set_um_fee_burn:
    like: usdm.set_fee_burn
    summary: {en: Choose whether USD-M fees are paid in BNB. transfer_bnb supplies it., zh: 开启或关闭 U本位的 BNB 抵扣手续费；所需 BNB 通过 transfer_bnb 转入。}
    rest: POST /papi/v1/um/feeBurn
  get_um_trading_indicators:
    like: usdm.get_trading_indicators
    summary: {en: See how your USD-M order flow scores against the rules that can lock trading., zh: 查询 U本位的量化规则指标及是否被限制交易。}
    rest: GET /papi/v1/um/apiTradingStatus
  accept_tradfi_agreement: {like: usdm, rest: POST /papi/v1/um/stock/contract, weight: 5}

  get_cm_account:
    like: coinm.get_account
    summary: {en: Read the COIN-M assets and positions., zh: 查询币本位的资产和持仓。}
    rest: GET /papi/v1/cm/account
    ws: null
    returns: CmAccount
  get_cm_positions:
    like: coinm.get_positions
    summary: {en: List COIN-M positions with their profit and liquidation price., zh: 查询币本位持仓及其盈亏和强平价格。}
    rest: GET /papi/v1/cm/positionRisk
    ws: null
    returns: list<CmPosition>
  get_cm_position_mode:
    like: coinm.get_position_mode
    summary: {en: See whether COIN-M is in hedge mode or one-way mode., zh: 查询币本位是双向持仓还是单向持仓。}
    rest: GET /papi/v1/cm/positionSide/dual
  set_cm_position_mode:
    like: coinm.set_position_mode
    summary: {en: Choose hedge or one-way mode for every COIN-M symbol., zh: 切换全部币本位合约的持仓模式。}
    rest: POST /papi/v1/cm/positionSide/dual
  set_cm_leverage:
    like: coinm.set_leverage
    summary: {en: Set a COIN-M symbol's leverage., zh: 设置某币本位合约的杠杆倍数。}
    rest: POST /papi/v1/cm/leverage
    returns: CmLeverage
    example: &contract {symbol: BTCUSD_PERP}
  get_cm_leverage_brackets:
    like: coinm.get_leverage_brackets
    summary: {en: List the leverage and maintenance margin for each size of COIN-M position., zh: 查询各档币本位持仓规模对应的杠杆和维持保证金。}
    rest: GET /papi/v1/cm/leverageBracket
    weight: 1
    returns: list<CmLeverageBrackets>
    example: *contract
  get_cm_adl_quantiles:
    like: coinm.get_adl_quantiles
    summary: {en: See how near your COIN-M positions are to being auto-deleveraged., zh: 查询币本位持仓在自动减仓队列中的位置。}
    rest: GET /papi/v1/cm/adlQuantile
    returns: list<AdlQuantiles>
    example: *contract
    unconfirmed: null
  get_cm_commission_rates:
    like: coinm.get_commission_rates
    summary: {en: Read your fee rates for a COIN-M symbol., zh: 查询某币本位合约的手续费率。}
    rest: GET /papi/v1/cm/commissionRate
    example: *contract

models:
  Account:
    doc: {en: A portfolio margin account. Its amounts are in USD., zh: 统一账户；各项金额以美元计。}
    fields:
      uniMMR:
        type: decimal! as uni_mmr
        doc: {en: "Equity over maintenance margin. The lower it is, the nearer liquidation.", zh: 权益与维持保证金之比；越低越接近强平。}
      accountStatus: AccountStatus
      accountEquity: {type: decimal, doc: {en: With each asset cut to its collateral rate., zh: 已按各资产的质押率折算。}}
      actualEquity: {type: decimal, doc: {en: With each asset at its full value., zh: 未按质押率折算。}}
      accountInitialMargin: decimal
      accountMaintMargin: decimal
      virtualMaxWithdrawAmount: decimal
      totalAvailableBalance: decimal | null
      totalMarginOpenLoss: {type: decimal | null, doc: {en: The equity that open margin orders would cost if they filled., zh: 杠杆挂单成交后将损失的权益。}}
      updateTime: time
  Balance:
    doc: {en: What each of the account's wallets holds of one asset., zh: 单个资产在账户各钱包中的余额。}
    fields:
      asset: string!
      totalWalletBalance: {type: decimal, doc: {en: "The margin, USD-M and COIN-M wallets together.", zh: 杠杆、U本位和币本位钱包之和。}}
      crossMarginAsset: {type: decimal?, doc: {en: Free and locked together., zh: 可用与冻结之和。}}
      crossMarginFree: decimal
      crossMarginLocked: decimal
      crossMarginBorrowed: decimal
      crossMarginInterest: decimal
      umWalletBalance: decimal
      umUnrealizedPNL: decimal | null as um_unrealized_profit
      cmWalletBalance: decimal
      cmUnrealizedPNL: decimal | null as cm_unrealized_profit
      negativeBalance: decimal?
      updateTime: time
  AccountAsset:
    like: coinm
    fields: {walletBalance: null, unrealizedProfit: null, marginBalance: null, availableBalance: null, maxWithdrawAmount: null}
  CommissionRates: {like: coinm}
  SymbolConfig: {like: usdm, fields: {isAutoAddMargin: flag}}

  UmAccount:
    doc: {en: The USD-M part of the account., zh: 账户的 U本位部分。}
    fields: {assets: list<AccountAsset>!, positions: list<UmAccountPosition>}
  UmAccountPosition:
    like: usdm.AccountPosition
    fields: {isolatedMargin: null, isolatedWallet: null}
  UmAccountV1:
    doc: {en: "The USD-M part of the account, with a position for every symbol.", zh: 账户的 U本位部分，含每个合约的持仓。}
    fields: {assets: list<AccountAsset>!, positions: list<UmAccountPositionV1>}
  UmAccountPositionV1:
    doc: {en: "The size, margin and leverage of one USD-M position.", zh: 某个 U本位持仓的数量、保证金与杠杆。}
    extends: UmAccountPosition
    fields:
      notional: decimal?
      entryPrice: decimal
      leverage: quoted_int
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      maxNotional: decimal
      bidNotional: decimal
      askNotional: decimal
  UmPosition:
    like: usdm.Position
    doc: {en: A USD-M position and its risk., zh: U本位持仓及其风险。}
    fields:
      leverage: quoted_int
      maxNotionalValue: decimal
      breakEvenPrice: decimal?
      isolatedMargin: null
      isolatedWallet: null
      marginAsset: null
      initialMargin: null
      maintMargin: null
      positionInitialMargin: null
      openOrderInitialMargin: null
      bidNotional: null
      askNotional: null
      adl: null
  UmLeverage: {like: usdm.Leverage}
  UmLeverageBrackets: {like: usdm.LeverageBrackets, fields: {notionalCoef: {type: decimal?}, brackets: list<UmLeverageBracket>}}
  UmLeverageBracket: {like: usdm.LeverageBracket}

  CmAccount:
    doc: {en: The COIN-M part of the account., zh: 账户的币本位部分。}
    fields: {assets: list<AccountAsset>!, positions: list<CmAccountPosition>}
  CmAccountPosition:
    like: coinm.AccountPosition
    fields: {breakEvenPrice: decimal?, isolated: null, isolatedWallet: null}
  CmPosition:
    like: coinm.Position
    doc: {en: A COIN-M position and its risk., zh: 币本位持仓及其风险。}
    fields: {breakEvenPrice: decimal?, isolatedMargin: null, isolatedWallet: null, marginType: null, isAutoAddMargin: null}
  CmLeverage: {like: coinm.Leverage}
  CmLeverageBrackets: {like: coinm.LeverageBrackets, fields: {brackets: list<CmLeverageBracket>}}
  CmLeverageBracket: {like: coinm.LeverageBracket, fields: {qtyFloor: number, qtylFloor: null}}
