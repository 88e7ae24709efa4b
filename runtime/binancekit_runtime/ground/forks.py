"""A forked child has its parent's sockets and held locks, but none of its other threads."""

from __future__ import annotations

import os
import threading
from typing import Protocol
from weakref import WeakSet


class _Heir(Protocol):
    def after_fork(self) -> None: ...


_locks: WeakSet[threading.Lock] = WeakSet()
_heirs: WeakSet[_Heir] = WeakSet()


def new_lock() -> threading.Lock:
    """A lock that is free in a forked child."""
    lock = threading.Lock()
    _locks.add(lock)
    return lock


def tell_after_fork(heir: _Heir) -> None:
    _heirs.add(heir)


def _in_child() -> None:
    for lock in _locks:
        if lock.locked():
            lock.release()
    for heir in _heirs:
        heir.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_in_child)
