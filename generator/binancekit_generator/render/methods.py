"""What a generated method looks like: its keywords, overloads and docstring."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import product as combinations

from binancekit_generator.render.source import (
    argument_type,
    choices,
    docstring,
    literal,
    result_type,
)
from binancekit_generator.render.words import Words
from binancekit_generator.spec.model import Endpoint, Param
from binancekit_generator.spec.params import only_value

_CREDENTIALS = "credentials: Credentials | None = None"


@dataclass(frozen=True)
class Signature:
    keywords: list[str]
    returns: str

    @property
    def parameters(self) -> list[str]:
        """`symbol` comes first, and it alone may be given by position."""
        symbol = [keyword for keyword in self.keywords if keyword.startswith("symbol:")]
        others = [keyword for keyword in self.keywords if keyword not in symbol]
        return ["self", *symbol, *["*"] * bool(others), *others]


@dataclass(frozen=True)
class Method:
    name: str
    signature: Signature
    overloads: list[Signature]
    docstring: str


@dataclass(frozen=True)
class _State:
    """Arguments that a type checker can tell apart, with one that stands for them."""

    keyword: str
    sample: str | None


def describe_method(endpoint: Endpoint, words: Words) -> Method:
    types = dict.fromkeys(result_type(case.type) for case in endpoint.returns)
    whole = signature(endpoint, {}, " | ".join(types))
    overloads = _overloads(endpoint) if len(types) > 1 else []
    if any(param.type.kind in ("bool", "flag") for param in _deciding(endpoint)) and overloads:
        overloads.append(whole)  # type checkers do not split a plain bool into its two literals
    return Method(endpoint.name, whole, overloads, _docstring(endpoint, words))


def keyword(param: Param) -> str:
    if only := only_value(param):
        value = literal(int(only) if param.type.kind == "int" else only)
        return f"{param.name}: {argument_type(param)} = {value}"
    return f"{param.name}: {argument_type(param)}" + ("" if param.required else " | None = None")


def signature(endpoint: Endpoint, narrowed: dict[str, str], returns: str) -> Signature:
    keywords = [narrowed.get(param.wire) or keyword(param) for param in endpoint.params]
    return Signature(keywords + [_CREDENTIALS] * (endpoint.auth != "none"), returns)


def _deciding(endpoint: Endpoint) -> list[Param]:
    wires = {check.wire for case in endpoint.returns for check in case.when}
    return [param for param in endpoint.params if param.wire in wires]


def _overloads(endpoint: Endpoint) -> list[Signature]:
    deciding = _deciding(endpoint)
    overloads = []
    for states in combinations(*(_states(endpoint, param) for param in deciding)):
        chosen = {param.wire: state for param, state in zip(deciding, states, strict=True)}
        returns = endpoint.returns_for({wire: state.sample for wire, state in chosen.items()})
        narrowed = {wire: state.keyword for wire, state in chosen.items()}
        overloads.append(signature(endpoint, narrowed, result_type(returns)))
    return overloads if len(overloads) > 1 else []


def _states(endpoint: Endpoint, param: Param) -> list[_State]:
    checks = [check for case in endpoint.returns for check in case.when if check.wire == param.wire]
    if not any(check.values for check in checks):
        given = _State(f"{param.name}: {argument_type(param)}", "given")
        return [given] if param.required else [given, _State(f"{param.name}: None = None", None)]
    groups: dict[tuple[bool, ...], list[str | None]] = {}
    for value in (*(param.values or ("true", "false")), *[None] * (not param.required)):
        verdicts = tuple(check.holds({param.wire: value}) for check in checks)
        groups.setdefault(verdicts, []).append(value)
    states = []
    for group in groups.values():
        values = [value for value in group if value is not None]
        parts = [choices(param, values)] * bool(values) + ["None = None"] * (None in group)
        states.append(_State(f"{param.name}: {' | '.join(parts)}", group[0]))
    return states


def _docstring(endpoint: Endpoint, words: Words) -> str:
    weights = [str(case) for case in endpoint.weight]
    if len(weights) > 1:
        weights[-1] = words("otherwise", case=weights[-1])
    weight = _with_keywords(endpoint, "; ".join(weights))
    facts = words("facts", wire=endpoint.wire, security=endpoint.security, weight=weight)
    if endpoint.counts:
        counts = ", ".join(f"{count} on {bucket}" for bucket, count in endpoint.counts.items())
        facts += " " + words("orders", counts=counts)
    arguments = [describe_param(param, words) for param in endpoint.params]
    arguments += describe_credentials(endpoint, words)
    rules = [_with_keywords(endpoint, str(rule)).replace("|", " | ") for rule in endpoint.rules]
    paragraphs: list[str | list[str]] = [words.text(endpoint.summary), facts]
    paragraphs += notices(endpoint, words)
    paragraphs += [
        ["Args:", *arguments] if arguments else "",
        [words("rules"), *rules] if rules else "",
    ]
    return docstring(paragraphs, indent=8)


def notices(endpoint: Endpoint, words: Words) -> list[str]:
    stated = {"deprecated": endpoint.deprecated, "unconfirmed": endpoint.unconfirmed}
    lines = [words(key, text=words.text(text)) for key, text in stated.items() if text]
    return lines + [words("review")] * endpoint.review


def describe_param(param: Param, words: Words) -> str:
    limits = {"min": param.min, "max": param.max, "default": param.default}
    parts = [words.text(param.doc) or f"`{param.wire}`"]
    parts += [words(key, value=value) for key, value in limits.items() if value is not None]
    parts += [words("deprecated", text=words.text(param.deprecated))] if param.deprecated else []
    return f"{param.name}: {' '.join(parts)}"


def describe_credentials(endpoint: Endpoint, words: Words) -> list[str]:
    return [f"credentials: {words('credentials')}"] * (endpoint.auth != "none")


def _with_keywords(endpoint: Endpoint, text: str) -> str:
    names = {param.wire: param.name for param in endpoint.params}
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text)
