"""One disagreement between a page and the spec, with all that reporting and mending it need."""

from __future__ import annotations

from dataclasses import dataclass

from binancekit_generator.drift.documented import Definition, DocParam, Documented
from binancekit_generator.findings import Finding, Severity
from binancekit_generator.problems import Location
from binancekit_generator.spec.format.differences import DriftRule
from binancekit_generator.spec.model import Endpoint, Weight

_SEVERITIES: dict[DriftRule, Severity] = {
    "operation-added": "info",
    "security-changed": "breaking",
    "param-added": "info",
    "param-type-changed": "breaking",
    "param-values-changed": "info",
    "field-added": "info",
    "field-removed": "breaking",
    "field-type-changed": "breaking",
    "variant-added": "info",
    "enum-value-added": "info",
    "error-added": "info",
}

Key = tuple[str, str, str | None, str | None, str | None]


@dataclass(frozen=True)
class Pair:
    """An operation as a page has it and as the spec has it. One of them may be missing.

    Both are, for a finding on a `definition`.
    """

    docs: Documented | None
    spec: Endpoint | None
    definition: Definition | None = None

    @property
    def either(self) -> Documented | Endpoint | Definition:
        operation = self.spec or self.docs or self.definition
        assert operation
        return operation


@dataclass(frozen=True)
class Drift:
    """`line` is on the page. The fields after it hold what the docs have, for `--apply`.

    `model` names the model, enum or union that an edit would change.
    """

    rule: DriftRule
    pair: Pair
    field: str | None = None
    old: object = None
    new: object = None
    line: int = 0
    weight: tuple[Weight, ...] = ()
    param: DocParam | None = None
    in_batch: bool = False
    model: str | None = None
    example: object = None
    comment: str = ""

    @property
    def key(self) -> Key:
        """What a recorded difference has to match."""
        return (self.rule, self.pair.either.wire, self.field, _text(self.old), _text(self.new))

    @property
    def subject(self) -> tuple[str, str]:
        """What an edit for it would change."""
        if self.model and self.rule in ("enum-value-added", "variant-added"):
            return self.model, str(self.new)
        return self.model or self.pair.either.wire, self.field or self.rule

    @property
    def location(self) -> Location:
        start = (self.pair.docs or self.pair.either).location
        return Location(start.file, self.line or start.line)

    def finding(self, product: str) -> Finding:
        operation = self.pair.either
        demands = self.rule in ("param-added", "param-required-changed")
        is_demanded = demands and self.param is not None and self.param.required
        return Finding(
            rule=self.rule,
            severity="breaking" if is_demanded else _SEVERITIES.get(self.rule, "warning"),
            product=product,
            operation=self.pair.spec.name if self.pair.spec else None,
            transport=operation.transport,
            wire=operation.wire,
            field=self.field,
            old=self.old,
            new=self.new,
        )

    def __str__(self) -> str:
        is_of_value = self.rule.startswith(("enum-", "variant-"))
        value = _text(self.new or self.old) if is_of_value else None
        return " ".join(filter(None, (self.rule, self.pair.either.wire, self.field, value)))


def _text(value: object) -> str | None:
    if value is None:
        return None
    return str(value).lower() if isinstance(value, bool) else str(value)
