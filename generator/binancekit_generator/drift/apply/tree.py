"""Reads a product's merged YAML, and places edits in the product's own folder."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from binancekit_generator.drift.apply.yaml_text import Value
from binancekit_generator.spec.model import Product
from binancekit_generator.spec.nodes import Node


class NotAppliedError(Exception):
    """Says why a finding is left to a person."""


@dataclass(frozen=True)
class Edit:
    file: Path
    path: tuple[str, ...]
    value: Value


class Tree:
    """Nothing in `common/` is ever edited, since other products read it too."""

    def __init__(self, root: Path, product: Product) -> None:
        self._product = product
        self._folder = root / product.name

    def get(self, *path: str) -> Value:
        node = self._product.tree
        for key in path:
            if not (isinstance(node.value, dict) and key in node.value):
                return None
            node = node.value[key]
        return _plain(node)

    def children(self, section: str, parent: str) -> list[str]:
        """The entries that extend this one."""
        entries = self._product.tree.find((section,)).value
        return [
            name
            for name in (entries if isinstance(entries, dict) else ())
            if parent in _listed(self.get(section, name, "extends"))
        ]

    def edit(self, path: tuple[str, ...], value: Value) -> Edit:
        """In the file that states or refines the entry, else in the one most like its source."""
        source = self._product.tree.find(path[:2]).location.file
        if not source.is_relative_to(self._folder):
            alike = [file for file in self._own_files() if file.stem in source.stem]
            source = max(alike, key=lambda file: len(file.stem), default=self.home([]))
        return Edit(source, path, value)

    def home(self, neighbours: Iterable[Path]) -> Path:
        """The product's file that holds most of the neighbours, or else most operations."""
        everywhere = (endpoint.location.file for endpoint in self._product.endpoints)
        for files in (neighbours, everywhere):
            own = Counter(file for file in files if file.is_relative_to(self._folder))
            if own:
                return own.most_common(1)[0][0]
        return self._own_files()[0]

    def _own_files(self) -> list[Path]:
        return sorted(self._folder.rglob("[!.]*.y*ml"))


def _listed(value: Value) -> list[Value]:
    return value if isinstance(value, list) else [value]


def _plain(node: Node) -> Value:
    if isinstance(node.value, dict):
        return {key: _plain(child) for key, child in node.value.items()}
    if isinstance(node.value, list):
        return [_plain(child) for child in node.value]
    return node.value
