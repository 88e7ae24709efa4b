"""The spec's types as JSON Schema."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from binancekit_generator.findings import markdown_text
from binancekit_generator.spec.format.basics import Text
from binancekit_generator.spec.model import Endpoint, Model, Param, Product, Type
from binancekit_generator.spec.names import params_class

Json: TypeAlias = dict[str, Any]

PRIMITIVES: dict[str, Json] = {
    "string": {"type": "string"},
    "secret": {"type": "string", "format": "password"},
    "int": {"type": "integer", "format": "int64"},
    "quoted_int": {"type": "string", "format": "int64", "pattern": "^-?[0-9]+$"},
    "time": {"type": "integer", "format": "int64"},
    "bool": {"type": "boolean"},
    "flag": {"type": "string", "enum": ["true", "false"]},
    "decimal": {"type": "string", "format": "decimal"},
    "number": {"type": "number"},
}
_PLAIN_DIGITS = r"^-?[0-9]+(\.[0-9]+)?$"


def stated(**members: object) -> Json:
    """The members that say something. A trailing `_` is dropped from a name."""
    return {
        name.removesuffix("_"): value
        for name, value in members.items()
        if value is not None and value is not False and value not in ("", [], {})
    }


def record(properties: Mapping[str, Json], optional: Iterable[str] = ()) -> Json:
    left_out = set(optional)
    required = [name for name in properties if name not in left_out]
    return stated(type="object", properties=properties, required=required)


def description(text: Text | None) -> str | None:
    """Both standards read descriptions as Markdown."""
    return markdown_text(text.en) if text else None


class Schemas:
    """Gives schemas that refer to named ones, and collects those.

    OpenAPI and AsyncAPI use drafts of JSON Schema that differ in the keyword for `positions`.
    """

    def __init__(self, product: Product, positions: str) -> None:
        self._product = product
        self._positions = positions
        self._used: dict[str, Type] = {}
        self._undefined: list[str] = []
        # By model: the field in which the client keeps a larger reply. It is not on the wire.
        self._wholes = {
            case.type.name: endpoint.nested.whole
            for endpoint in product.endpoints
            if endpoint.nested
            for case in endpoint.returns
        }

    def components(self) -> Json:
        defined = {}
        while self._undefined:
            name = self._undefined.pop()
            defined[name] = self._definition(self._used[name])
        return dict(sorted(defined.items()))

    def reply(self, endpoint: Endpoint) -> Json:
        types = [case.type for case in endpoint.returns]
        if nested := endpoint.nested:
            models = filter(None, (self._product.models.get(type_.name) for type_ in types))
            types += [f.type for model in models for f in model.fields if f.wire == nested.whole]
        shapes = [self.of(type_) for type_ in dict.fromkeys(types)]
        return shapes[0] if len(shapes) == 1 else {"anyOf": shapes}

    def of(self, type_: Type) -> Json:
        """The schema of a value that the exchange sends."""
        choices: list[Json]
        if type_.kind == "list":
            choices = [{"type": "array", "items": self.of(type_.items[0])}]
        elif type_.kind == "map":
            choices = [{"type": "object", "additionalProperties": self.of(type_.items[0])}]
        elif type_.kind == "either":
            choices = [self.of(item) for item in type_.items]
        elif type_.kind == "enum":
            # The exchange adds values without notice, which must not fail a generated client.
            choices = [self._reference(type_), PRIMITIVES["string"]]
        else:
            choices = [self._reference(type_) if type_.name else PRIMITIVES[type_.kind]]
        if type_.nullable:
            choices += [{"type": "null"}, {"type": "string", "const": ""}]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}

    def param(self, param: Param, *, as_text: bool = False) -> Json:
        """The items of a batch carry every value `as_text`."""
        if param.type.kind == "list":
            items = self._argument(param, param.type.items[0], as_text)
            least, most = (size and int(size) for size in (param.min, param.max))
            return stated(type="array", items=items, minItems=least or None, maxItems=most or None)
        schema = self._argument(param, param.type, as_text)
        # JSON Schema bounds only numbers, and a decimal is a string.
        prefix = "" if schema.get("type") in ("integer", "number") else "x-binance-"
        for keyword, bound in (("minimum", param.min), ("maximum", param.max)):
            if bound is not None:
                schema[prefix + keyword] = f"{bound:f}" if prefix else _number(bound)
        if param.default is not None:
            # With `default`, code generators would make the parameter required or send it unasked.
            schema["x-binance-default"] = _spelt(param, on_wire(param.type, param.default, as_text))
        return schema

    def unit(self, owner: str, name: str) -> Json:
        return stated(**{"x-binance-unit": self._product.protocol.unit(owner, name)})

    def properties(self, owner: str, params: Iterable[Param], *, as_text: bool = False) -> Json:
        return {
            param.wire: self.param(param, as_text=as_text)
            | self.unit(owner, param.name)
            | stated(description=description(param.doc))
            for param in params
        }

    def example(self, endpoint: Endpoint, arguments: Mapping[str, Any], as_text: bool) -> Json:
        def one(type_: Type, value: Any) -> object:
            if type_.kind == "list":
                return [one(type_.items[0], item) for item in value]
            if type_.kind == "params":
                return self.example(self._batched(type_), value, True)
            return on_wire(type_, value, as_text)

        given = [param for param in endpoint.params if param.wire in arguments]
        return {p.wire: _spelt(p, one(p.type, arguments[p.wire])) for p in given}

    def _argument(self, param: Param, type_: Type, as_text: bool) -> Json:
        if type_.name:
            return self._reference(type_)
        schema = PRIMITIVES[type_.kind]
        if as_text and schema["type"] != "string":
            schema = PRIMITIVES["flag" if type_.kind == "bool" else "string"]
        if param.capitals:
            schema = schema | {"enum": ["TRUE", "FALSE"]}
        pattern = param.pattern and f"^(?:{param.pattern})$"
        return schema | stated(
            enum=[on_wire(type_, value, as_text) for value in dict.fromkeys(param.values)],
            pattern=_PLAIN_DIGITS if type_.kind == "decimal" else pattern,
        )

    def _reference(self, type_: Type) -> Json:
        name = params_class(type_.name) if type_.kind == "params" else type_.name
        if name not in self._used:
            self._used[name] = type_
            self._undefined.append(name)
        return {"$ref": f"#/components/schemas/{name}"}

    def _batched(self, type_: Type) -> Endpoint:
        single = self._product.operation(type_.name)
        assert single, "the loader checks every reference"
        return single

    def _definition(self, type_: Type) -> Json:
        if type_.kind == "enum":
            return {"type": "string", "enum": list(self._product.enums[type_.name])}
        if type_.kind == "params":
            params = self._batched(type_).item_params
            optional = [param.wire for param in params if not param.required]
            return record(self.properties(type_.name, params, as_text=True), optional)
        if type_.kind == "union":
            union = self._product.unions[type_.name]
            members = [self._reference(Type("model", name)) for name in union.members.values()]
            return stated(description=description(union.doc), oneOf=members)
        model = self._product.models[type_.name]
        return stated(description=description(model.doc)) | self._model(model)

    def _model(self, model: Model) -> Json:
        fields = {}
        if model.tag:
            fields[model.tag[0]] = {"type": "string", "const": model.tag[1]}
        for field in model.fields:
            if field.wire == self._wholes.get(model.name):
                continue
            notes = {"x-binance-name": field.name, **stated(description=description(field.doc))}
            fields[field.wire] = self.of(field.type) | notes | self.unit(model.name, field.name)
        optional = [field.wire for field in model.fields if field.optional]
        if not model.array:
            return record(fields, optional)
        positions = stated(**{self._positions: list(fields.values())})
        return {"type": "array", **positions, "minItems": len(fields) - len(optional)}


def on_wire(type_: Type, value: object, as_text: bool = False) -> object:
    """An example or default, as JSON carries it."""
    text = str(value).lower() if isinstance(value, bool) else str(value)
    if as_text or type_.kind not in ("int", "time", "number", "bool"):
        return text
    return text == "true" if type_.kind == "bool" else _number(Decimal(text))


def _spelt(param: Param, value: object) -> object:
    return str(value).upper() if param.capitals else value


def _number(value: Decimal) -> int | float:
    return int(value) if value == int(value) else float(value)
