"""A sync client's way to the WebSocket API. Only the exchange of frames is left to the loop."""

from __future__ import annotations

import asyncio
import threading
from concurrent.futures import CancelledError
from contextlib import suppress

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.running.loop_thread import LoopThread
from binancekit_runtime.transport.channel import Attempt


class _Handoff:
    """As much of a future as a link needs, for a thread to wait on."""

    outcome: Reply | BaseException | None = None

    def __init__(self) -> None:
        self.given = threading.Lock()
        self.given.acquire()

    def done(self) -> bool:
        return self.outcome is not None

    def set_result(self, outcome: Reply | BaseException) -> None:
        self.outcome = outcome
        self.given.release()

    set_exception = set_result


class BlockingSocket:
    """Its coroutines block instead of suspending, so a call lives on its caller's thread."""

    def __init__(self, thread: LoopThread) -> None:
        self._thread = thread
        self._session = thread.side.ws

    @property
    def is_open(self) -> bool:
        return self._session.is_open

    async def open(self, patience: float, timeout: float) -> float:
        return self._thread.run(self._session.open(patience, timeout))

    async def send(self, call: Call, attempt: Attempt) -> Reply:
        handoff = _Handoff()
        try:
            self._thread.call_soon(self._session.post, call, attempt, handoff)
            handoff.given.acquire()
        except BaseException as error:
            # Once the loop has had a turn, the attempt says for good whether it was written.
            handoff.outcome = error
            with suppress(InvalidRequestError, CancelledError):
                self._thread.run(asyncio.sleep(0))
            raise
        if isinstance(handoff.outcome, Reply):
            return handoff.outcome
        assert handoff.outcome
        raise handoff.outcome
