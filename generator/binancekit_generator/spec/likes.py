"""Resolves `like`, by which an entry starts from that of an earlier product."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from binancekit_generator.problems import Problem, suggest
from binancekit_generator.spec.format.sections import TYPE_SECTIONS
from binancekit_generator.spec.nodes import Node, refined

SECTIONS = (
    "protocol",
    "glossary",
    *TYPE_SECTIONS,
    "operations",
    "items",
    "streams",
    "events",
    "errors",
)
_PROSE = ("summary", "doc", "deprecated", "unconfirmed", "example", "hint")
_TYPE_NAME = re.compile(r"\b[A-Z]\w*")


class Likes:
    """Takes one product's layers in order, and remembers the names that they define."""

    def __init__(
        self, lenders: list[str], tree_of: Callable[[str], Node], problems: list[Problem]
    ) -> None:
        self._lenders = lenders
        self._tree_of = tree_of
        self._problems = problems
        self._defined: defaultdict[str, set[str]] = defaultdict(set)

    def resolved(self, tree: Node) -> Node:
        sections = {section: dict(tree.entries_at(section)) for section in SECTIONS}
        for section, entries in sections.items():
            self._defined[section].update(entries)
        for section in SECTIONS:
            for name, entry in tree.entries_at(section).items():
                if "like" not in entry.entries:
                    continue
                if found := self._source(section, name, entry.entries["like"]):
                    lender, source = found
                    changes = {key: node for key, node in entry.entries.items() if key != "like"}
                    whole = refined(source, Node(changes, entry.location)) if changes else source
                    sections[section][name] = Node(whole.value, entry.location)
                    self._bring_along(whole, lender, sections)
                else:
                    del sections[section][name]
        merged = dict(tree.entries)
        for section, entries in sections.items():
            if entries or tree.entries_at(section):
                merged[section] = Node(entries, tree.find((section,)).location)
        return Node(merged, tree.location)

    def _source(self, section: str, name: str, like: Node) -> tuple[Node, Node] | None:
        """The lender's whole tree, and the entry in it."""
        product, _, other = like.value.partition(".") if isinstance(like.value, str) else ("",) * 3
        if product not in self._lenders:
            remedy = (
                f"Name one that comes before this one: {', '.join(self._lenders) or 'none does'}."
            )
            self._problems.append(Problem(like.location, f"no earlier product {product!r}", remedy))
            return None
        lender, other = self._tree_of(product), other or name
        if other not in (entries := lender.entries_at(section)):
            message = f"{product} has no {other!r} among its {section}"
            self._problems.append(Problem(like.location, message, suggest(other, entries)))
            return None
        return lender, entries[other]

    def _bring_along(self, entry: Node, lender: Node, sections: dict[str, dict[str, Node]]) -> None:
        """The types and glossary terms that the entry needs and this product lacks."""
        for section, name in mentions(entry):
            rivals = TYPE_SECTIONS if section in TYPE_SECTIONS else (section,)
            node = lender.entries_at(section).get(name)
            if node and not any(name in self._defined[rival] for rival in rivals):
                self._defined[section].add(name)
                sections[section][name] = node
                if section in ("models", "unions"):
                    self._bring_along(node, lender, sections)


def mentions(node: Node) -> Iterator[tuple[str, str]]:
    """Every section and name that the node may refer to."""
    if isinstance(node.value, str):
        for name in _TYPE_NAME.findall(node.value):
            yield from ((section, name) for section in TYPE_SECTIONS)
    elif isinstance(node.value, list):
        for item in node.value:
            yield from mentions(item)
    for key, child in node.entries.items():
        if key == "params":
            yield from (("glossary", wire) for wire in child.entries)
        if key not in _PROSE:
            yield from mentions(child)
