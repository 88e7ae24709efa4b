# yaml-language-server: $schema=../schema.json
format: 1
products: [usdm, coinm]
protocol:
  local_account:
    working: [NEW, PARTIALLY_FILLED, TRIGGERING]
    # An algo order that has triggered lives on as the order that it placed.
    ended: [TRIGGERED, REJECTED, EXPIRED, EXPIRED_IN_MATCH, CANCELED, FILLED, FINISHED]
    sides: [BUY, SELL]
    unknown_symbol: -1121
    readings:
      open_orders:
        gives: order
        query: get_open_orders
        lookup: get_order
        lookup_by: {symbol: symbol, orderId: order_id}
        fields: {symbol: symbol, order_id: orderId, client_order_id: clientOrderId, status: status,
          side: side, position_side: positionSide, type: type, price: price, trigger_price: stopPrice,
          quantity: origQty, filled_quantity: executedQty, time: updateTime}
      order_events:
        gives: order
        event: order_update
        rows: o
        fields: {symbol: s, order_id: i, client_order_id: c, status: X, side: S, position_side: ps,
          type: o, price: p, trigger_price: sp, quantity: q, filled_quantity: z, time: T}
      open_algo_orders:
        gives: algo_order
        query: get_open_algo_orders
        lookup: get_algo_order
        lookup_by: {algoId: order_id}
        fields: {symbol: symbol, order_id: algoId, client_order_id: clientAlgoId, status: algoStatus,
          side: side, position_side: positionSide, type: orderType, price: price,
          trigger_price: triggerPrice, quantity: quantity, time: updateTime}
      algo_events:
        gives: algo_order
        event: algo_update
        rows: o
        fields: {symbol: s, order_id: aid, client_order_id: caid, status: X, side: S, position_side: ps,
          type: o, price: p, trigger_price: tp, quantity: q}
        outer: {time: T}
      trades:
        gives: fill
        query: get_my_trades
        fields: {symbol: symbol, order_id: orderId, trade_id: id, side: side, position_side: positionSide,
          price: price, quantity: qty, commission: commission, commission_asset: commissionAsset,
          realized_pnl: realizedPnl, is_maker: maker, time: time}
      fill_events:
        gives: fill
        event: order_update
        rows: o
        fields: {symbol: s, order_id: i, trade_id: t, side: S, position_side: ps, price: L, quantity: l,
          commission: n, commission_asset: N, realized_pnl: rp, is_maker: m, time: T}
      positions:
        gives: position
        query: get_positions
        fields: {symbol: symbol, position_side: positionSide, quantity: positionAmt,
          entry_price: entryPrice, time: updateTime}
      position_events:
        gives: position
        event: account_update
        rows: a.P
        fields: {symbol: s, position_side: ps, quantity: pa, entry_price: ep}
        outer: {time: T}
      balances:
        gives: balance
        query: get_balances
        fields: {asset: asset, total: balance, time: updateTime}
      balance_events:
        gives: balance
        event: account_update
        rows: a.B
        fields: {asset: a, total: wb}
        outer: {time: T}
      income:
        gives: activity
        query: get_income
        fields: {symbol: symbol}
