# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
glossary:
  pair: {en: "The underlying pair, without a contract suffix.", zh: 标的交易对，不带合约后缀。, example: BTCUSDT}
  contractType: {en: "Perpetual, or which delivery.", zh: 永续合约或某一期交割合约。, example: PERPETUAL}

enums:
  OrderType: [LIMIT, MARKET, STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET, LIQUIDATION]
  OrderStatus: [NEW, PARTIALLY_FILLED, FILLED, CANCELED, REJECTED, EXPIRED, EXPIRED_IN_MATCH]
  TimeInForce: [GTC, IOC, FOK, GTX, GTD, RPI]
  PositionSide: [BOTH, LONG, SHORT]
  Interval: [1m, 3m, 5m, 15m, 30m, 1h, 2h, 4h, 6h, 8h, 12h, 1d, 3d, 1w, 1M]
  ContractType:
    - PERPETUAL
    - TRADIFI_PERPETUAL
    - CURRENT_MONTH
    - NEXT_MONTH
    - CURRENT_QUARTER
    - NEXT_QUARTER
    - PERPETUAL_DELIVERING
    - CURRENT_QUARTER_DELIVERING
    - NEXT_QUARTER_DELIVERING
  ContractStatus: [PENDING_TRADING, TRADING, TRADING_HALT, PRE_DELIVERING, DELIVERING, DELIVERED, PRE_SETTLE, SETTLING, CLOSE]
