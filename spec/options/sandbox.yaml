# yaml-language-server: $schema=../schema.json
format: 1
# An option trades here as a linear contract at a price of its own: nothing derives it from the index.
sandbox:
  options:
    kind: linear
    symbols:
      BTC-271231-60000-C:
        {base: BTC, quote: USDT, underlying: BTCUSDT, price: 5000, tick: 5, step: 0.01,
         facts: {optionSide: CALL, strikePrice: 60000, expiryDate: 1830240000000, unit: 1, quantityScale: 2}}
      BTC-271231-40000-P:
        {base: BTC, quote: USDT, underlying: BTCUSDT, price: 3000, tick: 5, step: 0.01,
         facts: {optionSide: PUT, strikePrice: 40000, expiryDate: 1830240000000, unit: 1, quantityScale: 2}}
      ETH-271231-4000-C:
        {base: ETH, quote: USDT, underlying: ETHUSDT, price: 300, tick: 0.2, step: 0.01,
         facts: {optionSide: CALL, strikePrice: 4000, expiryDate: 1830240000000, unit: 1, priceScale: 1, quantityScale: 2}}
    operations:
      cancel_all_orders: [cancel_all_orders, cancel_underlying_orders]
      cancel_batch_orders: cancel_batch_orders
      cancel_order: cancel_order
      create_listen_key: create_listen_key
      delete_listen_key: delete_listen_key
      get_account: get_account
      get_exchange_info: get_exchange_info
      get_income: get_income
      get_klines: get_klines
      get_mark_price: get_mark_price
      get_my_trades: get_my_trades
      get_open_orders: get_open_orders
      get_order: get_order
      get_order_book: get_order_book
      get_orders: get_orders
      get_positions: get_positions
      get_ticker: get_ticker
      get_trades: get_trades
      keep_alive_listen_key: keep_alive_listen_key
      place_batch_orders: place_batch_orders
      place_order: place_order
    streams:
      book_ticker: book_ticker
      depth: depth
      kline: kline
      mark_price: mark_price
      partial_depth: partial_depth
      ticker: [ticker, expiry_tickers]
      trade: trade
    events:
      account_update: balance_position_update
      order_update: order_update
    params:
      clientOrderId: [newClientOrderId, origClientOrderId]
      clientOrderIds: origClientOrderIdList
      orderIds: orderIdList
      orders: batchOrders
      underlying: pair
    fields:
      createDate: time
      createTime: time
      mmp: isMmp
      optionSymbols: symbols
      quantity: origQty
      underlying: pair
      unrealizedPNL: unrealizedProfit
      Account.asset: assets
      AccountAsset.available: availableBalance
      AccountAsset.adjustedEquity: marginBalance
      AccountAsset.equity: marginBalance
      BalanceChange.b: wb
      BalancePositionUpdate.B: a.B
      BalancePositionUpdate.P: a.P
      BalancePositionUpdate.m: a.m
      Income.amount: income
      Income.type: incomeType
      MarkPriceEvent.mp: markPrice
      MyTrade.fee: commissionAsIncome
      MyTrade.quantity: qty
      MyTrade.realizedProfit: realizedPnl
      Position.markValue: notional
      Position.quantity: positionAmt
      Position.side: heldSide
      Position.time: updateTime
      PositionChange.a: ep
      PositionChange.c: pa
      PositionChange.p: notional
      SymbolInfo.side: optionSide
      Ticker.amount: quoteVolume
      Ticker.high: highPrice
      Ticker.low: lowPrice
      Ticker.open: openPrice
      Ticker.tradeCount: count
      Trade.side: takerSign
      Trade.tradeId: id
      TradeEvent.S: takerSide
