# A product that shares no name with spot or futures: two families of orders, and transfers.
format: 1
protocol:
  title: Desk
  client: Desk
  environments: {live: {rest: "http://127.0.0.1:9", streams: "ws://127.0.0.1:9"}}
  security: {NONE: none, USER_STREAM: key, TRADE: signed}
  signing:
    key_header: X-MBX-APIKEY
    key_types: [HMAC]
    logon_key_types: [Ed25519]
    recv_window_default: 5000
    recv_window_max: 60000
    recv_window_decimals: 0
    clock_ahead_max: 1000
  limits:
    pool: desk
    shortest_ban: 2m
    buckets: {weight: {counts: weight, per: ip, window: 1m, limit: 1000}}
  streams: {ping_interval: 3m, pong_deadline: 10m, lifetime: 24h}
  user_stream: {by: listen_key, start: tune_in, keep_alive: tune_in, valid_for: 60m, ended_event: BYE}
glossary:
  symbol: {en: The market., example: BTCUSDT}
models:
  Key: {fields: {listenKey: secret}}
  Ticket: {fields: {ticket: int, label: string, state: string, size: decimal}}
  Holding: {fields: {asset: string, held: decimal}}
  Receipt: {fields: {tranId: int}}
  Receipts: {fields: {total: int, rows: list<Receipt>}}
  Moved: {fields: {i: int as ticket, X: string as state}}
  News: {fields: {e: string as event_type, fs: string as family, o: list<Moved> as tickets}}
  CashNews: {fields: {e: string as event_type, i: int as ticket, X: string as state}}
  Bye: {fields: {e: string as event_type}}
operations:
  tune_in: {summary: x, security: USER_STREAM, effect: read, rest: POST /desk/key, weight: 1, returns: Key}
  buy_swap:
    summary: x
    security: TRADE
    rest: POST /desk/swap
    weight: 1
    params: {symbol: string, side: string, type: string, size: decimal, price: decimal, label: string}
    returns: Ticket
  find_swap:
    summary: x
    security: TRADE
    rest: GET /desk/swap
    weight: 1
    params: {symbol: string, label: string}
    returns: Ticket
  drop_swap: {extends: find_swap, summary: x, security: TRADE, rest: DELETE /desk/swap, weight: 1, returns: Ticket}
  buy_cash: {extends: buy_swap, summary: x, security: TRADE, rest: POST /desk/cash, weight: 1, returns: Ticket}
  find_cash: {extends: find_swap, summary: x, security: TRADE, rest: GET /desk/cash, weight: 1, returns: Ticket}
  drop_cash: {extends: find_swap, summary: x, security: TRADE, rest: DELETE /desk/cash, weight: 1, returns: Ticket}
  count_cash: {summary: x, security: TRADE, rest: GET /desk/held, weight: 1, returns: list<Holding>}
  shift:
    summary: x
    security: TRADE
    rest: POST /desk/shift
    weight: 1
    params: {type: string, asset: string, amount: decimal}
    returns: Receipt
  list_shifts: {summary: x, security: TRADE, rest: GET /desk/shift, weight: 1, returns: Receipts}
events:
  swap_moved: {summary: x, name: SWAP, returns: News}
  cash_moved: {summary: x, name: CASH, returns: CashNews}
  bye: {summary: x, name: BYE, returns: Bye}
sandbox:
  swaps:
    kind: linear
    symbols:
      BTCUSDT: {base: BTC, quote: USDT, price: 50000, tick: 1, step: 1}
      GOLD-C: {base: GOLD, quote: USDT, price: 50000, tick: 5, step: 1}
    operations:
      place_order: buy_swap
      get_order: find_swap
      cancel_order: drop_swap
      create_listen_key: tune_in
    events: {order_update: swap_moved}
    params: &params {size: quantity, label: [newClientOrderId, origClientOrderId]}
    fields: &fields {ticket: orderId, label: clientOrderId, state: status, size: origQty, held: free}
    constants: {fs: SWAPS}
  cash:
    operations:
      place_order: buy_cash
      get_order: find_cash
      cancel_order: drop_cash
      get_balances: count_cash
      transfer: shift
      get_transfers: list_shifts
    events: {order_update: cash_moved}
    params: *params
    fields: *fields
    wallets: {MAIN: spot, UM_FUTURE: usdm, DESK: desk}
