"""One screen of what matters in a port: what would silently go wrong, what would fail, the rest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from binancekit_generator import findings
from binancekit_generator.compare.layout import screen_width
from binancekit_generator.findings import Finding, Severity, Styled, show

_UNITS = {"base": "the base asset", "quote": "the quote asset", "varies": "a unit that varies"}
_MIN_EXAMPLE_WIDTH = 30


@dataclass(frozen=True)
class Topic:
    """`counts` has one for each product that is ported to. The commonest example comes first."""

    label: str
    counts: list[int]
    examples: list[str]

    def described(self, width: int) -> str:
        """As many examples as fit, and at least one."""
        shown = self.examples[:1]
        for example in self.examples[1:]:
            if len("; ".join([*shown, example, "..."])) > width:
                break
            shown.append(example)
        return "; ".join(shown + ["..."] * (len(shown) < len(self.examples)))


@dataclass(frozen=True)
class Part:
    title: str
    severity: Severity
    topics: list[Topic]


@dataclass(frozen=True)
class _Kind:
    """Takes the findings whose rule starts with one of `rules`, and counts each `subject` once."""

    label: str
    rules: tuple[str, ...]
    subject: Callable[[Finding], object]
    example: Callable[[Finding], str] | None = None


def _operation(finding: Finding) -> str:
    return finding.operation or finding.field or ""


def _member(finding: Finding) -> str:
    return f"{finding.operation}.{finding.field}" if finding.operation else finding.field or ""


def _field(finding: Finding) -> str:
    return (finding.field or "").rpartition(".")[2]


def _each(finding: Finding) -> object:
    return finding.rule, finding.operation, finding.field


def _unit(finding: Finding) -> str:
    old, new = (_UNITS.get(str(unit), unit) for unit in (finding.old, finding.new))
    return f"{_field(finding)} counts {new} on {finding.product}, not {old}"


def _change(finding: Finding) -> str:
    old, new = ("unstated" if one is None else show(one) for one in (finding.old, finding.new))
    return f"{_member(finding)} is {new}, not {old}"


def _gone(finding: Finding) -> str:
    return _operation(finding) + " [ws]" * (finding.transport == "ws")


_SILENT = (
    _Kind("Parameters in another unit", ("param-unit",), _member, _unit),
    _Kind("Reply fields in another unit", ("field-unit",), _member, _unit),
    _Kind("Error numbers with another meaning", ("error-meaning",), _member, _change),
    _Kind("Error names with another number", ("error-code",), _member, _change),
    _Kind("Operations that page differently", ("paging",), _operation, _operation),
    _Kind("Parameters with another default", ("param-default",), _member, _change),
)
# Of these, only the breaking findings.
_FAILING = (
    _Kind("Operations that are missing", ("operation-",), _operation, _gone),
    _Kind("Parameters missing or renamed", ("param-removed", "param-renamed"), _member, _member),
    _Kind("Calls that may be refused", ("param-", "rules", "security"), _operation, _operation),
    _Kind("Replies of another type", ("return-type",), _operation, _operation),
    _Kind("Reply fields missing or changed", ("field-",), _member, _member),
    _Kind("Enum values or features missing", ("",), _each, _member),
)
_REST = (
    _Kind("Weights and order counts", ("weight", "order-count"), _operation),
    _Kind("Additions", ("operation-added", "param-added", "field-added"), _each),
    _Kind("Other differences", ("",), _each),
)


def overview(products: Sequence[str], found: Sequence[Finding]) -> list[Part]:
    """Each finding counts under the first kind that takes it."""
    by_kind: dict[_Kind, list[Finding]] = {kind: [] for kind in (*_SILENT, *_FAILING, *_REST)}
    by_rule: dict[tuple[str, bool], list[Finding]] = {}
    for finding in found:
        # Whoever ports a program knows that the client has another name.
        fails = finding.severity == "breaking" and _member(finding) != "client"
        if (finding.rule, fails) not in by_rule:
            kinds = (*_SILENT, *(_FAILING if fails else _REST))
            kind = next(kind for kind in kinds if finding.rule.startswith(kind.rules))
            by_rule[finding.rule, fails] = by_kind[kind]
        by_rule[finding.rule, fails].append(finding)

    def topics(kinds: Sequence[_Kind]) -> list[Topic]:
        return [_topic(kind, by_kind[kind], products[1:]) for kind in kinds if by_kind[kind]]

    parts = [
        Part("Would silently do the wrong thing", "breaking", topics(_SILENT)),
        Part("Would fail", "warning", topics(_FAILING)),
        Part("The rest", "info", topics(_REST)),
    ]
    return [part for part in parts if part.topics]


def _topic(kind: _Kind, found: Sequence[Finding], targets: Sequence[str]) -> Topic:
    # In reverse, so that REST speaks for an operation that differs on both transports.
    distinct = {(one.product, kind.subject(one)): one for one in reversed(found)}
    counts = Counter(product for product, _ in distinct)
    examples = Counter(map(kind.example, reversed(distinct.values())) if kind.example else ())
    ranked = [example for example, _ in examples.most_common()]
    return Topic(kind.label, [counts[target] for target in targets], ranked)


def print_overview(products: Sequence[str], parts: Sequence[Part], format: str) -> None:
    if not parts:
        return
    source, *targets = products
    if format == "markdown":
        print(f"A program written for {findings.markdown_text(source)}, once ported:\n")
        for part in parts:
            findings.print_markdown([part.title, *targets, ""], [_row(t, 100) for t in part.topics])
            print()
        return
    labels = max(len(topic.label) for part in parts for topic in part.topics)
    used = labels + 4 + sum(len(target) + 2 for target in targets)
    width = max(_MIN_EXAMPLE_WIDTH, screen_width() - used - 2)
    rows: list[findings.Row] = []
    for part in parts:
        rows.append([Styled(part.title, part.severity)])
        rows += [[f"  {label}", *cells] for label, *cells in (_row(t, width) for t in part.topics)]
    findings.print_table([f"From {source} to", *targets, ""], rows)
    print()


def _row(topic: Topic, width: int) -> list[str]:
    return [topic.label, *map(str, topic.counts), topic.described(width)]
