# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  units:
    cum_qty: base
    actual_qty: base
    unmatched_qty: base
    position_amt: base
    open_interest: base
    sum_open_interest: base
    buy_volume: base
    sell_volume: base
    quote_volume: quote
    taker_buy_quote_volume: quote
    min_notional: quote
    notional: quote
    bid_notional: quote
    ask_notional: quote
    sum_open_interest_value: quote
    maint_amount: quote
    # Margin
    adjust_position_margin.amount: quote
    AdjustedMargin.amount: quote
    MarginChange.amount: quote
    # These streams carry the contracts of both futures products.
    MergedMiniTickerEvent.volume: varies
    MergedTickerEvent.volume: varies
    MergedTickerEvent.last_qty: varies
