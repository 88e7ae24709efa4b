# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  leverage: {en: The new leverage. The symbol's brackets set the maximum., zh: 新的杠杆倍数；上限取决于该交易对的杠杆分层。}
  marginType: {en: "Margin set aside for this symbol, or shared with the others.", zh: 逐仓或全仓。}
  dualSidePosition: {en: "True for hedge mode, false for one-way mode.", zh: true 为双向持仓，false 为单向持仓。}

enums:
  MarginType: [ISOLATED, CROSSED]
  PositionMarginType: [isolated, cross]

operations:
  get_positions:
    summary: {en: List positions with their profit and liquidation price., zh: 查询持仓及其盈亏和强平价格。}
    security: USER_DATA
    returns: list<Position>
  get_position_mode:
    summary: {en: See whether the account is in hedge mode or one-way mode., zh: 查询账户是双向持仓还是单向持仓。}
    security: USER_DATA
    rest: GET /{api}/v1/positionSide/dual
    weight: 30
    returns: PositionMode
  set_position_mode:
    summary:
      en: Choose hedge or one-way mode for USD-M and COIN-M together. Neither may have an order or a position.
      zh: 同时切换 U本位和币本位的持仓模式；两者均不得有挂单或持仓。
    security: TRADE
    rest: POST /{api}/v1/positionSide/dual
    weight: 1
    params: {dualSidePosition: flag}
    returns: Acknowledgement
    example: {dualSidePosition: false}
  set_leverage:
    summary: {en: Set a symbol's leverage., zh: 设置某交易对的杠杆倍数。}
    security: TRADE
    rest: POST /{api}/v1/leverage
    weight: 1
    params: {symbol: string, leverage: {type: int, min: 1}}
    returns: Leverage
    example: {leverage: 5}
  get_leverage_brackets:
    summary: {en: List the leverage and maintenance margin for each size of position., zh: 查询各档持仓规模对应的杠杆和维持保证金。}
    security: USER_DATA
    params: {symbol: string?}
    returns: list<LeverageBrackets>
  set_margin_type:
    summary: {en: Choose isolated or cross margin for a symbol., zh: 将某交易对设为逐仓或全仓。}
    security: TRADE
    rest: POST /{api}/v1/marginType
    weight: 1
    params: {symbol: string, marginType: MarginType}
    returns: Acknowledgement
  adjust_position_margin:
    summary: {en: "Add margin to an isolated position, or take some out.", zh: 增加或减少逐仓持仓的保证金。}
    security: TRADE
    rest: POST /{api}/v1/positionMargin
    weight: 1
    params:
      symbol: string
      amount: {type: decimal, doc: {en: How much margin to move., zh: 调整的保证金数量。}}
      type: {type: int, values: [1, 2], doc: {en: 1 adds margin and 2 takes it out., zh: 1 为增加，2 为减少。}}
      positionSide: {type: PositionSide?, default: BOTH}
    returns: AdjustedMargin
    example: {amount: "0.5", type: 1}
    check_with: get_position_margin_changes
  get_position_margin_changes:
    summary: {en: List the changes to a symbol's isolated margin., zh: 查询某交易对逐仓保证金的变动记录。}
    security: TRADE
    rest: GET /{api}/v1/positionMargin/history
    weight: 1
    params:
      symbol: string
      type: {type: int?, values: [1, 2], doc: {en: "1 for additions alone, 2 for reductions alone.", zh: 1 只返回增加记录，2 只返回减少记录。}}
      startTime: time?
      endTime: time?
      limit: {type: int?, min: 1, default: 500}
    returns: list<MarginChange>
  get_adl_quantiles:
    summary: {en: See how near your positions are to being auto-deleveraged., zh: 查询持仓在自动减仓队列中的位置。}
    security: USER_DATA
    rest: GET /{api}/v1/adlQuantile
    weight: 5
    params: {symbol: string?}
    returns: [{when: {symbol: given}, type: AdlQuantiles}, list<AdlQuantiles>]
    unconfirmed:
      en: The docs show only a list. That one symbol gives one object is what users of other clients report.
      zh: 文档只给出列表形式；指定交易对时返回单个对象，依据的是其他客户端用户的反馈。

models:
  Position:
    doc: {en: A position and its risk., zh: 持仓及其风险。}
    fields:
      symbol: string
      positionSide: PositionSide
      positionAmt: {type: decimal, doc: {en: Negative for a short position., zh: 空头持仓为负数。}}
      entryPrice: decimal
      breakEvenPrice: decimal
      markPrice: decimal
      liquidationPrice: decimal
      unRealizedProfit: decimal as unrealized_profit
      isolatedMargin: decimal
      updateTime: time
  PositionMode:
    doc: {en: Whether a symbol can be held long and short at once., zh: 是否可同时持有多头和空头。}
    fields: {dualSidePosition: bool}
  Leverage:
    doc: {en: A symbol's leverage and the largest position it allows., zh: 某交易对的杠杆倍数及其允许的最大持仓。}
    fields: {symbol: string, leverage: int}
  LeverageBrackets:
    doc: {en: The leverage brackets of one symbol., zh: 某交易对的杠杆分层。}
    fields:
      symbol: string
      notionalCoef: {type: number?, doc: {en: The factor by which this account's brackets were scaled., zh: 该账户分层的调整系数。}}
      brackets: list<LeverageBracket>
  LeverageBracket:
    doc: {en: The margin terms for one range of position sizes., zh: 某一档持仓规模的保证金要求。}
    fields:
      bracket: int
      initialLeverage: {type: int, doc: {en: The highest leverage allowed., zh: 允许的最高杠杆倍数。}}
      maintMarginRatio: number
      cum: {type: number as maint_amount, doc: {en: Taken off size times ratio to give the maintenance margin., zh: 速算扣除额：规模乘以比率再减去此值即为维持保证金。}}
  AdjustedMargin:
    doc: {en: The exchange's word that isolated margin was moved., zh: 交易所对逐仓保证金调整的确认。}
    extends: Acknowledgement
    fields: {amount: number, type: &direction {type: int, doc: {en: "1 if margin was added, 2 if taken out.", zh: 1 为增加，2 为减少。}}}
  MarginChange:
    doc: {en: One change to a position's isolated margin., zh: 一次逐仓保证金变动。}
    fields: {symbol: string, positionSide: PositionSide, type: *direction, amount: decimal, asset: string, time: time}
  AdlQuantiles:
    doc: {en: Where a symbol's positions stand in the auto-deleveraging queue., zh: 某交易对的持仓在自动减仓队列中的位置。}
    fields: {symbol: string, adlQuantile: AdlQuantile}
  AdlQuantile:
    doc: {en: "The rank of each position side, from 0 to 4; the highest is deleveraged first.", zh: 各持仓方向的分位（0 至 4），越高越先被减仓。}
    fields:
      LONG: int as long
      SHORT: int as short
      BOTH: int? as both
      HEDGE: {type: int? as hedge, doc: {en: Marks cross margin in hedge mode; its value means nothing., zh: 仅表示双向持仓且为全仓，数值无意义。}}
