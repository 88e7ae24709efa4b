"""Reads a product's merged YAML, and places edits in the product's own folder."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from binancekit_generator.drift.draft.entries import KeyPath, Value, listed, mapping, stated
from binancekit_generator.spec.model import Product
from binancekit_generator.spec.nodes import read_nodes


@dataclass(frozen=True)
class Edit:
    file: Path
    path: KeyPath
    value: Value


class Tree:
    """Nothing in `common/` is ever edited, since other products read it too."""

    def __init__(self, root: Path, product: Product) -> None:
        self._product = product
        self._folder = root / product.name

    def get(self, *path: str) -> Value:
        return stated(self._product, *path)

    def children(self, section: str, parent: str) -> list[str]:
        """The entries that extend this one."""
        entries = mapping(self.get(section)).items()
        return [name for name, entry in entries if parent in listed(mapping(entry).get("extends"))]

    def edit(self, path: KeyPath, value: Value) -> Edit:
        """In the file that states or refines the entry, else in the one most like its source."""
        source = self._product.tree.find(path[:2]).location.file
        if not source.is_relative_to(self._folder):
            alike = [file for file in self._own_files() if file.stem in source.stem]
            otherwise = self.home([], source.stem)
            source = max(alike, key=lambda file: len(file.stem), default=otherwise)
        return Edit(source, path, value)

    def home(self, neighbours: Iterable[Path], topic: str) -> Path:
        """The file with most of the neighbours, or else most operations, or else a new one."""
        everywhere = (endpoint.location.file for endpoint in self._product.endpoints)
        for files in (neighbours, everywhere):
            own = Counter(file for file in files if file.is_relative_to(self._folder))
            if own:
                return own.most_common(1)[0][0]
        return self.file_on(topic)

    def removals(self) -> dict[KeyPath, Path]:
        """The entries that the product's folder sets to `null`, each with its file."""
        return {
            (section, name): file
            for file in self._own_files()
            for section, entries in read_nodes(file, []).entries.items()
            for name, entry in entries.entries.items()
            if entry.value is None
        }

    def file_on(self, topic: str) -> Path:
        return self._folder / f"{topic}.yaml"

    def _own_files(self) -> list[Path]:
        return sorted(self._folder.rglob("[!.]*.y*ml"))
