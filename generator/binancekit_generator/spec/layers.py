"""Finds a spec's files and merges their layers into one tree for each product."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields
from pathlib import Path

from binancekit_generator.problems import BadInputError, Location, Problem, SpecError, suggest
from binancekit_generator.spec.format.sections import FORMAT_VERSION, Sections
from binancekit_generator.spec.names import is_identifier
from binancekit_generator.spec.nodes import Node, read_nodes

MAX_FILES = 1000
MAX_SPEC_VALUES = 2_000_000
COMMON = "common"

_SECTIONS = [section.name for section in fields(Sections)]
_SHIPPED = ("spot", "usdm", "coinm", "wallet", "margin", "portfolio", "options")
_USUAL_ORDER = {name: place for place, name in enumerate(_SHIPPED)}


@dataclass(frozen=True)
class _File:
    layer: int
    products: list[str]
    sections: dict[str, Node]


def product_trees(root: Path, problems: list[Problem]) -> dict[str, Node]:
    """Raises `SpecError` if a file is unreadable, since what it defines would all seem missing."""
    paths = _spec_files(root)
    folders = {path.relative_to(root).parts[0] for path in paths} - {COMMON}
    products = sorted(folders, key=lambda name: (_USUAL_ORDER.get(name, len(_USUAL_ORDER)), name))
    if not products:
        raise BadInputError(f"{root} holds no product: expected YAML files in a folder like spot/.")
    for name in products:
        if not (is_identifier(name) and re.fullmatch("[a-z][a-z0-9_]*", name)):
            raise BadInputError(f"{root / name} is no product name: use a lower-case identifier.")

    files: list[_File] = []
    unreadable: list[Problem] = []
    values = 0
    for path in paths:
        try:
            node = read_nodes(path, problems)
            values += node.size
            files.append(_sort_out(node, path.relative_to(root).parts[0], products, problems))
        except SpecError as error:
            unreadable += error.problems
        if values > MAX_SPEC_VALUES:
            raise BadInputError(f"{root} is past the limit of {MAX_SPEC_VALUES:,} values a spec.")
    if unreadable:
        raise SpecError(problems + unreadable)

    trees = {}
    for product in products:
        first = next(path for path in paths if path.is_relative_to(root / product))
        tree = Node({}, Location(first, 1))
        for layer in range(3):
            own = [file for file in files if file.layer == layer and product in file.products]
            tree = _refine(tree, Node(_gather(own, problems), tree.location))
        trees[product] = tree
    return trees


def _spec_files(root: Path) -> list[Path]:
    if not root.is_dir():
        raise BadInputError(
            f"{root} is not a folder: give the one that holds common/ and products."
        )
    paths = []
    for path in root.rglob("*"):
        parts = path.relative_to(root).parts
        if path.suffix.lower() not in (".yaml", ".yml") or any(p.startswith(".") for p in parts):
            continue
        if len(parts) == 1:
            if (root.parent / COMMON).is_dir() and not (root / COMMON).is_dir():
                raise BadInputError(f"{root} is one folder of a spec: give {root.parent}.")
            raise BadInputError(f"{path} belongs to no product: move it to common/ or a product.")
        paths.append(path)
        if len(paths) > MAX_FILES:
            raise BadInputError(f"{root} is past the limit of {MAX_FILES:,} files a spec.")
    return sorted(paths)


def _sort_out(node: Node, folder: str, products: list[str], problems: list[Problem]) -> _File:
    sections = dict(node.value) if isinstance(node.value, dict) else {}
    version = sections.pop("format", None)
    if version is None:
        remedy = f"Start it with 'format: {FORMAT_VERSION}'."
        problems.append(Problem(node.location, "the file states no format version", remedy))
    elif version.value != str(FORMAT_VERSION):
        message = f"this release reads format {FORMAT_VERSION} only"
        raise SpecError([Problem(version.location, message, "Correct it, or upgrade binancekit.")])

    listed = sections.pop("products", None)
    for name, section in list(sections.items()):
        if name not in _SECTIONS:
            remedy = suggest(name, [*_SECTIONS, "format", "products"])
            problems.append(Problem(section.location, f"unknown key {name!r}", remedy))
        elif section.value is not None and not isinstance(section.value, dict):
            remedy = "Write its entries as 'name: ...'."
            problems.append(Problem(section.location, f"{name!r} must be a mapping", remedy))
        else:
            continue
        del sections[name]

    if folder != COMMON:
        if listed:
            message = f"'products' has no place in {folder}/"
            problems.append(Problem(listed.location, message, "Move the file to common/."))
        return _File(2, [folder], sections)
    if listed is None:
        return _File(0, products, sections)
    items = listed.value if isinstance(listed.value, list) else [listed]
    names = [item.value if isinstance(item.value, str) else "" for item in items]
    for name in names:
        # A copy of the spec may leave out whole products and keep common/ as it is.
        if name not in products and name not in _USUAL_ORDER:
            message = f"unknown product {name!r}"
            problems.append(Problem(listed.location, message, suggest(name, products)))
    return _File(1, names, sections)


def _gather(files: list[_File], problems: list[Problem]) -> dict[str, Node]:
    gathered: dict[str, dict[str, Node]] = {}
    locations: dict[str, Location] = {}
    for file in files:
        for section, node in file.sections.items():
            entries = gathered.setdefault(section, {})
            locations.setdefault(section, node.location)
            for name, entry in node.value.items() if isinstance(node.value, dict) else ():
                if name in entries:
                    message = f"name clash: {name!r} is also defined at {entries[name].location}"
                    problems.append(Problem(entry.location, message, "Remove or rename one."))
                else:
                    entries[name] = entry
    return {section: Node(entries, locations[section]) for section, entries in gathered.items()}


def _refine(base: Node, over: Node) -> Node:
    if not (isinstance(base.value, dict) and isinstance(over.value, dict)):
        return over
    merged = dict(base.value)
    for key, node in over.value.items():
        if key not in merged:
            merged[key] = node
        elif node.value is None:
            del merged[key]
        else:
            merged[key] = _refine(merged[key], node)
    return Node(merged, over.location)
