# This spec stands for users' files in format 1. It must keep loading as it is.
format: 1
protocol:
  security: {NONE: none, TRADE: signed}
  signing:
    key_header: X-MBX-APIKEY
    key_types: [HMAC]
    logon_key_types: [Ed25519]
    recv_window_default: 5000
    recv_window_max: 60000
    recv_window_decimals: 0
    clock_ahead_max: 1000
  limits:
    pool: shop
    shortest_ban: 2m
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 1000, header: X-MBX-USED-WEIGHT-1M}
  ws: {ping_interval: 20s, pong_deadline: 1m, lifetime: 24h}
  streams: {ping_interval: 20s, pong_deadline: 1m, lifetime: 24h}
models:
  Dated: {fields: {time: time, old: int}}
