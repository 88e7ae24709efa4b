# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  symbols: {en: The names of several markets., zh: 多个交易对的名称。}
  symbolStatus: {en: Only markets in this state., zh: 仅限处于此状态的交易对。}
  timeZone: {en: "The UTC offset at which periods start, such as 8 or -1:30.", zh: "划分周期所用的时区偏移，如 8 或 -1:30。"}
  quoteOrderQty: {en: How much of the quote asset a market order spends or receives., zh: 市价单要花费或换得的计价资产数额。}
  stopPrice: {en: The price that triggers the order., zh: 触发价格。}
  trailingDelta: {en: "The reversal that triggers a trailing stop, in basis points.", zh: 触发追踪止损的回撤幅度（基点）。}
  icebergQty: {en: How much of the order the book shows., zh: 订单在盘口显示的数量。}
  strategyId: {en: A number of your own that marks the order., zh: 用于标记订单的自定义数字。}
  strategyType: {en: A number of your own that marks the order's strategy., zh: 用于标记订单所属策略的自定义数字。}
  pegPriceType: {en: Take the price from the order's own side of the book (PRIMARY_PEG) or the other., zh: 以盘口同侧（PRIMARY_PEG）或对侧的价格定价。}
  pegOffsetType: {en: The unit of the peg's offset., zh: 挂钩偏移的单位。}
  pegOffsetValue: {en: How many levels from the best price to peg., zh: 挂钩价格距最优价的档数。}
  cancelRestrictions: {en: Cancel only if the order is in this state., zh: 仅当订单处于此状态时才撤销。}
  windowSize: {en: How far back the figures reach., zh: 统计窗口的时长。}
  orderListId: {en: The exchange's id of the order list., zh: 交易所分配的订单组编号。}
  computeCommissionRates: {en: Also return the fees that the order would pay., zh: 同时返回该订单适用的费率。}
  quoteNotionalLimit: {en: "The most of the quote asset that a buy may spend, where the symbol allows such a limit.", zh: 买单最多可花费的计价资产数量；须交易对支持。}
