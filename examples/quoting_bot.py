"""Quotes both sides, follows its fills, and carries on through faults. Runs on the sandbox.

It takes every order on the symbol for its own, and expects one-way position mode.
"""

from decimal import Decimal

from binancekit import (
    AccountChange,
    AccountFill,
    AccountOrder,
    ApiError,
    Credentials,
    Environment,
    Gap,
    LocalAccount,
    LocalBook,
    OutcomeUnknownError,
    TransportError,
    Usdm,
    merge,
)
from binancekit.usdm import models
from binancekit_sandbox import Fault, Sandbox

SYMBOL = "BTCUSDT"
NOTIONAL = 1000
SPREAD = Decimal("0.001")


class Quoter:
    def __init__(self, client: Usdm, account: LocalAccount) -> None:
        self.client = client
        self.account = account
        self.rules = client.rules(SYMBOL)
        self.quotes: dict[str, models.PlacedOrder] = {}
        self.in_doubt = True

    def follow(self, change: AccountChange) -> None:
        if isinstance(change, Gap):
            self.in_doubt = True  # no quote stays out while its fills cannot be seen
        elif isinstance(change, AccountFill) and change.symbol == SYMBOL:
            print("fill:", change.side, change.quantity, "at", change.price)
        elif isinstance(change, AccountOrder) and change.symbol == SYMBOL:
            quote = self.quotes.get(change.side)
            if quote and quote.order_id == change.order_id:
                if not change.is_open:
                    del self.quotes[quote.side]
            elif change.is_open:
                self.in_doubt = True  # an order that was given up for lost may turn up late

    def step(self, bid: models.Level | None, ask: models.Level | None) -> None:
        """A book that is not in step has no levels, and then the quotes are pulled."""
        try:
            if self.in_doubt or (self.quotes and not (bid and ask)):
                self.start_afresh()
            if self.account.synced and bid and ask:
                self.quote("BUY", self.rules.round_price(bid.price * (1 - SPREAD), "down"))
                self.quote("SELL", self.rules.round_price(ask.price * (1 + SPREAD), "up"))
        except OutcomeUnknownError as error:
            print("unknown:", error.client_order_id)
            self.in_doubt = True
        except (ApiError, TransportError) as error:
            print("no effect:", error)

    def start_afresh(self) -> None:
        self.client.rest.cancel_all_orders(symbol=SYMBOL)
        self.quotes.clear()
        position = self.account.positions.get((SYMBOL, "BOTH"))
        print("position:", position.quantity if position else 0)
        self.in_doubt = False

    def quote(self, side: models.Side, price: Decimal) -> None:
        if old := self.quotes.get(side):
            if abs(old.price - price) < price * SPREAD / 2:
                return
            self.client.ws.cancel_order(symbol=SYMBOL, order_id=old.order_id)
            del self.quotes[side]
        self.quotes[side] = self.client.ws.place_order(
            symbol=SYMBOL,
            side=side,
            type="LIMIT",
            time_in_force="GTX",
            price=price,
            quantity=self.rules.round_quantity(NOTIONAL / price, "down"),
        )
        print("quote:", side, price)


def make_trouble(sandbox: Sandbox, turn: int) -> None:
    if turn == 5:
        sandbox.inject(Fault.backend_timeout(), "place_order")
        sandbox.fill("usdm", sandbox.orders("usdm")[-1].order_id)
    elif turn == 15:
        sandbox.drop_connections()


with Sandbox() as sandbox:
    keys = Credentials(sandbox.api_key, secret=sandbox.secret)
    with (
        Usdm(keys, env=Environment(**sandbox.urls("usdm")), lookup_timeout=0.5) as client,
        client.local_account(SYMBOL) as account,
        client.order_book(SYMBOL) as book,
    ):
        quoter, turn = Quoter(client, account), 0
        try:
            for news in merge(account, book):
                if not isinstance(news, LocalBook):
                    quoter.follow(news)
                    continue
                quoter.step(book.best_bid, book.best_ask)
                make_trouble(sandbox, turn)
                if (turn := turn + 1) >= 30 and account.synced:
                    break
        finally:
            client.rest.cancel_all_orders(symbol=SYMBOL)
