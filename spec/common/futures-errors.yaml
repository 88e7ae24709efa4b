# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
# The names are Binance's, with misspellings and clashes corrected.
errors:
  -1000: UNKNOWN
  -1001: DISCONNECTED
  -1002: UNAUTHORIZED
  -1003:
    name: TOO_MANY_REQUESTS
    hint:
      en: Slow down and wait for retry_at; USD-M and COIN-M share one budget for each IP address.
      zh: 请放慢请求并等到 retry_at；同一 IP 的 U 本位与币本位共用额度。
  -1004: DUPLICATE_IP
  -1005: NO_SUCH_IP
  -1006:
    name: UNEXPECTED_RESP
    hint: &query_first
      en: The request may have taken effect; query before sending it again.
      zh: 请求可能已生效；重发前请先查询。
  -1007: {name: TIMEOUT, hint: *query_first}
  -1008:
    name: SERVER_BUSY
    hint:
      en: The exchange is overloaded and did nothing; try again later. Cancels and reduce-only orders still pass.
      zh: 交易所过载，请求未执行，请稍后再试；撤单与只减仓订单不受影响。
  -1010: ERROR_MSG_RECEIVED
  -1011: NON_WHITE_LIST
  -1013:
    name: INVALID_MESSAGE
    hint: &rules
      en: Use client.rules(symbol), which rounds a price or quantity and checks an order against the filters.
      zh: 请使用 client.rules(symbol)：它可对价格和数量取整，并按过滤器检查订单。
  -1014: UNKNOWN_ORDER_COMPOSITION
  -1015:
    name: TOO_MANY_ORDERS
    hint:
      en: Place orders more slowly; the count covers all keys of the account and both futures products.
      zh: 请降低下单频率；账户的所有密钥及两类合约合并计数。
  -1016: SERVICE_SHUTTING_DOWN
  -1020: UNSUPPORTED_OPERATION
  -1021:
    name: INVALID_TIMESTAMP
    hint:
      en: Synchronise this machine's clock, or raise recv_window if the network is slow.
      zh: 请校准本机时钟；网络较慢时可调大 recv_window。
  -1022:
    name: INVALID_SIGNATURE
    hint:
      en: Check that the secret or private key belongs to this API key.
      zh: 请确认 secret 或私钥与该 API key 配对。
  -1023: START_TIME_GREATER_THAN_END_TIME
  -1100: ILLEGAL_CHARS
  -1101: TOO_MANY_PARAMETERS
  -1102: MANDATORY_PARAM_EMPTY_OR_MALFORMED
  -1103: UNKNOWN_PARAM
  -1104: UNREAD_PARAMETERS
  -1105: PARAM_EMPTY
  -1106:
    name: PARAM_NOT_REQUIRED
    hint_for:
      place_order:
        en: Leave out the parameter that is named. In hedge mode, close with position_side and without reduce_only.
        zh: 请去掉所指的参数。双向持仓模式下平仓应填 position_side，不能填 reduce_only。
      place_algo_order:
        en: Leave out the parameter that is named. reduce_only does not go with close_position, nor with hedge mode.
        zh: 请去掉所指的参数。reduce_only 不能与 close_position 同用，也不能用于双向持仓模式。
  -1108: BAD_ASSET
  -1109: BAD_ACCOUNT
  -1110: BAD_INSTRUMENT_TYPE
  -1111:
    name: BAD_PRECISION
    hint: *rules
  -1112: NO_DEPTH
  -1113: WITHDRAW_NOT_NEGATIVE
  -1114: TIF_NOT_REQUIRED
  -1115: INVALID_TIF
  -1116: INVALID_ORDER_TYPE
  -1117: INVALID_SIDE
  -1118: EMPTY_NEW_CL_ORD_ID
  -1119: EMPTY_ORG_CL_ORD_ID
  -1120: BAD_INTERVAL
  -1121:
    name: BAD_SYMBOL
    hint:
      en: Use a name from get_exchange_info; USD-M has BTCUSDT where COIN-M has BTCUSD_PERP.
      zh: 请使用 get_exchange_info 中的名称；U 本位如 BTCUSDT，币本位如 BTCUSD_PERP。
  -1125:
    name: INVALID_LISTEN_KEY
    hint:
      en: The listen key has expired; create a new one.
      zh: listen key 已失效，请重新创建。
  -1127: MORE_THAN_XX_HOURS
  -1128: OPTIONAL_PARAMS_BAD_COMBO
  -1130: INVALID_PARAMETER
  -1136: INVALID_NEW_ORDER_RESP_TYPE
  -2008:
    name: INVALID_API_KEY_ID
    hint:
      en: This environment does not know the key. Live, demo and testnet each have keys of their own, so check env.
      zh: 当前环境没有此密钥。实盘、模拟盘与测试网的密钥互不通用，请检查 env。
  -2010: NEW_ORDER_REJECTED
  -2011:
    name: CANCEL_REJECTED
    hint:
      en: The order may be filled or cancelled already; query it.
      zh: 订单可能已成交或已撤销，请查询确认。
    hint_for:
      cancel_order:
        en: The order may be filled or cancelled already; query it. A stop or take-profit is cancelled with cancel_algo_order.
        zh: 订单可能已成交或已撤销，请查询确认。止损、止盈单须用 cancel_algo_order 撤销。
      cancel_algo_order:
        en: The order may have triggered or ended already; get_algo_order shows its state. A plain order is cancelled with cancel_order.
        zh: 条件单可能已触发或已结束，可用 get_algo_order 查询。普通订单须用 cancel_order 撤销。
  -2013:
    name: NO_SUCH_ORDER
    hint:
      en: Check the symbol and id. Conditional orders are found with get_algo_order, and unfilled ones that ended are kept for 3 days.
      zh: 请检查合约与订单号。条件单须用 get_algo_order 查询；未成交即结束的订单只保留 3 天。
  -2014:
    name: BAD_API_KEY_FMT
    hint:
      en: Check that the API key is whole and has no spaces or quotes around it.
      zh: 请确认 API key 完整，且两端没有空格或引号。
  -2015:
    name: REJECTED_MBX_KEY
    hint:
      en: Check that the key belongs to this environment, may trade futures and allows this IP address.
      zh: 请确认密钥属于当前环境、已开通合约权限，并允许当前 IP。
  -2016: NO_TRADING_WINDOW
  -2018: BALANCE_NOT_SUFFICIENT
  -2019:
    name: MARGIN_NOT_SUFFICIENT
    hint:
      en: Lower the quantity, cancel open orders or add margin.
      zh: 请减少数量、撤销挂单或追加保证金。
  -2020: UNABLE_TO_FILL
  -2021:
    name: ORDER_WOULD_IMMEDIATELY_TRIGGER
    hint:
      en: The market is already past the trigger price; move the trigger or send a plain order.
      zh: 行情已越过触发价；请调整触发价或改下普通订单。
  -2022:
    name: REDUCE_ONLY_REJECT
    hint:
      en: Check that there is a position to reduce and that open orders do not cover it already.
      zh: 请确认有可减的持仓，且未被现有挂单占满。
  -2023: USER_IN_LIQUIDATION
  -2024: POSITION_NOT_SUFFICIENT
  -2025: MAX_OPEN_ORDER_EXCEEDED
  -2026: REDUCE_ONLY_ORDER_TYPE_NOT_SUPPORTED
  -2027:
    name: MAX_LEVERAGE_RATIO
    hint:
      en: Lower the leverage or the size; larger positions allow less leverage.
      zh: 请降低杠杆或减少数量；持仓越大，可用杠杆越低。
  -2028: MIN_LEVERAGE_RATIO
  -4000: INVALID_ORDER_STATUS
  -4001: PRICE_LESS_THAN_ZERO
  -4002:
    name: PRICE_GREATER_THAN_MAX_PRICE
    hint: *rules
  -4003: QTY_LESS_THAN_ZERO
  -4004:
    name: QTY_LESS_THAN_MIN_QTY
    hint: *rules
  -4005:
    name: QTY_GREATER_THAN_MAX_QTY
    hint: *rules
  -4006: STOP_PRICE_LESS_THAN_ZERO
  -4007: STOP_PRICE_GREATER_THAN_MAX_PRICE
  -4008: TICK_SIZE_LESS_THAN_ZERO
  -4009: MAX_PRICE_LESS_THAN_MIN_PRICE
  -4010: MAX_QTY_LESS_THAN_MIN_QTY
  -4011: STEP_SIZE_LESS_THAN_ZERO
  -4012: MAX_NUM_ORDERS_LESS_THAN_ZERO
  -4013:
    name: PRICE_LESS_THAN_MIN_PRICE
    hint: *rules
  -4014:
    name: PRICE_NOT_INCREASED_BY_TICK_SIZE
    hint: *rules
  -4015: INVALID_CL_ORD_ID_LEN
  -4016:
    name: PRICE_HIGHER_THAN_MULTIPLIER_UP
    hint: *rules
  -4017: MULTIPLIER_UP_LESS_THAN_ZERO
  -4018: MULTIPLIER_DOWN_LESS_THAN_ZERO
  -4019: COMPOSITE_SCALE_OVERFLOW
  -4020: TARGET_STRATEGY_INVALID
  -4021: INVALID_DEPTH_LIMIT
  -4022: WRONG_MARKET_STATUS
  -4023:
    name: QTY_NOT_INCREASED_BY_STEP_SIZE
    hint: *rules
  -4024:
    name: PRICE_LOWER_THAN_MULTIPLIER_DOWN
    hint: *rules
  -4025: MULTIPLIER_DECIMAL_LESS_THAN_ZERO
  -4026: COMMISSION_INVALID
  -4027: INVALID_ACCOUNT_TYPE
  -4028: INVALID_LEVERAGE
  -4029: INVALID_TICK_SIZE_PRECISION
  -4030: INVALID_STEP_SIZE_PRECISION
  -4031: INVALID_WORKING_TYPE
  -4032: EXCEED_MAX_CANCEL_ORDER_SIZE
  -4033: INSURANCE_ACCOUNT_NOT_FOUND
  -4044: INVALID_BALANCE_TYPE
  -4045: MAX_STOP_ORDER_EXCEEDED
  -4046:
    name: NO_NEED_TO_CHANGE_MARGIN_TYPE
    hint:
      en: The contract has this margin type already; nothing is left to do.
      zh: 该合约已是此保证金模式，无需处理。
  -4047: THERE_EXISTS_OPEN_ORDERS
  -4048: THERE_EXISTS_QUANTITY
  -4049: ADD_ISOLATED_MARGIN_REJECT
  -4050: CROSS_BALANCE_INSUFFICIENT
  -4051: ISOLATED_BALANCE_INSUFFICIENT
  -4052: NO_NEED_TO_CHANGE_AUTO_ADD_MARGIN
  -4053: AUTO_ADD_CROSSED_MARGIN_REJECT
  -4054: ADD_ISOLATED_MARGIN_NO_POSITION_REJECT
  -4055: AMOUNT_MUST_BE_POSITIVE
  -4056: INVALID_API_KEY_TYPE
  -4057: INVALID_RSA_PUBLIC_KEY
  -4058: MAX_PRICE_TOO_LARGE
  -4059:
    name: NO_NEED_TO_CHANGE_POSITION_SIDE
    hint:
      en: The account is in this position mode already; nothing is left to do.
      zh: 账户已是此持仓模式，无需处理。
  -4060: INVALID_POSITION_SIDE
  -4061:
    name: POSITION_SIDE_NOT_MATCH
    hint:
      en: Give position_side LONG or SHORT in hedge mode, and leave it out in one-way mode.
      zh: 双向持仓模式须将 position_side 设为 LONG 或 SHORT；单向模式请勿填写。
  -4062: REDUCE_ONLY_CONFLICT
  -4067:
    name: POSITION_SIDE_CHANGE_EXISTS_OPEN_ORDERS
    hint:
      en: Cancel the open orders of both USD-M and COIN-M first; they share one position mode.
      zh: 请先撤销 U 本位与币本位的全部挂单；两者共用持仓模式。
    hint_for:
      set_margin_type:
        en: Cancel this symbol's open orders first, with cancel_all_orders and cancel_all_algo_orders.
        zh: 请先用 cancel_all_orders 和 cancel_all_algo_orders 撤销该交易对的挂单。
  -4068:
    name: POSITION_SIDE_CHANGE_EXISTS_QUANTITY
    hint:
      en: Close the positions of both USD-M and COIN-M first; they share one position mode.
      zh: 请先平掉 U 本位与币本位的全部持仓；两者共用持仓模式。
  -4082: INVALID_BATCH_PLACE_ORDER_SIZE
  -4083: PLACE_BATCH_ORDERS_FAIL
  -4084: UPCOMING_METHOD
  -4086: INVALID_PRICE_SPREAD_THRESHOLD
  -4104: INVALID_CONTRACT_TYPE
  -4116:
    name: DUPLICATED_CLIENT_ORDER_ID
    hint:
      en: An open order has this client id; query it before placing another.
      zh: 已有挂单使用此自定义订单号；再次下单前请先查询。
  -4120:
    name: STOP_ORDER_SWITCH_ALGO
    hint:
      en: Send stop, take-profit and trailing orders with place_algo_order.
      zh: 止损、止盈与跟踪止损单请用 place_algo_order 提交。
  -4135: INVALID_ACTIVATION_PRICE
  -4137: QUANTITY_EXISTS_WITH_CLOSE_POSITION
  -4138: REDUCE_ONLY_MUST_BE_TRUE
  -4139: ORDER_TYPE_CANNOT_BE_MKT
  -4142: STRATEGY_INVALID_TRIGGER_PRICE
  -4189: ACCOUNT_REDUCE_ONLY
  -4192: COOLING_OFF_PERIOD
  -5028:
    name: ME_RECVWINDOW_REJECT
    hint:
      en: The request expired before the matching engine saw it; raise recv_window if this recurs.
      zh: 请求到达撮合引擎前已过期；若反复出现，请调大 recv_window。
