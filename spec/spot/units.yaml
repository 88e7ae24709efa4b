# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  units:
    new_qty: base
    working_quantity: base
    pending_quantity: base
    quote_order_qty: quote
    quote_volume: quote
    taker_buy_quote_volume: quote
    min_notional: quote
    max_notional: quote
