# It has user events by a listen key, and no market stream.
format: 1
protocol:
  title: My merger
  client: Merged
  environments:
    live: {rest: "http://127.0.0.1:9", ws: "ws://127.0.0.1:9/ws", streams: "ws://127.0.0.1:9"}
  user_stream: {by: listen_key, start: open_key, keep_alive: open_key, valid_for: 1h, ended_event: ended}
models:
  Key: {fields: {listenKey: secret}}
  Ended: {fields: {e: string as event_type}}
operations:
  open_key:
    summary: Get a listen key.
    security: TRADE
    effect: read
    rest: POST /merge/key
    weight: 1
    returns: Key
events:
  ended: {summary: The key has ended., name: ended, returns: Ended}
