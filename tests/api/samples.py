"""Random bodies for any model, as the exchange sends them today or might tomorrow."""

import random
from decimal import Decimal
from typing import NamedTuple

import msgspec

from api.catalog import PRODUCTS, SPEC, hint_for, models_of
from binancekit_generator.spec.model import Type
from binancekit_runtime.protocol.decoding import decode

NUMBERS = ("int", "time", "decimal", "number")
# A `Decimal` goes out as a bare number with all its digits.
encode = msgspec.json.Encoder(decimal_format="number").encode


class Subject(NamedTuple):
    product: str
    type: Type

    @property
    def hint(self):
        return hint_for(self.product, self.type)

    @property
    def model(self):
        return SPEC.product(self.product).models[self.type.name]

    def __repr__(self):
        return f"{self.product}.{self.type}"


def _subjects(kind):
    return [
        Subject(product, Type(kind, name))
        for product in PRODUCTS
        for name in getattr(SPEC.product(product), f"{kind}s")
        if hasattr(models_of(product), name)
    ]


MODELS, UNIONS = _subjects("model"), _subjects("union")


class Sampler:
    """`sample` gives a body and what `to_wire` must make of it. `changed` counts the places where
    the body departs from the spec, in the ways that `changes` names."""

    def __init__(self, seed, *changes):
        self._random = random.Random(seed)
        self._changes = changes
        self.changed = 0

    def sample(self, subject):
        self._product = SPEC.product(subject.product)
        return self._value(subject.type)

    def _now(self, change):
        happens = change in self._changes and self._random.random() < 0.5
        self.changed += happens
        return happens

    def _value(self, type_, essential=False):
        if type_.nullable and self._random.random() < 0.2:
            return ("", "") if type_.kind == "quoted_int" else (None, None)
        if type_.kind == "list":
            return _unzip(self._value(type_.items[0]) for _ in range(2))
        if type_.kind == "map":
            return tuple({"BTCUSDT": one} for one in self._value(type_.items[0]))
        if type_.kind == "either":
            return self._value(self._random.choice(type_.items))
        if type_.kind == "union":
            union = self._product.unions[type_.name]
            if self._now("new type"):
                body = {union.tag: "SOMETHING_NEW", "limit": 7, "tiers": [{"rate": "0.10"}]}
                return body, body
            return self._model(self._random.choice(list(union.members.values())))
        if type_.kind == "model":
            return self._model(type_.name)
        if type_.kind in NUMBERS and not essential and self._now("blank number"):
            return "", None
        return self._scalar(type_)

    def _model(self, name):
        model = self._product.models[name]
        body = dict([model.tag] if model.tag else [])
        wire = dict(body)
        for field in model.fields:
            if not field.optional or self._random.random() < 0.7:
                body[field.wire], value = self._value(field.type, field.name in model.essential)
                if value is not None or not field.optional:
                    wire[field.wire] = value
        if self._now("new field"):
            body["somethingNew"] = self._random.choice([None, "", Decimal("1.5"), [{"a": [1]}]])
        return (list(body.values()), list(wire.values())) if model.array else (body, wire)

    def _scalar(self, type_):
        pick, kind = self._random, type_.kind
        if kind in ("int", "time"):
            whole = pick.randrange(2**53, 2**65) | 1 if self._now("huge id") else pick.randrange(99)
            if self._now("pointed integer"):
                return Decimal(f"{whole}.0"), whole
            return str(whole) if self._now("quoted") else whole, whole
        if kind == "quoted_int":
            whole = pick.randrange(2**53, 2**65) | 1 if self._now("huge id") else pick.randrange(99)
            return whole if self._now("quoted") else str(whole), str(whole)
        if kind == "decimal":
            digits = f"{pick.randint(-9, 10**9)}.{pick.randrange(10**24):024}"
            return Decimal(digits) if self._now("bare decimal") else digits, digits
        if kind == "number":
            number = pick.choice([pick.randrange(10**9), pick.randrange(10**6) / 1000])
            return str(number) if self._now("quoted") else number, number
        if kind in ("bool", "flag"):
            truth = pick.random() < 0.5
            usual, other = truth, str(truth).lower()
            usual, other = (usual, other) if kind == "bool" else (other, usual)
            return other if self._now("quoted") else usual, usual
        if kind == "enum":
            known = pick.choice(self._product.enums[type_.name])
            return ("SOMETHING_NEW",) * 2 if self._now("new enum value") else (known,) * 2
        if kind == "string" and self._now("bare text"):
            return (whole := pick.randrange(2**64)), str(whole)
        return (pick.choice(["BTCUSDT", "币安人生USDT", "", "null", 'a"\\\n']),) * 2


def _unzip(pairs):
    return tuple(map(list, zip(*pairs, strict=True)))


def body_of(model, product="usdm", without=(), **fields):
    """A body of the model, with some of its fields given and some left out."""
    body = Sampler(0).sample(Subject(product, Type("model", model)))[0]
    if isinstance(body, list):
        return body
    return {key: value for key, value in (body | fields).items() if key not in without}


def decoded(hint, body, strict=False):
    return decode(hint, encode(body), strict)
