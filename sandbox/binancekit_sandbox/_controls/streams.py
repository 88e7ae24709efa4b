"""The methods of a sandbox that drive market streams, order books and user events."""

from __future__ import annotations

import asyncio
from collections.abc import Iterable, Mapping
from concurrent.futures import Future
from functools import partial
from typing import Any

from binancekit_generator.problems import suggest
from binancekit_sandbox._controls.base import Controls, Number, SocketTransport, as_decimal
from binancekit_sandbox._exchange.book import OrderBook
from binancekit_sandbox._wire.keys import MAIN_ACCOUNT


class StreamControls(Controls):
    _ticker: asyncio.Task[None] | None = None

    def set_stream_interval(self, seconds: float | None) -> None:
        """How often every subscribed stream gets a frame; None stops the timer."""
        if seconds is not None and not seconds > 0:
            raise ValueError(f"the stream interval must be above 0 or None, not {seconds!r}")

        async def tick(interval: float) -> None:
            while True:
                await asyncio.sleep(interval)
                self._tick()

        def restart() -> None:
            self._stream_interval = seconds
            if self._ticker and self._server:
                self._ticker.cancel()
            if seconds and self._server:
                self._ticker = self._gateway.spawn(tick(seconds))

        self._run(restart)

    def tick(self) -> None:
        """Gives every subscribed stream one frame, as the timer does."""
        self._run(self._tick)

    def subscribers(self, product: str, stream: str) -> int:
        """How many connections get the stream of that wire name."""
        return self._run(lambda: len(self._market(product).feed.subscribers(stream)))

    def publish(self, product: str, stream: str, data: Any, *, complete: bool = True) -> None:
        """Sends JSON of your own as a frame of the stream.

        Unless `complete` is False, the required fields that it leaves out are filled in. JSON that
        states none of the stream's fields goes as it is.
        """
        self._run(lambda: self._market(product).feed.publish(stream, data, complete=complete))

    def publish_raw(
        self,
        frame: str | bytes,
        product: str | None = None,
        transport: SocketTransport | None = None,
    ) -> int:
        """Sends exactly this frame, text or binary, on the open sockets."""
        return self._each_socket(product, transport, lambda socket: socket.send_raw(frame))

    def publish_numbered(
        self, product: str, stream: str, count: int, *, start: int = 1, rate: float | None = None
    ) -> Future[None]:
        """Sends `count` frames in the background, numbered in their trade or update id.

        With `rate` (frames a second), frames that nobody is subscribed to are lost, as on the
        exchange. Without, they go as fast as they are read, and wait for a subscriber.
        """
        feed = self._market(product).feed
        template = self._run(lambda: feed.numbered_template(stream))
        loop = self._running.loop
        work = feed.publish_numbered(stream, template, range(start, start + count), rate)
        return asyncio.run_coroutine_threadsafe(work, loop)

    def order_book(self, product: str, symbol: str) -> OrderBook:
        market, listed = self._listed(product, symbol)
        return self._run(lambda: market.exchange.book(listed).read())

    def update_book(
        self,
        product: str,
        symbol: str,
        bids: Iterable[tuple[Number, Number]] = (),
        asks: Iterable[tuple[Number, Number]] = (),
    ) -> None:
        """Sets levels (a quantity of 0 removes one), or random ones, and sends the update."""
        market, listed = self._listed(product, symbol)
        sides = [
            {as_decimal("price", price): as_decimal("quantity", size) for price, size in levels}
            for levels in (bids, asks)
        ]

        def update() -> None:
            changes = sides if any(sides) else market.exchange.book(listed).random_changes()
            market.exchange.update_book(listed, *changes)

        self._run(update)

    def skip_book_update(self, product: str, symbol: str) -> None:
        """Changes the book and tells nobody, so that the next update shows a gap."""
        market, listed = self._listed(product, symbol)

        def skip() -> None:
            book = market.exchange.book(listed)
            book.update(*book.random_changes())

        self._run(skip)

    def user_listeners(self, product: str, account: str = MAIN_ACCOUNT) -> int:
        """How many connections get the account's events."""
        return self._run(lambda: self._market(product).user_events.listeners(account))

    def publish_user_event(
        self,
        product: str,
        event: str | Mapping[str, Any],
        account: str = MAIN_ACCOUNT,
        *,
        complete: bool = True,
    ) -> None:
        """Sends JSON of your own, or for a name such as `"MARGIN_CALL"` a made-up event.

        Unless `complete` is False, the required fields that your JSON leaves out are filled in.
        """
        events = self._market(product).user_events
        if not isinstance(event, str):
            made = partial(events.complete, event) if complete else lambda _: dict(event)
            self._run(lambda: events.deliver(account, made))
        elif event in events.known:
            self._run(lambda: events.emit(account, event, None))
        else:
            raise ValueError(f"{product} has no event {event!r}. {suggest(event, events.known)}")

    def expire_user_stream(
        self, product: str, account: str = MAIN_ACCOUNT, *, notify: bool = True
    ) -> None:
        """Ends the account's listen key or subscriptions.

        With `notify`, listeners get `listenKeyExpired` or `eventStreamTerminated`. Without, only
        the -1125 of the next keep-alive tells.
        """
        self._run(lambda: self._market(product).user_events.expire(account, notify=notify))

    def _tick(self) -> None:
        for market in self._gateway.markets.values():
            market.tick()
