# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  listClientOrderId: {en: Your own id for the order list; one is made if you give none., zh: 订单组的自定义编号；不填则自动生成。}

  aboveType: {en: The type of the upper order., zh: 上方订单的类型。}
  aboveClientOrderId: {en: Your own id for the upper order., zh: 上方订单的自定义订单号。}
  abovePrice: {en: The limit price of the upper order., zh: 上方订单的委托价格。}
  aboveStopPrice: {en: The price that triggers the upper order., zh: 上方订单的触发价格。}
  aboveTrailingDelta: {en: The reversal in basis points that triggers the upper order., zh: 触发上方订单的回撤幅度（基点）。}
  aboveTimeInForce: {en: How long the upper order stays active., zh: 上方订单的有效方式。}
  aboveIcebergQty: {en: How much of the upper order the book shows., zh: 上方订单在盘口显示的数量。}
  aboveQuoteNotionalLimit: {en: The most of the quote asset that the upper order may spend on a buy., zh: 上方订单买入时最多可花费的计价资产数量。}
  aboveStrategyId: {en: A number of your own that marks the upper order., zh: 用于标记上方订单的自定义数字。}
  aboveStrategyType: {en: A number of your own for the strategy of the upper order., zh: 用于标记上方订单所属策略的自定义数字。}
  abovePegPriceType: {en: The side of the book that prices the upper order., zh: 上方订单挂钩盘口的哪一侧。}
  abovePegOffsetType: {en: The unit of the peg offset of the upper order., zh: 上方订单挂钩偏移的单位。}
  abovePegOffsetValue: {en: How many levels from the best price to peg the upper order., zh: 上方订单的挂钩价格距最优价的档数。}

  belowType: {en: The type of the lower order., zh: 下方订单的类型。}
  belowClientOrderId: {en: Your own id for the lower order., zh: 下方订单的自定义订单号。}
  belowPrice: {en: The limit price of the lower order., zh: 下方订单的委托价格。}
  belowStopPrice: {en: The price that triggers the lower order., zh: 下方订单的触发价格。}
  belowTrailingDelta: {en: The reversal in basis points that triggers the lower order., zh: 触发下方订单的回撤幅度（基点）。}
  belowTimeInForce: {en: How long the lower order stays active., zh: 下方订单的有效方式。}
  belowIcebergQty: {en: How much of the lower order the book shows., zh: 下方订单在盘口显示的数量。}
  belowQuoteNotionalLimit: {en: The most of the quote asset that the lower order may spend on a buy., zh: 下方订单买入时最多可花费的计价资产数量。}
  belowStrategyId: {en: A number of your own that marks the lower order., zh: 用于标记下方订单的自定义数字。}
  belowStrategyType: {en: A number of your own for the strategy of the lower order., zh: 用于标记下方订单所属策略的自定义数字。}
  belowPegPriceType: {en: The side of the book that prices the lower order., zh: 下方订单挂钩盘口的哪一侧。}
  belowPegOffsetType: {en: The unit of the peg offset of the lower order., zh: 下方订单挂钩偏移的单位。}
  belowPegOffsetValue: {en: How many levels from the best price to peg the lower order., zh: 下方订单的挂钩价格距最优价的档数。}

  workingType: {en: The type of the first order., zh: 首单的类型。}
  workingSide: {en: Whether the first order buys or sells., zh: 首单的买卖方向。}
  workingQuantity: {en: The quantity of the first order., zh: 首单的数量。}
  workingClientOrderId: {en: Your own id for the first order., zh: 首单的自定义订单号。}
  workingPrice: {en: The limit price of the first order., zh: 首单的委托价格。}
  workingTimeInForce: {en: How long the first order stays active., zh: 首单的有效方式。}
  workingIcebergQty: {en: How much of the first order the book shows., zh: 首单在盘口显示的数量。}
  workingQuoteNotionalLimit: {en: The most of the quote asset that the first order may spend on a buy., zh: 首单买入时最多可花费的计价资产数量。}
  workingStrategyId: {en: A number of your own that marks the first order., zh: 用于标记首单的自定义数字。}
  workingStrategyType: {en: A number of your own for the strategy of the first order., zh: 用于标记首单所属策略的自定义数字。}
  workingPegPriceType: {en: The side of the book that prices the first order., zh: 首单挂钩盘口的哪一侧。}
  workingPegOffsetType: {en: The unit of the peg offset of the first order., zh: 首单挂钩偏移的单位。}
  workingPegOffsetValue: {en: How many levels from the best price to peg the first order., zh: 首单的挂钩价格距最优价的档数。}

  pendingType: {en: The type of the waiting order., zh: 待触发订单的类型。}
  pendingSide: {en: Whether the waiting order buys or sells., zh: 待触发订单的买卖方向。}
  pendingQuantity: {en: The quantity of the waiting order., zh: 待触发订单的数量。}
  pendingClientOrderId: {en: Your own id for the waiting order., zh: 待触发订单的自定义订单号。}
  pendingPrice: {en: The limit price of the waiting order., zh: 待触发订单的委托价格。}
  pendingStopPrice: {en: The price that triggers the waiting order., zh: 待触发订单的触发价格。}
  pendingTrailingDelta: {en: The reversal in basis points that triggers the waiting order., zh: 触发待触发订单的回撤幅度（基点）。}
  pendingTimeInForce: {en: How long the waiting order stays active., zh: 待触发订单的有效方式。}
  pendingIcebergQty: {en: How much of the waiting order the book shows., zh: 待触发订单在盘口显示的数量。}
  pendingQuoteNotionalLimit: {en: The most of the quote asset that the waiting order may spend on a buy., zh: 待触发订单买入时最多可花费的计价资产数量。}
  pendingStrategyId: {en: A number of your own that marks the waiting order., zh: 用于标记待触发订单的自定义数字。}
  pendingStrategyType: {en: A number of your own for the strategy of the waiting order., zh: 用于标记待触发订单所属策略的自定义数字。}
  pendingPegPriceType: {en: The side of the book that prices the waiting order., zh: 待触发订单挂钩盘口的哪一侧。}
  pendingPegOffsetType: {en: The unit of the peg offset of the waiting order., zh: 待触发订单挂钩偏移的单位。}
  pendingPegOffsetValue: {en: How many levels from the best price to peg the waiting order., zh: 待触发订单的挂钩价格距最优价的档数。}

  pendingAboveType: {en: The type of the upper waiting order., zh: 上方待触发订单的类型。}
  pendingAboveClientOrderId: {en: Your own id for the upper waiting order., zh: 上方待触发订单的自定义订单号。}
  pendingAbovePrice: {en: The limit price of the upper waiting order., zh: 上方待触发订单的委托价格。}
  pendingAboveStopPrice: {en: The price that triggers the upper waiting order., zh: 上方待触发订单的触发价格。}
  pendingAboveTrailingDelta: {en: The reversal in basis points that triggers the upper waiting order., zh: 触发上方待触发订单的回撤幅度（基点）。}
  pendingAboveTimeInForce: {en: How long the upper waiting order stays active., zh: 上方待触发订单的有效方式。}
  pendingAboveIcebergQty: {en: How much of the upper waiting order the book shows., zh: 上方待触发订单在盘口显示的数量。}
  pendingAboveQuoteNotionalLimit: {en: The most of the quote asset that the upper waiting order may spend on a buy., zh: 上方待触发订单买入时最多可花费的计价资产数量。}
  pendingAboveStrategyId: {en: A number of your own that marks the upper waiting order., zh: 用于标记上方待触发订单的自定义数字。}
  pendingAboveStrategyType: {en: A number of your own for the strategy of the upper waiting order., zh: 用于标记上方待触发订单所属策略的自定义数字。}
  pendingAbovePegPriceType: {en: The side of the book that prices the upper waiting order., zh: 上方待触发订单挂钩盘口的哪一侧。}
  pendingAbovePegOffsetType: {en: The unit of the peg offset of the upper waiting order., zh: 上方待触发订单挂钩偏移的单位。}
  pendingAbovePegOffsetValue: {en: How many levels from the best price to peg the upper waiting order., zh: 上方待触发订单的挂钩价格距最优价的档数。}

  pendingBelowType: {en: The type of the lower waiting order., zh: 下方待触发订单的类型。}
  pendingBelowClientOrderId: {en: Your own id for the lower waiting order., zh: 下方待触发订单的自定义订单号。}
  pendingBelowPrice: {en: The limit price of the lower waiting order., zh: 下方待触发订单的委托价格。}
  pendingBelowStopPrice: {en: The price that triggers the lower waiting order., zh: 下方待触发订单的触发价格。}
  pendingBelowTrailingDelta: {en: The reversal in basis points that triggers the lower waiting order., zh: 触发下方待触发订单的回撤幅度（基点）。}
  pendingBelowTimeInForce: {en: How long the lower waiting order stays active., zh: 下方待触发订单的有效方式。}
  pendingBelowIcebergQty: {en: How much of the lower waiting order the book shows., zh: 下方待触发订单在盘口显示的数量。}
  pendingBelowQuoteNotionalLimit: {en: The most of the quote asset that the lower waiting order may spend on a buy., zh: 下方待触发订单买入时最多可花费的计价资产数量。}
  pendingBelowStrategyId: {en: A number of your own that marks the lower waiting order., zh: 用于标记下方待触发订单的自定义数字。}
  pendingBelowStrategyType: {en: A number of your own for the strategy of the lower waiting order., zh: 用于标记下方待触发订单所属策略的自定义数字。}
  pendingBelowPegPriceType: {en: The side of the book that prices the lower waiting order., zh: 下方待触发订单挂钩盘口的哪一侧。}
  pendingBelowPegOffsetType: {en: The unit of the peg offset of the lower waiting order., zh: 下方待触发订单挂钩偏移的单位。}
  pendingBelowPegOffsetValue: {en: How many levels from the best price to peg the lower waiting order., zh: 下方待触发订单的挂钩价格距最优价的档数。}

  limitClientOrderId: {en: Your own id for the limit order., zh: 限价单的自定义订单号。}
  limitIcebergQty: {en: How much of the limit order the book shows., zh: 限价单在盘口显示的数量。}
  limitStrategyId: {en: A number of your own that marks the limit order., zh: 用于标记限价单的自定义数字。}
  limitStrategyType: {en: A number of your own for the strategy of the limit order., zh: 用于标记限价单所属策略的自定义数字。}

  stopClientOrderId: {en: Your own id for the stop order., zh: 止损单的自定义订单号。}
  stopIcebergQty: {en: How much of the stop order the book shows., zh: 止损单在盘口显示的数量。}
  stopStrategyId: {en: A number of your own that marks the stop order., zh: 用于标记止损单的自定义数字。}
  stopStrategyType: {en: A number of your own for the strategy of the stop order., zh: 用于标记止损单所属策略的自定义数字。}
  stopLimitPrice: {en: The limit price of the stop order; without one it trades at market., zh: 止损单的委托价格；不填则按市价成交。}
  stopLimitTimeInForce: {en: How long the stop order stays active., zh: 止损单的有效方式。}
