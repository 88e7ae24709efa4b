format: 1
protocol:
  client: Usdm
  vars: {api: fapi}
  environments:
    live: {rest: "https://fapi.test", ws: "wss://ws-fapi.test", streams: "wss://fstream.test"}
operations:
  place_orders:
    summary: Send several orders.
    security: TRADE
    rest: POST /fapi/v1/orders
    weight: 5
    orders: 5
    counts: {orders_1m: 1}
    params: {batchOrders: list<params<place_order>>}
    returns: list<Order | Failure>
