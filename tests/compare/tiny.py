"""A small spec that tests refine through its layers, and a way to run the command line on it."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from binancekit_generator.cli import main

COMMON = """
format: 1
protocol:
  title: Tiny
  environments:
    live: {rest: "https://a.test", ws: "wss://a.test/ws-api", streams: "wss://s.test"}
    demo: {rest: "https://d.test", ws: "wss://d.test/ws-api", streams: "wss://e.test"}
  security: {NONE: none, MARKET_DATA: key, USER_DATA: signed, TRADE: signed}
  signing:
    key_header: X-KEY
    key_types: [HMAC, RSA]
    logon_key_types: [Ed25519]
    recv_window_default: 5000
    recv_window_max: 60000
    recv_window_decimals: 0
    clock_ahead_max: 1000
  limits:
    pool: tiny
    shortest_ban: 2m
    buckets:
      weight: {counts: weight, per: ip, window: 1m, limit: 600, header: X-WEIGHT}
      orders: {counts: orders, per: account, window: 10s, limit: 10, header: X-ORDERS}
  outcomes: [{code: [-1006, -1007], means: unknown}]
  ws: {ping_interval: 3m, pong_deadline: 10m, lifetime: 24h}
  streams: {ping_interval: 3m, pong_deadline: 10m, lifetime: 24h}
enums:
  Kind: [LIMIT, MARKET, STOP]
models:
  Level: {array: true, fields: {price: decimal, quantity: decimal}}
  Book: {fields: {lastUpdateId: int, bids: list<Level>}}
  Fill: {fields: {p: decimal as price, note: string?}}
  Order: {fields: {orderId: int, kind: Kind, fills: list<Fill>, filters: list<Filter>}}
  Ack: {fields: {orderId: int}}
  Step: {fields: {size: decimal}}
  Cap: {fields: {most: int}}
  Spare: {fields: {x: int}}
  Tick: {fields: {e: string as event_type, b: decimal as bid}}
unions:
  Filter: {tag: filterType, of: {STEP: Step, CAP: Cap}}
operations:
  get_book:
    summary: {en: Read the depth., zh: 查询订单簿。}
    rest: GET /{api}/v1/depth
    ws: depth
    weight: [{when: {limit: <=100}, cost: 5}, 25]
    params: {symbol: string, limit: {type: int?, min: 1, max: 1000, default: 100}}
    returns: Book
  place_order:
    summary: Send an order.
    security: TRADE
    effect: order
    rest: POST /{api}/v1/order
    ws: order.place
    weight: 1
    orders: 1
    params: {symbol: string, kind: Kind, price: decimal?, quantity: decimal?, brief: bool?}
    rules: [{when: {kind: [LIMIT, STOP]}, needs: [price, quantity]}]
    returns: [{when: {brief: true}, type: Ack}, Order]
    example: {kind: MARKET}
  place_orders:
    summary: Send several orders.
    security: TRADE
    rest: POST /{api}/v1/batch
    weight: {cost: 2, per: orders, max: 8}
    params: {orders: {type: list<params<place_order>>, max: 5}}
    returns: list<Order>
streams:
  ticks:
    summary: Follow the best bid.
    name: <symbol>@tick@<speed>
    params: {symbol: string, speed: {type: string?, values: [100ms]}}
    returns: Tick
events:
  filled: {summary: An order traded., name: FILLED, returns: Tick}
errors:
  -1021: BAD_TIME
"""


class Result(NamedTuple):
    code: int
    out: str
    err: str

    def json(self):
        assert self.code in (0, 1), self.err
        return json.loads(self.out)


def run(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        code = main([str(argument) for argument in arguments])
    return Result(code, out.getvalue(), err.getvalue())


def write_spec(root, **products):
    """Each product is `COMMON`, refined by the YAML given for it."""
    (root / "common").mkdir(parents=True, exist_ok=True)
    (root / "common" / "all.yaml").write_text(COMMON, encoding="utf-8")
    for name, refinement in products.items():
        (root / name).mkdir(exist_ok=True)
        own = "" if "client:" in refinement else f"client: {name.title()}, "
        identity = f"format: 1\nproducts: [{name}]\nprotocol: {{{own}vars: {{api: {name}}}}}"
        (root / "common" / f"{name}.yaml").write_text(identity, encoding="utf-8")
        (root / name / "own.yaml").write_text(f"format: 1\n{refinement}", encoding="utf-8")
    return root
