"""The keys of a product as a whole."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from binancekit_generator.spec.format.basics import Auth, KeyType, Seconds, Text, Unit
from binancekit_generator.spec.format.differences import Docs
from binancekit_generator.spec.format.limits import Limits
from binancekit_generator.spec.format.local_account import LocalAccount
from binancekit_generator.spec.format.order_rules import OrderRules
from binancekit_generator.spec.format.outcomes import Outcome
from binancekit_generator.spec.format.streams import Book, Socket, UserStream

NO_SOCKET = Socket(ping_interval=Seconds(0), pong_deadline=Seconds(0), lifetime=Seconds(0))


@dataclass(frozen=True, kw_only=True)
class Hosts:
    """REST origin, full WebSocket API URL and stream origin of one environment.

    A product leaves out the sockets that it lacks.
    """

    rest: str
    ws: str = ""
    streams: str = ""
    rest_mirrors: tuple[str, ...] = ()
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Signing:
    """How requests are authenticated and timed. Windows are in milliseconds."""

    key_header: str
    key_types: tuple[KeyType, ...]
    logon_key_types: tuple[KeyType, ...]
    recv_window_default: int
    recv_window_max: int
    recv_window_decimals: int
    clock_ahead_max: int
    time_unit_header: str | None = None
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Roles:
    """The operations that the runtime has to recognise.

    The clock may be another product's, as in `spot.get_time`.
    """

    clock: str | None = None
    exchange_info: str | None = None
    logon: str | None = None
    logout: str | None = None
    ping: str | None = None


@dataclass(frozen=True, kw_only=True)
class KnownAs:
    """What other libraries call our methods and keywords. Those that a product lacks are unused."""

    methods: dict[str, tuple[str, ...]] = field(default_factory=dict)
    keywords: dict[str, tuple[str, ...]] = field(default_factory=dict)
    clients: dict[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Protocol:
    """Everything about a product that is not one operation."""

    title: Text
    client: str
    vars: dict[str, str] = field(default_factory=dict)
    environments: dict[str, Hosts]
    security: dict[str, Auth]
    signing: Signing
    limits: Limits
    outcomes: tuple[Outcome, ...] = ()
    roles: Roles = Roles()
    known_as: KnownAs = field(default_factory=KnownAs)
    ws: Socket = NO_SOCKET
    streams: Socket = NO_SOCKET
    user_stream: UserStream | None = None
    book: Book | None = None
    local_account: LocalAccount | None = None
    order_rules: OrderRules | None = None
    essential: tuple[str, ...] | None = None
    docs: Docs = field(default_factory=Docs)
    units: dict[str, Unit] = field(default_factory=dict)

    def expanded(self, route: str) -> str:
        """With each `{name}` that `vars` has filled in."""
        return re.sub(r"\{(\w+)\}", lambda match: self.vars.get(match[1], match[0]), route)

    def unit(self, owner: str, name: str) -> Unit | None:
        """What a parameter of an operation, or a field of a model, counts. By Python names."""
        return self.units.get(f"{owner}.{name}") or self.units.get(name)

    @property
    def self_signed(self) -> tuple[str | None, ...]:
        """The operations that a logged-on session does not cover."""
        return self.roles.logon, self.user_stream.start if self.user_stream else None

    @property
    def sockets(self) -> tuple[str, ...]:
        """Which of `ws` and `streams` the product has a host for."""
        hosts = self.environments.values()
        return tuple(key for key in ("ws", "streams") if any(getattr(one, key) for one in hosts))
