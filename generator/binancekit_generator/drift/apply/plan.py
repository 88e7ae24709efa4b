"""Turns each finding into edits that change what its page describes, and nothing else."""

from __future__ import annotations

from binancekit_generator.drift.apply.tree import Edit, Tree
from binancekit_generator.drift.compare import Comparison
from binancekit_generator.drift.compare.drift import Drift
from binancekit_generator.drift.documented import Documented, JsonObject
from binancekit_generator.drift.draft.costs import weight_value
from binancekit_generator.drift.draft.entries import Entry, NotAppliedError, Value, mapping
from binancekit_generator.drift.draft.naming import declaration, pascal
from binancekit_generator.drift.draft.operations import DEPRECATED, SHORTHANDS, Drafter
from binancekit_generator.reference.lookup import types_within
from binancekit_generator.spec.model import Endpoint, Param, Product, Type


class Planner:
    def __init__(
        self, product: Product, comparison: Comparison, tree: Tree, drafter: Drafter
    ) -> None:
        self._product = product
        self._comparison = comparison
        self._tree = tree
        self._drafter = drafter
        self._long_form: set[tuple[str, ...]] = set()
        self._field_names: dict[str, set[str]] = {}
        self._values: dict[str, list[Value]] = {}
        self._error_names = {error.name for error in product.errors.values()}

    def edits(self, drift: Drift) -> list[Edit]:
        """Raises `NotAppliedError` for a finding that a person has to settle."""
        with self._drafter.ledger.draft() as types:
            edits = self._edits(drift)
        return edits + [Edit(edits[0].file, path, value) for path, value in types.items()]

    def _edits(self, drift: Drift) -> list[Edit]:
        docs, endpoint = drift.pair.docs, drift.pair.spec
        match drift.rule:
            case rule if rule.endswith("-removed"):
                raise NotAppliedError("nothing is ever removed")
            case "error-added":
                return self._error(str(drift.field), str(drift.new or ""))
            case "enum-value-added" if drift.model:
                return self._enum_value(drift.model, str(drift.new))
            case "variant-added" if drift.model and isinstance(drift.example, JsonObject):
                return self._variant(drift.model, str(drift.new), drift.example)
            case "field-added" if drift.model:
                return self._new_field(drift, drift.model)
        if docs is None or endpoint is None:
            raise NotAppliedError("the page does not say enough to write it")
        if rival := self._rival(drift, docs):
            raise NotAppliedError(f"{rival.location} says otherwise")
        if drift.in_batch:
            raise NotAppliedError("a batch's items take the parameters of the single operation")
        match drift.rule:
            case "weight-changed":
                return self._setting(drift, endpoint, "weight", weight_value(drift.weight))
            case "weight-scope-changed" if not self._others(drift, endpoint):
                path = ("operations", endpoint.name, "weight_per")
                return [self._tree.edit(path, docs.weight_per)]
            case "order-count-changed" if isinstance(drift.new, int) and not docs.counts:
                return self._setting(drift, endpoint, "orders", str(drift.new))
            case "security-changed" if drift.new != "SIGNED":
                return self._security(drift, endpoint)
            case "operation-deprecated" if endpoint.transport in SHORTHANDS:
                return self._setting(drift, endpoint, "deprecated", DEPRECATED)
            case "operation-deprecated":
                path = (f"{endpoint.transport}s", endpoint.name, "deprecated")
                return [self._tree.edit(path, DEPRECATED)]
            case "event-type-changed":
                return [self._tree.edit(("streams", endpoint.name, "event_type"), str(drift.new))]
            case _ if drift.param and endpoint.transport in SHORTHANDS:
                return self._param(drift, endpoint)
            case "field-type-changed" if drift.model:
                return self._field_type(drift, drift.model)
        raise NotAppliedError("the page does not say enough to write it")

    def _error(self, code: str, name: str) -> list[Edit]:
        if not name[:1].isalpha() or name in self._error_names:
            name = f"{name or 'ERROR'}_{code.lstrip('-')}"
        self._error_names.add(name)
        return [Edit(self._tree.file_on("errors"), ("errors", code), name)]

    def _enum_value(self, enum: str, value: str) -> list[Edit]:
        values = self._values.setdefault(enum, list(self._product.enums[enum]))
        values.append(value)
        return [self._tree.edit(("enums", enum), list(values))]

    def _variant(self, union: str, tag: str, example: JsonObject) -> list[Edit]:
        name = pascal(tag.lower())
        name += "" if name.endswith("Filter") or "Filter" not in union else "Filter"
        model = self._drafter.models.variant(example, self._product.unions[union].tag, name)
        return [self._tree.edit(("unions", union, "of", tag), model)]

    def _rival(self, drift: Drift, docs: Documented) -> Documented | None:
        """A page of no less authority that states the same fact with another value."""
        agreeing = {id(one.pair.docs) for one in self._comparison.drifts if one.key == drift.key}
        others = [pair.docs for pair in self._comparison.pairs if pair.spec is drift.pair.spec]
        rivals = (one for one in others if one and id(one) not in agreeing and _states(one, drift))
        return next((one for one in rivals if one.authority >= docs.authority), None)

    def _alike(self, drift: Drift) -> set[tuple[str, str]]:
        """The endpoints, by name and transport, that have this same finding."""
        return {
            (one.pair.spec.name, one.pair.spec.transport)
            for one in self._comparison.drifts
            if one.pair.spec
            and (one.rule, one.model, one.key[2:]) == (drift.rule, drift.model, drift.key[2:])
        }

    def _others(self, drift: Drift, endpoint: Endpoint) -> list[str]:
        """The operation's other transports, unless their pages show the same."""
        alike = self._alike(drift)
        return [
            transport
            for transport in SHORTHANDS
            if self._tree.get("operations", endpoint.name, transport)
            and (endpoint.name, transport) not in alike
        ]

    def _setting(self, drift: Drift, endpoint: Endpoint, key: str, value: Value) -> list[Edit]:
        at = ("operations", endpoint.name)
        sharers = [t for t in self._others(drift, endpoint) if not self._tree.get(*at, t, key)]
        if sharers or self._tree.get(*at, endpoint.transport, key):
            return self._in_binding(endpoint, (key,), value)
        return [self._tree.edit((*at, key), value)]

    def _in_binding(self, endpoint: Endpoint, path: tuple[str, ...], value: Value) -> list[Edit]:
        at = ("operations", endpoint.name, endpoint.transport)
        edits = [self._tree.edit((*at, *path), value)]
        short = self._tree.get(*at)
        if isinstance(short, str) and at not in self._long_form:
            self._long_form.add(at)
            edits.insert(0, self._tree.edit(at, {SHORTHANDS[endpoint.transport]: short}))
        return edits

    def _security(self, drift: Drift, endpoint: Endpoint) -> list[Edit]:
        if self._others(drift, endpoint):
            raise NotAppliedError("both transports share one security type; give both pages")
        return [self._tree.edit(("operations", endpoint.name, "security"), str(drift.new))]

    def _param(self, drift: Drift, endpoint: Endpoint) -> list[Edit]:
        assert drift.param
        wire, at = drift.param.wire, ("operations", endpoint.name)
        if wire == "recvWindow":
            raise NotAppliedError("recvWindow follows `recv_window` and the protocol")
        in_binding = bool(
            self._others(drift, endpoint)
            or self._tree.children(*at)
            or any(
                wire in mapping(self._tree.get(*at, transport, "params"))
                for transport in SHORTHANDS
            )
        )
        path: tuple[str, ...] = ("params", wire)
        if (param := endpoint.param(wire)) is None:
            value = self._drafter.params.draft(drift.param).value
        else:
            key, value = _restated(drift, param)
            here = self._tree.get(*at, *([endpoint.transport] if in_binding else []), *path)
            source = self._stated_param(endpoint, wire)
            if isinstance(here, dict):
                path = (*path, key)
            elif isinstance(source, dict) or key != "type":
                whole: Entry = source if isinstance(source, dict) else {"type": source}
                value = {**whole, key: value}
        if in_binding:
            return self._in_binding(endpoint, path, value)
        return [self._tree.edit((*at, *path), value)]

    def _stated_param(self, endpoint: Endpoint, wire: str) -> Value:
        stated = self._tree.get("operations", endpoint.name, endpoint.transport, "params", wire)
        name: Value = endpoint.name
        while stated is None and isinstance(name, str):
            stated = self._tree.get("operations", name, "params", wire)
            name = self._tree.get("operations", name, "extends")
        return stated

    def _new_field(self, drift: Drift, name: str) -> list[Edit]:
        """The field is optional, so that the model still fits every reply that it did."""
        wire, model = drift.field or "", self._product.models[name]
        path = ("models", name, "fields", wire)
        edits: list[Edit] = []
        holder = JsonObject(drift.line)
        holder[wire], holder.comments[wire] = drift.example, drift.comment
        taken = self._field_names.setdefault(name, {field.name for field in model.fields})
        value = self._drafter.models.field(wire, [holder], name, taken, optional=True)
        shown = {one.model for one in self._comparison.drifts if one.field == wire}
        for child in self._tree.children("models", name):
            has_it = any(field.wire == wire for field in self._product.models[child].fields)
            if not (has_it or child in shown):
                edits.append(self._tree.edit(("models", child, "fields", wire), None))
        return [self._tree.edit(path, value), *edits]

    def _field_type(self, drift: Drift, name: str) -> list[Edit]:
        if drift.new in ("list", "object"):
            raise NotAppliedError("a person has to choose the new shape")
        alike = self._alike(drift)
        for user in self._product.endpoints:
            is_affected = any(self._uses(case.type, name) for case in user.returns)
            if is_affected and (user.name, user.transport) not in alike:
                raise NotAppliedError(f"{name} also serves {user.wire}")
        field = next(one for one in self._product.models[name].fields if one.wire == drift.field)
        is_nulled = drift.example in (None, "")
        type_ = f"{field.type} | null" if is_nulled else str(drift.new)
        value = declaration(
            field.wire, type_, field.name, optional=field.optional, marked=field.marked
        )
        path: tuple[str, ...] = ("models", name, "fields", field.wire)
        is_long = isinstance(self._tree.get(*path), dict)
        return [self._tree.edit((*path, "type") if is_long else path, value)]

    def _uses(self, type_: Type, model: str) -> bool:
        """Whether the type holds the model, or one that extends it."""
        family = [model]
        for name in family:
            family += self._tree.children("models", name)
        return not set(family).isdisjoint(types_within(self._product, [type_]))


def _restated(drift: Drift, param: Param) -> tuple[str, Value]:
    """The key of a parameter's entry that settles the finding, and its value."""
    assert drift.param
    match drift.rule:
        case "param-type-changed":
            return "type", str(drift.new) + "?" * (not param.required)
        case "param-required-changed":
            return "type", str(param.type) + "?" * (not drift.new)
        case "enum-value-added" | "param-values-changed":
            return "values", list(dict.fromkeys((*param.values, *drift.param.values)))
    key = drift.rule.split("-")[1]
    return key, getattr(drift.param, key)


def _states(docs: Documented, drift: Drift) -> bool:
    param = (docs.params or {}).get(drift.field or "")
    stated = {
        "weight-changed": docs.weight,
        "order-count-changed": docs.orders,
        "security-changed": docs.security,
        "param-type-changed": param and param.type,
        "param-required-changed": param and param.required is not None,
        "field-type-changed": docs.examples,
        "param-default-changed": param and param.default,
        "param-min-changed": param and param.min,
        "param-max-changed": param and param.max,
    }
    return bool(stated.get(drift.rule))
