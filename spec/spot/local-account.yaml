# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  local_account:
    pending: [PENDING_NEW]
    working: [NEW, PARTIALLY_FILLED, PENDING_CANCEL]
    ended: [REJECTED, EXPIRED, EXPIRED_IN_MATCH, CANCELED, FILLED]
    sides: [BUY, SELL]
    unknown_symbol: -1121
    readings:
      open_orders:
        gives: order
        query: get_open_orders
        lookup: get_order
        lookup_by: {symbol: symbol, orderId: order_id}
        fields: {symbol: symbol, order_id: orderId, client_order_id: clientOrderId, status: status,
          side: side, type: type, price: price, trigger_price: stopPrice, quantity: origQty,
          filled_quantity: executedQty, order_list_id: orderListId, time: updateTime}
      order_events:
        gives: order
        event: order_update
        fields: {symbol: s, order_id: i, client_order_id: c, placed_as: C, status: X, side: S, type: o,
          price: p, trigger_price: P, quantity: q, filled_quantity: z, order_list_id: g, time: T}
      trades:
        gives: fill
        query: get_my_trades
        fields: {symbol: symbol, order_id: orderId, trade_id: id, is_buyer: isBuyer, price: price,
          quantity: qty, quote_quantity: quoteQty, commission: commission,
          commission_asset: commissionAsset, is_maker: isMaker, time: time}
      fill_events:
        gives: fill
        event: order_update
        fields: {symbol: s, order_id: i, trade_id: t, side: S, price: L, quantity: l, quote_quantity: Y,
          commission: n, commission_asset: N, is_maker: m, time: T}
      balances:
        gives: balance
        query: get_account
        rows: balances
        fields: {asset: asset, free: free, locked: locked}
        outer: {time: updateTime}
      balance_events:
        gives: balance
        event: account_update
        rows: B
        fields: {asset: a, free: f, locked: l}
        outer: {time: u}
      transfers:
        gives: transfer
        event: balance_update
        fields: {asset: a, change: d, time: T}
      pairs:
        gives: pair
        query: get_exchange_info
        rows: symbols
        fields: {base: baseAsset, quote: quoteAsset}
