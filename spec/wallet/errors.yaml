# yaml-language-server: $schema=../schema.json
format: 1
# The names are Binance's, with misspellings corrected, repeats told apart and missing ones supplied.
errors:
  -1000: UNKNOWN
  -1001: DISCONNECTED
  -1002:
    name: UNAUTHORIZED
    hint:
      en: The key lacks a permission for this; get_api_key_permissions shows what it has.
      zh: 密钥缺少所需权限；可用 get_api_key_permissions 查看。
  -1003: {like: spot}
  -1004: SERVER_BUSY
  -1006: {like: spot}
  -1007: {like: spot}
  -1008: SERVER_OVERLOADED
  -1014: UNKNOWN_ORDER_COMPOSITION
  -1015: TOO_MANY_ORDERS
  -1016: SERVICE_SHUTTING_DOWN
  -1020: UNSUPPORTED_OPERATION
  -1021: {like: spot}
  -1022: {like: spot}
  -1099: NOT_FOUND_OR_UNAUTHORIZED
  -1100: ILLEGAL_CHARS
  -1101: TOO_MANY_PARAMETERS
  -1102: MANDATORY_PARAM_EMPTY_OR_MALFORMED
  -1103: UNKNOWN_PARAM
  -1104: UNREAD_PARAMETERS
  -1105: PARAM_EMPTY
  -1106: PARAM_NOT_REQUIRED
  -1111: BAD_PRECISION
  -1112: NO_DEPTH
  -1114: TIF_NOT_REQUIRED
  -1115: INVALID_TIF
  -1116: INVALID_ORDER_TYPE
  -1117: INVALID_SIDE
  -1118: EMPTY_NEW_CL_ORD_ID
  -1119: EMPTY_ORG_CL_ORD_ID
  -1120: BAD_INTERVAL
  -1121: BAD_SYMBOL
  -1125: INVALID_LISTEN_KEY
  -1127:
    name: MORE_THAN_XX_HOURS
    hint:
      en: Ask for a shorter range.
      zh: 请缩短查询的时间范围。
  -1128: OPTIONAL_PARAMS_BAD_COMBO
  -1130: INVALID_PARAMETER
  -1131: BAD_RECV_WINDOW
  -1134: BAD_STRATEGY_TYPE
  -1145: INVALID_CANCEL_RESTRICTIONS
  -1151: DUPLICATE_SYMBOLS
  -2008: {like: spot}
  -2010: NEW_ORDER_REJECTED
  -2011: CANCEL_REJECTED
  -2013: NO_SUCH_ORDER
  -2014: {like: spot}
  -2015:
    name: REJECTED_MBX_KEY
    hint:
      en: Check the key, its IP list and its permissions. Transfers and withdrawals each need their own.
      zh: 请检查密钥、IP 白名单和权限；划转与提现各需单独开启。
  -2016: NO_TRADING_WINDOW
  -2021: CANCEL_REPLACE_PARTIALLY_FAILED
  -2022: CANCEL_REPLACE_FAILED
  -2026: ORDER_ARCHIVED
  -3000: INNER_FAILURE
  -3001: NEED_ENABLE_2FA
  -3002: ASSET_DEFICIENCY
  -3003:
    name: NO_OPENED_MARGIN_ACCOUNT
    hint:
      en: Open the margin account on Binance first.
      zh: 请先在币安开通杠杆账户。
  -3004: TRADE_NOT_ALLOWED
  -3005: TRANSFER_OUT_NOT_ALLOWED
  -3006: EXCEED_MAX_BORROWABLE
  -3007: HAS_PENDING_TRANSACTION
  -3008: BORROW_NOT_ALLOWED
  -3009: ASSET_NOT_MORTGAGEABLE
  -3010: REPAY_NOT_ALLOWED
  -3011: BAD_DATE_RANGE
  -3012: ASSET_ADMIN_BAN_BORROW
  -3013: LT_MIN_BORROWABLE
  -3014: ACCOUNT_BAN_BORROW
  -3015: REPAY_EXCEED_LIABILITY
  -3016: LT_MIN_REPAY
  -3017: ASSET_ADMIN_BAN_MORTGAGE
  -3018: ACCOUNT_BAN_MORTGAGE
  -3019: ACCOUNT_BAN_ROLLOUT
  -3020:
    name: EXCEED_MAX_ROLLOUT
    hint:
      en: The rest backs loans; repay some or move less.
      zh: 其余资产是借款的担保；请先还款或减少划转数量。
  -3021: PAIR_ADMIN_BAN_TRADE
  -3022: ACCOUNT_BAN_TRADE
  -3023: WARNING_MARGIN_LEVEL
  -3024: FEW_LIABILITY_LEFT
  -3025: INVALID_EFFECTIVE_TIME
  -3026: VALIDATION_FAILED
  -3027: NOT_VALID_MARGIN_ASSET
  -3028: NOT_VALID_MARGIN_PAIR
  -3029: TRANSFER_FAILED
  -3036: ACCOUNT_BAN_REPAY
  -3037: PNL_CLEARING
  -3038: LISTEN_KEY_NOT_FOUND
  -3041:
    name: BALANCE_NOT_CLEARED
    hint:
      en: The wallet that pays holds too little; get_wallets shows where the funds are.
      zh: 转出钱包余额不足；可用 get_wallets 查看资金所在。
  -3042: PRICE_INDEX_NOT_FOUND
  -3043: TRANSFER_IN_NOT_ALLOWED
  -3044: SYSTEM_BUSY
  -3045: SYSTEM
  -3999: NOT_WHITELIST_USER
  -4001: CAPITAL_INVALID
  -4002: CAPITAL_IG
  -4003: CAPITAL_IEV
  -4004: CAPITAL_UA
  -4005: CAPITAL_TOO_MANY_REQUEST
  -4006: CAPITAL_ONLY_SUPPORT_PRIMARY_ACCOUNT
  -4007:
    name: CAPITAL_ADDRESS_VERIFICATION_NOT_PASS
    hint:
      en: Hold the address against the chain's address_regex in get_coins.
      zh: 请用 get_coins 中该网络的 address_regex 核对地址。
  -4008:
    name: CAPITAL_ADDRESS_TAG_VERIFICATION_NOT_PASS
    hint:
      en: Hold the tag against the chain's memo_regex in get_coins.
      zh: 请用 get_coins 中该网络的 memo_regex 核对标签。
  -4010: CAPITAL_WHITELIST_EMAIL_CONFIRM
  -4011: CAPITAL_WHITELIST_EMAIL_EXPIRED
  -4012: CAPITAL_WHITELIST_CLOSE
  -4013: CAPITAL_WITHDRAW_2FA_VERIFY
  -4014: CAPITAL_WITHDRAW_LOGIN_DELAY
  -4015: CAPITAL_WITHDRAW_RESTRICTED_MINUTE
  -4016: CAPITAL_WITHDRAW_RESTRICTED_PASSWORD
  -4017: CAPITAL_WITHDRAW_RESTRICTED_UNBIND_2FA
  -4018: CAPITAL_WITHDRAW_ASSET_NOT_EXIST
  -4019:
    name: CAPITAL_WITHDRAW_ASSET_PROHIBIT
    hint:
      en: get_coins shows on which chains withdraw_enable is true.
      zh: 可用 get_coins 查看哪些网络的 withdraw_enable 为真。
  -4021:
    name: CAPITAL_WITHDRAW_AMOUNT_MULTIPLE
    hint:
      en: Round the amount down to the chain's withdraw_integer_multiple in get_coins.
      zh: 请按 get_coins 中该网络的 withdraw_integer_multiple 向下取整。
  -4022:
    name: CAPITAL_WITHDRAW_MIN_AMOUNT
    hint:
      en: Send at least the chain's withdraw_min in get_coins.
      zh: 数量不得低于 get_coins 中该网络的 withdraw_min。
  -4023:
    name: CAPITAL_WITHDRAW_MAX_AMOUNT
    hint:
      en: get_withdrawal_quota shows what is left of the 24 hours' limit.
      zh: 可用 get_withdrawal_quota 查看 24 小时的剩余额度。
  -4024: CAPITAL_WITHDRAW_USER_NO_ASSET
  -4025: CAPITAL_WITHDRAW_USER_ASSET_LESS_THAN_ZERO
  -4026:
    name: CAPITAL_WITHDRAW_USER_ASSET_NOT_ENOUGH
    hint:
      en: "Check the free balance, and which wallet pays: wallet_type 0 is spot and 1 is funding."
      zh: 请检查可用余额及扣款钱包：wallet_type 为 0 是现货，1 是资金钱包。
  -4027: CAPITAL_WITHDRAW_GET_TRAN_ID_FAILURE
  -4028:
    name: CAPITAL_WITHDRAW_MORE_THAN_FEE
    hint:
      en: The amount must be above the chain's withdraw_fee in get_coins.
      zh: 数量须大于 get_coins 中该网络的 withdraw_fee。
  -4029: CAPITAL_WITHDRAW_NOT_EXIST
  -4030: CAPITAL_WITHDRAW_CONFIRM_SUCCESS
  -4031: CAPITAL_WITHDRAW_CANCEL_FAILURE
  -4032: CAPITAL_WITHDRAW_CHECKSUM_VERIFY_FAILURE
  -4033: CAPITAL_WITHDRAW_ILLEGAL_ADDRESS
  -4034: CAPITAL_WITHDRAW_ADDRESS_CHEAT
  -4035:
    name: CAPITAL_WITHDRAW_NOT_WHITE_ADDRESS
    hint:
      en: Add the address to the whitelist on Binance; get_withdrawal_addresses shows what is on it.
      zh: 请先在币安将该地址加入白名单；可用 get_withdrawal_addresses 查看。
  -4036: CAPITAL_WITHDRAW_NEW_ADDRESS
  -4037: CAPITAL_WITHDRAW_RESEND_EMAIL_FAIL
  -4038: CAPITAL_WITHDRAW_RESEND_EMAIL_TIME_OUT
  -4039: CAPITAL_USER_EMPTY
  -4040: CAPITAL_NO_CHARGE
  -4041: CAPITAL_MINUTE_TOO_SMALL
  -4042: CAPITAL_CHARGE_NOT_RESET
  -4043: CAPITAL_ADDRESS_TOO_MUCH
  -4044: CAPITAL_BLACKLIST_COUNTRY_GET_ADDRESS
  -4045: CAPITAL_GET_ASSET_ERROR
  -4046: CAPITAL_AGREEMENT_NOT_CONFIRMED
  -4047:
    name: CAPITAL_DATE_INTERVAL_LIMIT
    hint:
      en: Ask for under 90 days at a time.
      zh: 单次查询的跨度须小于 90 天。
  -4060:
    name: CAPITAL_WITHDRAW_USER_ASSET_LOCK_DEPOSIT
    hint:
      en: A deposit still waits for confirmations; get_deposits shows it with status 6.
      zh: 有充值尚未达到解锁所需的确认数；它在 get_deposits 中的状态为 6。
  -4106:
    name: TAG_NOT_SUPPORTED_FOR_NETWORK
    hint:
      en: Leave out address_tag on this chain.
      zh: 该网络不支持标签，请勿填写 address_tag。
  -5001: ASSET_DRIBBLET_CONVERT_SWITCH_OFF
  -5002:
    name: ASSET_ASSET_NOT_ENOUGH
    hint:
      en: The wallet that pays holds too little that is free; open orders and positions hold some back.
      zh: 转出钱包的可用余额不足；挂单和持仓会占用资金。
  -5003: ASSET_USER_HAVE_NO_ASSET
  -5004: USER_OUT_OF_TRANSFER_FLOAT
  -5005: USER_ASSET_AMOUNT_IS_TOO_LOW
  -5006: USER_CAN_NOT_REQUEST_IN_24_HOURS
  -5007: AMOUNT_OVER_ZERO
  -5008: ASSET_WITHDRAW_WITHDRAWING_NOT_ENOUGH
  -5009: PRODUCT_NOT_EXIST
  -5010: TRANSFER_FAIL
  -5011:
    name: FUTURE_ACCT_NOT_EXIST
    hint:
      en: Open the futures account on Binance first.
      zh: 请先在币安开通合约账户。
  -5012:
    name: TRANSFER_PENDING
    hint:
      en: If the transfer is pending, it may still take effect; look in its history before sending it again.
      zh: 若划转仍在处理中，它仍可能生效；请先查询记录再决定是否重发。
  -5013:
    name: TRANSFER_INSUFFICIENT_BALANCE
    hint:
      en: The wallet that pays holds too little that is free; open orders and positions hold some back.
      zh: 转出钱包的可用余额不足；挂单和持仓会占用资金。
  -5021:
    name: PARENT_SUB_HAVE_NO_RELATION
    hint:
      en: The address is no sub-account of this master; get_sub_accounts lists them.
      zh: 该邮箱不是本母账户的子账户；可用 get_sub_accounts 查看。
  -6001: DAILY_PRODUCT_NOT_EXIST
  -6003: DAILY_PRODUCT_NOT_ACCESSIBLE
  -6004: DAILY_PRODUCT_NOT_PURCHASABLE
  -6005: DAILY_LOWER_THAN_MIN_PURCHASE_LIMIT
  -6006: DAILY_REDEEM_AMOUNT_ERROR
  -6007: DAILY_REDEEM_TIME_ERROR
  -6008: DAILY_PRODUCT_NOT_REDEEMABLE
  -6009: REQUEST_FREQUENCY_TOO_HIGH
  -6011: EXCEEDED_USER_PURCHASE_LIMIT
  -6012: BALANCE_NOT_ENOUGH
  -6013: PURCHASING_FAILED
  -6014: UPDATE_FAILED
  -6015: EMPTY_REQUEST_BODY
  -6016: PARAMS_ERR
  -6017: NOT_IN_WHITELIST
  -6018: ASSET_NOT_ENOUGH
  -6019: PENDING
  -6020: PROJECT_NOT_EXISTS
  -7001: FUTURES_BAD_DATE_RANGE
  -7002: FUTURES_BAD_TYPE
  -10001: SYSTEM_MAINTENANCE
  -10002: INVALID_INPUT
  -10005: NO_RECORDS
  -10007: COIN_NOT_LOANABLE
  -10008: COIN_NOT_LOANABLE_10008
  -10009: COIN_NOT_COLLATERAL
  -10010: COIN_NOT_COLLATERAL_10010
  -10011: INSUFFICIENT_ASSET
  -10012: INVALID_AMOUNT
  -10013: INSUFFICIENT_AMOUNT
  -10015: DEDUCTION_FAILED
  -10016: LOAN_FAILED
  -10017: REPAY_EXCEED_DEBT
  -10018: INVALID_AMOUNT_10018
  -10019: CONFIG_NOT_EXIST
  -10020: UID_NOT_EXIST
  -10021: ORDER_NOT_EXIST
  -10022: INVALID_AMOUNT_10022
  -10023: ADJUST_LTV_FAILED
  -10024: ADJUST_LTV_NOT_SUPPORTED
  -10025: REPAY_FAILED
  -10026: INVALID_PARAMETER_10026
  -10028: INVALID_PARAMETER_10028
  -10029: AMOUNT_TOO_SMALL
  -10030: AMOUNT_TOO_LARGE
  -10031: QUOTA_REACHED
  -10032: REPAY_NOT_AVAILABLE
  -10034: REPAY_NOT_AVAILABLE_10034
  -10039: AMOUNT_TOO_SMALL_10039
  -10040: AMOUNT_TOO_LARGE_10040
  -10041: INSUFFICIENT_AMOUNT_10041
  -10042: ASSET_NOT_SUPPORTED
  -10043: ASSET_NOT_SUPPORTED_10043
  -10044: QUOTA_REACHED_10044
  -10045: COLLATERAL_REPAY_NOT_SUPPORTED
  -10046: EXCEED_MAX_ADJUSTMENT
  -10047: REGION_NOT_SUPPORTED
  -12014: REQUESTS_TOO_CLOSE
  -13000: BLVT_FORBID_REDEEM
  -13001: BLVT_EXCEED_DAILY_LIMIT
  -13002: BLVT_EXCEED_TOKEN_DAILY_LIMIT
  -13003: BLVT_FORBID_PURCHASE
  -13004: BLVT_EXCEED_DAILY_PURCHASE_LIMIT
  -13005: BLVT_EXCEED_TOKEN_DAILY_PURCHASE_LIMIT
  -13006: BLVT_PURCHASE_LESS_MIN_AMOUNT
  -13007: BLVT_PURCHASE_AGREEMENT_NOT_SIGN
  -18002: GIFT_CARD_AMOUNT_LIMIT
  -18003: GIFT_CARD_COUNT_LIMIT
  -18004: GIFT_CARD_TOO_MANY_REDEEMS
  -18005: GIFT_CARD_TOO_MANY_VERIFICATIONS
  -18006: GIFT_CARD_AMOUNT_TOO_SMALL
  -18007: GIFT_CARD_TOKEN_NOT_SUPPORTED
  -20121: ALGO_BAD_SYMBOL
  -20124: ALGO_BAD_ID
  -20130: ALGO_BAD_PARAMETER
  -20132: ALGO_DUPLICATE_CLIENT_ID
  -20194: ALGO_DURATION_TOO_SHORT
  -20195: ALGO_SIZE_TOO_SMALL
  -20196: ALGO_SIZE_TOO_LARGE
  -20198: ALGO_TOO_MANY_OPEN_ORDERS
  -20204: ALGO_NOTIONAL_OUT_OF_RANGE
  -21001: USER_IS_NOT_UNIACCOUNT
  -21002:
    name: UNI_ACCOUNT_CANT_TRANSFER_FUTURE
    hint:
      en: "A portfolio margin account is funded through its margin wallet: use MAIN_MARGIN."
      zh: 统一账户须通过杠杆钱包入金：请使用 MAIN_MARGIN。
  -21003: NET_ASSET_MUST_LTE_RATIO
  -21004: USER_NO_LIABILITY
  -21005: NO_ENOUGH_ASSET
  -21006: HAD_IN_PROCESS_REPAY
  -21007: IN_FORCE_LIQUIDATION
