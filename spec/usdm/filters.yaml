# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  order_rules:
    filters:
      MIN_NOTIONAL: {of: notional, min: notional, spares_reduce_only: true}

unions:
  Filter:
    of: {MIN_NOTIONAL: MinNotionalFilter, POSITION_RISK_CONTROL: PositionRiskControlFilter}

models:
  MinNotionalFilter:
    doc: {en: The least that price times quantity may come to., zh: 价格乘以数量的最小值。}
    fields: {notional: decimal as min_notional}
  PositionRiskControlFilter:
    doc: {en: Which side of the contract is under position control., zh: 该合约受持仓管控的方向。}
    fields: {positionControlSide: string}
