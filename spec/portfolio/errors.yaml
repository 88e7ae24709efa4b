# yaml-language-server: $schema=../schema.json
format: 1
errors:
  -1000: UNKNOWN
  -1001: DISCONNECTED
  -1002: UNAUTHORIZED
  -1003:
    name: TOO_MANY_REQUESTS
    hint:
      en: Slow down and wait for retry_at; all three families share one budget for each IP address.
      zh: 请降低频率并等到 retry_at；同一 IP 下三类交易共用一份额度。
  -1004: DUPLICATE_IP
  -1005: NO_SUCH_IP
  -1006: {like: usdm}
  -1007: {like: usdm}
  -1008: {like: usdm}
  -1010: ERROR_MSG_RECEIVED
  -1011: NON_WHITE_LIST
  -1013:
    name: INVALID_MESSAGE
    hint: &filters
      en: Round to the symbol's filters. rules(symbol) does that on a Usdm, Coinm or Spot client, and needs no key.
      zh: 请按交易对的过滤器取整；可用 Usdm、Coinm 或 Spot 客户端的 rules(symbol)，无需密钥。
  -1014: UNKNOWN_ORDER_COMPOSITION
  -1015:
    name: TOO_MANY_ORDERS
    hint:
      en: Place orders more slowly; the count covers all keys of the account and all three families.
      zh: 请放慢下单；该计数涵盖账户的全部密钥及三类交易。
  -1016: SERVICE_SHUTTING_DOWN
  -1020: UNSUPPORTED_OPERATION
  -1021: {like: usdm}
  -1022: {like: usdm}
  -1023: START_TIME_GREATER_THAN_END_TIME
  -1100: ILLEGAL_CHARS
  -1101: TOO_MANY_PARAMETERS
  -1102: MANDATORY_PARAM_EMPTY_OR_MALFORMED
  -1103: UNKNOWN_PARAM
  -1104: UNREAD_PARAMETERS
  -1105: PARAM_EMPTY
  -1106: PARAM_NOT_REQUIRED
  -1108: BAD_ASSET
  -1109: BAD_ACCOUNT
  -1110: BAD_INSTRUMENT_TYPE
  -1111: {name: BAD_PRECISION, hint: *filters}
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
      en: Match the symbol to the method. The um and margin methods take BTCUSDT where the cm ones take BTCUSD_PERP.
      zh: 请让交易对与方法对应：um 和 margin 方法用 BTCUSDT，cm 方法用 BTCUSD_PERP。
  -1125: {like: usdm}
  -1127: MORE_THAN_XX_HOURS
  -1128: OPTIONAL_PARAMS_BAD_COMBO
  -1130: INVALID_PARAMETER
  -1136: INVALID_NEW_ORDER_RESP_TYPE
  -2008: {like: usdm}
  -2010:
    name: NEW_ORDER_REJECTED
    hint:
      en: The message says why. If a margin order lacks funds, borrow them or give side_effect_type MARGIN_BUY.
      zh: 原因见错误信息；若杠杆订单余额不足，请先借款或将 side_effect_type 设为 MARGIN_BUY。
  -2011:
    name: CANCEL_REJECTED
    hint:
      en: The order may be filled or cancelled already; query it. A futures stop is cancelled with cancel_um_algo_order or cancel_cm_algo_order.
      zh: 订单可能已成交或已撤销，请先查询；合约条件单须用 cancel_um_algo_order 或 cancel_cm_algo_order 撤销。
  -2013:
    name: NO_SUCH_ORDER
    hint:
      en: Check the family, symbol and id. Algo orders have queries of their own, and orders that ended unfilled are kept for only days.
      zh: 请核对交易类别、交易对和订单号；条件单有专门的查询方法，未成交即结束的订单只保留数天。
  -2014: {like: usdm}
  -2015:
    name: REJECTED_MBX_KEY
    hint:
      en: Check that the account has portfolio margin, and that the key may trade on it and allows this IP address.
      zh: 请确认账户已开通统一账户，且密钥有统一账户交易权限并允许此 IP。
  -2016: NO_TRADING_WINDOW
  -2018:
    name: BALANCE_NOT_SUFFICIENT
    hint:
      en: Lower the amount, or move funds into the account.
      zh: 请减少数量，或向账户转入资金。
  -2019: {like: usdm}
  -2020: UNABLE_TO_FILL
  -2021: {like: usdm}
  -2022: {like: usdm}
  -2023:
    name: USER_IN_LIQUIDATION
    hint:
      en: The account is being liquidated; get_account shows when it is NORMAL again.
      zh: 账户正在强平；可通过 get_account 查看何时恢复为 NORMAL。
  -2024: POSITION_NOT_SUFFICIENT
  -2025: MAX_OPEN_ORDER_EXCEEDED
  -2026: REDUCE_ONLY_ORDER_TYPE_NOT_SUPPORTED
  -2027: {like: usdm}
  -2028: MIN_LEVERAGE_RATIO
  -4000: INVALID_ORDER_STATUS
  -4001: PRICE_LESS_THAN_ZERO
  -4002: {name: PRICE_GREATER_THAN_MAX_PRICE, hint: *filters}
  -4003: QTY_LESS_THAN_ZERO
  -4004: {name: QTY_LESS_THAN_MIN_QTY, hint: *filters}
  -4005: {name: QTY_GREATER_THAN_MAX_QTY, hint: *filters}
  -4006: STOP_PRICE_LESS_THAN_ZERO
  -4007: STOP_PRICE_GREATER_THAN_MAX_PRICE
  -4008: TICK_SIZE_LESS_THAN_ZERO
  -4009: MAX_PRICE_LESS_THAN_MIN_PRICE
  -4010: MAX_QTY_LESS_THAN_MIN_QTY
  -4011: STEP_SIZE_LESS_THAN_ZERO
  -4012: MAX_NUM_ORDERS_LESS_THAN_ZERO
  -4013: {name: PRICE_LESS_THAN_MIN_PRICE, hint: *filters}
  -4014: {name: PRICE_NOT_INCREASED_BY_TICK_SIZE, hint: *filters}
  -4015: INVALID_CL_ORD_ID_LEN
  -4016: {name: PRICE_HIGHTER_THAN_MULTIPLIER_UP, hint: *filters}
  -4017: MULTIPLIER_UP_LESS_THAN_ZERO
  -4018: MULTIPLIER_DOWN_LESS_THAN_ZERO
  -4019: COMPOSITE_SCALE_OVERFLOW
  -4020: TARGET_STRATEGY_INVALID
  -4021: INVALID_DEPTH_LIMIT
  -4022: WRONG_MARKET_STATUS
  -4023: {name: QTY_NOT_INCREASED_BY_STEP_SIZE, hint: *filters}
  -4024: {name: PRICE_LOWER_THAN_MULTIPLIER_DOWN, hint: *filters}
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
  -4046: NO_NEED_TO_CHANGE_MARGIN_TYPE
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
  -4059: {like: usdm}
  -4060: INVALID_POSITION_SIDE
  -4061: {like: usdm}
  -4062: REDUCE_ONLY_CONFLICT
  -4063: INVALID_OPTIONS_REQUEST_TYPE
  -4064: INVALID_OPTIONS_TIME_FRAME
  -4065: INVALID_OPTIONS_AMOUNT
  -4066: INVALID_OPTIONS_EVENT_TYPE
  -4067:
    name: POSITION_SIDE_CHANGE_EXISTS_OPEN_ORDERS
    hint:
      en: Cancel the open futures orders first, algo orders included.
      zh: 请先撤销全部合约挂单（含条件单）。
  -4068:
    name: POSITION_SIDE_CHANGE_EXISTS_QUANTITY
    hint:
      en: Close the futures positions first.
      zh: 请先平掉全部合约持仓。
  -4069: INVALID_OPTIONS_PREMIUM_FEE
  -4070: INVALID_CL_OPTIONS_ID_LEN
  -4071: INVALID_OPTIONS_DIRECTION
  -4072: OPTIONS_PREMIUM_NOT_UPDATE
  -4073: OPTIONS_PREMIUM_INPUT_LESS_THAN_ZERO
  -4074: OPTIONS_AMOUNT_BIGGER_THAN_UPPER
  -4075: OPTIONS_PREMIUM_OUTPUT_ZERO
  -4076: OPTIONS_PREMIUM_TOO_DIFF
  -4077: OPTIONS_PREMIUM_REACH_LIMIT
  -4078: OPTIONS_COMMON_ERROR
  -4079: INVALID_OPTIONS_ID
  -4080: OPTIONS_USER_NOT_FOUND
  -4081: OPTIONS_NOT_FOUND
  -4082: INVALID_BATCH_PLACE_ORDER_SIZE
  -4083: PLACE_BATCH_ORDERS_FAIL
  -4084: UPCOMING_METHOD
  -4085: INVALID_NOTIONAL_LIMIT_COEF
  -4086: INVALID_PRICE_SPREAD_THRESHOLD
  -4087: REDUCE_ONLY_ORDER_PERMISSION
  -4088: NO_PLACE_ORDER_PERMISSION
  -4104: INVALID_CONTRACT_TYPE
  -4114: INVALID_CLIENT_TRAN_ID_LEN
  -4115: DUPLICATED_CLIENT_TRAN_ID
  -4116: {like: usdm}
  -4118: REDUCE_ONLY_MARGIN_CHECK_FAILED
  -4131: MARKET_ORDER_REJECT
  -4135: INVALID_ACTIVATION_PRICE
  -4137: QUANTITY_EXISTS_WITH_CLOSE_POSITION
  -4138: REDUCE_ONLY_MUST_BE_TRUE
  -4139: ORDER_TYPE_CANNOT_BE_MKT
  -4140: INVALID_OPENING_POSITION_STATUS
  -4141: SYMBOL_ALREADY_CLOSED
  -4142: STRATEGY_INVALID_TRIGGER_PRICE
  -4144: INVALID_PAIR
  -4161: ISOLATED_LEVERAGE_REJECT_WITH_POSITION
  -4164: {name: MIN_NOTIONAL, hint: *filters}
  -4165: INVALID_TIME_INTERVAL
  -4183: PRICE_HIGHTER_THAN_STOP_MULTIPLIER_UP
  -4184: PRICE_LOWER_THAN_STOP_MULTIPLIER_DOWN
  -5021: FOK_ORDER_REJECT
  -5022:
    name: GTX_ORDER_REJECT
    hint:
      en: The post-only order would have traded at once; move its price away from the market.
      zh: 只做挂单的订单会立即成交；请让价格远离市价。
  -5028: {like: usdm}
  -5041: TOO_MANY_REQUESTS_IN_QUEUE
  -51007:
    name: HAS_PENDING_TRANSACTION
    hint:
      en: Another loan or repayment is still running. Check get_loans and get_repayments before sending this again.
      zh: 另一笔借款或还款尚未完成；再次提交前请先查看 get_loans 和 get_repayments。
  -51078: NET_ASSET_MUST_LTE_RATIO
