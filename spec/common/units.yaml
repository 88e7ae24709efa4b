# yaml-language-server: $schema=../schema.json
format: 1
products: [spot, usdm, coinm]
protocol:
  units:
    quantity: base
    qty: base
    orig_qty: base
    executed_qty: base
    last_qty: base
    iceberg_qty: base
    bid_qty: base
    ask_qty: base
    min_qty: base
    max_qty: base
    step_size: base
    volume: base
    taker_buy_volume: base
    quote_qty: quote
    cumulative_quote_qty: quote
