# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_algo_order:
    params:
      quantity: {type: decimal?, doc: {en: How many contracts to trade., zh: 下单的合约张数。}}
    example: {quantity: "1"}
  get_open_algo_orders: {example: {symbol: BTCUSD_PERP}}
  get_algo_order: &third_party
    unconfirmed:
      en: Other clients call this endpoint, but no official source lists it for COIN-M.
      zh: 其他客户端在使用此接口，但币本位合约的官方资料未列出。
  get_algo_orders: *third_party
  cancel_all_algo_orders: *third_party
