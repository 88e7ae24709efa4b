# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_positions:
    rest: GET /dapi/v1/positionRisk
    ws: {method: account.position, weight: 5}
    weight: 1
    params:
      marginAsset: {type: string?, doc: {en: Only positions margined in this asset., zh: 只返回以该资产为保证金的持仓。}}
      pair: string?
  get_leverage_brackets:
    rest: GET /dapi/v2/leverageBracket
    weight: [{when: {symbol: given}, cost: 1}, 2]
  get_leverage_brackets_v1:
    summary:
      en: List each pair's default leverage brackets. Its symbols may differ, so prefer get_leverage_brackets.
      zh: 查询各标的交易对的默认杠杆分层；具体合约可能不同，建议使用 get_leverage_brackets。
    security: USER_DATA
    rest: GET /dapi/v1/leverageBracket
    weight: 1
    params: {pair: string?}
    returns: list<PairLeverageBrackets>
  get_position_margin_changes:
    params: {limit: {default: 50}}

models:
  Position:
    fields:
      leverage: quoted_int
      maxQty: decimal
      marginType: PositionMarginType
      isAutoAddMargin: flag
      notionalValue: decimal? as notional
      isolatedWallet: decimal?
  Leverage:
    fields: {maxQty: decimal}
  LeverageBracket:
    fields:
      qtyCap: number
      qtyFloor: number?
      qtylFloor: {type: number?, doc: {en: qty_floor as the docs spell it; a reply has one of the two., zh: qty_floor 在文档中的拼写；响应中二者必有其一。}}
  PairLeverageBrackets:
    doc: {en: The default leverage brackets of one pair., zh: 某标的交易对的默认杠杆分层。}
    fields: {pair: string, brackets: list<LeverageBracket>}
