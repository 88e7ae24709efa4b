# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  units:
    quantity: contracts
    qty: contracts
    orig_qty: contracts
    executed_qty: contracts
    last_qty: contracts
    bid_qty: contracts
    ask_qty: contracts
    min_qty: contracts
    max_qty: contracts
    step_size: contracts
    volume: contracts
    taker_buy_volume: contracts
    position_amt: contracts
    open_interest: contracts
    quote_qty: quote
    cumulative_quote_qty: quote
