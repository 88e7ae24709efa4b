# yaml-language-server: $schema=../schema.json
format: 1
models:
  Session:
    fields: {userDataStream: bool?}

operations:
  ping: {rest: GET /api/v3/ping, ws: ping}
  get_time: {rest: GET /api/v3/time, ws: time}
