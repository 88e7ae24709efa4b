"""What a page says about one operation, whatever its layout or language."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from binancekit_generator.problems import Location
from binancekit_generator.spec.model import Transport, Weight

SPEED = "updateSpeed"
# Stands for a value that an example only hints at, as with `...`.
ELIDED = object()
# Where sources disagree, the higher authority wins. A Postman collection has 0.
SCHEMA, ENGLISH, TRANSLATED = 3, 2, 1

_NUMERIC = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")
_DEPRECATED = re.compile(r"deprecated|[弃废]用|废弃", re.IGNORECASE)
_SAID_DEPRECATED = re.compile(
    r"^\W*deprecated\b|\bthis (?:endpoint|method|request|stream|event|feature|api) "
    r"(?:is|has been|will be|is being) deprecated",
    re.IGNORECASE,
)
_CHINESE = re.compile("[\u4e00-\u9fff]")


class JsonObject(dict[str, object]):
    """An object of an example, with each key's line and comment. A `partial` one omits keys."""

    def __init__(self, line: int, *, partial: bool = False) -> None:
        super().__init__()
        self.line = line
        self.partial = partial
        self.lines: dict[str, int] = {}
        self.comments: dict[str, str] = {}
        self.optional: set[str] = set()


class SchemaText(str):
    """Text as a schema describes it. Without an example it is not telling, and may be any text."""

    values: tuple[str, ...]

    def __new__(cls, example: str, values: tuple[str, ...]) -> SchemaText:
        text = super().__new__(cls, example or "\0")
        text.values = values
        return text

    @property
    def is_telling(self) -> bool:
        return self != "\0"


class Unsized(list[object]):
    """An array of a schema. It holds each kind of item once, and tells nothing of positions."""


@dataclass(frozen=True)
class Note:
    """`wire` names the operation that it is about, where that is known."""

    location: Location
    message: str
    wire: str = ""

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
    authority: int = 0
    weight_per: str | None = None
    # Where a page gives a weight by account beside the one by IP.
    account_weight: tuple[Tier, ...] = ()
    notes: list[str] = field(default_factory=list)
    route: str | None = None
    topic: str = ""
    deprecated: bool = False
    # A schema states these: a signature beside the security type, and the `e` of a stream's frames.
    is_signed: bool = False
    event_types: tuple[str, ...] = ()
    # Our own export states these, as the spec does.
    name: str = ""
    effect: str = ""
    cases: tuple[Weight, ...] = ()
    counts: dict[str, int] | None = None


@dataclass
class Definition:
    """An error code under its name, an enum under its title, or a variant under its tag's key.

    `wire` says where it belongs in the spec, once that is known.
    """

    kind: Literal["error", "enum", "variant"]
    title: str
    values: tuple[str, ...]
    location: Location
    example: JsonObject | None = None
    wire: str = ""
    transport: None = None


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
    definitions: list[Definition] = field(default_factory=list)
    is_schema: bool = False
    is_broken: bool = False
    # Pages of the site of 2026 are drawn from a schema, and have no tables.
    is_of_new_site: bool = False

    def cannot_read(self, line: int, what: str) -> None:
        self.unread.append(Note(Location(self.path, line), what))


def hosts_in(text: str) -> list[str]:
    return re.findall("://([a-z0-9.-]+)", text)


def is_chinese(text: str) -> bool:
    return bool(_CHINESE.search(text))


def says_deprecated(title: str, description: str) -> bool:
    return bool(_DEPRECATED.search(title) or _SAID_DEPRECATED.search(description[:2000]))


def is_numeric(text: str) -> bool:
    return bool(_NUMERIC.fullmatch(text))
