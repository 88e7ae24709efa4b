"""`add`, `remove`, `latest` and `merge`."""

import asyncio

import pytest

from binancekit import (
    ApiError,
    AsyncSpot,
    Environment,
    Gap,
    InvalidRequestError,
    Spot,
    SubscriptionClosedError,
    merge,
)
from binancekit_runtime.streams.arrivals.inbox import Inbox
from runtime.streams.reading import TRADES, Reader, call, sync_and_async, trade
from trading import eventually

ETH = "ethusdt@trade"


async def delivered(venue, follow, streams):
    """Returns once all that the newest connection has sent is in its readers' queues."""
    witness = await follow(streams.trade, "WITNESS")
    venue.sockets[-1].send("witness@trade", trade(0))
    await witness.get()
    await witness.close()


@sync_and_async
async def test_symbols_are_added_and_removed_while_it_runs(venue, client, follow, flavour):
    streams = client("usdm").streams
    reader = await follow(streams.trade, "BTCUSDT")
    trades, socket = reader.subscription, await venue.socket(0)
    await call(trades.add, "ETHUSDT", "BTCUSDT")
    socket.send(TRADES, trade(1))
    socket.send(ETH, trade(2))
    await delivered(venue, follow, streams)
    await call(trades.remove, "BTCUSDT", "NEVERTHERE")
    await eventually(lambda: socket.streams == {ETH})
    await call(trades.add, "BTCUSDT")
    socket.send(TRADES, trade(3))
    assert [event.trade_id for event in await reader.take(2)] == [2, 3]

    socket.drop()
    assert (await reader.recover()).streams == (ETH, TRADES)
    await call(trades.remove, "BTCUSDT", "ETHUSDT")
    await eventually(lambda: not any(one.is_open for one in venue.sockets))
    await call(trades.add, "ETHUSDT")
    venue.sockets[-1].send(ETH, trade(4))
    assert (await reader.get()).trade_id == 4


async def test_an_added_symbol_gets_the_rest_of_the_name(venue, client, follow):
    streams = client("coinm").streams
    await (await follow(streams.kline, "A", interval="1M")).subscription.add("B")
    await (await follow(streams.subscribe, "a@trade")).subscription.add("B@aggTrade")
    expected = {"a@kline_1M", "b@kline_1M", "a@trade", "b@aggTrade"}
    await eventually(lambda: venue.sockets[0].streams == expected)


@sync_and_async
async def test_a_refused_add_leaves_the_subscription_as_it_was(venue, client, follow, flavour):
    reader = await follow(client("usdm").streams.trade, "BTCUSDT")
    venue.refused.add(ETH)
    with pytest.raises(ApiError, match="No"):
        await call(reader.subscription.add, "ETHUSDT")
    with pytest.raises(InvalidRequestError, match="an argument of its own"):
        await call(reader.subscription.add, "A,B")
    venue.sockets[0].send(TRADES, trade(1))
    assert ((await reader.get()).trade_id, reader.gaps) == (1, [])
    venue.refused.clear()
    await call(reader.subscription.add, "ETHUSDT")
    await venue.socket(0, ETH)


@pytest.mark.parametrize("kind", ["trades", "books"])
async def test_an_add_does_not_depend_on_another_of_the_same_symbol(venue, client, follow, kind):
    connected = client("usdm")
    venue.books = {
        name: {"lastUpdateId": 1, "E": 1, "T": 1, "bids": [], "asks": []} for name in "AB"
    }
    method = connected.streams.trade if kind == "trades" else connected.order_books
    subscription = (await follow(method, "A")).subscription
    first, second = (asyncio.create_task(subscription.add(name)) for name in "Bb")
    await asyncio.sleep(0)
    first.cancel()
    await asyncio.wait([first])
    await second
    assert "and 1 more" in repr(subscription)
    await eventually(lambda: len(venue.sockets[0].streams) == 2)


async def test_add_is_refused_where_it_has_no_meaning(venue, client, follow):
    connected = client("usdm")
    venue.books["A"] = {"lastUpdateId": 1, "E": 1, "T": 1, "bids": [], "asks": []}
    for method in (connected.streams.all_tickers, connected.user_events):
        with pytest.raises(InvalidRequestError, match="no symbols to add"):
            await (await follow(method)).subscription.add("BTCUSDT")
    book = (await follow(connected.order_book, "A")).subscription
    with pytest.raises(InvalidRequestError, match="order_books can"):
        await book.add("B")
    with pytest.raises(InvalidRequestError, match="Open the subscription first"):
        await connected.streams.trade("A").add("B")
    await book.close()
    with pytest.raises(SubscriptionClosedError):
        await book.remove("A")


@sync_and_async
async def test_latest_keeps_each_streams_newest_frame_and_every_gap(venue, client, follow, flavour):
    streams = client("usdm").streams
    reader = await follow(streams.trade, "BTCUSDT", "ETHUSDT", latest=True, max_queue=1)
    (await venue.socket(0)).drop()
    socket = await venue.socket(1, ETH)
    for number in range(50):
        socket.send(TRADES, trade(number))
        socket.send(ETH, trade(100 + number))
    await delivered(venue, follow, streams)
    assert (await reader.get()).trade_id == 49
    assert {gap.reason for gap in reader.gaps} == {"disconnected"}
    assert (await reader.get()).trade_id == 149
    with pytest.raises(TimeoutError):
        await reader.get(0)
    waiting = asyncio.create_task(reader.get())
    socket.send(ETH, trade(150))
    assert (await waiting).trade_id == 150


async def test_latest_forgets_the_frame_of_a_symbol_that_left_and_came_back(venue, client, follow):
    streams = client("usdm").streams
    reader = await follow(streams.trade, "BTCUSDT", "ETHUSDT", latest=True)
    (await venue.socket(0)).send(TRADES, trade(1))
    await delivered(venue, follow, streams)
    await reader.subscription.remove("BTCUSDT")
    await reader.subscription.add("BTCUSDT")
    venue.sockets[0].send(ETH, trade(2))
    assert (await reader.get()).trade_id == 2


@sync_and_async
async def test_merge_takes_turns_across_clients(venue, client, follow, flavour):
    streams = client("usdm").streams
    events = await follow(client("usdm").user_events)
    await venue.socket(0)
    trades = await follow(streams.trade, "BTCUSDT")
    merged = Reader(merge(trades.subscription, events.subscription), [])
    venue.sockets[1].send(TRADES, *map(trade, range(100)))
    await delivered(venue, follow, streams)
    venue.sockets[0].drop()
    await eventually(lambda: len(events.subscription._inbox._notes) >= 2)
    first, second = await merged.take(2)
    assert (first.trade_id, type(second), events.gaps) == (0, Gap, [second])
    assert merged.subscription.last_subscription is events.subscription

    await events.close()
    assert [event.trade_id for event in await merged.take(99)] == list(range(1, 100))
    with pytest.raises(TimeoutError):
        await merged.get(0.01)


@sync_and_async
async def test_merge_sleeps_until_there_is_news_and_ends_with_the_last(
    venue, client, follow, flavour, monkeypatch
):
    streams = client("usdm").streams
    readers = [await follow(streams.trade, symbol) for symbol in ("BTCUSDT", "ETHUSDT")]
    merged, looks, take = merge(*(reader.subscription for reader in readers)), [], Inbox.take
    monkeypatch.setattr(Inbox, "take", lambda inbox: looks.append(inbox) or take(inbox))
    got = []

    async def read():
        if flavour == "sync":
            await asyncio.to_thread(lambda: [got.append(event) for event in merged])
        else:
            async for event in merged:
                got.append(event)

    reading = asyncio.create_task(read())
    await eventually(lambda: len(looks) >= 2)
    await asyncio.sleep(0.6)
    assert len(looks) == 2
    await readers[0].close()
    venue.sockets[0].send(ETH, trade(1))
    await eventually(lambda: got)
    await readers[1].close()
    await reading
    assert [event.trade_id for event in got] == [1]


def test_merge_refuses_what_it_cannot_read():
    sync, other = (kind(env=Environment()).streams.trade("A") for kind in (Spot, AsyncSpot))
    for given in ([], [sync, other], [[sync]]):
        with pytest.raises(InvalidRequestError, match="all sync or all async"):
            merge(*given)
    with pytest.raises(InvalidRequestError, match="Open the subscription first"):
        merge(sync)
