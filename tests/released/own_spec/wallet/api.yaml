# As a user of the first release may have written it: each odd name is one that we took later.
format: 1
protocol:
  title: My wallet
  client: LocalAccount
  environments:
    live: {rest: "http://127.0.0.1:9", ws: "ws://127.0.0.1:9/ws", streams: "ws://127.0.0.1:9"}
models:
  Note: {fields: {text: string}}
  Merged: {fields: {read_within: int}}
operations:
  get_note:
    summary: Read a note.
    rest: GET /shop/note
    weight: 1
    params: {unknownKeywords: string}
    returns: Note
streams:
  feed:
    summary: Follow the feed.
    name: feed<latest>@<idleTimeout>
    params: {latest: int, idleTimeout: string}
    returns: Merged
