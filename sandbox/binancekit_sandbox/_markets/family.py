"""One family of a product's orders. Most products have one; portfolio margin has three."""

from __future__ import annotations

import asyncio
from collections import defaultdict

from binancekit_generator.spec.model import Product
from binancekit_sandbox._exchange.exchange import Exchange, House
from binancekit_sandbox._markets.history import History
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.roles import Roles
from binancekit_sandbox._wire.shapes import Shapes


class Family:
    def __init__(self, product: Product, roles: Roles, house: House, shapes: Shapes) -> None:
        self.roles = roles
        self.exchange = Exchange(roles.entry.kind, roles.symbols(), house)
        self.history = History(product, roles, self.exchange, shapes)
        self.amendments: defaultdict[int, list[Facts]] = defaultdict(list)
        self.countdowns: dict[tuple[str, str], asyncio.TimerHandle] = {}
        # By the role that made them and the account that asked, oldest first.
        self.movements: defaultdict[tuple[str, str], list[Facts]] = defaultdict(list)
