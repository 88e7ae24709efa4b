"""One family of symbols, with its orders, accounts, books and prices."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Wallet
from binancekit_sandbox._exchange.book import Levels, LiveBook
from binancekit_sandbox._exchange.clock import HOUR, Clock
from binancekit_sandbox._exchange.events import ClockMoved, Event, PriceMoved, Report, Traded
from binancekit_sandbox._exchange.ledger import FIRST_ID, Change, Ledger
from binancekit_sandbox._exchange.liquidation import Liquidator
from binancekit_sandbox._exchange.matching import Matcher
from binancekit_sandbox._exchange.money.base import Books, Money
from binancekit_sandbox._exchange.money.futures import FuturesMoney
from binancekit_sandbox._exchange.money.spot import SpotMoney
from binancekit_sandbox._exchange.policy import Policy
from binancekit_sandbox._exchange.refusals import bad_symbol, unsupported
from binancekit_sandbox._exchange.symbols import Kind, Symbol
from binancekit_sandbox._exchange.tape import Tape, Turnover

FUNDING_INTERVAL = 8 * HOUR
_IDLE_FUNDINGS = 1000  # how many are recorded of a leap in which nobody pays


@dataclass
class House:
    """What the exchanges of one product share. `linked` is the futures rule for a book's ids."""

    policy: Policy
    clock: Clock
    seed: int
    linked: bool
    ids: Iterator[int] = field(default_factory=lambda: itertools.count(FIRST_ID))
    _assets: dict[str, None] = field(default_factory=dict)
    _wallets: dict[str, Wallet] = field(default_factory=dict)

    def wallet(self, account: str) -> Wallet:
        if account not in self._wallets:
            self._wallets[account] = Wallet()
            self.add_assets(list(self._assets))
        return self._wallets[account]

    def add_assets(self, assets: Iterable[str]) -> None:
        for asset in assets:
            self._assets[asset] = None
            for wallet in self._wallets.values():
                wallet.open(asset)


class Exchange:
    """Whatever changes it does so inside `acting`. Each of `listeners` hears every event."""

    def __init__(self, kind: Kind, symbols: Iterable[Symbol], house: House) -> None:
        self.is_futures = kind != "spot"
        self.policy = house.policy
        self.clock = house.clock
        self.seed = house.seed
        self.symbols: dict[str, Symbol] = {}
        self.tapes: dict[str, Tape] = {}
        self.listeners: list[Report] = []
        self.ledger = Ledger(self.clock, house.ids, self._on_change)
        self.books = Books(self.policy, self.clock, self.symbols, self.ledger, self._report)
        self.money: Money = (FuturesMoney if self.is_futures else SpotMoney)(
            self.books, house.wallet
        )
        self.matcher = Matcher(self.books, self.money, self.tapes, is_futures=self.is_futures)
        self._watchers: list[Matcher | Liquidator] = [self.matcher]
        if self.is_futures and self.policy.counts_money:
            self._watchers.append(Liquidator(self.books, self.futures, self.matcher))
        self._house = house
        self._order_books: dict[str, LiveBook] = {}
        self._stirred: dict[str, None] = {}  # the symbols on which something may be due
        self._books_behind: dict[str, None] = {}
        self._kept_until = self.clock.now()
        for symbol in symbols:
            self.list_symbol(symbol)

    @property
    def futures(self) -> FuturesMoney:
        if not isinstance(self.money, FuturesMoney):
            raise unsupported()
        return self.money

    # Symbols and books

    def symbol(self, name: str) -> Symbol:
        if name not in self.symbols:
            raise bad_symbol()
        return self.symbols[name]

    def list_symbol(self, symbol: Symbol) -> None:
        """One that is listed already changes in place, since orders and streams hold on to it."""
        vars(self.symbols.setdefault(symbol.name, symbol)).update(vars(symbol))
        tape = self.tapes.setdefault(symbol.name, Tape(self.symbols[symbol.name]))
        tape.restart(self.clock.now() if self.policy.meets_market else None)
        self._order_books.pop(symbol.name, None)
        self._stirred[symbol.name] = None
        traded = [symbol.margin_asset] if self.is_futures else [symbol.base, symbol.quote]
        self._house.add_assets(traded)

    def stand_in(self, name: str) -> Symbol:
        """For a name that is no traded symbol, such as an index."""
        return replace(next(iter(self.symbols.values())), name=name)

    def tape(self, symbol: Symbol) -> Tape:
        return self.tapes.get(symbol.name) or Tape(symbol)

    def book(self, symbol: Symbol) -> LiveBook:
        if symbol.name not in self._order_books:
            book = LiveBook(symbol, self.seed, linked=self._house.linked)
            book.follow(*self._resting(symbol))
            self._order_books[symbol.name] = book
        return self._order_books[symbol.name]

    def update_book(self, symbol: Symbol, bids: Levels, asks: Levels) -> None:
        self._report(self.book(symbol).update(bids, asks))

    # Change

    @contextmanager
    def acting(self) -> Iterator[None]:
        """First does what has fallen due, and afterwards whatever the action has set off."""
        self._keep_time()
        try:
            yield
        finally:
            self._come_to_rest()

    def pass_time(self) -> None:
        with self.acting():
            self._report(ClockMoved())

    def deposit(self, account: str, asset: str, amount: Decimal, *, on_record: bool) -> None:
        self.money.deposit(self.money.account(account), asset, amount, on_record=on_record)
        self._stirred.update(dict.fromkeys(self.symbols))

    def jump(self, symbol: Symbol, price: Decimal, mark: Decimal) -> None:
        """One trade at a new price, with none on the way."""
        size = symbol.step
        value, rises = symbol.worth(price, size), price >= symbol.price
        turnover = Turnover(size, value, 1, size * rises, value * rises)
        self.tape(symbol).visit(self.clock.now(), price, turnover)
        self.move(symbol, price, mark)
        self.trade(symbol, size, buyer_is_maker=not rises)
        self._report(PriceMoved(symbol))

    def sweep(self, symbol: Symbol, price: Decimal) -> None:
        """Through every price on the way, so that a stop fires at its own."""
        while symbol.price != price:
            rises, low, high = price > symbol.price, *sorted((symbol.price, price))
            levels = (level for watcher in self._watchers for level in watcher.levels(symbol))
            ticks = (symbol.on_tick(level, up=rises) for level in levels if low < level < high)
            step = (min if rises else max)([price, *ticks])
            self.move(symbol, step, step)

    def move(self, symbol: Symbol, price: Decimal, mark: Decimal) -> None:
        """Deals with what the new price reaches, nearest to the old one first."""
        before, symbol.price, symbol.mark = symbol.price, price, mark
        self._run(symbol, before)

    def trade(self, symbol: Symbol, quantity: Decimal, *, buyer_is_maker: bool) -> None:
        """Between others, at the market's price."""
        trade = self.tape(symbol).trade(self.clock.now(), symbol.price, quantity, buyer_is_maker)
        self._report(Traded(symbol, trade))

    def _run(self, symbol: Symbol, before: Decimal) -> None:
        self._books_behind[symbol.name] = None
        while due := [one for watcher in self._watchers for one in watcher.due(symbol)]:
            for one in sorted(due, key=lambda one: abs(one.level - before)):
                one.happen()

    def _come_to_rest(self) -> None:
        while self._stirred:
            name, _ = self._stirred.popitem()
            self._run(self.symbols[name], self.symbols[name].price)
        self.money.announce()
        behind, self._books_behind = self._books_behind, {}
        for name in behind:
            book = self._order_books.get(name)
            if update := book and book.follow(*self._resting(self.symbols[name])):
                self._report(update)

    def _keep_time(self) -> None:
        """Expires orders and pays funding, each at its own time."""
        now, funds = self.clock.now(), self.is_futures and self.policy.counts_money
        funding = (min(self._kept_until, now) // FUNDING_INTERVAL + 1) * FUNDING_INTERVAL
        if funding <= now and not any(one.held() for one in self.money.accounts.values()):
            funding = max(funding, (now // FUNDING_INTERVAL - _IDLE_FUNDINGS) * FUNDING_INTERVAL)
        self._kept_until = now
        while (due := min(self.matcher.next_deadline, funding if funds else now + 1)) <= now:
            with self.clock.held_at(due):
                if due == self.matcher.next_deadline:
                    self.matcher.expire_next()
                else:
                    self._pay_funding()
                    funding += FUNDING_INTERVAL
                self._come_to_rest()

    def _pay_funding(self) -> None:
        for name, tape in self.tapes.items():
            tape.fundings[self.clock.now()] = tape.funding_rate, self.symbols[name].mark
            self.futures.fund(self.symbols[name], tape.funding_rate)
            self._stirred[name] = None

    def _resting(self, symbol: Symbol) -> tuple[Levels, Levels]:
        sides: dict[str, defaultdict[Decimal, Decimal]] = {
            side: defaultdict(Decimal) for side in ("BUY", "SELL")
        }
        for order in self.ledger.open_on(symbol.name) if self.policy.meets_market else ():
            if order.is_resting and order.price:
                shown = Decimal(order.params.get("icebergQty", 0)) or order.left
                sides[order.side][order.price] += min(shown, order.left)
        return sides["BUY"], sides["SELL"]

    def _on_change(self, change: Change) -> None:
        self.money.follow(change.order)
        self._stirred[change.order.symbol] = None
        self._report(change)

    def _report(self, event: Event) -> None:
        for listener in self.listeners:
            listener(event)
