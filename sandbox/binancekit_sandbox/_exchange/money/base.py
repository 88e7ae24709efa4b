"""What matching asks of the accounts, on spot and on futures alike."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Account, Wallet
from binancekit_sandbox._exchange.clock import Clock
from binancekit_sandbox._exchange.events import Report
from binancekit_sandbox._exchange.ledger import Charges, Ledger, Order
from binancekit_sandbox._exchange.money.fees import Fees, Rates
from binancekit_sandbox._exchange.policy import Policy
from binancekit_sandbox._exchange.symbols import Symbol


@dataclass(frozen=True)
class Books:
    """The parts of an exchange that its money and its matching both work on."""

    policy: Policy
    clock: Clock
    symbols: Mapping[str, Symbol]
    ledger: Ledger
    report: Report


class Money(ABC):
    """`wallet_of` gives an account's wallet, which the exchanges of one product share."""

    def __init__(self, books: Books, wallet_of: Callable[[str], Wallet], rates: Rates) -> None:
        self.accounts: dict[str, Account] = {}
        self.fees = Fees()
        self.is_counted = books.policy.counts_money
        if self.is_counted:
            self.fees.rates["standard"] = rates
        self._clock = books.clock
        self._symbols = books.symbols
        self._ledger = books.ledger
        self._report = books.report
        self._wallet_of = wallet_of

    def account(self, name: str) -> Account:
        if name not in self.accounts:
            self.accounts[name] = Account(name, self._wallet_of(name))
        return self.accounts[name]

    @abstractmethod
    def admit(self, orders: Sequence[Order]) -> None:
        """Refuses one order, or the legs of one list, that the account cannot bear.

        An order that is open already only needs what it lacks."""

    @abstractmethod
    def fillable(self, order: Order) -> Decimal:
        """How much of it may still trade."""

    @abstractmethod
    def settle(
        self, order: Order, price: Decimal, quantity: Decimal, trade_id: int, *, is_maker: bool
    ) -> Charges:
        """Moves the money of a fill that is about to enter the ledger."""

    @abstractmethod
    def follow(self, order: Order) -> None:
        """The order has changed in the ledger."""

    @abstractmethod
    def announce(self) -> None:
        """Reports what has changed since the last time."""

    @abstractmethod
    def spare(self, account: Account, asset: str) -> Decimal:
        """How much could be taken out."""

    @abstractmethod
    def deposit(self, account: Account, asset: str, amount: Decimal, *, on_record: bool) -> None:
        """Below 0, it withdraws. A test's set-up is not `on_record` in the account's history."""
