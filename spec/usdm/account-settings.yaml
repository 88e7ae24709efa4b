# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  multiAssetsMargin: {en: "True to let every asset back every position, false for one asset each.", zh: true 为联合保证金模式，false 为单币保证金模式。}
  feeBurn: {en: "True to pay fees in BNB, at a discount.", zh: true 表示用 BNB 抵扣手续费并享受折扣。}

operations:
  get_account_config:
    summary: {en: "Read the account's permissions, fee tier and modes.", zh: 查询账户的权限、手续费等级和模式。}
    security: USER_DATA
    rest: GET /fapi/v1/accountConfig
    weight: 5
    returns: AccountConfig
  get_symbol_configs:
    summary: {en: List your leverage and margin type for each symbol., zh: 查询各交易对的杠杆倍数和保证金模式。}
    security: USER_DATA
    rest: GET /fapi/v1/symbolConfig
    weight: 5
    params: {symbol: string?}
    returns: list<SymbolConfig>
  get_multi_assets_mode:
    summary: {en: See whether the account pools its assets as margin., zh: 查询账户是否启用联合保证金模式。}
    security: USER_DATA
    rest: GET /fapi/v1/multiAssetsMargin
    weight: 30
    returns: MultiAssetsMode
  set_multi_assets_mode:
    summary: {en: Choose whether the account pools its assets as margin., zh: 开启或关闭联合保证金模式。}
    security: TRADE
    rest: POST /fapi/v1/multiAssetsMargin
    weight: 1
    params: {multiAssetsMargin: flag}
    returns: Acknowledgement
  get_fee_burn:
    summary: {en: See whether fees are paid in BNB., zh: 查询是否用 BNB 抵扣手续费。}
    security: USER_DATA
    rest: GET /fapi/v1/feeBurn
    weight: 30
    returns: FeeBurn
  set_fee_burn:
    summary: {en: Choose whether fees are paid in BNB., zh: 开启或关闭 BNB 抵扣手续费。}
    security: TRADE
    rest: POST /fapi/v1/feeBurn
    weight: 1
    params: {feeBurn: flag}
    returns: Acknowledgement
  accept_tradfi_agreement:
    summary: {en: Sign the agreement that perpetuals on traditional assets require., zh: 签署交易传统金融永续合约所需的协议。}
    security: USER_DATA
    rest: POST /fapi/v1/stock/contract
    weight: 50
    returns: Acknowledgement
    text_replies: {SUCCESS: {code: 200, msg: SUCCESS}}
  get_order_rate_limits:
    summary: {en: List the account's limits on new orders., zh: 查询账户的下单频率限制。}
    security: USER_DATA
    rest: GET /fapi/v1/rateLimit/order
    weight: 1
    returns: list<RateLimit>
  get_trading_indicators:
    summary: {en: See how your order flow scores against the rules that can lock trading., zh: 查询账户的量化规则指标及是否被限制交易。}
    security: USER_DATA
    rest: GET /fapi/v1/apiTradingStatus
    weight: [{when: {symbol: given}, cost: 1}, 10]
    params: {symbol: string?}
    returns: TradingIndicators

models:
  AccountConfig:
    doc: {en: An account's permissions and modes., zh: 账户的权限与模式。}
    fields:
      feeTier: int
      canTrade: bool
      canDeposit: bool
      canWithdraw: bool
      dualSidePosition: bool
      multiAssetsMargin: bool
      tradeGroupId: int
      updateTime: time
  SymbolConfig:
    doc: {en: Your settings for one symbol., zh: 某交易对的账户设置。}
    fields: {symbol: string, marginType: MarginType, isAutoAddMargin: bool, leverage: int, maxNotionalValue: decimal}
  MultiAssetsMode:
    doc: {en: Whether the account pools its assets as margin., zh: 是否启用联合保证金模式。}
    fields: {multiAssetsMargin: bool}
  FeeBurn:
    doc: {en: Whether fees are paid in BNB., zh: 是否用 BNB 抵扣手续费。}
    fields: {feeBurn: bool}
  TradingIndicators:
    doc: {en: How an account scores against the rules on order flow., zh: 账户的量化规则指标。}
    fields:
      indicators: {type: map<list<TradingIndicator>>, doc: {en: "By symbol, and under ACCOUNT for the whole account.", zh: 按交易对分组；ACCOUNT 表示整个账户。}}
      updateTime: time
  TradingIndicator:
    doc: {en: "One measure of order flow, and the value at which it locks trading.", zh: 一项量化指标及其触发限制的阈值。}
    fields: {indicator: string, value: number, triggerValue: number, isLocked: bool, plannedRecoverTime: time}
