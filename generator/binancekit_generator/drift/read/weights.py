"""Reads a weight: a number, a sentence or a table, in English or Chinese."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from binancekit_generator.drift.documented import Documented, Page, Tier
from binancekit_generator.drift.read.blocks import Block, read_blocks

_N = r"([0-9]{1,9})"
_NUMBER = re.compile(rf"(?<![0-9A-Za-z/.]){_N}(?![0-9]|\.[0-9])")
_GLUED = re.compile(r"(?:(?<=symbol)|(?<=pair))(?: ?(?=[0-9]+ when)|(?=[0-9]))")
_SCOPE = re.compile(r"\((ip|uid|order)\)", re.IGNORECASE)
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=000\b)")
_COUNTER = r"(?:([0-9]{1,3})(s|min) order|IP) rate limit(?: ?\([^()]*\))?"
_COST_FIRST = re.compile(rf"{_N} on {_COUNTER}", re.IGNORECASE)
_COST_LAST = re.compile(rf"{_COUNTER} ?为 ?{_N}", re.IGNORECASE)
# A limit of the endpoint's own, such as 500/5min, is no weight.
_OTHER_LIMIT = re.compile(
    r"(?<![0-9])[0-9]+/(?:[0-9]*min|hour|day)\S*|每(?:小时|天)[0-9]+次|[0-9]+ requests per \w+"
)
_EACH = re.compile(r"\b(?:each|per)\b|每个|/交易对", re.IGNORECASE)
_CAP = re.compile(rf"(?:cap|max|最多|上限|限制在)[^0-9]{{0,24}}{_N}", re.IGNORECASE)
_ABSENT = re.compile(
    r"\b(?:without|omitted|no|not|none|all|mu\w*iple|otherwise)\b|不[带传提发]|无交|没有|全部",
    re.IGNORECASE,
)
_INVALID = re.compile(r"invalid|无效|不合法", re.IGNORECASE)
_SUBJECTS = {"交易对": "symbol", "single": "symbol", "限制": "limit"}
_WORD = re.compile("|".join(_SUBJECTS) + "|[A-Za-z]+")
_INTERVAL = re.compile(rf"([\[(]?) ?{_N} ?(?:[-–—~]|to|,(?=.*[\])])) ?{_N} ?([\])]?)")
_FROM = re.compile(rf"(>=?|≥) ?{_N}|{_N} ?(?:or more|以上|\+)")
_UP_TO = re.compile(rf"(<=?|≤) ?{_N}")
_VALUES = re.compile(r"[0-9]{1,9}(?:, ?[0-9]{1,9})*")


def read_weight(page: Page, blocks: Sequence[Block], params: Collection[str]) -> tuple[Tier, ...]:
    """`blocks` starts with the label. What is not understood is noted, and gives no tiers."""
    names = {name.lower(): name for name in ("symbol", "limit", *params)}
    rows = [block for block in blocks if block.cells]
    text = _sentences(blocks)
    if rows[1:] and not _NUMBER.search(rows[0].cells[-1]):
        tiers = list(_table(rows, names))
    elif counters := _counters(text):
        tiers = [Tier(counters[None])] if None in counters else [None]
    else:
        tiers = list(_sentence(text, names))
    understood = tuple(tier for tier in tiers if tier)
    if not understood or len(understood) < len(tiers):
        shown = " ".join(text.split())[:60]
        page.cannot_read(blocks[0].line, f"the weight {shown!r}" if shown else "an empty weight")
        return ()
    return understood


def read_costs(page: Page, operation: Documented, part: Sequence[Block]) -> None:
    """From the blocks of a weight, which start with its label."""
    operation.weight = read_weight(page, part, operation.params or ())
    operation.weight_line = part[0].line
    scope = read_scope(part)
    operation.weight_per = {"ip": "ip", "uid": "account"}.get(scope or "")
    if scope == "order" and operation.weight and not operation.wire.startswith("GET "):
        operation.orders[None] = operation.weight[0].cost
    operation.orders |= read_order_counts(part)


def read_costs_in(page: Page, operation: Documented, description: str, line: int) -> bool:
    """From Markdown that stands at one line of a file. Tells whether it speaks of a weight."""
    blocks = [replace(block, line=line) for block in read_blocks(description)]
    for start, block in enumerate(blocks):
        is_table = len(block.cells) == 2 and block.cells[1].lower().startswith("weight")
        if block.label == "weight" or is_table:
            is_whole = _NUMBER.fullmatch(block.text) is not None
            rest = () if is_whole else takewhile(lambda one: not one.label, blocks[start + 1 :])
            label = [Block("label", line, label="weight")] * is_table
            read_costs(page, operation, [*label, block, *rest])
            return True
    return False


def read_order_counts(blocks: Sequence[Block]) -> dict[int | None, int]:
    """From a weight that names the counters, or from the label of the order count."""
    text = _sentences(blocks)
    if blocks[0].label == "weight":
        return {window: cost for window, cost in _counters(text).items() if window}
    count = _NUMBER.match(text.strip())
    return {None: int(count[1])} if count else {}


def read_scope(blocks: Sequence[Block]) -> str | None:
    """What the label or the figure is marked with: `ip`, `uid` or `order`."""
    mark = _SCOPE.search(f"{blocks[0].value} {_sentences(blocks)}")
    return mark[1].lower() if mark else None


def _sentences(blocks: Sequence[Block]) -> str:
    return _GLUED.sub(
        lambda gap: "; " if gap[0] else " ",
        _THOUSANDS.sub("", "\n".join(block.text for block in blocks)),
    )


def _counters(text: str) -> dict[int | None, int]:
    """By the seconds of an order counter's window, and `None` for the weight."""
    found = [(size, unit, cost) for cost, size, unit in _COST_FIRST.findall(text)]
    return {
        int(size) * (1 if unit == "s" else 60) if size else None: int(cost)
        for size, unit, cost in found or _COST_LAST.findall(text)
    }


def _sentence(text: str, names: dict[str, str]) -> Iterator[Tier | None]:
    text = _OTHER_LIMIT.sub("", text)
    if _EACH.search(text) and "symbols" in names:
        yield _cost(text, "symbols")
        return
    clauses = [clause for clause in re.split(r"[;,\n]", text) if _NUMBER.search(clause)]
    if clauses and not _NUMBER.sub("", clauses[0]).strip(" .") and _NUMBER.match(text.strip()):
        # A bare number, which prose may follow.
        clauses = [clause for clause in clauses if clause is clauses[0] or _subject(clause, names)]
    for clause in clauses:
        numbers = _NUMBER.findall(clause)
        subject = _subject(clause, names)
        if len(numbers) > 1:
            yield None
        elif _ABSENT.search(clause) or (subject is None and len(clauses) == 1):
            yield Tier(int(numbers[0]))
        else:
            yield Tier(int(numbers[0]), subject) if subject else None


def _table(rows: Sequence[Block], names: dict[str, str]) -> Iterator[Tier | None]:
    column = _subject(rows[0].cells[0].replace("交易对", "symbols"), names)
    for row in rows[1:]:
        *conditions, cost = row.cells
        condition = " ".join(conditions)
        if _INVALID.search(condition):
            continue  # no valid call pays this
        if _ABSENT.search(condition):
            yield _cost(cost, None)
            continue
        ranges = _ranges(conditions[-1]) if conditions else []
        subject = _subject(condition, names) or (column if ranges else None)
        tier = _cost(cost, subject) if subject else None
        if tier and ranges and subject != "symbol":
            yield from (replace(tier, low=low, high=high) for low, high in ranges)
        else:
            yield tier


def _cost(text: str, param: str | None) -> Tier | None:
    cost, cap = _NUMBER.search(text), _CAP.search(text)
    each = param is not None and bool(cap or _EACH.search(text))
    return Tier(int(cost[1]), param, each=each, cap=int(cap[1]) if cap else None) if cost else None


def _subject(text: str, names: dict[str, str]) -> str | None:
    for word in _WORD.findall(text):
        word = _SUBJECTS.get(word, word).lower()
        if name := names.get(word) or names.get(word.removesuffix("s")):
            return name
    return None


def _ranges(text: str) -> list[tuple[int, int | None]]:
    text = _THOUSANDS.sub("", text)
    if match := _INTERVAL.fullmatch(text):
        return [(int(match[2]) + (match[1] == "("), int(match[3]) - (match[4] == ")"))]
    if match := _FROM.fullmatch(text):
        return [(int(match[2] or match[3]) + (match[1] == ">"), None)]
    if match := _UP_TO.fullmatch(text):
        return [(1, int(match[2]) - (match[1] == "<"))]
    return [(int(one), int(one)) for one in text.split(",")] if _VALUES.fullmatch(text) else []
