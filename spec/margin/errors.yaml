# yaml-language-server: $schema=../schema.json
format: 1
# Most codes are those of all /sapi, which the wallet names.
errors:
  -1000: {like: wallet}
  -1001: {like: wallet}
  -1002:
    name: UNAUTHORIZED
    hint:
      en: The key needs the permission for spot and margin trading, and for a loan that for margin loans.
      zh: 密钥须开启现货与杠杆交易权限；借还款另需杠杆借还权限。
  -1003: {like: spot}
  -1004: {like: wallet}
  -1006: {like: spot}
  -1007: {like: spot}
  -1008: {like: wallet}
  -1013:
    name: INVALID_MESSAGE
    hint:
      en: "Spot's filters apply: Spot().rules(symbol) rounds a price or quantity and checks an order."
      zh: 适用现货的过滤器：可用 Spot().rules(symbol) 取整价格或数量并校验订单。
  -1014: {like: wallet}
  -1015: {like: spot}
  -1016: {like: wallet}
  -1020: {like: wallet}
  -1021: {like: spot}
  -1022: {like: spot}
  -1099: {like: wallet}
  -1100: {like: wallet}
  -1101: {like: wallet}
  -1102: {like: wallet}
  -1103: {like: wallet}
  -1104: {like: wallet}
  -1105: {like: wallet}
  -1106: {like: wallet}
  -1109: AT_LEAST_ONE_PARAM
  -1110: OTO_BOTH_OCO
  -1111:
    name: BAD_PRECISION
    hint:
      en: "Spot's filters apply: Spot().rules(symbol) rounds a price or quantity and checks an order."
      zh: 适用现货的过滤器：可用 Spot().rules(symbol) 取整价格或数量并校验订单。
  -1112: {like: wallet}
  -1114: {like: wallet}
  -1115: {like: wallet}
  -1116: {like: wallet}
  -1117: {like: wallet}
  -1118: {like: wallet}
  -1119: {like: wallet}
  -1120: {like: wallet}
  -1121:
    name: BAD_SYMBOL
    hint:
      en: Spell it as get_cross_symbols or get_isolated_symbols does, such as BTCUSDT.
      zh: 请按 get_cross_symbols 或 get_isolated_symbols 中的写法填写，如 BTCUSDT。
  -1122: OTO_AT_LEAST_ONE_OCO
  -1123: ICEBERG_QTY_EXCEEDS_QTY
  -1124: ICEBERG_WITHOUT_GTC
  -1125: {like: wallet}
  -1127: {like: wallet, hint: null}
  -1128: {like: wallet}
  -1130: {like: wallet}
  -1131: {like: wallet}
  -1134: {like: wallet}
  -1145: {like: wallet}
  -1151: {like: wallet}
  -1209:
    name: INVALID_LISTEN_TOKEN
    hint:
      en: The token has run out or is mistyped; create_listen_token gives a new one.
      zh: 令牌已过期或有误；可用 create_listen_token 重新获取。
  -2008: {like: spot}
  -2010:
    name: NEW_ORDER_REJECTED
    hint:
      en: The message says why. If the balance is too low, side_effect_type MARGIN_BUY borrows the rest.
      zh: 原因见错误信息。若余额不足，可将 side_effect_type 设为 MARGIN_BUY 自动借入。
  -2011:
    name: CANCEL_REJECTED
    hint:
      en: The order may have ended already, or is_isolated is not what it was placed with; get_order shows its state.
      zh: 订单可能已结束，或 is_isolated 与下单时不一致；可用 get_order 查看。
  -2013:
    name: NO_SUCH_ORDER
    hint:
      en: Check the symbol and the id. An isolated order is found only with is_isolated=True.
      zh: 请核对交易对和编号；逐仓订单须带 is_isolated=True 才能查到。
  -2014: {like: spot}
  -2015: {like: spot}
  -2016: {like: wallet}
  -2017: OTO_QUANTITY_NOT_SAME
  -2018: OTO_PENDING_SIDE_ERROR
  -2021: {like: wallet}
  -2022: {like: wallet}
  -2026: {like: spot}
  -3000: {like: wallet}
  -3001: {like: wallet}
  -3002: {like: wallet}
  -3003:
    name: NO_OPENED_MARGIN_ACCOUNT
    hint:
      en: Open the margin account on Binance's site first.
      zh: 请先在币安网站开通杠杆账户。
  -3004: {like: wallet}
  -3005: {like: wallet}
  -3006:
    name: EXCEED_MAX_BORROWABLE
    hint:
      en: get_max_borrowable shows how much you can borrow now.
      zh: 可用 get_max_borrowable 查看当前可借数量。
  -3007:
    name: HAS_PENDING_TRANSACTION
    hint:
      en: Another loan or repayment is under way. Leave at least 100 ms between them.
      zh: 另一笔借款或还款正在处理；两次请求请至少间隔 100 毫秒。
  -3008: {like: wallet}
  -3009: {like: wallet}
  -3010: {like: wallet}
  -3011: {like: wallet}
  -3012:
    name: ASSET_ADMIN_BAN_BORROW
    hint:
      en: get_assets shows which assets can be borrowed.
      zh: 可用 get_assets 查看哪些资产可借。
  -3013:
    name: LT_MIN_BORROWABLE
    hint:
      en: get_assets shows the least that can be borrowed.
      zh: 可用 get_assets 查看最小借款数量。
  -3014: {like: wallet}
  -3015:
    name: REPAY_EXCEED_LIABILITY
    hint:
      en: Repay no more than is owed, and leave either nothing or more than the minimum. get_account shows the debt.
      zh: 还款不能超过负债，且余下的负债须为零或高于下限；负债见 get_account。
  -3016:
    name: LT_MIN_REPAY
    hint:
      en: get_assets shows the least that can be repaid.
      zh: 可用 get_assets 查看最小还款数量。
  -3017: {like: wallet}
  -3018: {like: wallet}
  -3019: {like: wallet}
  -3020:
    name: EXCEED_MAX_ROLLOUT
    hint:
      en: get_max_transferable shows how much can leave.
      zh: 可用 get_max_transferable 查看可转出数量。
  -3021: {like: wallet}
  -3022: {like: wallet}
  -3023:
    name: WARNING_MARGIN_LEVEL
    hint:
      en: Repay or add collateral first. get_margin_thresholds shows the levels.
      zh: 请先还款或追加抵押品；各档风险率见 get_margin_thresholds。
  -3024:
    name: FEW_LIABILITY_LEFT
    hint:
      en: Repay the whole debt, or leave more of it.
      zh: 请全额还款，或保留更多负债。
  -3025: {like: wallet}
  -3026: {like: wallet}
  -3027:
    name: NOT_VALID_MARGIN_ASSET
    hint:
      en: get_assets lists the assets that margin takes.
      zh: 杠杆支持的资产见 get_assets。
  -3028:
    name: NOT_VALID_MARGIN_PAIR
    hint:
      en: get_cross_symbols and get_isolated_symbols list the markets that trade on margin.
      zh: 支持杠杆的交易对见 get_cross_symbols 和 get_isolated_symbols。
  -3029: {like: wallet}
  -3036: {like: wallet}
  -3037: {like: wallet}
  -3038: {like: wallet}
  -3041:
    name: BALANCE_NOT_CLEARED
    hint:
      en: The free balance is too low; open orders may lock some of it.
      zh: 可用余额不足；部分余额可能被挂单冻结。
  -3042: {like: wallet}
  -3043: {like: wallet}
  -3044: {like: wallet}
  -3045:
    name: SYSTEM
    hint:
      en: The exchange has too little of the asset to lend; get_lendable_inventory shows what is left.
      zh: 交易所该资产的可借库存不足；余量见 get_lendable_inventory。
  -3064:
    name: EXCEED_PRICE_LIMIT
    hint:
      en: Keep the price within 15% of what get_index_price gives.
      zh: 价格须在 get_index_price 所示价格的 15% 以内。
  -3065:
    name: ASSET_BEING_DELISTED
    hint:
      en: The asset is about to leave margin; get_delist_schedule says when.
      zh: 该资产即将下架杠杆；时间见 get_delist_schedule。
  -3086:
    name: USER_STREAM_MIGRATED
    hint:
      en: This account gets its events by listen key, which cannot choose a symbol. Call user_events without one.
      zh: 该账户只能通过 listenKey 接收事件，无法指定交易对；请不带交易对调用 user_events。
  -3116:
    name: MARKET_STOP_NOT_SUPPORTED
    hint:
      en: Use STOP_LOSS_LIMIT or TAKE_PROFIT_LIMIT, and in an OCO give stop_limit_price.
      zh: 请改用 STOP_LOSS_LIMIT 或 TAKE_PROFIT_LIMIT；OCO 须填写 stop_limit_price。
  -3999: {like: wallet}
  -4001: {like: wallet}
  -4002: {like: wallet}
  -4003: {like: wallet}
  -4004: {like: wallet}
  -4005: {like: wallet}
  -4006: {like: wallet}
  -4007: {like: wallet, hint: null}
  -4008: {like: wallet, hint: null}
  -4010: {like: wallet}
  -4011: {like: wallet}
  -4012: {like: wallet}
  -4013: {like: wallet}
  -4014: {like: wallet}
  -4015: {like: wallet}
  -4016: {like: wallet}
  -4017: {like: wallet}
  -4018: {like: wallet}
  -4019: {like: wallet, hint: null}
  -4021: {like: wallet, hint: null}
  -4022: {like: wallet, hint: null}
  -4023: {like: wallet, hint: null}
  -4024: {like: wallet}
  -4025: {like: wallet}
  -4026: {like: wallet, hint: null}
  -4027: {like: wallet}
  -4028: {like: wallet, hint: null}
  -4029: {like: wallet}
  -4030: {like: wallet}
  -4031: {like: wallet}
  -4032: {like: wallet}
  -4033: {like: wallet}
  -4034: {like: wallet}
  -4035: {like: wallet, hint: null}
  -4036: {like: wallet}
  -4037: {like: wallet}
  -4038: {like: wallet}
  -4039: {like: wallet}
  -4040: {like: wallet}
  -4041: {like: wallet}
  -4042: {like: wallet}
  -4043: {like: wallet}
  -4044: {like: wallet}
  -4045: {like: wallet}
  -4046: {like: wallet}
  -4047:
    name: CAPITAL_DATE_INTERVAL_LIMIT
    hint:
      en: Shorten the range; iter_capital_flows splits a long one for you.
      zh: 请缩短时间范围；iter_capital_flows 会自动分段查询。
  -4060: {like: wallet, hint: null}
  -5001: {like: wallet}
  -5002: {like: wallet, hint: null}
  -5003: {like: wallet}
  -5004: {like: wallet}
  -5005: {like: wallet}
  -5006: {like: wallet}
  -5007: {like: wallet}
  -5008: {like: wallet}
  -5009: {like: wallet}
  -5010: {like: wallet}
  -5011: {like: wallet, hint: null}
  -5012: {like: wallet, hint: null}
  -5021: {like: wallet, hint: null}
  -6001: {like: wallet}
  -6003: {like: wallet}
  -6004: {like: wallet}
  -6005: {like: wallet}
  -6006: {like: wallet}
  -6007: {like: wallet}
  -6008: {like: wallet}
  -6009: {like: wallet}
  -6011: {like: wallet}
  -6012: {like: wallet}
  -6013: {like: wallet}
  -6014: {like: wallet}
  -6015: {like: wallet}
  -6016: {like: wallet}
  -6017: {like: wallet}
  -6018: {like: wallet}
  -6019: {like: wallet}
  -6020: {like: wallet}
  -7001: {like: wallet}
  -7002: {like: wallet}
  -10001: {like: wallet}
  -10002: {like: wallet}
  -10005: {like: wallet}
  -10007: {like: wallet}
  -10008: {like: wallet}
  -10009: {like: wallet}
  -10010: {like: wallet}
  -10011: {like: wallet}
  -10012: {like: wallet}
  -10013: {like: wallet}
  -10015: {like: wallet}
  -10016: {like: wallet}
  -10017: {like: wallet}
  -10018: {like: wallet}
  -10019: {like: wallet}
  -10020: {like: wallet}
  -10021: {like: wallet}
  -10022: {like: wallet}
  -10023: {like: wallet}
  -10024: {like: wallet}
  -10025: {like: wallet}
  -10026: {like: wallet}
  -10028: {like: wallet}
  -10029: {like: wallet}
  -10030: {like: wallet}
  -10031: {like: wallet}
  -10032: {like: wallet}
  -10034: {like: wallet}
  -10039: {like: wallet}
  -10040: {like: wallet}
  -10041: {like: wallet}
  -10042: {like: wallet}
  -10043: {like: wallet}
  -10044: {like: wallet}
  -10045: {like: wallet}
  -10046: {like: wallet}
  -10047: {like: wallet}
  -12014: {like: wallet}
  -13000: {like: wallet}
  -13001: {like: wallet}
  -13002: {like: wallet}
  -13003: {like: wallet}
  -13004: {like: wallet}
  -13005: {like: wallet}
  -13006: {like: wallet}
  -13007: {like: wallet}
  -18002: {like: wallet}
  -18003: {like: wallet}
  -18004: {like: wallet}
  -18005: {like: wallet}
  -18006: {like: wallet}
  -18007: {like: wallet}
  -20121: {like: wallet}
  -20124: {like: wallet}
  -20130: {like: wallet}
  -20132: {like: wallet}
  -20194: {like: wallet}
  -20195: {like: wallet}
  -20196: {like: wallet}
  -20198: {like: wallet}
  -20204: {like: wallet}
  -21001: {like: wallet}
  -21002: {like: wallet, hint: null}
  -21003: {like: wallet}
  -21004: {like: wallet}
  -21005: {like: wallet}
  -21006: {like: wallet}
  -21007: {like: wallet}
