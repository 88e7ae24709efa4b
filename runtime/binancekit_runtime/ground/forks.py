"""Locks that survive a fork or a signal handler, either of which may freeze their holder."""

from __future__ import annotations

import os
import threading
from contextlib import suppress
from typing import Protocol
from weakref import WeakSet

_FROZEN_SECONDS = 0.5


class _Heir(Protocol):
    def after_fork(self) -> None: ...


_locks: WeakSet[threading.RLock] = WeakSet()
_heirs: WeakSet[_Heir] = WeakSet()


def new_lock() -> threading.RLock:
    """A lock that is free in a forked child, and to a signal handler on its holder's thread."""
    lock = threading.RLock()
    _locks.add(lock)
    return lock


class BriefLock:
    """For microseconds of work, which must do no lasting harm if it is interleaved.

    A signal handler may interrupt the holder and then wait for another thread that needs the
    lock. So a lock that stays taken is replaced.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()

    def take(self) -> threading.RLock:
        """Returns what the caller must release. That is quicker than a `with`."""
        while not (lock := self._lock).acquire(True, _FROZEN_SECONDS) or lock is not self._lock:
            if lock is self._lock:
                self._lock = threading.RLock()
        return lock

    __enter__ = take

    def __exit__(self, *exception: object) -> None:
        with suppress(RuntimeError):  # it was replaced
            self._lock.release()


def tell_after_fork(heir: _Heir) -> None:
    """A forked child has its parent's sockets, but none of its other threads."""
    _heirs.add(heir)


def _in_child() -> None:
    for lock in _locks:
        lock._at_fork_reinit()  # type: ignore[attr-defined]
    for heir in _heirs:
        heir.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_child)
