"""What a page says about one operation, whatever its layout or language."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

from binancekit_generator.problems import Location
from binancekit_generator.spec.model import Transport

SPEED = "updateSpeed"
# Stands for a value that an example only hints at, as with `...`.
ELIDED = object()

_NUMERIC = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_CHINESE = re.compile("[\u4e00-\u9fff]")


class JsonObject(dict[str, object]):
    """An object of an example, with each key's line and comment. A `partial` one omits keys."""

    def __init__(self, line: int, *, partial: bool = False) -> None:
        super().__init__()
        self.line = line
        self.partial = partial
        self.lines: dict[str, int] = {}
        self.comments: dict[str, str] = {}


@dataclass(frozen=True)
class Note:
    location: Location
    message: str

    def __str__(self) -> str:
        return f"{self.location}: {self.message}"


@dataclass
class DocParam:
    """`type` is in the spec's words, or `enum`. `None` means that the page does not say.

    The values, bounds and default are those that a schema states, not those in the prose of `doc`.
    """

    wire: str
    line: int
    type: str | None = None
    required: bool | None = None
    doc: str = ""
    values: tuple[str, ...] = ()
    items: dict[str, DocParam] = field(default_factory=dict)
    translated_doc: str = ""
    example: str = ""
    default: str | None = None
    min: str | None = None
    max: str | None = None


@dataclass(frozen=True)
class Tier:
    """The weight when `param` is given, its value or length being `low` to `high`.

    Without a `param`, the weight when no other tier applies. With `each`, the cost of one item.
    """

    cost: int
    param: str | None = None
    low: int | None = None
    high: int | None = None
    each: bool = False
    cap: int | None = None


@dataclass
class Documented:
    """A part that is `None` or empty is one that the page does not state.

    `security` may also be `SIGNED`. `orders` maps a window in seconds, or `None` for all windows,
    to a count. `same_as` names the operation whose parameters this one takes besides its own.
    `weight_per` is `ip` or `account`, and `notes` are the lines around the table of parameters.
    """

    transport: Transport
    wire: str
    location: Location
    title: str = ""
    summary: str = ""
    translated_summary: str = ""
    security: str | None = None
    weight: tuple[Tier, ...] = ()
    weight_line: int = 0
    orders: dict[int | None, int] = field(default_factory=dict)
    params: dict[str, DocParam] | None = None
    has_unread_params: bool = False
    same_as: str | None = None
    examples: list[object] = field(default_factory=list)
    # Where pages disagree, the higher wins: an English page, its translation, a collection.
    authority: int = 0
    weight_per: str | None = None
    # Where a page gives a weight by account beside the one by IP.
    account_weight: tuple[Tier, ...] = ()
    notes: list[str] = field(default_factory=list)
    route: str | None = None
    topic: str = ""
    deprecated: bool = False


@dataclass
class Page:
    """`mentions` are requests that it only shows, `repeats` counts translations that it holds."""

    path: Path
    operations: list[Documented] = field(default_factory=list)
    mentions: list[Documented] = field(default_factory=list)
    repeats: int = 0
    source_url: str = ""
    hosts: list[str] = field(default_factory=list)
    unread: list[Note] = field(default_factory=list)

    def cannot_read(self, line: int, what: str) -> None:
        self.unread.append(Note(Location(self.path, line), what))


def hosts_in(text: str) -> list[str]:
    return re.findall("://([a-z0-9.-]+)", text)


def is_chinese(text: str) -> bool:
    return bool(_CHINESE.search(text))


def is_numeric(text: str) -> bool:
    return bool(_NUMERIC.fullmatch(text))
