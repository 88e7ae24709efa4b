# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_order:
    params:
      quantity: {type: decimal?, doc: {en: How many contracts to trade., zh: 下单的合约张数。}}
      stopPrice: decimal?
      activationPrice: decimal?
      closePosition: {type: flag?, doc: &stale {en: "Left over from conditional orders, which now go through place_algo_order.", zh: 条件单遗留的参数；条件单现须通过 place_algo_order 提交。}}
      callbackRate: {type: decimal?, doc: *stale}
      workingType: {type: WorkingType?, doc: *stale}
      priceProtect: {type: flag?, doc: *stale}
    example: {quantity: "1"}

models:
  PlacedOrder:
    fields:
      pair: string?
      cumBase: {type: decimal?, doc: {en: No longer sent here; get_order has it., zh: 此处已不再返回，可通过 get_order 查询。}}
  Order:
    fields:
      pair: string?
      cumBase: {type: decimal, doc: {en: The filled value in the base asset., zh: 以标的资产计的成交额。}}
      cumQuote: decimal?
