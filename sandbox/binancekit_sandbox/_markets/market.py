"""Everything that the sandbox holds for one product."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import ExitStack

from binancekit_generator.spec.model import Endpoint, Product
from binancekit_sandbox._exchange.clock import Clock
from binancekit_sandbox._exchange.events import Event
from binancekit_sandbox._exchange.exchange import House
from binancekit_sandbox._exchange.ledger import Change
from binancekit_sandbox._exchange.policy import Policy
from binancekit_sandbox._markets.announcer import Announcer
from binancekit_sandbox._markets.family import Family
from binancekit_sandbox._markets.feed import Feed
from binancekit_sandbox._markets.listen_tokens import ListenTokens
from binancekit_sandbox._markets.user_events import UserEvents
from binancekit_sandbox._wire.limits import Pool
from binancekit_sandbox._wire.roles import roles_of
from binancekit_sandbox._wire.shapes import Shapes


class Market:
    """`neighbours` holds every product of the sandbox. The first family is the one that streams,
    and the one whose habits the product has on the wire."""

    def __init__(
        self,
        product: Product,
        clock: Clock,
        pool: Pool,
        seed: int,
        policy: Policy,
        neighbours: Mapping[str, Market],
        sparse: bool,
    ) -> None:
        self.product = product
        self.name = product.name
        self.protocol = product.protocol
        self.clock = clock
        self.pool = pool
        self.neighbours = neighbours
        roles, book = roles_of(product), self.protocol.book
        self.is_futures = roles[0].entry.kind != "spot"
        self.shapes = Shapes(product, "f" if self.is_futures else ".8f", sparse)
        house = House(policy, clock, seed, linked=book is not None and book.sequence == "linked")
        self.families = [Family(product, one, house, self.shapes) for one in roles]
        self.exchanges = [family.exchange for family in self.families]
        self.exchange = self.exchanges[0]
        self.feed = Feed(product, roles[0], self.exchange, self.shapes)
        self.user_events = UserEvents(product, self.exchange, self.shapes, self.feed)
        self.listen_tokens = ListenTokens(self.user_events, self.clock)
        for family in self.families:
            if not family.exchange.is_futures:
                family.exchange.listeners.append(self._refund_order)
            family.exchange.listeners.append(Announcer(family, self.user_events).on_event)
        self.exchange.listeners.append(self.feed.on_event)

    def family_of(self, endpoint: Endpoint | None, subject: object = None) -> Family:
        """The one that gives the operation a role, or else lists the symbol or pair."""
        if len(self.families) == 1:
            return self.families[0]
        bound = [f for f in self.families if endpoint and f.roles.of(endpoint)] or self.families
        for family in bound:
            if any(subject in (s.name, s.pair) for s in family.exchange.symbols.values()):
                return family
        return bound[0]

    def tick(self) -> None:
        with ExitStack() as stack:
            for exchange in self.exchanges:
                stack.enter_context(exchange.acting())
            self.feed.tick()

    def _refund_order(self, event: Event) -> None:
        """Spot only counts unfilled orders."""
        fill = event.fill if isinstance(event, Change) else None
        rested = fill and (fill.is_maker or fill.order.trigger_time)
        if fill and rested and fill.quantity == fill.order.executed_quantity:
            for counter in self.pool.counting("orders"):
                counter.add(-1, fill.order.account)
