"""A copy of the spec on which changes are tried, so that one that fails `check` can be left out."""

from __future__ import annotations

import os
import shutil
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from binancekit_generator.drift.apply.tree import Edit
from binancekit_generator.drift.apply.yaml_text import YamlText
from binancekit_generator.drift.draft.entries import Entry, KeyPath
from binancekit_generator.problems import Problem, SpecError
from binancekit_generator.spec import load
from binancekit_generator.spec.format.sections import FORMAT_VERSION
from binancekit_generator.spec.model import Product
from binancekit_generator.spec.nodes import Node, read_nodes


@dataclass(frozen=True)
class Change:
    """Edits that stand or fall together. A change may build on those before it."""

    key: Hashable
    edits: Sequence[Edit]


class Workspace:
    """`product` is as the changes that were kept have made it."""

    def __init__(self, root: Path, folder: Path, product: str) -> None:
        self.copy = Path(shutil.copytree(root, folder / "spec", ignore=_all_but_yaml))
        self.product = load(self.copy, [product]).product(product)
        self._root = root
        self._edited: dict[Path, None] = {}
        for path in (self.copy, *self.copy.rglob("*")):
            path.chmod(0o700)

    def keep(self, changes: Sequence[Change]) -> dict[Hashable, str]:
        """Keeps all the changes, or none. In that case, gives those at fault and what is wrong."""
        result, blamed = self._try(changes, keep=True)
        if isinstance(result, Product):
            self.product = result
            return {}
        if blamed:
            return blamed
        good, bad = 0, len(changes)
        while bad - good > 1:
            middle = (good + bad) // 2
            outcome, _ = self._try(changes[:middle], keep=False)
            if isinstance(outcome, Product):
                good = middle
            else:
                bad, result = middle, outcome
        return {changes[good].key: result[0].message}

    def save(self) -> list[Path]:
        """Writes every file beside its place before moving any, so a full disk harms none."""
        files = [self._root / file.relative_to(self.copy) for file in self._edited]
        drafts = {file.resolve(): file.resolve().with_name(f".{file.name}.new") for file in files}
        try:
            for (file, draft), edited in zip(drafts.items(), self._edited, strict=True):
                draft.parent.mkdir(exist_ok=True)
                draft.write_bytes(edited.read_bytes())
                if file.exists():
                    shutil.copymode(file, draft)
            for file, draft in drafts.items():
                os.replace(draft, file)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
        return files

    def _try(
        self, changes: Sequence[Change], *, keep: bool
    ) -> tuple[Product | list[Problem], dict[Hashable, str]]:
        edits = [edit for change in changes for edit in change.edits]
        before = {e.file: e.file.read_bytes() if e.file.exists() else None for e in edits}
        for file, data in before.items():
            file.parent.mkdir(exist_ok=True)
            file.write_bytes(_edited(data, [edit for edit in edits if edit.file == file]))
        try:
            product = load(self.copy, [self.product.name]).product(self.product.name)
        except SpecError as error:
            keep = False
            problems = [
                replace(one, message=one.message.replace(str(self.copy), str(self._root)))
                for one in error.problems
            ]
            return problems, _blamed(changes, problems)
        else:
            self._edited |= dict.fromkeys(before if keep else ())
            return product, {}
        finally:
            for file, data in () if keep else before.items():
                if data is None:
                    file.unlink()
                else:
                    file.write_bytes(data)


def _edited(data: bytes | None, edits: Sequence[Edit]) -> bytes:
    text = YamlText(f"format: {FORMAT_VERSION}\n".encode() if data is None else data)
    entries: dict[str, Entry] = {}
    for edit in edits:
        if len(edit.path) == 2:
            entries.setdefault(edit.path[0], {})[edit.path[1]] = edit.value
    for section in sorted(
        entries, key=lambda name: (name not in ("enums", "glossary"), name == "models")
    ):
        text.set_all(section, entries[section])
    for edit in edits:
        if len(edit.path) != 2:
            text.set(edit.path, edit.value)
    return text.to_bytes()


def _blamed(changes: Sequence[Change], problems: Sequence[Problem]) -> dict[Hashable, str]:
    """The changes that alone touch an entry with a mistake in it."""
    authors: dict[KeyPath, set[Hashable]] = {}
    for change in changes:
        for edit in change.edits:
            authors.setdefault(edit.path[:2], set()).add(change.key)
    try:
        trees = {file: read_nodes(file, []) for file in {one.location.file for one in problems}}
    except SpecError:
        return {}
    blamed: dict[Hashable, str] = {}
    for problem in problems:
        keys = authors.get(_entry_at(trees[problem.location.file], problem.location.line), set())
        if len(keys) == 1:
            blamed.setdefault(next(iter(keys)), problem.message)
    return blamed


def _entry_at(node: Node, line: int) -> KeyPath:
    path: list[str] = []
    while len(path) < 2 and isinstance(node.value, dict):
        above = [(key, child) for key, child in node.value.items() if child.location.line <= line]
        if not above:
            break
        key, node = above[-1]
        path.append(key)
    return tuple(path)


def _all_but_yaml(folder: str, names: list[str]) -> list[str]:
    return [
        name
        for name in names
        if name.startswith(".")
        or not (Path(folder, name).is_dir() or name.lower().endswith((".yaml", ".yml")))
    ]
