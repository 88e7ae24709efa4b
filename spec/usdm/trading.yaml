# yaml-language-server: $schema=../schema.json
format: 1
operations:
  place_order:
    params: {goodTillDate: time?}
    rules:
      - {when: {type: [STOP, STOP_MARKET, TAKE_PROFIT, TAKE_PROFIT_MARKET, TRAILING_STOP_MARKET]}, use: place_algo_order}
      - {when: {type: LIMIT}, needs: [timeInForce, quantity, price | priceMatch]}
      - {when: {type: MARKET}, needs: [quantity]}
      - {when: {priceMatch: [OPPONENT, OPPONENT_5, OPPONENT_10, OPPONENT_20, QUEUE, QUEUE_5, QUEUE_10, QUEUE_20]}, forbids: [price]}
      - {when: {timeInForce: GTD}, needs: [goodTillDate]}

models:
  PlacedOrder:
    fields:
      goodTillDate: time?
      cumQuote: {type: decimal?, doc: {en: No longer sent here; get_order has it., zh: 此处已不再返回，可通过 get_order 查询。}}
  Order:
    fields:
      cumQuote: {type: decimal, doc: {en: The filled value in the quote asset., zh: 以计价资产计的成交额。}}
      cumBase: decimal?
      pair: string?
