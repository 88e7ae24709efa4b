"""Finds or drafts the types of examples. The spec's own models, enums and names come first."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, count

from binancekit_generator.drift.compare.replies import is_scalar, is_untold, matches, type_of
from binancekit_generator.drift.documented import ELIDED, JsonObject, SchemaText, Unsized
from binancekit_generator.drift.draft.entries import (
    Entry,
    Ledger,
    NotAppliedError,
    Value,
    mapping,
    text_value,
)
from binancekit_generator.drift.draft.likes import Likes, overlap
from binancekit_generator.drift.draft.naming import (
    declaration,
    field_name,
    is_cryptic,
    made_optional,
    pascal,
    singular,
)
from binancekit_generator.drift.draft.params import SECRET_NAME, VAGUE
from binancekit_generator.spec.model import PRIMITIVES, Field, Model, Product, Type
from binancekit_generator.spec.names import snake_case

_ITEM_ERROR = "ItemError"
_MAX_POSITIONS = 32
_FEW_FIELDS = 4
# How much of their fields a model and an example share, from 0 to 1.
_SAME, _SIMILAR, _RELATED = 0.85, 0.6, 0.3
_MAY_BE_NULL = re.compile(r"\bnull (?:if|when|for|unless)|\b(?:be|or|otherwise|else) null", re.I)
_MAY_BE_ABSENT = re.compile(
    r"\bonly (?:\w+ ){0,3}(?:if|when|with|for)\b.*(?:order|mode|sent|request)|\boptional\b"
    r"|\bappears? (?:for|when|if)|(?:appears?|present|visible|returned|shown|pushed) only"
    r"|only (?:appear|present|visible|"
    r"return|show|push)|not (?:be )?(?:return|present)",
    re.IGNORECASE,
)
_TEXTUAL = re.compile(r"(?:address|tag|memo|code|name|key|version|email|No|token)$", re.IGNORECASE)
_FRACTIONAL = re.compile(r"(?:amount|balance|price|rate|ratio|qty|quantity|fee)$", re.IGNORECASE)
_ASSET = re.compile(r"[A-Z0-9]{3,}(?:_[A-Z0-9]+)?")


@dataclass(frozen=True)
class Hint:
    """The type that a like has in this place. Its names are taken over with `prefix`, if any."""

    product: Product
    type: Type
    prefix: str | None = None

    @property
    def models(self) -> list[Model]:
        return [self.product.models[one.name] for one in self.type.walk() if one.kind == "model"]


class ModelDrafter:
    def __init__(self, ledger: Ledger, likes: Likes) -> None:
        self._ledger = ledger
        self._product = product = ledger.product
        self._known = [
            (one, model, {field.wire for field in model.fields})
            for one in likes.products
            for model in one.models.values()
            if not (model.tag or model.name == _ITEM_ERROR) and (one is product or not model.review)
        ]
        self._by_wire: dict[str, list[tuple[Product, Field]]] = {}
        for one, model, _ in self._known:
            for field in () if model.review else model.fields:
                self._by_wire.setdefault(field.wire, []).append((one, field))
        types = [case.type for endpoint in product.endpoints for case in endpoint.returns]
        types += [field.type for model in product.models.values() for field in model.fields]
        self._used = {part.name for type_ in types for part in type_.walk()}

    def infer(self, values: Sequence[object], name: str, hint: Hint | None = None) -> str:
        """A type that all the values fit."""
        present = [value for value in values if value not in (None, "", ELIDED)]
        objects = [value for value in present if isinstance(value, JsonObject)]
        lists = [value for value in present if isinstance(value, list)]
        if objects:
            type_ = self._object(objects, name, hint)
        elif lists:
            type_ = self._list(lists, name, hint)
        else:
            type_ = self._scalar(present, name, hint)
        is_text = type_ in ("string", "secret") or self._ledger.has("enums", type_)
        return f"{type_} | null" if None in values or ("" in values and not is_text) else type_

    def field(
        self,
        wire: str,
        holders: Sequence[JsonObject],
        owner: str,
        taken: set[str],
        *,
        optional: bool,
        like: tuple[Hint, Field] | None = None,
        marked: bool = False,
    ) -> Value:
        values = [holder[wire] for holder in holders]
        comment = next(filter(None, (holder.comments.get(wire) for holder in holders)), "")
        hint, known = like or self._usual(wire, values)
        name = known.name if known and known.name not in taken else field_name(wire, comment)
        name = next(
            one for one in chain([name], (f"{name}_{n}" for n in count(2))) if one not in taken
        )
        taken.add(name)
        type_ = self.infer(values, _part_name(owner, name), hint)
        if SECRET_NAME.fullmatch(wire):
            type_ = type_.replace("string", "secret")
        if _MAY_BE_NULL.search(comment) or (like and like[1].type.nullable):
            type_ = f"{type_.removesuffix(' | null')} | null"
        optional |= bool(_MAY_BE_ABSENT.search(comment) or (like and like[1].optional))
        marked |= bool(like and like[1].marked)
        text = declaration(wire, type_, name, optional=optional, marked=marked)
        # Why a field may be absent is its own product's affair.
        doc = like[1].doc if like and not like[1].optional else None
        return {"type": text, "doc": text_value(doc)} if doc else text

    def variant(self, example: JsonObject, tag: str, name: str) -> str:
        """A model for one more member of a union, which no other may share."""
        taken: set[str] = set()
        fields: Entry = {
            wire: self.field(wire, [example], name, taken, optional=wire in example.optional)
            for wire in example
            if wire != tag
        }
        name = self._ledger.free_name("models", [name])
        self._ledger.entries["models", name] = {"review": "true", "fields": fields}
        return name

    def adopt(self, hint: Hint, name: str) -> str:
        """The like's type, for an operation whose page shows no reply."""
        type_, source = hint.type, hint.product
        items = [self.adopt(replace(hint, type=item), name) for item in type_.items]
        if source is self._product or type_.kind in PRIMITIVES:
            return str(type_)
        if type_.kind == "union":
            raise NotAppliedError("a draft needs a page with an example")
        if type_.kind == "enum":
            text = self._ledger.adopt_enum(source, type_.name)
        elif type_.kind == "model":
            text = self._copy(hint, source.models[type_.name], name)
        else:
            text = " | ".join(items) if type_.kind == "either" else f"{type_.kind}<{items[0]}>"
        return text + " | null" * type_.nullable

    def _copy(self, hint: Hint, model: Model, name: str) -> str:
        if self._product.models.get(model.name) == model:
            return model.name
        fields: Entry = {}
        for one in model.fields:
            type_ = self.adopt(replace(hint, type=one.type), name + pascal(one.name))
            text = declaration(one.wire, type_, one.name, optional=one.optional, marked=one.marked)
            fields[one.wire] = {"type": text, "doc": text_value(one.doc)} if one.doc else text
        return self._add(fields, name, hint, model, array=model.array)

    def _usual(self, wire: str, values: list[object]) -> tuple[Hint | None, Field | None]:
        """What most fields of this name are. One letter means many things, so most must agree."""
        every = self._by_wire.get(wire, [])
        fitting = [one for one in every if _holds(Hint(one[0], one[1].type), values)]
        # One sample does not show that a status is that of an order, or of a transfer.
        fitting = [one for one in fitting if wire not in VAGUE or one[1].type.kind != "enum"]
        usual = Counter((field.name, field.type) for _, field in fitting)
        if not fitting or (is_cryptic(wire) and max(usual.values()) < max(3, _SAME * len(every))):
            return None, None
        product, field = max(fitting, key=lambda one: usual[one[1].name, one[1].type])
        return Hint(product, field.type), field

    def _scalar(self, values: list[object], name: str, hint: Hint | None) -> str:
        kinds = {type_of(value, name) for value in values}
        if hint and _holds(hint, values) and not (kinds == {"time"} and hint.type.kind == "int"):
            if hint.type.kind != "enum":
                return hint.type.kind
            return self._ledger.adopt_enum(hint.product, hint.type.name)
        widest = (kind for kind in ("string", "decimal", "number", "int", "time") if kind in kinds)
        kind = next(widest, "bool" if kinds else "string")
        if kind == "int" and name.endswith(("Time", "Timestamp")):
            return "time"
        if kind == "int" and _FRACTIONAL.search(name):
            return "number"
        return "string" if kind == "decimal" and _TEXTUAL.search(name) else kind

    def _object(self, objects: list[JsonObject], name: str, hint: Hint | None) -> str:
        wires = list(dict.fromkeys(wire for one in objects for wire in one))
        if not wires and "Empty" in self._product.models:
            return "Empty"
        if wires and all(map(_ASSET.fullmatch, wires)):
            return f"map<{self.infer([v for one in objects for v in one.values()], name)}>"
        for union in self._product.unions.values():
            if all(str(one.get(union.tag)) in union.members for one in objects):
                return union.name
        if own := self._reusable(objects, set(wires), hint):
            return own
        hint, model = self._closest(set(wires), hint)
        known = {field.wire: field for field in model.fields} if model else {}
        taken: set[str] = set()
        fields: Entry = {}
        identity = self._identity(wires)
        for wire in dict.fromkeys([*(wire for wire in known if wire in wires), *wires]):
            holders = [one for one in objects if wire in one]
            whole = [one for one in objects if not one.partial] or objects
            like = (
                (replace(hint, type=known[wire].type), known[wire])
                if hint and wire in known
                else None
            )
            optional = any(wire not in one or wire in one.optional for one in whole)
            fields[wire] = self.field(
                wire, holders, name, taken, optional=optional, like=like, marked=wire == identity
            )
        return self._add(fields, name, hint, model)

    def _identity(self, wires: Sequence[str]) -> str | None:
        """The id that needs the mark of an essential field, since the protocol names none here."""
        named = self._product.protocol.essential
        ids = [wire for wire in wires if re.fullmatch(r"id|\w+Id", wire)]
        if named is None or not wires[1:] or any(snake_case(wire) in named for wire in ids):
            return None
        return next((wire for wire in ids if not re.search("client|group", wire, re.I)), None)

    def _reusable(
        self, objects: list[JsonObject], wires: set[str], hint: Hint | None
    ) -> str | None:
        """A model that the examples fit, or the like's own if nothing here returns it."""
        hinted = {model.name for model in hint.models} if hint else set()
        is_namesakes = hint is not None and hint.prefix is not None
        ranked = []
        for product, model, fields in self._known:
            share, is_hinted = overlap(wires, fields), model.name in hinted
            if product is not self._product or model.array or share < _RELATED:
                continue
            is_spare = model.name not in self._used
            type_ = Type("model", model.name)
            is_fit = all(matches(product, type_, one) for one in objects)
            if (is_fit and (share >= _SIMILAR or is_hinted or is_spare)) or (
                is_spare and is_hinted and is_namesakes and share >= _SIMILAR
            ):
                ranked.append((is_hinted, is_fit, is_spare, share, model.name))
        return max(ranked)[-1] if ranked else None

    def _closest(self, wires: set[str], hint: Hint | None) -> tuple[Hint | None, Model | None]:
        for hinted in hint.models if hint else ():
            fields = {field.wire for field in hinted.fields}
            if overlap(wires, fields) >= _RELATED or len(wires & fields) >= _SIMILAR * len(wires):
                return hint, hinted
        named = [one for one in self._known if not (one[1].array or one[1].review)]
        product, model, fields = max(named, key=lambda one: overlap(wires, one[2]), default=_NONE)
        needed = _SAME if len(wires) < 3 or all(map(is_cryptic, wires)) else _SIMILAR
        if product is None or model is None or len(wires) < 2 or overlap(wires, fields) < needed:
            return None, None
        prefix = "" if overlap(wires, fields) >= _SAME else None
        return Hint(product, Type("model", model.name), prefix), model

    def _list(self, lists: list[list[object]], name: str, hint: Hint | None) -> str:
        items = [item for one in lists for item in one]
        if positional := self._positional(lists, name, hint):
            return positional
        inner = (
            replace(hint, type=hint.type.items[0]) if hint and hint.type.kind == "list" else hint
        )
        if not items and hint and inner and hint.type.kind == "list":
            return f"list<{self.adopt(inner, singular(name))}>"
        good = [item for item in items if not _is_failure(item)]
        may_fail = good != items or (inner and _ITEM_ERROR in [m.name for m in inner.models])
        if not (good and all(isinstance(item, JsonObject) for item in items)):
            return f"list<{self.infer(items, singular(name), inner)}>"
        choices = [self.infer(group, singular(name), inner) for group in _by_shape(good)]
        choices += [_ITEM_ERROR] if may_fail and _ITEM_ERROR in self._product.models else []
        return f"list<{' | '.join(dict.fromkeys(choices))}>"

    def _positional(self, lists: list[list[object]], name: str, hint: Hint | None) -> str | None:
        """A model for lists in which each position means something of its own, as in a candle."""
        hinted = [model.name for model in hint.models] if hint and hint.type.kind != "list" else []
        arrays = [(one, model) for one, model, _ in self._known if model.array]
        kinds = {type(item) for one in lists for item in one if item is not None}
        is_mixed = len(kinds) > 1 and kinds not in ({int, float}, {str, SchemaText})
        for product, model in sorted(arrays, key=lambda one: one[1].name not in hinted):
            type_ = Type("model", model.name)
            is_told = not any(isinstance(one, Unsized) for one in lists)
            is_likely = (is_mixed and is_told) or model.name in hinted or re.search("Bid|Ask", name)
            if is_likely and all(one and matches(product, type_, one) for one in lists):
                return self.adopt(Hint(product, type_, ""), name)
        if not is_mixed or len(lists[0]) > _MAX_POSITIONS:
            return None
        fields: Entry = {
            f"item{index}": self.infer(column, f"{name}Item{index}")
            for index, column in enumerate(zip(*lists, strict=False))
        }
        return self._add(fields, name, None, None, array=True)

    def _add(
        self,
        fields: Entry,
        name: str,
        hint: Hint | None,
        like: Model | None,
        *,
        array: bool = False,
    ) -> str:
        entry: Entry = {}
        if len(fields) == 1 and name.endswith("Result"):
            name = f"{pascal(next(iter(fields)))}Result"  # It serves every write that answers so.
        wishes = [name[:80] if name[:1].isalpha() else f"Reply{name[:80]}"]
        drafts = self._ledger.section("models")
        if hint and like and hint.prefix is not None:
            wishes.insert(0, hint.prefix * (len(fields) > _FEW_FIELDS) + like.name)
            entry |= {"doc": text_value(like.doc)} if like.doc else {}
            if wishes[0] in drafts and _merged(
                mapping(mapping(drafts[wishes[0]])["fields"]), fields
            ):
                return wishes[0]
        elif twin := next((n for n, d in drafts.items() if mapping(d)["fields"] == fields), None):
            return twin
        name = self._ledger.free_name("models", wishes)
        entry |= {"review": "true", **({"array": "true"} if array else {}), "fields": fields}
        self._ledger.entries["models", name] = entry
        return name


_NONE: tuple[None, None, set[str]] = (None, None, set())


def _part_name(owner: str, field: str) -> str:
    part = pascal(field)
    return owner + ("Items" if part == "List" or owner.endswith((part, singular(part))) else part)


def _merged(drafted: Entry, fields: Entry) -> bool:
    """Widens a draft to serve a reply that has a few fields more or less, if it can."""
    shared = drafted.keys() & fields.keys()
    if overlap(drafted.keys(), fields.keys()) < _SIMILAR or any(
        made_optional(drafted[wire]) != made_optional(fields[wire]) for wire in shared
    ):
        return False
    for wire, value in (drafted | fields).items():
        drafted[wire] = value if drafted.get(wire) == fields.get(wire) else made_optional(value)
    return True


def _holds(hint: Hint, values: Sequence[object]) -> bool:
    """Whether these single values are of that type, and in its enum if it is one."""
    type_, present = hint.type, [value for value in values if value not in (None, "", ELIDED)]
    if type_.kind == "enum":
        return all(is_untold(v) or v in hint.product.enums[type_.name] for v in present)
    return type_.kind in PRIMITIVES and all(is_scalar(type_.kind, value) for value in present)


def _is_failure(item: object) -> bool:
    is_error = isinstance(item, JsonObject) and item.keys() == {"code", "msg"}
    return is_error and isinstance(item, JsonObject) and str(item["code"]).startswith(("-", "0"))


def _by_shape(items: list[object]) -> list[list[JsonObject]]:
    """Objects that share few fields are different things."""
    groups: list[list[JsonObject]] = []
    for item in items:
        assert isinstance(item, JsonObject)
        for group in groups:
            if 2 * len(item.keys() & group[0].keys()) >= min(len(item), len(group[0])):
                group.append(item)
                break
        else:
            groups.append([item])
    return groups if len(groups) == 2 else [[item for group in groups for item in group]]
