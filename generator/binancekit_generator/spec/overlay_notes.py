"""What `check` says of an overlay: where the installed spec has caught up, or moved on."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from binancekit_generator.findings import show
from binancekit_generator.problems import Location, Problem
from binancekit_generator.spec.format.sections import TYPE_SECTIONS
from binancekit_generator.spec.layers import Layers, product_layers
from binancekit_generator.spec.likes import mentions
from binancekit_generator.spec.nodes import Node
from binancekit_generator.spec.overlay import (
    Keys,
    expected_at,
    inherited_at,
    keys_within,
    laid,
    merged,
)
from binancekit_generator.spec.shapes import Builder

_ENDPOINTS = ("operations", "streams", "events")
# Beside enums, the lists that a release adds to. One that replaces them loses our additions.
_GROWING = ("values", "rules", "outcomes")


def overlay_notes(root: Path) -> list[Problem]:
    products = list(product_layers(root, None, []).values())
    notes = {*_needless(products), *_unused(products)}
    for layers in products:
        notes.update(_stated_twice(layers), _hidden(layers))
    return sorted(notes)


def _own(layers: Layers) -> Iterator[tuple[Keys, Node]]:
    for layer in layers.over:
        yield from keys_within((), layer)


def _stated_twice(layers: Layers) -> Iterator[Problem]:
    """An entry that is whole by itself was an addition, until we added one of that name."""
    for path, node in _own(layers):
        ours = layers.base.at(*path) if len(path) == 2 and path[0] in _ENDPOINTS else None
        if ours and (own := _build(path, node)) and own != _build(path, ours):
            message = f"{'.'.join(path)} is in the installed spec too, and the two are merged"
            remedy = "Keep only the keys that must differ, or rename yours if it is another thing."
            yield Problem(node.location, message, remedy)


def _hidden(layers: Layers) -> Iterator[Problem]:
    """What the installed spec says and the overlay replaces, rather than refines."""
    for path, node in _own(layers):
        ours = layers.base.at(*path)
        if ours is None or ours.value is None or not isinstance(node.value, str | list):
            continue
        if path[0] == "errors" and len(path) == 2:
            stated = ours.entries or {"name": ours}
            lost = [f"the {key}" for key in stated if key != "name"]
            lost += [f"the name {one}" for one in _items(stated["name"]) if one != node.value]
        elif path[0] == "enums" or path[-1] in _GROWING:
            kept = _items(node)
            lost = [show(one) for one in _items(ours) if one not in kept]
        else:
            continue
        if lost:
            message = f"{'.'.join(path)} hides what the installed spec has: {'; '.join(lost)}"
            yield Problem(node.location, message, "Copy it, unless you mean to hide it.")


def _items(node: Node) -> list[object]:
    plain = node.plain()
    return plain if isinstance(plain, list) else [plain]


def _unused(products: list[Layers]) -> Iterator[Problem]:
    """A refinement of a type that we renamed is still a type, but it no longer reaches a reply."""
    is_used: dict[tuple[Location, Keys], bool] = {}
    for layers in products:
        types: list[tuple[Keys, Node]] = [
            (path, node)
            for path, node in _own(layers)
            if len(path) == 2 and path[0] in TYPE_SECTIONS and node.value is not None
        ]
        named = set(mentions(merged(layers))) if types else set()
        for path, node in types:
            here = path in named or layers.base.at(*path) is not None
            is_used[node.location, path] = here or is_used.get((node.location, path), False)
    for (location, path), used in is_used.items():
        if not used:
            message = f"nothing uses {'.'.join(path)}, and the installed spec does not have it"
            yield Problem(location, message, "If we renamed it, follow; else remove it.")


def _needless(products: list[Layers]) -> Iterator[Problem]:
    """What the overlay could leave out, with no change to any product."""
    verdicts: dict[tuple[Location, Keys], bool] = {}
    for layers in products:
        tree = layers.base
        for layer in layers.over:
            for location, path, is_needless in _Trial(tree, layer).verdicts():
                verdicts[location, path] = is_needless and verdicts.get((location, path), True)
            tree = laid(tree, layer, (), (tree, layer))
    needless = {(location.file, path) for (location, path), verdict in verdicts.items() if verdict}
    for location, path in verdicts:
        *around, itself = ((location.file, path[: end + 1]) in needless for end in range(len(path)))
        if itself and not any(around):
            message = f"{'.'.join(path)} is needless: it changes nothing in the installed spec"
            yield Problem(location, message, "Remove it.")


class _Trial:
    """Leaves out each key of a layer in turn, and sees whether its entry comes out the same."""

    def __init__(self, base: Node, layer: Node) -> None:
        self._base = base
        self._layer = layer

    def verdicts(self) -> Iterator[tuple[Location, Keys, bool]]:
        for section, node in self._layer.entries.items():
            for name, entry in node.entries.items():
                whole = self._built((section, name), entry)
                keys = keys_within((section, name), entry)
                for path, part in keys if self._base.at(section, name) else [next(keys)]:
                    rest = self._built((section, name), _without(entry, path[2:]))
                    is_same = whole is not None and rest == whole
                    yield part.location, path, is_same or self._is_inherited(path, part)

    def _built(self, at: Keys, entry: Node | None) -> object:
        """The entry as the loader would build it, `()` if there is none, `None` if it is amiss."""
        node = self._base.at(*at)
        if entry is not None:
            node = laid(node, entry, at, (self._base, self._layer))
        if node is None or node.value is None:
            return ()
        built = _build(at, node)
        return frozenset(built) if at[0] == "enums" and isinstance(built, tuple) else built

    def _is_inherited(self, path: Keys, part: Node) -> bool:
        inherited = inherited_at(path, (self._base, self._layer))
        if inherited is None or part.value is None or self._base.at(*path):
            return False
        return _build(path, part) == _build(path, inherited)


def _without(node: Node, path: Keys) -> Node | None:
    if not path:
        return None
    entries = dict(node.entries)
    if rest := _without(entries[path[0]], path[1:]):
        entries[path[0]] = rest
    else:
        del entries[path[0]]
    return Node(entries, node.location)


def _build(path: Keys, node: Node) -> object:
    problems: list[Problem] = []
    value = Builder(problems).build(expected_at(path), node, path[-1])
    return None if problems else value
