# yaml-language-server: $schema=../schema.json
format: 1
protocol:
  security: {NONE: none, MARKET_DATA: key, USER_STREAM: key, USER_DATA: signed, TRADE: signed}
  signing:
    key_header: X-MBX-APIKEY
    key_types: [HMAC, RSA, Ed25519]
    logon_key_types: [Ed25519]
    recv_window_default: 5000
    recv_window_max: 60000
    recv_window_decimals: 0
    clock_ahead_max: 1000
  # No reply can do without a required field of one of these names.
  essential: [symbol, id, order_id, client_order_id, list_client_order_id, algo_id, client_algo_id,
    agg_trade_id, download_id, code, update_id, last_update_id, first_update_id, final_update_id,
    previous_update_id, bids, asks, positions, balances]
  limits: {shortest_ban: 2m}
  roles: {clock: get_time, logon: logon, logout: logout}
  ws: {lifetime: 24h}
  streams: {lifetime: 24h, max_streams: 1024}
  order_rules:
    unknown_symbol: -1121
    trades_when: TRADING
    filters:
      PRICE_FILTER: {of: price, min: minPrice, max: maxPrice, step: tickSize}
      LOT_SIZE: {of: quantity, min: minQty, max: maxQty, step: stepSize}
      MARKET_LOT_SIZE: {of: market_quantity, min: minQty, max: maxQty, step: stepSize}
