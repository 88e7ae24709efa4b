"""Lays a user's changes over the installed spec, and says which of them it has caught up with."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from binancekit_generator.problems import Location, Problem, suggest
from binancekit_generator.spec.format.sections import Sections
from binancekit_generator.spec.layers import Layers, product_layers
from binancekit_generator.spec.model import SECTION_OF, Endpoint, Product
from binancekit_generator.spec.nodes import Node
from binancekit_generator.spec.shapes import Builder, keys_of, take_apart

_Path = tuple[str, ...]
# The mappings whose entries also come from an `extends`, or on a transport from the operation.
_INHERITED = {"operations": "params", "models": "fields"}


def merged(layers: Layers) -> Node:
    """By the usual layer rules, except that removing what is not there is no mistake: a later
    release may remove it too."""
    tree = layers.base
    for layer in layers.over:
        tree = _laid(tree, layer, (), (tree, layer))
    return tree


def _laid(base: Node | None, over: Node, path: _Path, trees: tuple[Node, Node]) -> Node:
    if not isinstance(over.value, dict):
        return over
    entries = dict(base.entries if base else {})
    for key, node in over.value.items():
        if node.value is not None:
            entries[key] = _laid(entries.get(key), node, (*path, key), trees)
        elif _inherited((*path, key), trees) or _hint((*path, key)) is None:
            entries[key] = node  # for the loader to remove, or to refuse
        else:
            entries.pop(key, None)
    return Node(entries, over.location)


def _stated(path: _Path, trees: tuple[Node, ...]) -> Node | None:
    """What the last of the trees to mention the path says there."""
    return next(filter(None, (tree.at(*path) for tree in reversed(trees))), None)


def _inherited(path: _Path, trees: tuple[Node, ...]) -> Node | None:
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


def explained(problems: list[Problem], layers: Layers, product: Product) -> list[Problem]:
    """The problems, with the two that an upgrade brings about put in those terms."""
    twins = {own.location: (own, ours) for own, ours in _twins(layers.base, product)}
    new_entries = {
        entry.location: (name, known)
        for layer in layers.over
        for section, node in layer.entries.items()
        for name, entry in node.entries.items()
        if name not in (known := layers.base.entries_at(section))
    }

    def reworded(problem: Problem) -> Problem:
        if problem.location in twins and problem.message.startswith("clash:"):
            own, ours = twins[problem.location]
            message = f"{own.name} is needless: the installed spec has {own.wire} as {ours.name}"
            remedy = f"Remove it, or to keep your own add '{ours.name}: null' beside it."
            return Problem(problem.location, message, remedy)
        if problem.location in new_entries and "lacks the key" in problem.message:
            name, known = new_entries[problem.location]
            advice = suggest(name, known, "Add it.")
            return replace(problem, remedy=f"The installed spec has no {name!r}. {advice}")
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


def needless_entries(root: Path) -> list[Problem]:
    """What an overlay that loads could leave out, with no change to any product."""
    verdicts: dict[tuple[Location, _Path], bool] = {}
    for layers in product_layers(root, None, []).values():
        tree = layers.base
        for layer in layers.over:
            for location, path, is_needless in _Trial(tree, layer).verdicts():
                verdicts[location, path] = is_needless and verdicts.get((location, path), True)
            tree = _laid(tree, layer, (), (tree, layer))
    needless = {(location.file, path) for (location, path), verdict in verdicts.items() if verdict}
    notes = []
    for location, path in verdicts:
        *around, itself = ((location.file, path[: end + 1]) in needless for end in range(len(path)))
        if itself and not any(around):
            message = f"{'.'.join(path)} is needless: it changes nothing in the installed spec"
            notes.append(Problem(location, message, "Remove it."))
    return sorted(notes)


class _Trial:
    """Leaves out each key of a layer in turn, and sees whether its entry comes out the same."""

    def __init__(self, base: Node, layer: Node) -> None:
        self._base = base
        self._layer = layer

    def verdicts(self) -> Iterator[tuple[Location, _Path, bool]]:
        for section, node in self._layer.entries.items():
            for name, entry in node.entries.items():
                whole = self._built((section, name), entry)
                keys = _keys((section, name), entry)
                for path, part in keys if self._base.at(section, name) else [next(keys)]:
                    rest = self._built((section, name), _without(entry, path[2:]))
                    is_same = whole is not None and rest == whole
                    yield part.location, path, is_same or self._is_inherited(path, part)

    def _built(self, at: _Path, entry: Node | None) -> object:
        """The entry as the loader would build it, `()` if there is none, `None` if it is amiss."""
        node = self._base.at(*at)
        if entry is not None:
            node = _laid(node, entry, at, (self._base, self._layer))
        return () if node is None or node.value is None else _build(at, node)

    def _is_inherited(self, path: _Path, part: Node) -> bool:
        inherited = _inherited(path, (self._base, self._layer))
        if inherited is None or part.value is None or self._base.at(*path):
            return False
        return _build(path, part) == _build(path, inherited)


def _keys(path: _Path, node: Node) -> Iterator[tuple[_Path, Node]]:
    yield path, node
    for key, child in node.entries.items():
        yield from _keys((*path, key), child)


def _without(node: Node, path: _Path) -> Node | None:
    if not path:
        return None
    entries = dict(node.entries)
    if rest := _without(entries[path[0]], path[1:]):
        entries[path[0]] = rest
    else:
        del entries[path[0]]
    return Node(entries, node.location)


def _build(path: _Path, node: Node) -> object:
    problems: list[Problem] = []
    value = Builder(problems).build(_hint(path), node, path[-1])
    return None if problems else value


def _hint(path: _Path) -> Any:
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
