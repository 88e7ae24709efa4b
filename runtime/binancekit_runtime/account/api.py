"""What `local_account` returns: the reader's side, which changes only inside a read."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, cast

from binancekit_runtime.account.changes import (
    AccountBalance,
    AccountChange,
    AccountFill,
    AccountOrder,
    AccountPosition,
    AccountSynced,
    Holding,
)
from binancekit_runtime.account.fills import Checked, FillLog, log_since
from binancekit_runtime.account.holdings import is_held, key_of
from binancekit_runtime.account.keeper import ChangeInbox, Keeper
from binancekit_runtime.account.mapping import AccountMapping
from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.events import Gap
from binancekit_runtime.protocol.calls import authenticated, method_call
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.arrivals.frame import Interrupted
from binancekit_runtime.streams.sources import UserSource
from binancekit_runtime.streams.subscription import AsyncSubscription, OnGap, Subscription
from binancekit_runtime.transport.client_context import Context

_NAME = "local_account"


class _AccountSource(UserSource):
    """Its `log` holds only the fills that were read, while the keeper's runs ahead."""

    log: FillLog

    def __init__(
        self, context: Context, mapping: AccountMapping, symbols: Sequence[str], options: Any
    ) -> None:
        profile, pace = context.profile, options["check_every"]
        keys = context.credentials if options["credentials"] is None else options["credentials"]
        if not isinstance(keys, Credentials):
            raise InvalidRequestError(
                f"{_NAME} needs credentials: give the client or this call Credentials(...)."
            )
        if pace is not None and not (type(pace) in (int, float) and 0.1 <= pace < math.inf):
            raise InvalidRequestError("check_every must be a number of seconds, 0.1 or more.")
        assert profile.user_stream
        operation = profile.operation(profile.user_stream.start)
        start = authenticated(profile, operation, {}, options["credentials"], keys)
        super().__init__(profile.user_stream, start, options["max_queue"], options["idle_timeout"])
        trades = profile.operation(mapping.queries("fill")[0].query)
        for symbol in symbols:
            if not (isinstance(symbol, str) and symbol):
                raise InvalidRequestError('Give each symbol as text: ("BTCUSDT", "ETHUSDT").')
            method_call(profile, trades, {"symbol": symbol}, keys)
        self.inbox = inbox = ChangeInbox(self.inbox.streams, options["max_queue"])
        log = log_since(options["since"], profile.title)
        self.is_open = self.synced = False
        self.held: dict[type, dict[Any, Any]] = {
            kind: {} for kind in (AccountOrder, AccountPosition, AccountBalance)
        }
        self._symbols = [symbol.upper() for symbol in symbols]
        self._keeper = Keeper(self, inbox, mapping, keys, log, pace)

    async def open(self) -> None:
        keeper = self._keeper
        with self.hub.engine.context.naming_errors(_NAME):
            await keeper.open(self._symbols)
            self.inbox.raise_if_ended()
        self.log = log_since(keeper.first_point, keeper.merger.log.place)
        for holding in keeper.merger.holdings.held():
            self._apply(holding)
        self.is_open, self.synced = True, keeper.is_synced
        self.hub.work_for(self.inbox, keeper.run())

    def poll(self) -> Any:
        while (item := self._take()) is not None:
            if type(item) is Checked:
                self.log.advance(item)
                continue
            if isinstance(item, Gap | Interrupted | AccountSynced):
                self.synced = isinstance(item, AccountSynced)
            elif isinstance(item, AccountFill):
                self.log.add(item)
            elif isinstance(item, Holding):
                self._apply(item)
            if type(item) is not Interrupted:
                return item
        return None

    def _take(self) -> object:
        try:
            return self.inbox.take()
        except Exception:
            self.synced = False
            raise

    def _apply(self, holding: Holding) -> None:
        if isinstance(holding, AccountOrder):
            self.log.cover(holding.symbol)
        if is_held(holding):
            self.held[type(holding)][key_of(holding)] = holding
        else:
            self.held[type(holding)].pop(key_of(holding), None)


class _AccountView:
    _source: Any

    @property
    def _subject(self) -> str:
        return _NAME

    @property
    def _opened(self) -> _AccountSource:
        if not self._source.is_open:
            raise InvalidRequestError("Open the account first: it is empty outside `with`.")
        return cast("_AccountSource", self._source)

    @property
    def synced(self) -> bool:
        """Whether this is the exchange's account, as of the change that was read last."""
        return bool(self._source.synced and not self._source.inbox.closed)

    @property
    def open_orders(self) -> list[AccountOrder]:
        """On every symbol, with algo orders and the legs of lists."""
        return list(self._opened.held[AccountOrder].values())

    @property
    def positions(self) -> dict[tuple[str, str], AccountPosition]:
        """Those that are not flat, by symbol and position side."""
        return self._opened.held[AccountPosition].copy()

    @property
    def balances(self) -> dict[str, AccountBalance]:
        """Those that are not zero, by asset."""
        return self._opened.held[AccountBalance].copy()

    @property
    def resume_point(self) -> str:
        """Text to keep. Given as `since`, it yields every fill that has not been read by now."""
        return self._opened.log.written()


class LocalAccount(_AccountView, Subscription[AccountChange]):
    """Open orders, positions and balances, which change only inside `for` or `get`."""


class AsyncLocalAccount(_AccountView, AsyncSubscription[AccountChange]):
    """As `LocalAccount`, for `async with` and `async for`. Its members take no `await`."""


def local_account(
    core: SyncCore | AsyncCore,
    mapping: AccountMapping,
    symbols: Sequence[str],
    options: Mapping[str, Any],
) -> Any:
    with core.context.naming_errors(_NAME):
        source = _AccountSource(core.context, mapping, symbols, options)
        on_gap: OnGap | None = options["on_gap"]
        if isinstance(core, SyncCore):
            return LocalAccount(core, source, on_gap)
        return AsyncLocalAccount(core, source, on_gap)
