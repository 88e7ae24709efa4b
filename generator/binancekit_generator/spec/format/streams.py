"""The keys of streams, user events and the local book."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, Literal

from binancekit_generator.spec.format.basics import ParamEntry, Seconds, Text


@dataclass(frozen=True, kw_only=True)
class Beat:
    """How often a stream sends whether or not anything changed.

    `unless` names a parameter whose value, where one is given, is the beat instead.
    """

    shorthand: ClassVar[str] = "every"
    every: Seconds
    unless: str | None = None


@dataclass(frozen=True, kw_only=True)
class StreamEntry:
    """A market stream, or an event of the user stream.

    `identity` has the fields that tell one event from the next, and are the same on every
    connection. With `consecutive`, it is one number that grows by one with each frame.
    `event_type` is the `e` of a stream's frames, where that is not the word in its name.
    """

    summary: Text
    name: str
    event_type: str | None = None
    route: str | None = None
    params: dict[str, ParamEntry | None] = field(default_factory=dict)
    returns: str
    identity: tuple[str, ...] = ()
    consecutive: bool = False
    beat: Beat | None = None
    example: dict[str, object] | None = None
    deprecated: Text | None = None
    unconfirmed: Text | None = None
    review: bool = False


@dataclass(frozen=True, kw_only=True)
class Socket:
    """The rules of a WebSocket connection."""

    ping_interval: Seconds
    pong_deadline: Seconds
    lifetime: Seconds
    handshake_weight: int = 0
    messages_per_second: int | None = None
    max_streams: int | None = None
    attempts: int | None = None
    attempts_window: Seconds | None = None
    shutdown_event: str | None = None
    routes: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class UserStream:
    """How user events are reached: a subscription on the WebSocket API, a listen key, or a listen
    token, which `start` gives and `subscribe` presents on the WebSocket API.

    `params` are those of `start` that `user_events` takes. `or_else` maps an error code of `start`
    to an operation that gives a listen key instead, to which `keep_alive` and `route` then apply.
    """

    by: Literal["subscription", "listen_key", "listen_token"]
    start: str
    stop: str | None = None
    keep_alive: str | None = None
    valid_for: Seconds | None = None
    route: str | None = None
    ended_event: str
    expired_code: int | None = None
    subscribe: str | None = None
    params: tuple[str, ...] = ()
    or_else: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Book:
    """How a local order book is kept.

    `contiguous`: an update starts right after the last one ended.
    `linked`: an update names the last one's final id.
    """

    snapshot: str
    limit: int
    stream: str
    speed: str
    sequence: Literal["contiguous", "linked"]
