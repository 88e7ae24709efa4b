# yaml-language-server: $schema=../schema.json
format: 1
errors:
  -1000: UNKNOWN
  -1001: DISCONNECTED
  -1002: UNAUTHORIZED
  -1003:
    name: TOO_MANY_REQUESTS
    hint:
      en: Send nothing until the wait is over, or the IP will be banned; follow streams instead of polling.
      zh: 等待期结束前请勿再发请求，否则 IP 会被封禁；可用行情推送代替轮询。
  -1006:
    name: UNEXPECTED_RESP
    hint:
      en: It may have taken effect; look it up before sending it again.
      zh: 请求可能已生效；请先查询再决定是否重发。
  -1007:
    name: TIMEOUT
    hint:
      en: It may have taken effect; look it up before sending it again.
      zh: 请求可能已生效；请先查询再决定是否重发。
  -1008: SERVER_BUSY
  -1010: ERROR_MSG_RECEIVED
  -1013:
    name: INVALID_MESSAGE
    hint: &rules
      en: Use client.rules(symbol), which rounds a price or quantity and checks an order against the filters.
      zh: 请使用 client.rules(symbol)：它可对价格和数量取整，并按过滤器检查订单。
  -1014: UNKNOWN_ORDER_COMPOSITION
  -1015:
    name: TOO_MANY_ORDERS
    hint:
      en: Place orders more slowly; get_order_rate_limits shows what is used.
      zh: 请放慢下单；可用 get_order_rate_limits 查看已用额度。
  -1016: SERVICE_SHUTTING_DOWN
  -1018: PARAM_OVERFLOW
  -1020: UNSUPPORTED_OPERATION
  -1021:
    name: INVALID_TIMESTAMP
    hint:
      en: Synchronise this machine's clock, or raise recv_window if the network is slow.
      zh: 请校准本机时钟；若网络较慢，可调大 recv_window。
  -1022:
    name: INVALID_SIGNATURE
    hint:
      en: Check that the secret or private key is the one that belongs to this API key.
      zh: 请确认所用的密钥或私钥与该 API key 配对。
  -1033: COMP_ID_IN_USE
  -1034: TOO_MANY_CONNECTIONS
  -1035: LOGGED_OUT
  -1100: ILLEGAL_CHARS
  -1101: TOO_MANY_PARAMETERS
  -1102: MANDATORY_PARAM_EMPTY_OR_MALFORMED
  -1103: UNKNOWN_PARAM
  -1104: UNREAD_PARAMETERS
  -1105: PARAM_EMPTY
  -1106: PARAM_NOT_REQUIRED
  -1108: BAD_ASSET
  -1111:
    name: BAD_PRECISION
    hint: *rules
  -1112: NO_DEPTH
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
      en: Spell it as get_exchange_info does, such as BTCUSDT; testnet and demo may list other markets.
      zh: 请按 get_exchange_info 中的写法填写，如 BTCUSDT；测试网和模拟盘的交易对可能不同。
  -1122: INVALID_SYMBOLSTATUS
  -1125: INVALID_LISTEN_KEY
  -1127:
    name: MORE_THAN_XX_HOURS
    hint:
      en: Split the time range into spans of 24 hours or less.
      zh: 请把时间范围拆成不超过 24 小时的若干段。
  -1128: OPTIONAL_PARAMS_BAD_COMBO
  -1130: INVALID_PARAMETER
  -1134: BAD_STRATEGY_TYPE
  -1135: INVALID_JSON
  -1139: INVALID_TICKER_TYPE
  -1145: INVALID_CANCEL_RESTRICTIONS
  -1151: DUPLICATE_SYMBOLS
  -1152: INVALID_SBE_HEADER
  -1153: UNSUPPORTED_SCHEMA_ID
  -1155: SBE_DISABLED
  -1158: OCO_ORDER_TYPE_REJECTED
  -1160: OCO_ICEBERGQTY_TIMEINFORCE
  -1161: DEPRECATED_SCHEMA
  -1165: BUY_OCO_LIMIT_MUST_BE_BELOW
  -1166: SELL_OCO_LIMIT_MUST_BE_ABOVE
  -1168: BOTH_OCO_ORDERS_CANNOT_BE_LIMIT
  -1169: INVALID_TAG_NUMBER
  -1170: TAG_NOT_DEFINED_IN_MESSAGE
  -1171: TAG_APPEARS_MORE_THAN_ONCE
  -1172: TAG_OUT_OF_ORDER
  -1173: GROUP_FIELDS_OUT_OF_ORDER
  -1174: INVALID_COMPONENT
  -1175: RESET_SEQ_NUM_SUPPORT
  -1176: ALREADY_LOGGED_IN
  -1177: GARBLED_MESSAGE
  -1178: BAD_SENDER_COMPID
  -1179: BAD_SEQ_NUM
  -1180: EXPECTED_LOGON
  -1181: TOO_MANY_MESSAGES
  -1182: PARAMS_BAD_COMBO
  -1183: NOT_ALLOWED_IN_DROP_COPY_SESSIONS
  -1184: DROP_COPY_SESSION_NOT_ALLOWED
  -1185: DROP_COPY_SESSION_REQUIRED
  -1186: NOT_ALLOWED_IN_ORDER_ENTRY_SESSIONS
  -1187: NOT_ALLOWED_IN_MARKET_DATA_SESSIONS
  -1188: INCORRECT_NUM_IN_GROUP_COUNT
  -1189: DUPLICATE_ENTRIES_IN_A_GROUP
  -1190: INVALID_REQUEST_ID
  -1191: TOO_MANY_SUBSCRIPTIONS
  -1194: INVALID_TIME_UNIT
  -1196: BUY_OCO_STOP_LOSS_MUST_BE_ABOVE
  -1197: SELL_OCO_STOP_LOSS_MUST_BE_BELOW
  -1198: BUY_OCO_TAKE_PROFIT_MUST_BE_BELOW
  -1199: SELL_OCO_TAKE_PROFIT_MUST_BE_ABOVE
  -1210: INVALID_PEG_PRICE_TYPE
  -1211: INVALID_PEG_OFFSET_TYPE
  -1220: SYMBOL_DOES_NOT_MATCH_STATUS
  -1221: INVALID_SBE_MESSAGE_FIELD
  -1222: OPO_WORKING_MUST_BE_BUY
  -1223: OPO_PENDING_MUST_BE_SELL
  -1224: WORKING_PARAM_REQUIRED
  -1225: PENDING_PARAM_NOT_REQUIRED
  -2008:
    name: INVALID_API_KEY_ID
    hint:
      en: This environment does not know the key. Live, demo and testnet each have keys of their own, so check env.
      zh: 当前环境没有此密钥。实盘、模拟盘与测试网的密钥互不通用，请检查 env。
  -2010:
    name: NEW_ORDER_REJECTED
    hint:
      en: The message says why; often the free balance is too low, or the order would match or trigger at once.
      zh: 原因见消息；常见的是可用余额不足，或订单会立即成交或触发。
  -2011:
    name: CANCEL_REJECTED
    hint:
      en: The order may have filled or ended already; get_order shows its state.
      zh: 订单可能已成交或已结束；可用 get_order 查看其状态。
  -2013:
    name: NO_SUCH_ORDER
    hint:
      en: Check the symbol and the id; an order sent a moment ago may not show yet.
      zh: 请核对交易对和订单号；刚提交的订单可能暂时查不到。
  -2014:
    name: BAD_API_KEY_FMT
    hint:
      en: Check that the API key is whole, with no spaces or quotes, and is not the secret.
      zh: 请确认 API key 完整、不含空格或引号，且没有误填成密钥。
  -2015:
    name: REJECTED_MBX_KEY
    hint:
      en: Check that the key is for this environment, allows this IP, and has spot trading enabled if you trade.
      zh: 请确认该 key 属于当前环境、允许本机 IP，且交易时已开启现货交易权限。
  -2016: NO_TRADING_WINDOW
  -2021:
    name: CANCEL_REPLACE_PARTIALLY_FAILED
    hint:
      en: One half took effect; see which before sending anything again.
      zh: 其中一步已生效；请先确认是哪一步再重发。
  -2022: CANCEL_REPLACE_FAILED
  -2026: ORDER_ARCHIVED
  -2035:
    name: SUBSCRIPTION_ACTIVE
    hint:
      en: This connection already gets that account's events; use the subscription that it has.
      zh: 当前连接已订阅该账户的事件，请沿用现有订阅。
  -2036: SUBSCRIPTION_INACTIVE
  -2038: ORDER_AMEND_REJECTED
  -2039: CLIENT_ORDER_ID_INVALID
  -2042: MAXIMUM_SUBSCRIPTION_IDS
  -2043: NO_REFERENCE_PRICE
