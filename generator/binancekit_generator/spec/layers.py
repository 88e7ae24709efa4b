"""Finds a spec's files and merges their layers into one tree for each product."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, fields
from functools import reduce
from pathlib import Path

from binancekit_generator.problems import BadInputError, Location, Problem, SpecError, suggest
from binancekit_generator.resources import OVERLAY_MARK, installed_spec, is_overlay
from binancekit_generator.spec.format.sections import FORMAT_VERSION, Sections
from binancekit_generator.spec.likes import Likes
from binancekit_generator.spec.names import is_identifier
from binancekit_generator.spec.nodes import Node, read_nodes, refined

MAX_FILES = 1000
MAX_SPEC_VALUES = 2_000_000
COMMON = "common"

_SECTIONS = [section.name for section in fields(Sections)]
_ORDER_FILE = (COMMON, "products.yaml")
# A spec of the first release states no `order`. This gives it its old one.
_FIRST_RELEASE_ORDER = ("spot", "usdm", "coinm")


@dataclass(frozen=True)
class _File:
    layer: int
    products: list[str]
    sections: dict[str, Node]


@dataclass(frozen=True)
class Layers:
    """One product: the tree of a whole spec, and what an overlay lays over it, in order."""

    base: Node
    over: list[Node]


def product_names(root: Path) -> list[str]:
    """The products of a spec or an overlay, found without reading their files."""
    sources = _sources(root)
    return _product_names(root, sources, _order(sources))


def chosen_products(products: Collection[str], only: Collection[str] | None) -> list[str]:
    for name in only or ():
        if name not in products:
            raise BadInputError(f"unknown product {name!r}. {suggest(name, products)}")
    return [name for name in products if only is None or name in only]


def product_layers(
    root: Path, only: Collection[str] | None, problems: list[Problem]
) -> dict[str, Layers]:
    """Raises `SpecError` if a file is unreadable, since what it defines would all seem missing."""
    sources = _sources(root)
    order = _order(sources)
    products = _product_names(root, sources, order)
    wanted = chosen_products(products, only)

    reader = _Reader(root, sources, products, order, problems)
    reader.read({COMMON, *wanted})
    return {product: reader.layers(product) for product in wanted}


class _Reader:
    """Reads a folder when it is first needed: an entry may be `like` another product's."""

    def __init__(
        self,
        root: Path,
        sources: list[dict[Path, str]],
        products: list[str],
        order: list[str],
        problems: list[Problem],
    ) -> None:
        self._root = root
        self._sources = sources
        self._products = products
        # A copy of the spec may leave out whole products and keep common/ as it is.
        self._known = {*products, *order}
        self._problems = problems
        self._files: list[list[_File]] = [[] for _ in sources]
        self._folders: set[str] = set()
        self._layers: dict[str, Layers] = {}
        self._values = 0

    def read(self, folders: set[str]) -> None:
        folders, problems = folders - self._folders, self._problems
        self._folders |= folders
        unreadable: list[Problem] = []
        for source, files in zip(self._sources, self._files, strict=True):
            for path in (path for path in source if source[path] in folders):
                try:
                    node = read_nodes(path, problems)
                    self._values += node.size
                    files.append(self._sort_out(node, path, source[path]))
                except SpecError as error:
                    unreadable += error.problems
                if self._values > MAX_SPEC_VALUES:
                    limit = f"{MAX_SPEC_VALUES:,} values a spec"
                    raise BadInputError(f"{self._root} is past the limit of {limit}.")
        if unreadable:
            raise SpecError(problems + unreadable)

    def layers(self, product: str) -> Layers:
        if product not in self._layers:
            self.read({product})
            first = next(path for one in self._sources for path in one if one[path] == product)
            start = Node({}, Location(first, 1))
            stack = []
            for files, layer in itertools.product(self._files, range(3)):
                own = [file for file in files if file.layer == layer and product in file.products]
                stack.append(Node(_gather(own, self._problems), start.location))
            earlier = self._products[: self._products.index(product)]
            likes = Likes(earlier, lambda name: self.layers(name).base, self._problems)
            base, *over = map(likes.resolved, [reduce(refined, stack[:3], start), *stack[3:]])
            self._layers[product] = Layers(base, over)
        return self._layers[product]

    def _sort_out(self, node: Node, path: Path, folder: str) -> _File:
        products, problems = self._products, self._problems
        sections = _versioned(node, problems)
        listed = sections.pop("products", None)
        if (order := sections.pop("order", None)) and not _is_order_file(path, folder):
            remedy = f"Move it to {'/'.join(_ORDER_FILE)}."
            problems.append(Problem(order.location, "'order' has no place in this file", remedy))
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
        names = _names(listed)
        for name in names:
            if name not in self._known:
                message = f"unknown product {name!r}"
                problems.append(Problem(listed.location, message, suggest(name, products)))
        return _File(1, names, sections)


def _sources(root: Path) -> list[dict[Path, str]]:
    """The folder of each file: in the whole spec, and then in the overlay if `root` is one."""
    if not is_overlay(root):
        return [_spec_files(root)]
    _check_mark(root / OVERLAY_MARK)
    return [_spec_files(installed_spec()), _spec_files(root)]


def _check_mark(path: Path) -> None:
    problems: list[Problem] = []
    for name, node in _versioned(read_nodes(path, problems), problems).items():
        message = f"{name!r} has no place in {OVERLAY_MARK}"
        problems.append(Problem(node.location, message, "Move it to common/ or a product."))
    if problems:
        raise SpecError(problems)


def _order(sources: list[dict[Path, str]]) -> list[str]:
    """The names that come first. An overlay's follow those of the installed spec."""
    names = []
    for source in sources:
        for path in (path for path in source if _is_order_file(path, source[path])):
            if stated := read_nodes(path, []).entries.get("order"):
                names += _names(stated)
                if not all(map(is_identifier, names)):
                    remedy = "Write it like [spot, usdm]."
                    raise SpecError(
                        [Problem(stated.location, "'order' is no list of products", remedy)]
                    )
    return list(dict.fromkeys((*names, *_FIRST_RELEASE_ORDER)))


def _is_order_file(path: Path, folder: str) -> bool:
    return folder == COMMON and path.parts[-2:] == _ORDER_FILE


def _names(node: Node) -> list[str]:
    items = node.value if isinstance(node.value, list) else [node]
    return [item.value if isinstance(item.value, str) else "" for item in items]


def _product_names(root: Path, sources: list[dict[Path, str]], order: list[str]) -> list[str]:
    folders = {folder for source in sources for folder in source.values()} - {COMMON}
    if not folders:
        raise BadInputError(f"{root} holds no product: expected YAML files in a folder like spot/.")
    for name in sorted(folders):
        if not (is_identifier(name) and re.fullmatch("[a-z][a-z0-9_]*", name)):
            raise BadInputError(f"{root / name} is no product name: use a lower-case identifier.")
    return [name for name in order if name in folders] + sorted(folders - {*order})


def _spec_files(root: Path) -> dict[Path, str]:
    if not root.is_dir():
        raise BadInputError(
            f"{root} is not a folder: give the one that holds common/ and products."
        )
    paths = {}
    for path in _within(root, ()):
        parts = path.parts[len(root.parts) :]
        if path.suffix.lower() not in (".yaml", ".yml") or parts == (OVERLAY_MARK,):
            continue
        if len(parts) == 1:
            is_within = is_overlay(root.parent) or (root.parent / COMMON).is_dir()
            if is_within and not (root / COMMON).is_dir():
                raise BadInputError(f"{root} is one folder of a spec: give {root.parent}.")
            raise BadInputError(f"{path} belongs to no product: move it to common/ or a product.")
        paths[path] = parts[0]
        if len(paths) > MAX_FILES:
            raise BadInputError(f"{root} is past the limit of {MAX_FILES:,} files a spec.")
    return dict(sorted(paths.items()))


def _within(folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    """All that is not hidden. Unlike `rglob`, it enters a linked folder, unless that leads back."""
    above = (*above, folder.resolve())
    for path in folder.glob("[!.]*"):
        yield path
        if path.is_dir() and not any(one.is_relative_to(path.resolve()) for one in above):
            yield from _within(path, above)


def _versioned(node: Node, problems: list[Problem]) -> dict[str, Node]:
    """A file's keys, less its `format`."""
    sections = dict(node.entries)
    version = sections.pop("format", None)
    if version is None:
        remedy = f"Start it with 'format: {FORMAT_VERSION}'."
        problems.append(Problem(node.location, "the file states no format version", remedy))
    elif version.value != str(FORMAT_VERSION):
        message = f"this release reads format {FORMAT_VERSION} only"
        raise SpecError([Problem(version.location, message, "Correct it, or upgrade binancekit.")])
    return sections


def _gather(files: list[_File], problems: list[Problem]) -> dict[str, Node]:
    gathered: dict[str, dict[str, Node]] = {}
    locations: dict[str, Location] = {}
    for file in files:
        for section, node in file.sections.items():
            entries = gathered.setdefault(section, {})
            locations.setdefault(section, node.location)
            for name, entry in node.entries.items():
                if name in entries:
                    message = f"name clash: {name!r} is also defined at {entries[name].location}"
                    problems.append(Problem(entry.location, message, "Remove or rename one."))
                else:
                    entries[name] = entry
    return {section: Node(entries, locations[section]) for section, entries in gathered.items()}
