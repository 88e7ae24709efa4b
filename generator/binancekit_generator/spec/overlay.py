"""Lays a user's changes over the installed spec, and puts mistakes in those terms."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from binancekit_generator.problems import Problem, suggest
from binancekit_generator.resources import installed_spec
from binancekit_generator.spec.format.sections import Sections
from binancekit_generator.spec.layers import Layers, product_names
from binancekit_generator.spec.model import SECTION_OF, Endpoint, Product
from binancekit_generator.spec.nodes import Node
from binancekit_generator.spec.shapes import keys_of, take_apart

Keys = tuple[str, ...]
# The mappings whose entries also come from an `extends`, or on a transport from the operation.
_INHERITED = {"operations": "params", "models": "fields"}


def merged(layers: Layers) -> Node:
    """By the usual layer rules, except that removing what is not there is no mistake: a later
    release may remove it too."""
    tree = layers.base
    for layer in layers.over:
        tree = laid(tree, layer, (), (tree, layer))
    return tree


def laid(base: Node | None, over: Node, path: Keys, trees: tuple[Node, Node]) -> Node:
    if not isinstance(over.value, dict):
        return over
    entries = dict(base.entries if base else {})
    for key, node in over.value.items():
        if node.value is not None:
            entries[key] = laid(entries.get(key), node, (*path, key), trees)
        elif inherited_at((*path, key), trees) or expected_at((*path, key)) is None:
            entries[key] = node  # for the loader to remove, or to refuse
        else:
            entries.pop(key, None)
    return Node(entries, over.location)


def _stated(path: Keys, trees: tuple[Node, ...]) -> Node | None:
    """What the last of the trees to mention the path says there."""
    return next(filter(None, (tree.at(*path) for tree in reversed(trees))), None)


def inherited_at(path: Keys, trees: tuple[Node, ...]) -> Node | None:
    """The parameter or field that stands at `path` unless its entry says otherwise."""
    if len(path) not in (4, 5) or _INHERITED.get(path[0]) != path[-2]:
        return None
    section, name, member = path[0], path[1], path[-2:]
    waiting = [name] if len(path) == 5 else _parents(section, name, trees)
    seen = set()
    while waiting:
        if (name := waiting.pop()) not in seen:
            seen.add(name)
            if node := _stated((section, name, *member), trees):
                return None if node.value is None else node
            waiting += _parents(section, name, trees)
    return None


def _parents(section: str, name: str, trees: tuple[Node, ...]) -> list[str]:
    node = _stated((section, name, "extends"), trees)
    items = [] if node is None else node.value if isinstance(node.value, list) else [node]
    return [item.value for item in items if isinstance(item.value, str)]


def blanks(layers: Layers) -> Iterator[Problem]:
    """A key whose lines were commented out reads as `null`, and would remove all that it holds."""
    for layer in layers.over:
        for path, node in keys_within((), layer):
            if node.is_blank and len(path) > 1 and expected_at(path) is not None:
                remedy = "Delete the key to keep ours, or write 'null' to remove ours."
                yield Problem(node.location, f"{path[-1]!r} has no value", remedy)


def keys_within(path: Keys, node: Node) -> Iterator[tuple[Keys, Node]]:
    yield path, node
    for key, child in node.entries.items():
        yield from keys_within((*path, key), child)


def explained(
    problems: list[Problem], layers: Layers, name: str, product: Product | None
) -> list[Problem]:
    """One product's problems, in terms of the overlay and of what an upgrade brings about."""
    installed = product_names(installed_spec())
    if name not in installed and not any(one.at("protocol", "client") for one in layers.over):
        message = f"{name!r} is no installed product, and a new one needs 'protocol.client'"
        remedy = suggest(name, installed, "Add it, or rename the folder.")
        return [Problem(layers.over[-1].location, message, remedy)]
    pairs = _twins(layers.base, product) if product else ()
    twins = {own.location: (own, ours) for own, ours in pairs}
    new_entries = {
        entry.location: (key, known)
        for layer in (layers.over if name in installed else ())
        for section, node in layer.entries.items()
        for key, entry in node.entries.items()
        if section != "protocol" and key not in (known := layers.base.entries_at(section))
    }
    folder = "your overlay" if name in installed else f"your overlay's {name}/"

    def reworded(problem: Problem) -> Problem:
        if problem.location in twins and problem.message.startswith("clash:"):
            own, ours = twins[problem.location]
            message = f"{own.name} is needless: the installed spec has {own.wire} as {ours.name}"
            remedy = f"Remove it, or to keep your own add '{ours.name}: null' beside it."
            return Problem(problem.location, message, remedy)
        if problem.location in new_entries and "lacks the key" in problem.message:
            key, known = new_entries[problem.location]
            advice = suggest(key, known, "State yours whole, or remove it.")
            return replace(problem, remedy=f"The installed spec has no {key!r}. {advice}")
        if problem.location.file.is_relative_to(installed_spec()):
            advice = f"This file is installed: make the change in {folder}."
            return replace(problem, remedy=f"{problem.remedy} {advice}")
        return problem

    return [reworded(problem) for problem in problems]


def _twins(base: Node, product: Product) -> Iterator[tuple[Endpoint, Endpoint]]:
    """Each endpoint that the overlay adds, with the installed one that has its wire name."""
    installed = {}
    for endpoint in product.endpoints:
        if base.at(SECTION_OF[endpoint.transport], endpoint.name):
            installed[endpoint.transport, endpoint.wire] = endpoint
        elif twin := installed.get((endpoint.transport, endpoint.wire)):
            yield endpoint, twin


def expected_at(path: Keys) -> Any:
    """What the format expects at a path, or `None` if it has no such key."""
    hint: Any = Sections
    for key in path:
        outer, arguments, _ = take_apart(hint)
        if outer is tuple:  # a list written as its only item
            outer, arguments, _ = take_apart(arguments[0])
        if outer is dict:
            hint = arguments[1]
        elif hasattr(outer, "__dataclass_fields__") and key in keys_of(outer):
            hint = keys_of(outer)[key].hint
        elif outer is not object:
            return None
    return hint
