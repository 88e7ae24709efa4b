# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_order:
    params:
      quantity: {type: decimal?, doc: {en: How many contracts to trade., zh: 下单的合约张数。}}
      stopPrice:
        type: decimal?
        deprecated: &dead {en: Conditional orders go through place_algo_order., zh: 条件单须通过 place_algo_order 提交。}
        doc: &stale {en: Left over from conditional orders., zh: 条件单遗留的参数。}
      activationPrice: {type: decimal?, deprecated: *dead, doc: *stale}
      closePosition: {type: flag?, deprecated: *dead, doc: *stale}
      callbackRate: {type: decimal?, deprecated: *dead, doc: *stale}
      workingType: {type: WorkingType?, default: CONTRACT_PRICE, deprecated: *dead, doc: *stale}
      priceProtect: {type: flag?, default: false, deprecated: *dead, doc: *stale}
    example: {quantity: "1"}
  modify_order:
    weight: 1
    params:
      quantity: {doc: {en: "The new number of contracts, counting those that have filled.", zh: 修改后的合约张数，含已成交部分。}}
    example: {quantity: "2"}
  place_batch_orders: &batch
    unconfirmed:
      en: No order count is stated for COIN-M batches. That of USD-M, whose counters they share, is used.
      zh: 币本位批量接口未说明下单计数；两者共用计数器，故沿用 U本位的数值。
  modify_batch_orders: *batch
  get_open_orders:
    params: {pair: string?}
    example: {symbol: BTCUSD_PERP}
  get_orders:
    params: {pair: string?, limit: {max: 100, default: 50}}
    rules:
      - {needs: [symbol | pair]}
      - {at_most_one: [pair, orderId]}
    example: {symbol: BTCUSD_PERP}
  get_my_trades:
    params: {symbol: string?, pair: string?, limit: {default: 50}}
    rules:
      - {needs: [symbol | pair]}
      - {when: {pair: given}, forbids: [symbol, orderId, fromId]}
      - {when: {fromId: given}, forbids: [startTime, endTime]}
    example: {symbol: BTCUSD_PERP}
  get_force_orders: {example: {symbol: BTCUSD_PERP}}

models:
  PlacedOrder:
    fields:
      pair: string
      cumBase: {type: decimal? as cumulative_base_qty, doc: {en: No longer sent here; get_order has it., zh: 此处已不再返回，可通过 get_order 查询。}}
  CanceledOrder:
    fields: {pair: string?}
  Order:
    fields:
      pair: string?
      cumBase: {type: decimal as cumulative_base_qty, doc: {en: The filled value in the base asset., zh: 以标的资产计的成交额。}}
      cumQuote: decimal? as cumulative_quote_qty
  MyTrade:
    fields: {baseQty: decimal, quoteQty: decimal?, pair: string, marginAsset: string}
