# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_positions:
    rest: GET /fapi/v3/positionRisk
    ws: v2/account.position
    weight: 5
    params: {symbol: string?}
  get_positions_v2:
    summary: {en: "List positions in the older form, with leverage and margin type, empty ones too.", zh: 以旧版格式查询持仓，含杠杆、保证金模式及空仓。}
    extends: get_positions
    security: USER_DATA
    rest: GET /fapi/v2/positionRisk
    ws: account.position
    weight: 5
    returns: list<PositionV2>
  get_leverage_brackets:
    rest: GET /fapi/v1/leverageBracket
    weight: 1
    unconfirmed:
      en: The docs show one object for one symbol, but users of other clients report a list either way.
      zh: 文档称指定交易对时返回单个对象，但据其他客户端用户反馈，实际总是返回列表。
  get_position_margin_changes:
    summary: {en: List the changes to a symbol's isolated margin in the last 30 days., zh: 查询某交易对近 30 天内逐仓保证金的变动记录。}

models:
  Position:
    fields:
      notional: decimal
      isolatedWallet: decimal
      marginAsset: string
      initialMargin: decimal
      maintMargin: decimal
      positionInitialMargin: decimal
      openOrderInitialMargin: decimal
      bidNotional: decimal
      askNotional: decimal
      adl: {type: int, doc: {en: The rank in the auto-deleveraging queue., zh: 在自动减仓队列中的分位。}}
  PositionV2:
    doc: {en: A position with its symbol's settings., zh: 持仓及其交易对的设置。}
    extends: Position
    fields:
      leverage: quoted_int
      maxNotionalValue: decimal
      marginType: PositionMarginType
      isAutoAddMargin: flag
      isolated: bool?
      adlQuantile: int? as adl
      marginAsset: null
      initialMargin: null
      maintMargin: null
      positionInitialMargin: null
      openOrderInitialMargin: null
      bidNotional: null
      askNotional: null
      adl: null
  Leverage:
    fields: {maxNotionalValue: decimal}
  LeverageBracket:
    fields: {notionalFloor: number, notionalCap: number}
  MarginChange:
    fields: {deltaType: string, clientTranId: string?}
