"""A frame as it came, and the note that a connection was lost."""

from __future__ import annotations

from typing import NamedTuple

from msgspec import Raw, Struct


class Frame(Struct, gc=False):
    """`stream` is empty where a frame does not tell which one it belongs to.

    Both times are on this machine's clock. A frame can lie unread in a socket for long, so only
    `sent_after` says anything of when it left: so did every frame that follows it.
    """

    stream: str = ""
    data: Raw = Raw()
    arrived_at: float = 0.0
    sent_after: float = 0.0


class Interrupted(NamedTuple):
    """The connection of these streams was lost this instant. Its `Gap` follows."""

    streams: tuple[str, ...]
