"""Opens WebSocket connections, for the WebSocket API and for streams alike."""

from __future__ import annotations

import asyncio
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from urllib.parse import urlencode

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import describe, redact
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.protocol.replies import NotSentError, read_failure
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.network import explain, is_socks, proxy_for
from binancekit_runtime.transport.ws.connection import Connection
from binancekit_runtime.transport.ws.refusal import read_refusal

# The share of a connection's lifetime after which its successor opens.
ROLLOVER_SHARE = 0.98


async def open_socket(
    context: Context,
    io: Io,
    url: str,
    options: dict[str, str] | None = None,
    *,
    on_message: Callable[[bytes], None] | None = None,
    secret: str = "",
) -> Connection:
    """Connects, after `Gate.enter_handshake`. Raises `ApiError` if refused, else `NotSentError`.

    The connection answers the exchange's pings, and sends its own to notice a silent peer.
    `secret` is a part of the URL that no error may show.
    """
    query = (options or {}) | ({"timeUnit": "MICROSECOND"} if context.microseconds else {})
    if query:
        url += ("&" if "?" in url else "?") + urlencode(query)
    proxy = proxy_for(url, context.proxy)
    connection = _kind(context.sockets, proxy)(context.timeout, on_message)
    try:
        async with asyncio.timeout(context.timeout) as timer:
            await connection.dial(url, proxy)
        return connection
    except InvalidRequestError:
        raise
    except ImportError as error:
        raise InvalidRequestError(f"The proxy cannot be used. {describe(error)}") from None
    except Exception as error:  # a library passes on whatever its proxy and parser layers raise
        reason = "the handshake timed out" if timer.expired() else redact(explain(error), secret)

    if not (reply := read_refusal(connection.refusal)):
        raise NotSentError(reason)
    failure = read_failure(context.profile, reply, context.clock.now(), secret)
    if failure.meaning in ("unknown", "retry", "overload") and not failure.is_limit:
        raise NotSentError(f"the handshake failed: {failure}")
    retry_at = await context.gate.refused(io, failure)
    raise failure.as_error(context.profile, retry_at)


def _kind(library: str, proxy: str | None) -> type[Connection]:
    if library == "picows" or (library == "auto" and not is_socks(proxy)):
        if kind := _picows():
            return kind
        if library == "picows":
            raise InvalidRequestError('sockets="picows" needs the version in binancekit[fast].')
    from binancekit_runtime.transport.ws.with_websockets import WebsocketsConnection

    return WebsocketsConnection


@cache
def _picows() -> type[Connection] | None:
    """Another package may have brought in a version that we do not know."""
    with suppress(ImportError):
        import picows

        if re.match(r"2\.([3-9]|\d\d)", getattr(picows, "__version__", "")):
            from binancekit_runtime.transport.ws.with_picows import PicowsConnection

            return PicowsConnection
    return None
