# yaml-language-server: $schema=../schema.json
format: 1
# The names are Binance's, with misspellings corrected.
errors:
  -1000: UNKNOWN
  -1001: DISCONNECTED
  -1002: UNAUTHORIZED
  -1006: {like: usdm}
  -1007: {like: usdm}
  -1008:
    name: TOO_MANY_REQUESTS
    hint:
      en: Slow down and wait for retry_at.
      zh: 请放慢请求并等到 retry_at。
  -1014: UNKNOWN_ORDER_COMPOSITION
  -1015:
    name: TOO_MANY_ORDERS
    hint:
      en: Place orders more slowly; the count covers all keys of the account.
      zh: 请降低下单频率；账户的所有密钥合并计数。
  -1016: SERVICE_SHUTTING_DOWN
  -1020: UNSUPPORTED_OPERATION
  -1021: {like: usdm}
  -1022: {like: usdm}
  -1100: ILLEGAL_CHARS
  -1101: TOO_MANY_PARAMETERS
  -1102: MANDATORY_PARAM_EMPTY_OR_MALFORMED
  -1103: UNKNOWN_PARAM
  -1104: UNREAD_PARAMETERS
  -1105: PARAM_EMPTY
  -1106: PARAM_NOT_REQUIRED
  -1111: {like: usdm}
  -1115: INVALID_TIF
  -1116: INVALID_ORDER_TYPE
  -1117: INVALID_SIDE
  -1118: EMPTY_NEW_CL_ORD_ID
  -1119: EMPTY_ORG_CL_ORD_ID
  -1120: BAD_INTERVAL
  -1121:
    name: BAD_SYMBOL
    hint:
      en: Use a name from get_exchange_info, such as BTC-271231-60000-C. An expired option is no longer listed.
      zh: 请使用 get_exchange_info 中的名称，如 BTC-271231-60000-C；已到期的期权不再列出。
  -1125: {like: usdm}
  -1127: MORE_THAN_XX_HOURS
  -1128: BAD_CONTRACT
  -1129: BAD_CURRENCY
  -1130: INVALID_PARAMETER
  -1131: BAD_RECV_WINDOW
  -2010: NEW_ORDER_REJECTED
  -2013:
    name: NO_SUCH_ORDER
    hint:
      en: Check the symbol and id. Orders that ended without a fill are kept for 3 days.
      zh: 请检查合约名称与订单号；未成交即结束的订单保留 3 天。
  -2014: {like: usdm}
  -2015:
    name: INVALID_API_KEY
    hint:
      en: Check that the key belongs to this environment, may trade options and allows this IP address.
      zh: 请确认密钥属于当前环境、已开通期权交易权限，且允许当前 IP。
  -2018:
    name: BALANCE_NOT_SUFFICIENT
    hint:
      en: Lower the quantity, cancel open orders or transfer funds to the options wallet.
      zh: 请减少数量、撤销挂单，或向期权钱包划转资金。
  -2027:
    name: OPTION_MARGIN_NOT_SUFFICIENT
    hint:
      en: Lower the quantity, cancel open orders or add margin.
      zh: 请减少数量、撤销挂单或追加保证金。
  -3029: TRANSFER_FAILED
  -4001: PRICE_LESS_THAN_ZERO
  -4002:
    name: PRICE_GREATER_THAN_MAX_PRICE
    hint:
      en: Bid at most the high_price_limit of get_mark_price.
      zh: 买价不得高于 get_mark_price 中的 high_price_limit。
  -4003: QTY_LESS_THAN_ZERO
  -4004: QTY_LESS_THAN_MIN_QTY
  -4005: QTY_GREATER_THAN_MAX_QTY
  -4013:
    name: PRICE_LESS_THAN_MIN_PRICE
    hint:
      en: Ask at least the low_price_limit of get_mark_price.
      zh: 卖价不得低于 get_mark_price 中的 low_price_limit。
  -4029:
    name: INVALID_TICK_SIZE_PRECISION
    hint:
      en: Round the price to the option's tick size.
      zh: 请将价格取整到该期权的最小变动价位。
  -4030:
    name: INVALID_QTY_PRECISION
    hint:
      en: Round the quantity to the option's step size.
      zh: 请将数量取整到该期权的数量步长。
  -4055: AMOUNT_MUST_BE_POSITIVE
  -4056: INVALID_AMOUNT
  -4078: OPTIONS_COMMON_ERROR
  -5001: USER_EXIST
  -5002: USER_NOT_ACCESS
  -5003: BAD_INVITE_CODE
  -5004: USED_INVITE_CODE
  -5005: BLACK_COUNTRY
  -5006: ITEMS_EXIST
  -5007: USER_API_EXIST
  -5008: KYC_NOT_PASS
  -5009: IP_COUNTRY_BLACK
  -5010: NOT_ENOUGH_POSITION
  -6001: INVALID_MMP_WINDOW_TIME_LIMIT
  -6002: INVALID_MMP_FROZEN_TIME_LIMIT
  -6003: INVALID_UNDERLYING
  -6004: MMP_UNDERLYING_NOT_FOUND
  -6005:
    name: IS_NOT_MARKET_MAKER
    hint:
      en: This needs an account that Binance has made a market maker.
      zh: 此功能仅向币安认定的做市商账户开放。
  -6006: MMP_RULES_NOT_EXISTING
  -6007: MMP_ERROR_UNKNOWN
  -6008: INVALID_LIMIT
  -6009:
    name: INVALID_COUNTDOWN_TIME
    hint:
      en: Give at least 5000 milliseconds, or 0.
      zh: 请填写至少 5000 毫秒，或填 0。
  -6010: OPEN_INTEREST_ERR_DATA
  -6011: EXCEED_MAXIMUM_BATCH_ORDERS
  -6012: EXCEED_MAXIMUM_BLOCK_ORDER_LEGS
  -6013: BLOCK_ORDER_LEGS_WITH_DUPLICATE_SYMBOL
  -6014: GRFQ_INVALID_LEGS
  -6015: GRFQ_QTY_IS_NOT_MULTIPLE_OF_MINIMUM_QTY
  -6016: GRFQ_QUOTE_NOT_FOUND
  -6017: GRFQ_QUOTE_NOT_ENOUGH_QTY_LEFT
  -6018: GRFQ_QUOTE_REQUEST_NOT_FOUND
  -6019: GRFQ_QUOTE_INVALID_EXPIRE_TIME
  -6020: GRFQ_QUOTE_EXPIRED
  -6021: GRFQ_INVALID_SIDE
  -6022: GRFQ_INVALID_USER
  -6023: SELF_TRADE_PREVENTION
  -6024: CHANGE_USER_FLAG_FAILED
  -6025: GRFQ_INVALID_QUOTE_PRICE
  -6026: INVALID_QTY
  -6027: INVALID_PRICE
  -6028:
    name: ORDER_IS_FINAL
    hint:
      en: The order is filled or canceled already; query it.
      zh: 订单已成交或已撤销，请查询确认。
  -6029: PARAMETER_IS_REQUIRED
  -6030: INVALID_TIME_INTERVAL
  -6031: START_TIME_GREATER_THAN_END_TIME
  -6032: HAS_OPEN_ORDER
  -6033: HAS_NEGATIVE_BALANCE
  -6034: HAS_POSITION
  -6035: NO_NEED_TO_CHANGE
  -6036: NO_PERMISSION_TO_CHANGE
  -6037: NO_RECORDS_FOUND
  -6038: SCALE_NOT_MATCH
  -6039: INVALID_STEP_SIZE_PRECISION
  -6040: INVALID_QTYLIMIT_DELTALIMIT
  -6041: START_TRADING_MUST_SLOWLY
  -6042: INDEX_COMMISSION_NOT_MATCH
  -6043: INDEX_RISKPARAMETER_NOT_MATCH
  -6044:
    name: CLI_ORD_ID_ERROR
    hint:
      en: An open order has this client id. Query it, or leave the id out to have one made.
      zh: 已有挂单使用该自定义订单号；请查询该订单，或不填以自动生成。
  -6045: REDUCE_ONLY_REJECT
  -6046: FOK_ORDER_REJECT
  -6047:
    name: GTX_ORDER_REJECT
    hint:
      en: The order would have traded at once. Quote further from the market.
      zh: 订单会立即成交；请远离市价报价。
  -6048: INVALID_BLOCK_ORDER
  -6049: SYMBOL_NOT_TRADING
  -6050: MAX_OPEN_ORDERS_ON_SYMBOL_EXCEEDED
  -6051: MAX_OPEN_ORDERS_ON_INDEX_EXCEEDED
  -6052: MAX_SHORT_POSITION_ON_SYMBOL_EXCEEDED
  -6053: MAX_SHORT_POSITION_ON_INDEX_EXCEEDED
  -6054: MAX_QUANTITY_ON_SINGLE_ORDER_EXCEEDED
  -6055: USER_LIQUIDATING
  -6056: REDUCE_ONLY_MARGIN_CHECK_FAILED
  -6057:
    name: WRITER_CANT_NAKED_SELL
    hint:
      en: This account may sell only options that it holds.
      zh: 该账户只能卖出已持有的期权。
  -6058:
    name: MMP_TRIGGERED
    hint:
      en: Market maker protection went off. Wait out its frozen time, or call reset_mmp.
      zh: 做市商保护已触发；请等待冻结结束，或调用 reset_mmp。
  -6059: USER_IN_LIQUIDATION
  -6060: LOCKED_BALANCE_NOT_FOUND
  -6061: LOCKED_OTC_ORDER_NOT_FOUND
  -6062: INVALID_USER_STATUS
  -6063: CANCEL_REJECTED
  -6073:
    name: SEARCH_WINDOW_RESTRICTED
    hint:
      en: Keep start_time and end_time within the last 3 months.
      zh: start_time 与 end_time 须在最近 3 个月内。
