"""What both standards say in the same way: titles, descriptions, errors and `x-binance-` facts."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.metadata import version

from binancekit_generator.export.schemas import PRIMITIVES, Json, description, record, stated
from binancekit_generator.spec.format.basics import Text
from binancekit_generator.spec.model import Condition, Endpoint, Product

TIMESTAMP = "When the request was made, in milliseconds since the epoch."
ERROR = record(
    {"code": PRIMITIVES["int"], "msg": PRIMITIVES["string"], "data": {}}, optional=["data"]
)


def extensions(**facts: object) -> Json:
    return {f"x-binance-{name.replace('_', '-')}": fact for name, fact in stated(**facts).items()}


def info(product: Product, what: str) -> Json:
    return {
        "title": f"Binance {product.protocol.title.en}: {what}",
        "version": version("binancekit"),
        "description": "Exported from the binancekit spec. Binance does not publish or endorse it.",
    }


def product_facts(product: Product) -> Json:
    protocol = product.protocol
    return extensions(
        signing=settings(protocol.signing),
        limits={name: settings(bucket) for name, bucket in protocol.limits.buckets.items()},
        limit_pool=protocol.limits.pool,
        outcomes=[settings(outcome) for outcome in protocol.outcomes],
        error_codes={str(code): error.name for code, error in product.errors.items()},
    )


def settings(section: object) -> Json:
    """A section of the protocol. Durations are in seconds."""
    plain = {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in vars(section).items()
        if not isinstance(value, Text)
    }
    return stated(**plain)


def words(endpoint: Endpoint) -> Json:
    remarks = (("Deprecated", endpoint.deprecated), ("Unconfirmed", endpoint.unconfirmed))
    paragraphs = [f"{label}: {description(text)}" for label, text in remarks if text]
    return stated(summary=endpoint.summary.en, description="\n\n".join(paragraphs))


def operation_facts(endpoint: Endpoint) -> Json:
    cases = [
        stated(when=_tests(c.when), cost=c.cost, per=c.per, max=c.max, counts=dict(c.counts))
        for c in endpoint.weight
    ]
    rules = [
        stated(
            when=_tests(rule.when),
            needs=[list(group) for group in rule.needs],
            forbids=list(rule.forbids),
            at_most_one=list(rule.at_most_one),
            use=rule.use,
        )
        for rule in endpoint.rules
    ]
    returns = [stated(when=_tests(case.when), type=str(case.type)) for case in endpoint.returns]
    return extensions(
        security=endpoint.security,
        auth=endpoint.auth,
        effect=endpoint.effect,
        weight=cases if endpoint.fixed_weight is None else endpoint.fixed_weight,
        weight_per=None if endpoint.weight_per == "ip" else endpoint.weight_per,
        free_on_success=endpoint.free_on_success,
        counts=endpoint.counts,
        rules=rules,
        returns=returns if len(returns) > 1 else None,
    )


def _tests(condition: Condition) -> dict[str, str | Sequence[str]]:
    """As the spec writes them: a list of values, `given`, `absent`, or a bound like `<=100`."""
    return {
        check.wire: list(check.values) if check.test == "in" else check.test + "".join(check.values)
        for check in condition
    }
