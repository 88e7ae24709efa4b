"""What a module of types holds: enums, structs, unions and the items of batches."""

from __future__ import annotations

from dataclasses import dataclass

from binancekit_generator.render.sharing import Definitions
from binancekit_generator.render.source import argument_type, docstring
from binancekit_generator.render.streams import event_unions
from binancekit_generator.render.structs import write_structs
from binancekit_generator.render.words import Words
from binancekit_generator.spec.model import Model, Product, Union
from binancekit_generator.spec.names import fallback_class, params_class, snake_case


@dataclass(frozen=True)
class UnionView:
    name: str
    members: list[str]
    tag: str
    tag_name: str
    fallback: str
    fallback_docstring: str


@dataclass(frozen=True)
class ItemView:
    name: str
    docstring: str
    keys: list[str]


@dataclass(frozen=True)
class TypesView:
    enums: dict[str, tuple[str, ...]]
    structs: str
    unions: list[UnionView]
    items: list[ItemView]
    events: dict[str, list[str]]
    borrowed: dict[str, list[str]]
    exports: list[str]


def describe_types(
    own: Definitions, borrowed: dict[str, Definitions], product: Product | None, words: Words
) -> TypesView:
    items = _items(product, words) if product else []
    events = event_unions(product) if product else {}
    up = ".." if product else "."
    imports = {up + module: _names(definitions) for module, definitions in borrowed.items()}
    imported = [name for names in imports.values() for name in names]
    return TypesView(
        enums={name: values for name, values in own.items() if isinstance(values, tuple)},
        structs=write_structs({n: d for n, d in own.items() if isinstance(d, Model)}, words),
        unions=[_union(union, words) for union in own.values() if isinstance(union, Union)],
        items=items,
        events=events,
        borrowed=imports,
        exports=sorted([*_names(own), *imported, *(item.name for item in items), *events]),
    )


def _names(definitions: Definitions) -> list[str]:
    unions = [name for name, definition in definitions.items() if isinstance(definition, Union)]
    return [*definitions, *map(fallback_class, unions)]


def _union(union: Union, words: Words) -> UnionView:
    return UnionView(
        name=union.name,
        members=list(union.members.values()),
        tag=union.tag,
        tag_name=snake_case(union.tag),
        fallback=fallback_class(union.name),
        fallback_docstring=docstring([words("fallback", union=union.name)], indent=4),
    )


def _items(product: Product, words: Words) -> list[ItemView]:
    types = [param.type for endpoint in product.endpoints for param in endpoint.params]
    names = {part.name for type_ in types for part in type_.walk() if part.kind == "params"}
    items = []
    for single in filter(None, map(product.operation, sorted(names))):
        keys = [
            f"{param.name}: {argument_type(param, prefix='')}"
            if param.required
            else f"{param.name}: NotRequired[{argument_type(param, prefix='')} | None]"
            for param in single.item_params
        ]
        is_call = single.name not in product.items
        text = words("item", name=single.name) if is_call else words.text(single.summary)
        summary = docstring([text], indent=4)
        items.append(ItemView(params_class(single.name), summary, keys))
    return items
