# yaml-language-server: $schema=../schema.json
format: 1
glossary:
  symbol: {example: BTCUSD_PERP}
  pair: {example: BTCUSD}

# Unlike USD-M, the ticker methods answer with a list even for one symbol.
operations:
  get_klines:
    params:
      endTime:
        type: time?
        doc:
          en: The end of the range, at most 200 days after its start. A range that exceeds the limit gives its last candles.
          zh: 时间范围的终点，距起点至多 200 天；范围内条数超过 limit 时返回最后的若干根。
    paging: &candles {gives: last, span_up_to: 200d, implied_span: 200d, first_year: 2019}
  get_continuous_klines: {paging: *candles}
  get_index_price_klines: {paging: *candles}
  get_mark_price_klines: {paging: *candles}
  get_premium_index_klines:
    params: {endTime: time?}
    paging: *candles
  get_funding_rates: {paging: {gives: either}}
  get_ticker:
    params:
      pair:
        type: string?
        doc: {en: Return every contract on this underlying pair., zh: 返回该标的下的全部合约。}
    rules: {at_most_one: [symbol, pair]}
    example: {symbol: BTCUSD_PERP}
  get_mark_price: {rules: []}
  get_funding_info:
    weight: 1
    unconfirmed: {en: The docs state no weight; 1 is assumed., zh: 文档未给出权重，按 1 计。}
  get_index_constituents:
    weight: 1
    params:
      symbol:
        type: string
        doc: {en: "The underlying pair, such as BTCUSD; a contract's name is refused.", zh: 标的交易对，如 BTCUSD；不接受合约名称。}
    example: {symbol: BTCUSD}

models:
  SymbolInfo:
    fields:
      contractStatus: ContractStatus as status
      contractSize:
        type: int
        doc: {en: "The value of one contract, in the quote asset.", zh: 每张合约的面值，以计价资产计。}
      equalQtyPrecision: int
  OrderBook:
    fields: {symbol: string, pair: string}
  Trade:
    fields: {baseQty: decimal}
  Kline:
    doc: {en: One candle. Its volume counts contracts., zh: 一根 K 线，成交量以张计。}
    fields: {quote_volume: decimal as base_volume, taker_buy_quote_volume: decimal as taker_buy_base_volume}
  Ticker:
    fields: {pair: string, baseVolume: decimal}
  Price:
    fields: {ps: string as pair}
  BookTicker:
    fields: {pair: string}
  MarkPrice:
    fields: {pair: string}
  OpenInterest:
    fields: {pair: string, contractType: ContractType}
  IndexConstituent:
    fields: {price: decimal?, weight: decimal?}
