format: 1
protocol:
  title: {en: Shop, zh: 商店}
  client: Shop
  vars: {api: shop}
  environments:
    live: {rest: "http://127.0.0.1:9", ws: "ws://127.0.0.1:9/ws", streams: "ws://127.0.0.1:9"}
enums:
  Answer: [YES, NO, ON, 1M, 0.10, 010]
models:
  Dated: {fields: {old: null}}
  Quote:
    doc: A price.
    extends: Dated
    fields: {p: decimal as price, answer: Answer, from: string?}
operations:
  get_quote:
    summary: {en: Ask for a price., zh: 询价。}
    security: TRADE
    rest: GET /{api}/v1/quote
    ws: {method: quote.get, weight: 2}
    weight: [{when: {limit: <=10}, cost: 1}, 5]
    params:
      answer: Answer
      item: string?
      limit: {type: int?, max: 100, default: 10, doc: {en: How many., zh: 数量。}}
    rules: [{when: {answer: NO}, needs: item}]
    returns: [{when: {item: given}, type: Quote}, list<Quote>]
