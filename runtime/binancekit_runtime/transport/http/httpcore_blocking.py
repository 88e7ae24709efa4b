"""httpcore on the caller's thread. Every step that blocks gets what is left of one deadline."""

from __future__ import annotations

import socket
import threading
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue
from ssl import SSLContext
from typing import Any, TypeVar

import httpcore

from binancekit_runtime.ground.forks import tell_after_fork
from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.http.with_httpcore import Lane, Lanes
from binancekit_runtime.transport.network import explain

_T = TypeVar("_T")

_TIMER_SLACK = 0.02


class _Lane(Lane, httpcore.NetworkBackend):
    connection: httpcore.ConnectionInterface

    def __init__(self, origin: httpcore.Origin, pool_options: dict[str, Any]) -> None:
        super().__init__(origin, pool_options)
        pool = httpcore.ConnectionPool(network_backend=self, **pool_options)
        self.connection = pool.create_connection(origin)

    def connect_tcp(self, host: str, port: int, *_: Any, **__: Any) -> _Stream:
        addresses, connect = self._resolve(host, port), httpcore.SyncBackend().connect_tcp
        for address in addresses[:-1]:
            try:
                return _Stream(self, self.in_time(connect, address, port, share=1 / 3))
            except (httpcore.ConnectError, httpcore.ConnectTimeout):
                continue
        return _Stream(self, self.in_time(connect, addresses[-1], port))

    def in_time(self, step: Callable[..., _T], *arguments: object, share: float = 1.0) -> _T:
        timeout, began = self.attempt.time_left() * share, time.monotonic()
        try:
            return step(*arguments, timeout)
        except (httpcore.NetworkError, httpcore.TimeoutException) as error:
            # httpcore takes any OSError for the network's, even a signal handler's TimeoutError.
            cause, is_early = error.__cause__, time.monotonic() - began < timeout - _TIMER_SLACK
            if isinstance(cause, OSError) and cause.errno is None and is_early:
                raise cause from None
            raise

    def _resolve(self, host: str, port: int) -> list[str]:
        """On a thread of its own, since the system's resolver takes no timeout."""
        answers: SimpleQueue[list[str] | Exception] = SimpleQueue()

        def ask() -> None:
            try:
                found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
                answers.put([str(entry[4][0]) for entry in found])
            except Exception as error:
                answers.put(error)

        try:
            threading.Thread(target=ask, name="binancekit resolver", daemon=True).start()
        except RuntimeError:  # no thread starts while Python exits, and a last cancel must go
            ask()
        try:
            answer = answers.get(timeout=self.attempt.time_left())
        except Empty:
            raise self.attempt.failure() from None
        if isinstance(answer, Exception):
            raise self.attempt.failure(explain(answer))
        return answer


class _Stream(httpcore.NetworkStream):
    def __init__(self, lane: _Lane, inner: httpcore.NetworkStream) -> None:
        self._lane, self._inner = lane, inner
        lane.hang_up = inner.close

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        return self._lane.in_time(self._inner.read, max_bytes)

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        if buffer:
            self._lane.note_write(buffer)
            self._lane.in_time(self._inner.write, buffer)

    def start_tls(
        self, ssl_context: SSLContext, server_hostname: str | None = None, timeout: object = None
    ) -> _Stream:
        lane = self._lane
        return _Stream(lane, lane.in_time(self._inner.start_tls, ssl_context, server_hostname))

    def close(self) -> None:
        self._inner.close()

    def get_extra_info(self, info: str) -> Any:
        return self._inner.get_extra_info(info)


class BlockingHttpcore(Lanes[_Lane]):
    """Its coroutines block instead of suspending, so they run without an event loop."""

    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(_Lane, base, proxy)
        tell_after_fork(self)

    def after_fork(self) -> None:
        """Processes that shared a connection would read each other's replies."""
        self._drop_idle()

    async def send(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> Reply:
        lane, request = self._begin(verb, target, headers, attempt)
        try:
            response = lane.connection.handle_request(request)
            body = Gatherer(attempt, response.status, response.headers)
            for chunk in response.iter_stream():
                body.add(chunk)
            response.close()
            reply = body.reply()
        except BaseException as error:
            self._give_up(lane, error)
            if not isinstance(error, self._network_errors):
                raise
            reason = "" if isinstance(error, httpcore.TimeoutException) else explain(error)
            raise attempt.failure(reason) from None
        self._keep(lane)
        return reply
