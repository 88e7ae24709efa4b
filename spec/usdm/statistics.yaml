# yaml-language-server: $schema=../schema.json
format: 1
operations:
  get_long_short_ratio:
    weight: 0
    counts: {statistics: 1}
    params: {symbol: string}
  get_top_account_ratio:
    security: MARKET_DATA
    weight: 1
    counts: {statistics: 1}
    unconfirmed: {en: The docs state no weight; 1 is assumed., zh: 文档未给出权重，按 1 计。}
  get_top_position_ratio: {security: MARKET_DATA, weight: 0, counts: {statistics: 1}}
  get_open_interest_history: {weight: 0, counts: {statistics: 1}}
  get_taker_volume: {rest: GET /futures/data/takerlongshortRatio, weight: 0, counts: {statistics: 1}}
  get_basis:
    weight: 0
    params: {symbol: null}
  get_delivery_prices:
    summary: {en: List the prices at which a pair's quarterly contracts settled., zh: 查询某标的历次季度合约的交割价。}
    rest: GET /futures/data/delivery-price
    weight: 0
    params: {pair: string}
    returns: list<DeliveryPrice>

models:
  AccountRatio:
    fields: {symbol: string}
  PositionRatio:
    # The wire names say "account", but the figures are shares of positions.
    fields: {symbol: string, longAccount: decimal as long_position, shortAccount: decimal as short_position}
  PastOpenInterest:
    fields: {symbol: string, CMCCirculatingSupply: decimal? as circulating_supply}
  TakerVolume:
    fields: {buyVol: decimal as buy_volume, sellVol: decimal as sell_volume, buySellRatio: decimal}
  DeliveryPrice:
    doc: {en: The price at which a quarterly contract settled., zh: 一期季度合约的交割价。}
    fields: {deliveryTime: time, deliveryPrice: number}
