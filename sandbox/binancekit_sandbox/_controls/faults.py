"""The methods of a sandbox that make things go wrong."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from binancekit_generator.problems import suggest
from binancekit_sandbox._controls.base import Controls, SocketTransport, Transport
from binancekit_sandbox._wire.faults import HANDSHAKE, Fault, Injection, Target, When, usual_faults
from binancekit_sandbox._wire.stream_names import METHODS

_WIRE_NAME = re.compile(r"((GET|POST|PUT|DELETE) )?/[^\s?]*|[\w/]+(\.\w+)+")


class FaultControls(Controls):
    def inject(
        self,
        fault: Fault,
        operation: str | Collection[str] | None = None,
        product: str | None = None,
        transport: Transport | None = None,
        when: When = "before",
        times: int | None = 1,
    ) -> None:
        """Makes the next matching requests go wrong.

        Args:
            operation: Names from the spec, `"connect"` for a handshake, or a stream message such
                as `"SUBSCRIBE"`. Also a path such as `"POST /sapi/v1/x"` or a method such as
                `"order.x"`, which the spec may lack. None matches any REST or WebSocket API
                request.
            when: `"before"` the request takes effect, so that it has none, or `"after"`.
            times: None for every request, until `clear_faults`.
        """
        _check_faults([fault])
        if when not in ("before", "after"):
            raise ValueError(f"when must be 'before' or 'after', not {when!r}")
        if times is not None and times < 1:
            raise ValueError(f"times must be at least 1, not {times}")
        target = self._target(operation, product, transport)
        self._run(lambda: self._gateway.faults.script(target, Injection(fault, when), times))

    def inject_random(
        self,
        rate: float,
        faults: Sequence[Fault] | None = None,
        *,
        seed: int = 0,
        operation: str | Collection[str] | None = None,
        product: str | None = None,
        transport: Transport | None = None,
    ) -> None:
        """Makes a share of the matching requests go wrong, until `clear_faults`.

        A fault that leaves the outcome open comes before or after the effect, by chance; a certain
        failure always comes before. The default faults are -1006, -1007, -1008, 408, the three
        503s and a dropped connection.
        """
        if not 0 <= rate <= 1:
            raise ValueError(f"rate must be from 0 to 1, not {rate}")
        target, chosen = self._target(operation, product, transport), list(faults or usual_faults())
        _check_faults(chosen)
        self._run(lambda: self._gateway.faults.scatter(target, chosen, rate, seed))

    def clear_faults(self) -> None:
        self._run(self._gateway.faults.clear)

    def drop_connections(
        self, product: str | None = None, transport: SocketTransport | None = None
    ) -> int:
        """Cuts open sockets without a close frame, and tells how many."""
        return self._each_socket(product, transport, lambda socket: socket.drop())

    def stall_connections(
        self, product: str | None = None, transport: SocketTransport | None = None
    ) -> int:
        """Leaves open sockets half-open: they take and send nothing more, not even a pong."""
        return self._each_socket(product, transport, lambda socket: socket.stall())

    def announce_shutdown(
        self, product: str | None = None, transport: SocketTransport | None = None
    ) -> int:
        """Sends `serverShutdown` on the open sockets whose product has it. They stay open."""

        def announce() -> int:
            sockets = [s for s in self._sockets(product, transport) if s.rules.shutdown_event]
            for socket in sockets:
                now = self.now() * (1000 if socket.microseconds else 1)
                socket.announce_shutdown({"e": socket.rules.shutdown_event, "E": now})
            return len(sockets)

        return self._run(announce)

    def _target(
        self, operation: str | Collection[str] | None, product: str | None, transport: str | None
    ) -> Target:
        if transport not in (None, "rest", "ws", "stream"):
            raise ValueError(f"transport must be 'rest', 'ws' or 'stream', not {transport!r}")
        known = {HANDSHAKE, *METHODS} | {
            endpoint.name
            for market in self._markets(product)
            for endpoint in market.product.endpoints
            if endpoint.transport in ("rest", "ws")
        }
        names = [operation] if isinstance(operation, str) else operation
        for name in names or ():
            if name not in known and not _WIRE_NAME.fullmatch(name):
                raise ValueError(f"unknown operation {name!r}. {suggest(name, known)}")
        return Target(None if names is None else frozenset(names), product, transport)


def _check_faults(faults: Sequence[object]) -> None:
    for fault in faults:
        if not isinstance(fault, Fault):
            raise TypeError(f"give a Fault, such as Fault.drop() with its brackets, not {fault!r}")
