# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  units:
    quantity: contracts
    qty: contracts
    orig_qty: contracts
    executed_qty: contracts
    cum_qty: contracts
    last_qty: contracts
    actual_qty: contracts
    iceberg_qty: contracts
    unmatched_qty: contracts
    bid_qty: contracts
    ask_qty: contracts
    min_qty: contracts
    step_size: contracts
    LotSizeFilter.max_qty: contracts # elsewhere it caps a position, in the base asset
    MarketLotSizeFilter.max_qty: contracts
    position_amt: contracts
    volume: contracts
    taker_buy_volume: contracts
    buy_volume: contracts
    sell_volume: contracts
    open_interest: contracts
    sum_open_interest: contracts
    base_qty: base
    base_volume: base
    taker_buy_base_volume: base
    cumulative_base_qty: base
    notional: base
    bid_notional: base
    ask_notional: base
    sum_open_interest_value: base
    maint_amount: base
    contract_size: quote
    # Margin
    adjust_position_margin.amount: base
    AdjustedMargin.amount: base
    MarginChange.amount: base
    # These streams carry the contracts of both futures products.
    MergedMiniTickerEvent.volume: varies
    MergedTickerEvent.volume: varies
    MergedTickerEvent.last_qty: varies
