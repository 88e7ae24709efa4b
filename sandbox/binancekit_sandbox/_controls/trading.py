"""The methods of a sandbox that move prices and money, and read orders and accounts."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Literal

from binancekit_generator.problems import suggest
from binancekit_sandbox._controls.base import Controls, Number, as_decimal, as_price
from binancekit_sandbox._controls.candles import Klines, read_candles
from binancekit_sandbox._controls.statement import Statement, copy_of, statement_of
from binancekit_sandbox._exchange import replay
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.ledger import Order
from binancekit_sandbox._exchange.money.fees import KINDS, Rates
from binancekit_sandbox._exchange.symbols import tidy
from binancekit_sandbox._exchange.tape import Candle
from binancekit_sandbox._wire.keys import MAIN_ACCOUNT

_LARGEST_BALANCE = 10**18
_CANDLES_AT_ONCE = 16  # between them, requests are served and frames go out


class TradingControls(Controls):
    def orders(self, product: str) -> list[Order]:
        """A copy of every order that was ever accepted, on any account, oldest first."""
        ledgers = [exchange.ledger for exchange in self._market(product).exchanges]
        held = self._run(lambda: [copy_of(o) for one in ledgers for o in one.orders.values()])
        return sorted(held, key=lambda order: order.order_id)

    def statement(self, product: str, account: str = MAIN_ACCOUNT) -> Statement:
        """A copy of an account's balances, positions, open orders, trades and income."""
        exchanges = self._market(product).exchanges
        return self._run(lambda: statement_of(exchanges, account))

    def fill(self, product: str, order_id: int, quantity: Number | None = None) -> Order:
        """Fills a resting order at its price: by `quantity`, or all that is left.

        An algo order triggers, and the order that it places is filled and returned.
        """
        exchanges = self._market(product).exchanges
        amount = None if quantity is None else as_decimal("quantity", quantity)

        def fill() -> Order:
            for exchange in exchanges:
                if order := exchange.ledger.orders.get(order_id):
                    with exchange.acting():
                        return copy_of(exchange.matcher.fill_by_hand(order, amount))
            raise ValueError(f"{product} has no order {order_id!r}")

        return self._run(fill)

    def set_price(
        self, product: str, symbol: str, price: Number, *, mark: Number | None = None
    ) -> None:
        """Makes the last price jump, and the mark price with it unless `mark` is given.

        It returns once every order that this reaches has been dealt with. A limit order fills at
        its own price, and a stop at the new one.
        """
        exchanges, last = self._listing(product, symbol), as_price("price", price)
        marked = last if mark is None else as_price("mark", mark)

        def move() -> None:
            for exchange in exchanges:
                with exchange.acting():
                    exchange.jump(exchange.symbols[symbol], last, marked)

        self._run(move)

    def replay(
        self,
        product: str,
        symbol: str,
        klines: Klines,
        *,
        on_close: Callable[[], object] | None = None,
    ) -> None:
        """Moves the price and the clock through candles, and streams them.

        The price jumps to a candle's open, and then passes every level on its way: to the high,
        the low and the close if the candle falls, and else to the low, the high and the close.

        Args:
            klines: What `iter_klines` gives, rows in Binance's order, or the path of a CSV file.
            on_close: Called on this thread after each candle, while the market waits.
        """
        if inspect.iscoroutinefunction(on_close):
            raise TypeError("on_close cannot be async; replay one candle at a time instead")
        exchanges = self._listing(product, symbol)
        candles = read_candles(klines, exchanges[0].symbols[symbol])
        size = 1 if on_close else _CANDLES_AT_ONCE

        def play(some: list[Candle]) -> None:
            for candle in some:
                self._play(exchanges, symbol, candle)

        racing = self._gateway.clock.replays
        racing.append(symbol)
        try:
            for first in range(0, len(candles), size):
                self._run(partial(play, candles[first : first + size]))
                if on_close:
                    on_close()
        finally:
            racing.remove(symbol)

    def set_balance(
        self, product: str, asset: str, amount: Number, *, account: str = MAIN_ACCOUNT
    ) -> None:
        """Sets what an account holds of an asset, what its orders have locked included."""
        exchange, total = self._market(product).exchange, as_decimal("amount", amount)
        if total > _LARGEST_BALANCE:
            raise ValueError(f"amount must be at most {_LARGEST_BALANCE:,}")
        if not (isinstance(asset, str) and asset and asset == asset.strip().upper()):
            raise ValueError(f"an asset is named in upper case, like 'USDT', not {asset!r}")

        total = tidy(total)

        def set_balance() -> None:
            with exchange.acting():
                held = exchange.money.account(account)
                bound = held.wallet.locked[asset] + sum(
                    position.isolated_wallet
                    for position in held.held()
                    if exchange.symbols[position.symbol].margin_asset == asset
                )
                if total < bound:
                    raise ValueError(f"open orders or isolated positions hold {bound} {asset}")
                exchange.deposit(account, asset, total - held.wallet.total(asset), on_record=False)

        self._run(set_balance)

    def set_fees(
        self,
        product: str,
        *,
        maker: Number = 0,
        taker: Number = 0,
        buyer: Number = 0,
        seller: Number = 0,
        kind: Literal["standard", "tax", "special"] = "standard",
    ) -> None:
        """Sets one kind of fee, as fractions. A trade pays for its role and for its side."""
        given = {"maker": maker, "taker": taker, "buyer": buyer, "seller": seller}
        rates = Rates(**{name: _share(name, rate) for name, rate in given.items()})
        if kind not in KINDS:
            raise ValueError(f"there is no {kind!r} fee. {suggest(kind, KINDS)}")
        for exchange in self._counting(product, "fees"):
            self._run(partial(exchange.money.fees.rates.update, {kind: rates}))

    def set_fee_discount(self, product: str, asset: str | None, share: Number = "0.75") -> None:
        """Has spot fees paid in `asset` while there is enough of it, the standard one only by
        `share`. None ends that."""
        paid = _share("share", share)
        spot = [one for one in self._counting(product, "fees") if not one.is_futures]
        if not spot:
            raise ValueError(f"{product} has no fee discount in the sandbox")
        assets = {name for one in spot for s in one.symbols.values() for name in (s.base, s.quote)}
        if asset is not None and asset not in assets:
            raise ValueError(f"{product} does not trade {asset!r}. {suggest(asset, assets)}")

        def set_discount() -> None:
            for exchange in spot:
                exchange.money.fees.discount_asset, exchange.money.fees.discount = asset, paid

        self._run(set_discount)

    def set_funding_rate(self, product: str, symbol: str, rate: Number) -> None:
        """What longs pay shorts every eight hours of the clock. It may be below 0."""
        listing, sign = self._listing(product, symbol), -1 if str(rate).startswith("-") else 1
        share = sign * _share("rate", str(rate).removeprefix("-"))
        futures = [e for e in self._counting(product, "funding") if e.is_futures and e in listing]
        if not futures:
            raise ValueError(f"{product} has no funding")

        def set_rate() -> None:
            for exchange in futures:
                with exchange.acting():
                    exchange.tapes[symbol].funding_rate = share

        self._run(set_rate)

    def _listing(self, product: str, symbol: str) -> list[Exchange]:
        market, _ = self._listed(product, symbol)
        return [exchange for exchange in market.exchanges if symbol in exchange.symbols]

    def _counting(self, product: str, what: str) -> list[Exchange]:
        exchanges = self._market(product).exchanges
        if not exchanges[0].policy.counts_money:
            raise RuntimeError(f"a plain sandbox has no {what}; use Sandbox(matching=True)")
        return exchanges

    def _play(self, exchanges: list[Exchange], symbol: str, candle: Candle) -> None:
        clock, markets = self._gateway.clock, self._gateway.markets.values()
        now = clock.now()
        earliest = now if candle.start <= now < candle.end else candle.start
        for leg, moment in enumerate(replay.moments(candle)):
            with clock.held_at(max(moment, earliest)):
                for market in markets if leg == 0 and earliest != now else ():
                    market.feed.skip_candles()
                for exchange in exchanges:
                    replay.visit(exchange, exchange.symbols[symbol], candle, leg)
        clock.set(candle.end)
        with clock.held_at(candle.end):
            self._pass_time()


def _share(name: str, value: Number) -> Decimal:
    share = as_decimal(name, value)
    if share > 1:
        raise ValueError(f"{name} is a fraction of at most 1, not {value!r}")
    return share
