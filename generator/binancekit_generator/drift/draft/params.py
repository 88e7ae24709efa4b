"""Drafts parameters, with the types, enums and words that the spec has for them already."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

from binancekit_generator.drift.compare.params import fits, spec_type
from binancekit_generator.drift.documented import DocParam, is_chinese, is_numeric
from binancekit_generator.drift.draft.entries import (
    Entry,
    Ledger,
    NotAppliedError,
    Value,
    mapping,
    stated,
    text_value,
)
from binancekit_generator.drift.draft.likes import Like, Likes
from binancekit_generator.drift.draft.naming import first_sentence
from binancekit_generator.drift.draft.prose import with_prose
from binancekit_generator.spec.format.basics import Text
from binancekit_generator.spec.model import Param, Product

SECRET_NAME = re.compile(
    r"listen(Key|Token)|secretKey|(?!contract)\w*(apiKey|email|address|addressTag)", re.IGNORECASE
)
# These mean something else on each operation.
VAGUE = ("type", "status", "id", "mode")
_LENGTH = re.compile(r"\{1,[0-9]{1,3}\}\$")
_ONLY_FIGURES = re.compile(r"(?:default|max|min|valid|supported values|[^a-z]+$)", re.IGNORECASE)
# Prose may leave out a value or two of an enum.
_MOST_OF_AN_ENUM = 0.7


@dataclass(frozen=True)
class DraftParam:
    """`facts` is the page's parameter with all that the entry says of it."""

    facts: DocParam
    kind: str
    value: Value


class ParamDrafter:
    def __init__(self, ledger: Ledger, likes: Likes) -> None:
        self._ledger = ledger
        self._by_wire: dict[str, list[tuple[Product, Param]]] = {}
        for product in likes.products:
            for endpoint in product.endpoints:
                for param in () if endpoint.review else endpoint.params:
                    self._by_wire.setdefault(param.wire, []).append((product, param))

    def draft(self, param: DocParam, like: Like | None = None, type_: str = "") -> DraftParam:
        source, known = self._precedent(param, like)
        type_ = type_ or _plain_type(param, known)
        if "object" in type_:
            raise NotAppliedError(f"{param.wire} holds objects, whose type a person has to name")
        kind = type_.partition("<")[0]
        if kind == "string" and known and known.values and not with_prose(param, kind).values:
            # An enum that the page does not spell out.
            is_enum = param.type in ("enum", None) and known.type.kind != "list"
            values = self._ledger.values_of(known.type.name) or known.values
            facts = with_prose(replace(param, values=values if is_enum else ()), kind)
        else:
            facts = with_prose(param, kind)
        entry: Entry = {}
        if set(facts.values) == {"true", "false"} and kind in ("string", "flag"):
            type_ = kind = "flag"
        elif kind == "string" and (enum := self._enum(facts, bool(param.values), source, known)):
            type_ = enum
        elif facts.values and (kind != "list" or type_ == "list<string>"):
            type_ = "string" if kind == "flag" else type_
            entry["values"] = list(facts.values)
        bounds = {"min": facts.min, "max": facts.max, "default": facts.default}
        entry |= {key: value for key, value in bounds.items() if value is not None}
        if known and known.pattern and (length := _LENGTH.search(param.doc)):
            entry["pattern"] = _LENGTH.sub(length[0], known.pattern)
        # Elsewhere the name may mean another thing. Other values are a sure sign of that.
        is_same = known is not None and bool(
            set(known.values) & set(facts.values) or not (known.values and facts.values)
        )
        is_liked = like is not None and like.endpoint.param(param.wire) is not None
        if doc := self._doc(param, source, known if is_same else None, is_liked):
            entry["doc"] = text_value(doc)
        type_ += "" if param.required else "?"
        return DraftParam(facts, kind, {"type": type_, **entry} if entry else type_)

    def _precedent(self, param: DocParam, like: Like | None) -> tuple[Product, Param | None]:
        """The like's parameter of this name, or else the most usual one."""
        own = self._ledger.product
        if like and (known := like.endpoint.param(param.wire)):
            return like.product, known
        found = [] if param.wire in VAGUE else self._by_wire.get(param.wire, [])
        found = [one for one in found if one[0] is own] or found
        usual = Counter((one.type, one.values) for _, one in found)
        return max(found, key=lambda one: usual[one[1].type, one[1].values], default=(own, None))

    def _enum(
        self, facts: DocParam, is_exact: bool, source: Product, known: Param | None
    ) -> str | None:
        values = set(facts.values)
        if known and known.type.kind == "enum":
            whole = set(self._ledger.values_of(known.type.name) or known.values)
            is_most = not is_exact and len(values) >= _MOST_OF_AN_ENUM * len(whole)
            if values == whole or (is_most and values < whole):
                return self._ledger.adopt_enum(source, known.type.name)
        return self._ledger.enum_of(values) if len(values) > 1 else None

    def _doc(
        self, param: DocParam, source: Product, known: Param | None, is_liked: bool
    ) -> Text | None:
        if self._ledger.has("glossary", param.wire) and (known or param.wire not in VAGUE):
            return None
        if known and (term := mapping(stated(source, "glossary", param.wire))):
            self._ledger.entries["glossary", param.wire] = {
                key: value for key, value in term.items() if key != "example"
            }
            return None
        own, borrowed = _own_doc(param), known.doc if known else None
        return own if own and own.zh and not is_liked else borrowed or own


def _own_doc(param: DocParam) -> Text | None:
    sentence = first_sentence(param.doc)
    if not sentence or (_ONLY_FIGURES.match(sentence) and len(sentence.split()) < 7):
        return None
    translated = first_sentence(param.translated_doc)
    return Text(en=sentence, zh=translated if is_chinese(translated) else None)


def _plain_type(param: DocParam, known: Param | None) -> str:
    """The type, with `string` for any enum."""
    if param.type in ("string", None) and SECRET_NAME.fullmatch(param.wire):
        return "secret"
    if param.type == "string" and re.search(r"separated|comma", param.doc, re.IGNORECASE):
        return "string"
    if param.type == "bool":
        return "bool"
    if known and known.type.kind == "int" and param.values and "".join(param.values).isdigit():
        return "int"  # The schemas call each part of a stream's name a string.
    if known and (param.type is None or fits(param.type, known.type, "rest")):
        parts = list(known.type.walk())
        if parts[-1].kind != "params":
            return str(known.type).replace(parts[-1].name or "string", "string")
    if param.wire == "symbols" and param.type in ("string", None):
        return "list<string>"  # The pages call it a string, as it travels in a query.
    return spec_type(param if param.type else replace(param, type=_by_example(param)))


def _by_example(param: DocParam) -> str:
    if param.example in ("true", "false"):
        return "bool"
    if not is_numeric(param.example):
        return "string"
    is_amount = re.search("amount|price|quantity|qty", param.wire, re.IGNORECASE)
    return "decimal" if is_amount or not param.example.isdigit() else "int"
