"""Writes new entries from what a page says: operations, parameters and models."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

from binancekit_generator.drift.apply.tree import Edit, NotAppliedError, Tree
from binancekit_generator.drift.apply.yaml_text import Value
from binancekit_generator.drift.compare.costs import as_cases
from binancekit_generator.drift.compare.params import SIGNING, spec_type
from binancekit_generator.drift.compare.replies import type_of
from binancekit_generator.drift.documented import DocParam, Documented, JsonObject, is_chinese
from binancekit_generator.spec.model import Product, Weight
from binancekit_generator.spec.names import is_identifier, pascal_case, snake_case

_READING = ("get", "query", "check", "current", "list")
_VERBS = {"GET": "get", "POST": "create", "PUT": "update", "DELETE": "delete"}
_SECRETS = ("listenKey", "listenToken", "apiKey")
_MAX_SENTENCE = 200
_MAX_NAME_WORDS = 5
_MAX_POSITIONS = 32


class Drafter:
    """Keeps the names that it has given out, so that drafts do not clash with each other."""

    def __init__(self, product: Product, tree: Tree) -> None:
        self._product = product
        self._tree = tree
        self._names = {endpoint.name for endpoint in product.endpoints}
        self._types = {*product.models, *product.enums, *product.unions}

    def operation(self, docs: Documented) -> list[Edit]:
        is_request = docs.transport in ("rest", "ws")
        if not docs.examples or (is_request and not docs.weight):
            raise NotAppliedError("a draft needs a page with the weight and an example")
        if docs.has_unread_params:
            raise NotAppliedError("its table of parameters was not all understood")
        name = _unused(_operation_name(docs), self._names, "_")
        entry = self._request(docs) if is_request else self._stream(docs)
        self._names.add(name)
        file = self._tree.home(
            endpoint.location.file
            for endpoint in self._product.on(docs.transport)
            if endpoint.security == entry.get("security", "NONE")
        )
        stem = pascal_case(name.removeprefix("get_")) + ("" if is_request else "Event")
        edits: list[Edit] = []
        entry["returns"] = self._returns(docs, stem, file, edits)
        entry = {"summary": _summary(docs), **entry, "review": "true"}
        section = "operations" if is_request else f"{docs.transport}s"
        return [Edit(file, (section, name), entry), *edits]

    def param(self, param: DocParam) -> Value:
        # The REST pages call this list a string, as it travels in the query.
        type_ = "list<string>" if param.wire == "symbols" else spec_type(param)
        type_ += "" if param.required else "?"
        if "object" in type_:
            raise NotAppliedError(f"{param.wire} holds objects, whose type a person has to name")
        entry: dict[str, Value] = {"type": type_}
        if param.values:
            entry["values"] = list(param.values)
        if param.doc and self._tree.get("glossary", param.wire) is None:
            entry["doc"] = _first_sentence(param.doc)
        return entry if len(entry) > 1 else type_

    def infer(self, values: Sequence[object], name: str, file: Path, edits: list[Edit]) -> str:
        """A type that all the values fit. The models that it needs are added to `edits`."""
        present = [value for value in values if value not in (None, "")]
        objects = [value for value in present if isinstance(value, JsonObject)]
        lists = [value for value in present if isinstance(value, list)]
        if objects:
            type_ = self._model(objects, name, file, edits)
        elif lists:
            type_ = self._list(lists, name, file, edits)
        else:
            kinds = {type_of(value, name) for value in present}
            widest = (k for k in ("string", "decimal", "number", "int", "time") if k in kinds)
            type_ = next(widest, "bool" if kinds else "string")
        is_blank = None in values or ("" in values and type_ != "string")
        return f"{type_} | null" if is_blank else type_

    def field(self, wire: str, type_: str, comment: str, taken: set[str], *, optional: bool) -> str:
        """A field's declaration, named after its comment where the wire name is cryptic."""
        words = _words(re.split(r"[.,;:(]", comment)[0])
        name = "event_type" if wire == "e" else snake_case(wire)
        if (len(name) < 3 and name != "id") or not is_identifier(name):
            name = snake_case("_".join(words)) if 0 < len(words) <= 3 else name
        name = _unused(name if is_identifier(name) else "_".join(["n", *_words(wire)]), taken, "_")
        taken.add(name)
        type_ = "secret" if wire in _SECRETS and type_ == "string" else type_
        return declaration(wire, type_, name, optional=optional)

    def _request(self, docs: Documented) -> dict[str, Value]:
        entry: dict[str, Value] = {}
        is_get = docs.wire.startswith("GET ") or _operation_name(docs).startswith("get_")
        if docs.security == "SIGNED":
            entry["security"] = "USER_DATA" if is_get else "TRADE"
        elif docs.security not in (None, "NONE"):
            entry["security"] = docs.security
        for other in self._product.on(docs.transport):
            if other.wire == docs.same_as:
                entry["extends"] = other.name
        entry[docs.transport] = docs.wire
        entry["weight"] = weight_value(as_cases(docs.weight))
        if orders := max(docs.orders.values(), default=0):
            entry["orders"] = str(orders)
        listed = docs.params or {}
        if "timestamp" in listed and "recvWindow" not in listed and not docs.same_as:
            entry["recv_window"] = "false"
        return entry | self._params(docs)

    def _stream(self, docs: Documented) -> dict[str, Value]:
        entry: dict[str, Value] = {"name": docs.wire}
        routes = Counter(stream.route for stream in self._product.on("stream") if stream.route)
        if docs.transport == "stream" and routes:
            entry["route"] = routes.most_common(1)[0][0]
            entry["unconfirmed"] = "The route is a guess. On a wrong route, nothing arrives."
        return entry | self._params(docs)

    def _params(self, docs: Documented) -> dict[str, Value]:
        params = {
            wire: self.param(param)
            for wire, param in (docs.params or {}).items()
            if wire not in SIGNING and wire != "recvWindow"
        }
        return {"params": params} if params else {}

    def _returns(self, docs: Documented, stem: str, file: Path, edits: list[Edit]) -> Value:
        lists = [example for example in docs.examples if isinstance(example, list)]
        singles = [example for example in docs.examples if isinstance(example, JsonObject)]
        if not (lists and singles):
            return self.infer(docs.examples, stem, file, edits)
        symbol = (docs.params or {}).get("symbol")
        if symbol is None or symbol.required or docs.transport not in ("rest", "ws"):
            raise NotAppliedError("the page does not say when the reply is a list")
        one = self.infer([*singles, *(i for items in lists for i in items)], stem, file, edits)
        return [{"when": {"symbol": "given"}, "type": one}, f"list<{one}>"]

    def _model(self, objects: list[JsonObject], name: str, file: Path, edits: list[Edit]) -> str:
        if not any(objects) and "Empty" in self._product.models:
            return "Empty"
        name = self._type_name(name)
        taken: set[str] = set()
        fields: dict[str, Value] = {}
        for wire in dict.fromkeys(wire for one in objects for wire in one):
            holders = [one for one in objects if wire in one]
            type_ = self.infer([one[wire] for one in holders], name + pascal(wire), file, edits)
            comment = holders[0].comments.get(wire, "")
            optional = len(holders) < len(objects)
            fields[wire] = self.field(wire, type_, comment, taken, optional=optional)
        edits.append(Edit(file, ("models", name), {"review": "true", "fields": fields}))
        return name

    def _list(self, lists: list[list[object]], name: str, file: Path, edits: list[Edit]) -> str:
        items = [item for one in lists for item in one]
        kinds = {type(item) for item in items if item is not None}
        if len(kinds) < 2 or kinds == {int, float} or len(lists[0]) > _MAX_POSITIONS:
            return f"list<{self.infer(items, name, file, edits)}>"
        # Values of several kinds: each position means something of its own, as in a candle.
        name = self._type_name(name)
        fields: dict[str, Value] = {
            f"item{index}": self.infer(column, f"{name}Item{index}", file, edits)
            for index, column in enumerate(zip(*lists, strict=False))
        }
        model: Value = {"review": "true", "array": "true", "fields": fields}
        edits.append(Edit(file, ("models", name), model))
        return name

    def _type_name(self, name: str) -> str:
        name = _unused(name[:80] if name[:1].isalpha() else f"Reply{name[:80]}", self._types, "")
        self._types.add(name)
        return name


def declaration(wire: str, type_: str, name: str, *, optional: bool) -> str:
    return type_ + "?" * optional + ("" if name == snake_case(wire) else f" as {name}")


def weight_value(cases: Sequence[Weight]) -> Value:
    values = [_case_value(case) for case in cases]
    return values if values[1:] else values[0]


def pascal(wire: str) -> str:
    return pascal_case("_".join(_words(snake_case(wire))))


def _case_value(case: Weight) -> Value:
    when: dict[str, Value] = {}
    for check in case.when:
        if check.test == "in":
            when[check.wire] = list(check.values) if check.values[1:] else check.values[0]
        else:
            when[check.wire] = check.test + "".join(check.values)
    entry: dict[str, Value] = {"when": when, "cost": str(case.cost), "per": case.per}
    entry["max"] = None if case.max is None else str(case.max)
    entry = {key: value for key, value in entry.items() if value}
    return entry if len(entry) > 1 else entry["cost"]


def _operation_name(docs: Documented) -> str:
    title = _words(docs.title)
    if docs.transport == "rest":
        verb, *path = docs.wire.replace(" /", "/").split("/")
        from_wire = [_VERBS[verb], *_words(snake_case("_".join(path[2:] or path)))]
        if verb == "GET":
            title = []
    else:
        from_wire = _words(snake_case(re.sub(r"<\w+>|@arr\b", "", docs.wire.replace("!", "all_"))))
        if docs.transport != "ws":
            title = []
    if title and title[0] in _READING:
        title[0] = "get"
    is_usable = 1 < len(title) <= _MAX_NAME_WORDS and not is_chinese(docs.title)
    name = "_".join(title if is_usable else from_wire)
    return name if is_identifier(name) else f"call_{name}"


def _summary(docs: Documented) -> Value:
    sentence = _first_sentence(docs.summary) or docs.wire
    if is_chinese(sentence):
        return {"en": docs.wire, "zh": sentence}
    if docs.translated_summary:
        return {"en": sentence, "zh": _first_sentence(docs.translated_summary)}
    return sentence


def _first_sentence(text: str) -> str:
    text = "".join(filter(str.isprintable, text[:_MAX_SENTENCE]))
    return re.split(r"(?<=[a-z]{2}\.) |(?<=。)", text)[0].strip()


def _words(text: str) -> list[str]:
    return re.findall("[a-z0-9]+", text.lower())


def _unused(name: str, taken: Collection[str], joiner: str) -> str:
    numbered = (f"{name}{joiner}{number}" for number in range(2, len(taken) + 3))
    return next(one for one in numbered if one not in taken) if name in taken else name
