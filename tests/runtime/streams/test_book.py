"""The local order book: right whenever it says `synced`."""

import asyncio
import json
import math
import time
from contextlib import asynccontextmanager
from decimal import Decimal
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import Raw

from binancekit import ApiError, Environment, InvalidRequestError, Limiter, Spot, Usdm
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.protocol.decoding import decode
from binancekit_runtime.streams.arrivals.dating import Dating, gap_between
from binancekit_runtime.streams.arrivals.frame import Frame, Interrupted
from binancekit_sandbox import Fault
from runtime.streams.reading import sandbox_with, sync_and_async
from scripted import http_reply, http_server
from trading import SYMBOLS, eventually, every_product, seen

DIFFS = "btcusdt@depth@100ms"
both_rules = pytest.mark.parametrize("product", ["spot", "usdm"])


def pairs(levels):
    return [(level.price, level.quantity) for level in levels]


async def catch_up(reader, sandbox, product, depth=None):
    """Reads until the book is as new as the sandbox's, and checks that they are the same."""
    book, truth = reader.subscription, sandbox.order_book(product, SYMBOLS[product])
    while not (book.synced and book.last_update_id >= truth.last_update_id):
        assert await reader.get() is book
    assert (pairs(book.bids(depth)), pairs(book.asks(depth))) == (
        truth.bids[:depth],
        truth.asks[:depth],
    )


async def until_unsynced(reader):
    book = (await reader.until(lambda book: not book.synced))[-1]
    assert (book.best_bid, book.best_ask, book.bids(5), book.asks()) == (None, None, [], [])


@asynccontextmanager
async def snapshots(sandbox, product, answer):
    """An environment with the sandbox's streams, whose snapshots come from `answer()`."""
    async with http_server(lambda _: http_reply(body=json.dumps(answer()).encode())) as (
        host,
        heads,
    ):
        yield Environment(rest=f"http://{host}", streams=sandbox.urls(product)["streams"]), heads


@sync_and_async
@every_product
async def test_the_book_follows_and_holds_still(sandbox, client, follow, product, flavour):
    reader = await follow(client(product).order_book, SYMBOLS[product].lower())
    book = reader.subscription
    assert book.synced
    assert await reader.get() is book
    before = book.last_update_id, book.bids(), book.asks()
    for _ in range(30):
        sandbox.update_book(product, SYMBOLS[product])
    await asyncio.sleep(0.05)
    assert (book.last_update_id, book.bids(), book.asks()) == before

    await catch_up(reader, sandbox, product)
    assert ([book.best_bid], [book.best_ask], book.bids(0)) == (book.bids(1), book.asks(1), [])
    assert (reader.gaps, len(seen(sandbox, "get_order_book"))) == ([], 1)
    with pytest.raises(InvalidRequestError, match="n must be"):
        book.bids(-1)
    await reader.close()
    assert not book.synced


@both_rules
async def test_recorded_sequences_give_the_exchanges_own_tops(
    sandbox, client, follow, reference, product
):
    def rows(name):
        return [*map(json.loads, (reference / "recorded" / name).read_text().splitlines())]

    snapshot, *diffs = rows(f"depth-{product}.jsonl")
    tops = {top["u"]: top for top in rows(f"depth-{product}-tops.jsonl")}
    symbol, checked = diffs[0]["s"], 0
    async with snapshots(sandbox, product, lambda: snapshot) as (env, heads):
        reader = await follow(client(product, env=env).order_book, symbol)
        book = reader.subscription
        for diff in diffs:
            sandbox.publish(product, f"{symbol.lower()}@depth@100ms", diff)
            while book.last_update_id < diff["u"]:
                assert (await reader.get()).synced
            if top := tops.get(diff["u"]):
                ours = pairs([book.best_bid, book.best_ask])
                assert ours == [(Decimal(top[p]), Decimal(top[p.upper()])) for p in "ba"]
                checked += 1
    assert (checked, len(heads), reader.gaps) == (len(tops), 1, [])


@sync_and_async
@both_rules
async def test_book_1_a_skipped_update_rebuilds_from_empty(
    sandbox, client, follow, product, flavour, monkeypatch
):
    monkeypatch.setattr("binancekit_runtime.streams.books.source._BEHIND_SECONDS", math.inf)
    reader = await follow(client(product).order_book, "BTCUSDT")
    sandbox.inject(Fault.slow(0.2), "get_order_book", when="before")
    for _ in range(20):  # levels vanish that no update will ever mention
        sandbox.skip_book_update(product, "BTCUSDT")
    sandbox.update_book(product, "BTCUSDT")
    await until_unsynced(reader)
    assert [(gap.reason, gap.streams) for gap in reader.gaps] == [("sequence", (DIFFS,))]
    await catch_up(reader, sandbox, product)


async def test_a_drop_unsyncs_at_once_and_a_quiet_book_recovers(sandbox, client, follow):
    reader = await follow(client().order_book, "BTCUSDT")
    sandbox.inject(Fault.bad_gateway(), "connect", times=None)
    sandbox.drop_connections()
    sandbox.update_book("spot", "BTCUSDT")
    await until_unsynced(reader)
    sandbox.clear_faults()
    await catch_up(reader, sandbox, "spot")
    assert reader.gaps[-1].reason == "disconnected"


async def test_an_overflow_rebuilds_the_book(sandbox, client, follow):
    connected = client()
    reader = await follow(connected.order_book, "BTCUSDT", max_queue=3)
    witness = await follow(connected.streams.depth, "BTCUSDT", update_speed="100ms")
    for _ in range(10):
        sandbox.update_book("spot", "BTCUSDT")
    await witness.take(10)
    await catch_up(reader, sandbox, "spot")
    assert [(gap.reason, gap.lost) for gap in reader.gaps] == [("overflow", 7)]


@pytest.mark.parametrize("level", [["1", "many"], ["1", ""], ["NaN", "1"]])
async def test_an_unreadable_update_rebuilds_the_book(sandbox, client, follow, level):
    reader = await follow(client().order_book, "BTCUSDT")
    next_id = reader.subscription.last_update_id + 1
    update = {"e": "depthUpdate", "E": 1, "s": "BTCUSDT", "U": next_id, "u": next_id, "a": []}
    sandbox.publish("spot", DIFFS, update | {"b": [["49999.99", "77"], level]})
    await until_unsynced(reader)
    await catch_up(reader, sandbox, "spot")
    assert [gap.reason for gap in reader.gaps] == ["undecodable"]


async def test_a_reader_who_is_behind_gets_the_latest_book(sandbox, client, follow):
    connected = client()
    reader = await follow(connected.order_book, "BTCUSDT")
    witness = await follow(connected.streams.depth, "BTCUSDT", update_speed="100ms")
    await reader.get()
    for _ in range(10):
        sandbox.update_book("spot", "BTCUSDT")
    await witness.take(10)
    await asyncio.sleep(0.6)
    book = await reader.get()
    assert book.last_update_id == sandbox.order_book("spot", "BTCUSDT").last_update_id


async def test_a_snapshot_older_than_the_updates_is_never_shown(sandbox, client, follow):
    def answer():
        book = sandbox.order_book("spot", "BTCUSDT")
        if len(heads) == 1:
            sandbox.skip_book_update("spot", "BTCUSDT")
            sandbox.update_book("spot", "BTCUSDT")
        sides = {"bids": book.bids, "asks": book.asks}
        texts = {name: [[str(p), str(q)] for p, q in side] for name, side in sides.items()}
        return {"lastUpdateId": book.last_update_id, **texts}

    async with snapshots(sandbox, "spot", answer) as (env, heads):
        reader = await follow(client(env=env).order_book, "BTCUSDT")
        book = await reader.get()
        assert book.last_update_id == sandbox.order_book("spot", "BTCUSDT").last_update_id
        assert len(heads) == 2


@sandbox_with(stream_interval=0.02)
async def test_a_short_queue_outlasts_a_slow_snapshot(sandbox, client, follow):
    sandbox.inject(Fault(delay=0.3), "get_order_book", when="after", times=None)
    reader = await follow(client().order_book, "BTCUSDT", max_queue=3)
    await reader.until(lambda book: book.synced)


async def test_levels_past_a_full_snapshot_are_unknown(sandbox, client, follow):
    reader = await follow(client("usdm").order_book, "BTCUSDT", limit=20)
    book, bids = reader.subscription, sandbox.order_book("usdm", "BTCUSDT").bids
    sandbox.update_book("usdm", "BTCUSDT", bids=[(bids[0][0], 0), (bids[22][0], 5)])
    await catch_up(reader, sandbox, "usdm", depth=19)
    assert len(book.bids()) == 19

    # Running thin brings a new snapshot, with no moment out of step.
    sandbox.update_book("usdm", "BTCUSDT", bids=[(price, 0) for price, _ in bids[:17]])
    await reader.until(lambda book: not book.synced or len(book.bids()) == 20)
    assert (book.synced, reader.gaps, book.best_bid.price) == (True, [], bids[17][0])

    sandbox.update_book("usdm", "BTCUSDT", bids=[(price, 0) for price, _ in bids[:40]])
    await until_unsynced(reader)
    await catch_up(reader, sandbox, "usdm", depth=10)
    assert [gap.reason for gap in reader.gaps] == ["depth"]


async def test_snapshots_go_through_the_budget_and_outlast_failures(sandbox, client, follow):
    connected = client(limiter=Limiter(limits={"spot": {"weight": 300}}, max_wait=0))
    minute = sandbox.now() // 60_000
    reader = await follow(connected.order_book, "BTCUSDT")
    sandbox.skip_book_update("spot", "BTCUSDT")
    sandbox.update_book("spot", "BTCUSDT")
    await until_unsynced(reader)
    await asyncio.sleep(0.1)
    assert len(seen(sandbox, "get_order_book")) == 1 or sandbox.now() // 60_000 != minute

    reader = await follow(client().order_book, "BTCUSDT")
    sandbox.inject(Fault.firewall(), "get_order_book")
    sandbox.drop_connections()
    await until_unsynced(reader)
    await catch_up(reader, sandbox, "spot")


@sync_and_async
async def test_a_symbol_that_is_not_listed_is_raised(sandbox, client, follow, flavour):
    connected = client()
    with pytest.raises(ApiError, match="-1121"):
        await follow(connected.order_book, "NOSUCHCOIN")
    await eventually(lambda: sandbox.connections() == 0)

    reader = await follow(connected.order_book, "币安人生USDT")
    sandbox.inject(Fault(400, -1121, "Invalid symbol."), "get_order_book")
    sandbox.drop_connections()
    with pytest.raises(ApiError, match="-1121"):
        await reader.take(3)
    assert not reader.subscription.synced


class Exchange:
    """A book's whole history, and a stand-in for the event loop that a test drives by hand."""

    LIMIT = 5

    def __init__(self, product, changes):
        kind = {"spot": Spot, "usdm": Usdm}[product]
        client = kind(env=Environment())
        self.book = client.order_book("BTCUSDT", limit=self.LIMIT, on_gap=id, max_queue=4)
        self.book._entered, self.source, self.keeper = True, self.book._source, self.book._keeper
        loop = SimpleNamespace(call_soon_threadsafe=id)
        self.source.hub = self.source.snapshots.hub = SimpleNamespace(
            loop=loop, dating=Dating(Clock())
        )
        self.keeper.opened_at = time.time()
        self.keeper.ask_for_snapshot()
        self.model = kind._profile.rest["get_order_book"].returns_for({})

        # Ids jump on futures. On both, a snapshot can fall within an update.
        step = 1 if product == "spot" else 3
        state = {"b": dict.fromkeys(range(1, 9), 1), "a": dict.fromkeys(range(11, 19), 1)}
        self.states, self.updates = {100: state}, []
        for batch in changes:
            previous = last = max(self.states)
            for price, quantity in batch:
                side, last = "b" if price < 10 else "a", last + step
                state = state | {side: state[side] | {price: quantity}}
                self.states[last] = state
            sides = {
                side: [[str(p), str(state[side][p])] for p, _ in batch if (p < 10) == (side == "b")]
                for side in "ba"
            }
            ids = {"U": previous + step, "u": last, "pu": previous}
            self.updates.append({"e": "depthUpdate", "E": 1, "T": 1, "s": "X", **ids, **sides})

    def levels(self, update_id, side):
        levels = [level for level in self.states[update_id][side].items() if level[1]]
        return sorted(levels, reverse=side == "b")

    def send(self, update):
        self.source.inbox.put(Frame(DIFFS, Raw(json.dumps(update).encode()), time.time()))

    def answer_with_snapshot(self, update_id):
        bids, asks = (self.levels(update_id, side)[: self.LIMIT] for side in "ba")
        body = json.dumps({"lastUpdateId": update_id, "E": 1, "T": 1, "bids": bids, "asks": asks})
        if (request := self.keeper.request) and not request.snapshot:
            request.snapshot, request.limit = decode(self.model, body.encode()), self.LIMIT
            self.source.inbox.note(request)

    def read_and_check(self):
        try:
            book = self.book.get(0)
        except TimeoutError:
            return False
        for side, shown in (("b", book.bids()), ("a", book.asks())) if book.synced else ():
            truth = self.levels(book.last_update_id, side)
            assert pairs(shown) == truth[: len(shown)]
            assert shown or not truth
        return True


CHANGE = st.tuples(st.sampled_from([*range(1, 10), *range(11, 20)]), st.sampled_from([0, 0, 2, 3]))
MISHAPS = ["none"] * 6 + ["dropped", "repeated", "late", "reconnect", "rollover"]


@both_rules
@settings(max_examples=120)
@given(
    st.lists(st.lists(CHANGE, min_size=1, max_size=3), min_size=5, max_size=25),
    st.randoms(use_true_random=True),
)
def test_book_1_no_mishap_shows_a_wrong_book_as_synced(product, changes, dice):
    exchange, late = Exchange(product, changes), []
    for update in exchange.updates:
        mishap = dice.choice(MISHAPS)
        if mishap == "late":
            late.append(update)
        elif mishap == "reconnect":
            exchange.source.inbox.note(Interrupted((DIFFS,)))
            exchange.source.inbox.note(gap_between(0, 1, "disconnected", "", (DIFFS,)))
        elif mishap == "rollover":
            exchange.source.inbox.note(gap_between(0, 1, "rollover", "", (DIFFS,)))
        elif mishap != "dropped":
            exchange.send(update)
        if mishap == "repeated":
            exchange.send(dice.choice(exchange.updates[: exchange.updates.index(update) + 1]))
        if late and dice.randrange(3) == 0:
            exchange.send(late.pop())
        if exchange.keeper.request and dice.randrange(2):
            exchange.keeper.request.has_turn = True
        if dice.randrange(2):  # stale, fresh, or ahead of the stream
            near = [one for one in exchange.states if abs(one - update["u"]) <= 7]
            exchange.answer_with_snapshot(dice.choice(near))
        for _ in range(dice.randrange(4)):
            exchange.read_and_check()

    # It also finds its way back.
    exchange.send(exchange.updates[-1])
    for _ in range(3):
        while exchange.read_and_check():
            pass
        exchange.answer_with_snapshot(max(exchange.states))
    assert (exchange.book.synced, exchange.book.last_update_id) == (True, max(exchange.states))
