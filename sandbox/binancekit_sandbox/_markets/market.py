"""Everything that the sandbox holds for one product."""

from __future__ import annotations

import asyncio
import itertools
from collections import defaultdict

from binancekit_generator.spec.model import Product
from binancekit_sandbox._exchange.clock import Clock
from binancekit_sandbox._exchange.exchange import Event, Exchange
from binancekit_sandbox._exchange.ledger import FIRST_ID, Change
from binancekit_sandbox._exchange.symbols import Kind
from binancekit_sandbox._markets.announcer import Announcer
from binancekit_sandbox._markets.feed import Feed
from binancekit_sandbox._markets.history import History
from binancekit_sandbox._markets.user_events import UserEvents
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.limits import Pool
from binancekit_sandbox._wire.shapes import Shapes

_KINDS: dict[str, Kind] = {"usdm": "linear", "coinm": "inverse"}


class Market:
    def __init__(
        self, product: Product, clock: Clock, pool: Pool, seed: int, sparse: bool = False
    ) -> None:
        self.product = product
        self.name = product.name
        self.protocol = product.protocol
        self.clock = clock
        self.pool = pool
        linked = self.protocol.book is not None and self.protocol.book.sequence == "linked"
        kind = _KINDS.get(product.name, "spot")
        self.exchange = Exchange(kind, clock, itertools.count(FIRST_ID), seed, linked=linked)
        self.is_futures = self.exchange.is_futures
        self.shapes = Shapes(product, "f" if self.is_futures else ".8f", sparse)
        self.amendments: defaultdict[int, list[Facts]] = defaultdict(list)
        self.countdowns: dict[tuple[str, str], asyncio.TimerHandle] = {}
        self.history = History(product, self.exchange, self.shapes)
        self.feed = Feed(product, self.exchange, self.shapes)
        self.user_events = UserEvents(product, self.exchange, self.shapes, self.feed)
        announcer = Announcer(self.exchange, self.user_events)
        self.exchange.listeners += [self._refund_order, announcer.on_event, self.feed.on_event]

    def _refund_order(self, event: Event) -> None:
        """Spot only counts unfilled orders."""
        fill = event.fill if isinstance(event, Change) and not self.is_futures else None
        rested = fill and (fill.is_maker or fill.order.type not in ("MARKET", "LIMIT"))
        if fill and rested and fill.quantity == fill.order.executed_quantity:
            for counter in self.pool.counting("orders"):
                counter.add(-1, fill.order.account)
