"""Many books at once, their depth, and what it takes to throw one away."""

import asyncio
import tracemalloc
from contextlib import suppress
from decimal import Decimal
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binancekit import (
    ApiError,
    AsyncSpot,
    Environment,
    InvalidRequestError,
    Limiter,
    Spot,
    TransportError,
    Usdm,
)
from binancekit_runtime.streams.books.side import Side
from runtime.streams.reading import call, sync_and_async
from trading import eventually

PAIR = ("AUSDT", "BUSDT")


def diffs(symbol):
    return f"{symbol.lower()}@depth@100ms"


def listed(venue, *symbols, last=10):
    for symbol in symbols:
        sides = {"bids": [["9", "1"]], "asks": [["11", "1"]]}
        venue.books[symbol] = {"lastUpdateId": last, "E": 5, "T": 5, **sides}
    return symbols


def update(socket, symbol, number, bids=()):
    ids = {"U": number, "u": number}
    event = {"e": "depthUpdate", "E": number, "s": symbol, **ids, "b": list(bids), "a": []}
    socket.send(diffs(symbol), event)


async def read_until(reader, condition):
    async with asyncio.timeout(30):
        while not condition():
            with suppress(TimeoutError):
                await reader.get(0.02)


@sync_and_async
async def test_it_yields_whichever_book_changed(venue, client, follow, flavour):
    reader = await follow(client().order_books, *listed(venue, *PAIR), "ausdt")
    books = reader.subscription
    assert (books.symbols, books["ausdt"].synced, books["BUSDT"].synced) == (PAIR, True, True)
    assert {book.symbol for book in await reader.take(2)} == set(PAIR)
    update(await venue.socket(0), "BUSDT", 11, [["10.50", "3.0"]])
    book = await reader.get()
    assert (book is books["BUSDT"], book.event_time, books["AUSDT"].event_time) == (True, 11, None)
    assert [str(book.best_bid.price), str(book.best_bid.quantity)] == ["10.50", "3.0"]
    with pytest.raises(KeyError, match="'CUSDT' is not among"):
        books["CUSDT"]


@sync_and_async
async def test_books_are_added_and_removed_while_it_runs(venue, client, follow, flavour):
    listed(venue, *PAIR)
    reader = await follow(client().order_books)
    books = reader.subscription
    await call(books.add, *PAIR)
    assert [books[symbol].synced for symbol in PAIR] == [True, True]
    with pytest.raises(ApiError, match="-1121") as caught:
        await call(books.add, "NOSUCH")
    assert ("NOSUCH" in caught.value.__notes__[0], books.symbols) == (True, PAIR)

    gone, socket = books["AUSDT"], await venue.socket(0)
    update(socket, "AUSDT", 11)
    await call(books.remove, "AUSDT")
    update(socket, "BUSDT", 11)
    changed = await reader.until(lambda book: book.last_update_id == 11)
    assert ({book.symbol for book in changed}, gone.synced, "AUSDT" in books) == (
        {"BUSDT"},
        False,
        False,
    )
    await eventually(lambda: socket.streams == {diffs("BUSDT")})
    assert reader.gaps == []


@pytest.mark.parametrize(
    ("product", "count", "weight", "limit"),
    [
        ("spot", 6, None, 5000),
        ("spot", 22, None, 1000),
        ("spot", 61, None, 100),
        ("spot", 2, 400, 1000),
        ("usdm", 2, None, 1000),
        ("usdm", 31, None, 500),
    ],
)
async def test_the_depth_is_one_that_the_budget_bears(
    venue, client, follow, product, count, weight, limit
):
    limiter = Limiter(limits={"spot": {"weight": weight}} if weight else None, max_wait=0)
    symbols = listed(venue, *(f"C{number}USDT" for number in range(count)))
    reader = await follow(client(product, limiter=limiter).order_books, *symbols)
    assert sorted(venue.asked) == sorted((symbol, limit) for symbol in symbols)
    assert reader.subscription.limit == limit


async def test_a_depth_can_be_chosen_and_one_book_keeps_the_deepest(venue, client, follow):
    connected = client()
    listed(venue, "AUSDT")
    assert (await follow(connected.order_book, "ausdt")).subscription.symbol == "AUSDT"
    await follow(connected.order_book, "AUSDT", limit=7)
    await follow(connected.order_books, "AUSDT", limit=20)
    assert [limit for _, limit in venue.asked] == [5000, 7, 20]


async def test_a_depth_past_the_deepest_shows_no_level_beyond_the_snapshot(venue, client, follow):
    bids = [[str(price), "1"] for price in range(6000, 1000, -1)]
    venue.books["AUSDT"] = {"lastUpdateId": 10, "bids": bids, "asks": []}
    reader = await follow(client().order_book, "AUSDT", limit=6000)
    update(await venue.socket(0), "AUSDT", 11, [["5", "1"]])
    book = (await reader.until(lambda book: book.last_update_id == 11))[-1]
    assert book.bids()[-1].price == 1001


@pytest.mark.parametrize("limit", [7, 0, "100", True])
def test_a_depth_that_the_exchange_lacks_is_refused_at_once(limit):
    with pytest.raises(InvalidRequestError, match="limit must be"):
        Usdm(env=Environment()).order_book("BTCUSDT", limit=limit)


@pytest.mark.parametrize("kind", [Spot, AsyncSpot])
def test_a_book_that_was_never_opened_cannot_be_read(kind):
    client = kind(env=Environment())
    for book in (client.order_book("BTCUSDT"), client.order_books("BTCUSDT")["BTCUSDT"]):
        assert not book.synced
        with pytest.raises(InvalidRequestError, match="Open the book first"):
            _ = book.best_bid


async def test_a_book_that_waits_for_the_budget_says_so(venue, client, follow, caplog, monkeypatch):
    monkeypatch.setattr("binancekit_runtime.streams.books.snapshots._SLOW_SECONDS", 0.05)
    venue.answering.clear()
    opening = asyncio.create_task(follow(client().order_book, *listed(venue, "AUSDT")))
    await eventually(lambda: "which weighs 250" in caplog.text and "limit=" in caplog.text)
    venue.answering.set()
    await opening


async def test_opening_gives_up_when_the_stream_is_lost_for_good(
    venue, client, follow, monkeypatch
):
    """Only the wait for snapshots is hurried, since a short `timeout` could end another first."""
    hurried = SimpleNamespace(wait=lambda tasks, timeout: asyncio.wait(tasks, timeout=timeout / 50))
    monkeypatch.setattr("binancekit_runtime.streams.books.source.asyncio", hurried)
    venue.answering.clear()
    opening = asyncio.create_task(follow(client().order_book, *listed(venue, "AUSDT")))
    await eventually(lambda: venue.asked)
    venue.hangs_up = True
    venue.sockets[0].drop()
    with pytest.raises(TransportError, match="lost before the book had its snapshot"):
        await asyncio.wait_for(opening, 30)


async def test_many_snapshots_are_under_way_at_once(venue, client, follow):
    venue.answering.clear()
    symbols = listed(venue, *(f"C{number}USDT" for number in range(30)))
    opening = asyncio.create_task(follow(client().order_books, *symbols, limit=100))
    await eventually(lambda: len(venue.asked) >= 25)
    assert len(venue.asked) == 25
    venue.answering.set()
    await opening


@pytest.mark.parametrize("mishap", ["stray frame", "unmatched rollover"])
async def test_no_book_is_emptied_while_its_ids_follow(venue, client, follow, mishap, monkeypatch):
    monkeypatch.setattr("binancekit_runtime.streams.connections.handover._LONGEST_LAG", 0.3)
    monkeypatch.setattr("binancekit_runtime.streams.books.keeper._PROOF_SECONDS", 60)
    reader = await follow(client().order_books, *listed(venue, *PAIR))
    books, socket = reader.subscription, await venue.socket(0)
    if mishap == "stray frame":
        socket.send(None, "stray")
    else:
        socket.announce_shutdown()
        socket = await venue.socket(1, diffs("BUSDT"))
    for symbol in PAIR:
        update(socket, symbol, 11)
    while any(books[symbol].last_update_id < 11 for symbol in PAIR):
        assert (await reader.get()).synced
    assert (len(reader.gaps), len(venue.asked)) == (1, 2)


async def test_after_a_drop_only_a_book_that_missed_something_is_fetched(
    venue, client, follow, monkeypatch
):
    monkeypatch.setattr("binancekit_runtime.streams.books.keeper._PROOF_SECONDS", 60)
    reader = await follow(client().order_books, *listed(venue, *PAIR))
    books = reader.subscription
    (await venue.socket(0)).drop()
    await read_until(reader, lambda: not (books["AUSDT"].synced or books["BUSDT"].synced))
    socket = await venue.socket(1, diffs("BUSDT"))
    listed(venue, "BUSDT", last=19)
    update(socket, "AUSDT", 11)
    update(socket, "BUSDT", 20)
    await read_until(reader, lambda: books["AUSDT"].synced and books["BUSDT"].last_update_id == 20)
    assert [symbol for symbol, _ in venue.asked[2:]] == ["BUSDT"]
    assert {gap.reason for gap in reader.gaps} == {"disconnected"}


async def test_a_delisted_symbol_does_not_end_the_other_books(venue, client, follow):
    reader = await follow(client().order_books, *listed(venue, *PAIR))
    books, socket = reader.subscription, await venue.socket(0)
    del venue.books["AUSDT"]
    update(socket, "AUSDT", 20)
    gap = await reader.wait_for_gaps(2)
    assert (gap.reason, gap.streams, gap.end) == ("refused", (diffs("AUSDT"),), None)
    update(socket, "BUSDT", 11)
    await reader.until(lambda book: book.last_update_id == 11)
    assert (books["AUSDT"].synced, books["BUSDT"].synced) == (False, True)


async def test_a_book_that_waits_keeps_only_what_its_snapshot_can_use(venue, client, follow):
    reader = await follow(client(timeout=60).order_books, *listed(venue, *PAIR))
    books, socket = reader.subscription, await venue.socket(0)
    venue.answering.clear()
    listed(venue, "AUSDT", last=25)
    update(socket, "AUSDT", 20)
    await read_until(reader, lambda: len(venue.asked) == 3)

    def flood():
        for number in range(21, 321):
            update(socket, "AUSDT", number, [[f"1.{n:02}", str(number)] for n in range(100)])
        update(socket, "BUSDT", 11)

    tracemalloc.start()
    try:
        await asyncio.to_thread(flood)
        await read_until(reader, lambda: books["BUSDT"].last_update_id == 11)
        kept = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert kept < 1_500_000  # the 30,000 levels would take 5 MB
    venue.answering.set()
    await read_until(reader, lambda: books["AUSDT"].synced)
    assert (books["AUSDT"].last_update_id, len(venue.asked)) == (320, 3)
    assert [level.quantity for level in books["AUSDT"].bids()] == [1] + [320] * 100


# Some are one float, and some are two spellings of one price.
PRICES = ["1", "1.0", "1.00000000000000000001", "0.99999999999999999999", "2", "3", "0.5", "3.00"]
PRICES += ["2.00000000000000000001", "1.99999999999999999999"]
LEVELS = st.lists(st.tuples(st.sampled_from(PRICES), st.sampled_from(["0", "0.0", "2", "3"])))


@given(
    st.sets(st.sampled_from(PRICES).map(Decimal)), st.lists(LEVELS), st.booleans(), st.booleans()
)
def test_prices_that_one_float_stands_for_stay_distinct(prices, batches, is_bids, is_full):
    limit = max(1, len(prices)) if is_full else 100
    side = Side([(str(price), "1") for price in prices], limit, tuple, is_bids=is_bids)
    truth = dict.fromkeys(prices, Decimal(1))
    for batch in batches:
        side.update(batch)
        truth |= {Decimal(price): Decimal(quantity) for price, quantity in batch}
    if is_full and prices:
        truth = {
            p: q for p, q in truth.items() if (p >= min(prices) if is_bids else p <= max(prices))
        }
    expected = sorted(((p, q) for p, q in truth.items() if q), reverse=is_bids)
    assert [(Decimal(price), Decimal(quantity)) for price, quantity in side.best(None)] == expected
