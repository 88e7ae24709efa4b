"""Builds JSON of the spec's types, from known facts where there are any."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from binancekit_generator.spec.model import PRIMITIVES, Field, Model, Product, Type
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._wire.params import DECIMAL

_SCALARS = frozenset((*PRIMITIVES, "enum"))
_WHOLE = ("int", "time")
_CANDLE_PRICES = ("open", "high", "low", "close")
_ECHO_TYPES = {"int": int, "quoted_int": int, "time": int, "bool": bool, "flag": bool}


@dataclass(slots=True)
class Scene:
    """What to draw on where facts are silent. `echo` is by Python name."""

    symbols: Sequence[Symbol]
    echo: Mapping[str, Any]
    now: int
    microseconds: bool = False


class Shapes:
    """A model without facts is invented whole. One with facts gets blanks for the required fields
    that they lack, and goes without the optional ones. With `sparse`, every model does."""

    def __init__(self, product: Product, decimal_format: str, sparse: bool = False) -> None:
        self._sparse = sparse
        self._product = product
        self._decimal_format = decimal_format
        families = product.sandbox.values()
        self._paths = {
            (model, wire): path.split(".")
            for family in families
            for key, path in family.fields.items()
            for model, _, wire in [key.rpartition(".")]
            if model
        }
        self._listed = {name: one.facts for f in families for name, one in f.symbols.items()}

    def build(self, type_: Type, facts: Any, scene: Scene, name: str = "") -> Any:
        kind = type_.kind
        if kind in _SCALARS:
            fact = self._invent(type_, name, scene) if facts is None else facts
            return self._scalar(kind, fact, scene)
        if kind == "list":
            return self._list(type_.items[0], facts, scene, name)
        if kind == "map":
            entries = {scene.symbols[0].name: None} if facts is None else facts
            return {
                key: self.build(type_.items[0], fact, scene, name) for key, fact in entries.items()
            }
        if kind == "either":
            return self.build(self._fitting(type_.items, facts), facts, scene, name)
        if kind == "union":
            union = self._product.unions[type_.name]
            member = union.members[facts[union.tag] if facts else next(iter(union.members))]
            return self._model(self._product.models[member], facts, scene)
        return self._model(self._product.models[type_.name], facts, scene)

    def _list(self, item: Type, facts: Any, scene: Scene, name: str) -> list[Any]:
        if facts is None:
            if item.kind == "enum":
                return list(self._product.enums[item.name])
            each = scene.symbols if self._names_symbol(item) else scene.symbols[:1]
            scenes = [replace(scene, symbols=[symbol]) for symbol in each]
            return [self.build(item, None, one, name) for one in scenes]
        if isinstance(facts, Mapping):  # some products wrap a lone item in a list
            facts = [facts]
        if item.kind == "union":
            union = self._product.unions[item.name]
            facts = [fact for fact in facts if fact[union.tag] in union.members]
        return [self.build(item, fact, scene, name) for fact in facts]

    def _names_symbol(self, item: Type) -> bool:
        fields = self._product.models[item.name].fields if item.kind == "model" else ()
        return any(field.name == "symbol" for field in fields)

    def _fitting(self, choices: Sequence[Type], facts: Any) -> Type:
        """The first of the models that lack the fewest facts."""
        if not isinstance(facts, Mapping):
            return choices[0]

        def lacking(choice: Type) -> float:
            needed = [f.wire for f in self._product.models[choice.name].fields if not f.optional]
            return sum(wire not in facts for wire in needed) / max(1, len(needed))

        return min(choices, key=lacking)

    def _model(self, model: Model, facts: Any, scene: Scene) -> Any:
        if isinstance(facts, list | tuple):
            # Positions of an array; or one row per symbol, of which this reply takes a single one.
            wires, first = (field.wire for field in model.fields), facts[0] if facts else {}
            facts = dict(zip(wires, facts, strict=False)) if model.array else first
        built = dict([model.tag]) if model.tag else {}
        listed = self._listed.get(facts.get("symbol") if facts else scene.symbols[0].name, {})
        for field in model.fields:
            if self._sparse and field.optional:
                continue
            fact, path = facts, self._paths.get((model.name, field.wire)) or (field.wire,)
            for step in path:
                fact = fact.get(step) if fact else None
            if fact is None and (fact := listed.get(path[-1])) and field.type.kind in _WHOLE:
                fact = int(fact)
            if fact is not None or facts is None:
                built[field.wire] = self.build(field.type, fact, scene, field.name)
            elif not field.optional:
                built[field.wire] = self._blank(field, scene)
        return list(built.values()) if model.array else built

    def _blank(self, field: Field, scene: Scene) -> Any:
        if field.type.nullable:
            return "" if field.type.kind == "quoted_int" else None
        zero = 0 if field.type.kind in ("int", "quoted_int", "decimal", "number") else None
        return self.build(field.type, zero, scene, field.name)

    def _scalar(self, kind: str, fact: Any, scene: Scene) -> Any:
        if kind == "decimal":
            return fact if isinstance(fact, str) else format(Decimal(fact), self._decimal_format)
        if kind == "time":
            return fact * 1000 if scene.microseconds and fact > 0 else fact
        if kind == "number":
            return int(number) if (number := Decimal(fact)) == int(number) else float(number)
        if kind == "flag":
            return str(fact).lower()
        return str(fact) if kind in ("string", "quoted_int") else fact

    def _invent(self, type_: Type, name: str, scene: Scene) -> Any:
        kind, symbol = type_.kind, scene.symbols[0]
        echo = scene.echo.get(name)
        if kind == "enum":  # a parameter of the same name may be of another enum
            values = self._product.enums[type_.name]
            return echo if echo in values else values[0]
        is_amount = kind in ("decimal", "number")
        if type(echo) is _ECHO_TYPES.get(kind, str) and (
            not is_amount or DECIMAL.fullmatch(str(echo))
        ):
            return echo
        if is_amount:
            if "rate" in name or "percent" in name or "change" in name:
                return Decimal("0.0001")
            return symbol.price if "price" in name or name in _CANDLE_PRICES else 1
        if kind in ("bool", "flag"):
            return False
        if kind in ("int", "quoted_int", "time"):
            return scene.now if kind == "time" else 200 if name == "code" else 1
        if name.endswith("asset"):
            return symbol.base if name == "base_asset" else symbol.margin_asset
        words = {
            "symbol": symbol.name,
            "pair": symbol.pair,
            "underlying": symbol.pair,
            "msg": "success",
            "message": "success",
        }
        return words.get(name, name)
