# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
protocol:
  user_stream:
    by: listen_key
    start: create_listen_key
    keep_alive: keep_alive_listen_key
    stop: delete_listen_key
    valid_for: 60m
    ended_event: listenKeyExpired
    expired_code: -1125

operations:
  create_listen_key:
    summary: {en: Get the key to the user stream. A live key is returned again and renewed., zh: 获取账户事件流的 listenKey；已有的有效 listenKey 会被返回并续期。}
    security: USER_STREAM
    effect: read
    rest: POST /{api}/v1/listenKey
    ws: userDataStream.start
    weight: 1
    returns: ListenKey
  keep_alive_listen_key:
    summary: {en: Renew the listen key for 60 minutes., zh: 将 listenKey 续期 60 分钟。}
    security: USER_STREAM
    effect: read
    rest: PUT /{api}/v1/listenKey
    ws: userDataStream.ping
    weight: 1
    returns: ListenKey
  delete_listen_key:
    summary: {en: "End the listen key, for every process that holds it.", zh: 作废 listenKey；所有使用它的进程都会受影响。}
    security: USER_STREAM
    effect: write
    rest: DELETE /{api}/v1/listenKey
    ws: userDataStream.stop
    weight: 1
    returns: Empty

events:
  order_update:
    summary: {en: "An order was placed, changed, filled or ended.", zh: 订单已提交、修改、成交或结束。}
    name: ORDER_TRADE_UPDATE
    returns: OrderUpdate
    identity: [T, o]
  trigger_rejected:
    summary: {en: A conditional order triggered and was refused., zh: 条件单触发后被拒绝。}
    name: CONDITIONAL_ORDER_TRIGGER_REJECT
    returns: TriggerRejected
    identity: [T, or]
    deprecated: {en: The refusal now comes in algo_update., zh: 拒绝原因现通过 algo_update 推送。}
  algo_update:
    summary: {en: "An algo order was placed, triggered or ended.", zh: 条件单已提交、触发或结束。}
    name: ALGO_UPDATE
    returns: AlgoUpdate
    identity: [T, o]
  account_update:
    summary: {en: A balance or a position changed., zh: 余额或持仓发生变化。}
    name: ACCOUNT_UPDATE
    returns: AccountUpdate
    identity: [T, a]
  account_config_update:
    summary: {en: A setting such as a symbol's leverage changed., zh: 杠杆倍数等账户设置发生变化。}
    name: ACCOUNT_CONFIG_UPDATE
    returns: AccountConfigUpdate
    identity: [T, ac]
  margin_call:
    summary: {en: Positions are close to liquidation., zh: 持仓已接近强平。}
    name: MARGIN_CALL
    returns: MarginCall
    # No identity: the same values can come back, and only E tells the two events apart.
  strategy_update:
    summary: {en: "A trading bot's strategy began, changed or ended.", zh: 交易策略已创建、变更或结束。}
    name: STRATEGY_UPDATE
    returns: StrategyUpdate
    identity: [T, su]
  grid_update:
    summary: {en: An order of a grid strategy filled., zh: 网格策略的订单有成交。}
    name: GRID_UPDATE
    returns: GridUpdate
    identity: [T, gu]
  listen_key_expired:
    summary: {en: "The listen key expired, and no more events follow on it.", zh: listenKey 已过期，此后不再推送事件。}
    name: listenKeyExpired
    returns: ListenKeyExpired
    identity: [e, listenKey]
