# yaml-language-server: $schema=../schema.json
format: 1
enums:
  SymbolStatus: [TRADING, END_OF_DAY, HALT, BREAK, CANCEL_ONLY]
  TradingStatus: [TRADING, HALT, BREAK, CANCEL_ONLY]
  Interval: [1s, 1m, 3m, 5m, 15m, 30m, 1h, 2h, 4h, 6h, 8h, 12h, 1d, 3d, 1w, 1M]
  WindowSize: [
    1m, 2m, 3m, 4m, 5m, 6m, 7m, 8m, 9m, 10m, 11m, 12m, 13m, 14m, 15m, 16m, 17m, 18m, 19m, 20m,
    21m, 22m, 23m, 24m, 25m, 26m, 27m, 28m, 29m, 30m, 31m, 32m, 33m, 34m, 35m, 36m, 37m, 38m, 39m, 40m,
    41m, 42m, 43m, 44m, 45m, 46m, 47m, 48m, 49m, 50m, 51m, 52m, 53m, 54m, 55m, 56m, 57m, 58m, 59m,
    1h, 2h, 3h, 4h, 5h, 6h, 7h, 8h, 9h, 10h, 11h, 12h, 13h, 14h, 15h, 16h, 17h, 18h, 19h, 20h, 21h, 22h, 23h,
    1d, 2d, 3d, 4d, 5d, 6d, 7d,
  ]
  TickerType: [FULL, MINI]
  CalculationType: [ARITHMETIC_MEAN, EXTERNAL]

  OrderType: [LIMIT, MARKET, STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT, LIMIT_MAKER]
  TimeInForce: [GTC, IOC, FOK]
  ResponseType: [ACK, RESULT, FULL]
  SelfTradePrevention: [NONE, EXPIRE_MAKER, EXPIRE_TAKER, EXPIRE_BOTH, DECREMENT, TRANSFER]
  PegPriceType: [PRIMARY_PEG, MARKET_PEG]
  PegOffsetType: [PRICE_LEVEL]
  OrderStatus: [NEW, PENDING_NEW, PARTIALLY_FILLED, FILLED, CANCELED, PENDING_CANCEL, REJECTED, EXPIRED, EXPIRED_IN_MATCH]
  ExecutionType: [NEW, CANCELED, REPLACED, REJECTED, TRADE, EXPIRED, TRADE_PREVENTION]
  ExpiryReason:
    - NONE
    - REJECTED
    - EXCHANGE_CANCELED
    - OCO_TRIGGER
    - OTO_PHASE_ONE_EXPIRED
    - UNFILLED_IOC_QUANTITY_EXPIRED
    - UNFILLED_FOK_ORDER_EXPIRED
    - INSUFFICIENT_LIQUIDITY
    - EXECUTION_RULE_PRICE_RANGE_EXCEEDED
    - EXHAUSTED
    - INSUFFICIENT_QUOTE_NOTIONAL_LIMIT
  RejectReason: [NONE, INSUFFICIENT_BALANCES, STOP_PRICE_WOULD_TRIGGER_IMMEDIATELY, WOULD_MATCH_IMMEDIATELY, OCO_BAD_PRICES]

  CancelRestriction: [ONLY_NEW, ONLY_PARTIALLY_FILLED]
  CancelReplaceMode: [STOP_ON_FAILURE, ALLOW_FAILURE]
  CancelReplaceResult: [SUCCESS, FAILURE, NOT_ATTEMPTED]
  OrderRateLimitExceededMode: [DO_NOTHING, CANCEL_ONLY]

  # The docs leave LIMIT_MAKER out for the lower leg, which is where a buy must have it (-1165).
  OcoOrderType: [LIMIT_MAKER, STOP_LOSS, STOP_LOSS_LIMIT, TAKE_PROFIT, TAKE_PROFIT_LIMIT]
  ContingencyType: [OCO, OTO]
  ListStatusType: [RESPONSE, EXEC_STARTED, UPDATED, ALL_DONE]
  ListOrderStatus: [EXECUTING, ALL_DONE, REJECT]

  WorkingFloor: [EXCHANGE, SOR]
  MatchType: [AUTO_MATCH, ONE_PARTY_TRADE_REPORT]
  AllocationType: [SOR]
