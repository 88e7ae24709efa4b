"""Edits the spec to agree with the docs: on a copy first, and for good only if that copy loads."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from binancekit_generator.drift.apply.plan import Planner
from binancekit_generator.drift.apply.tree import Edit, NotAppliedError
from binancekit_generator.drift.apply.yaml_text import YamlText
from binancekit_generator.drift.compare import Comparison, compare
from binancekit_generator.drift.compare.drift import Drift, Key
from binancekit_generator.drift.documented import Documented
from binancekit_generator.problems import BadInputError, SpecError
from binancekit_generator.spec import load
from binancekit_generator.spec.model import Product

# An edit can call for another, as when an operation takes "the same parameters" as an edited one.
_ROUNDS = 3


@dataclass
class Outcome:
    applied: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)


def check_editable(root: Path) -> None:
    if root.resolve().parent.name == "binancekit_data":
        raise BadInputError(
            f"{root} belongs to the installed package, so --apply will not edit it. "
            "Run `binancekit init` for a copy in ./spec."
        )


def apply(root: Path, product: Product, docs: Sequence[Documented], *, complete: bool) -> Outcome:
    """Raises `BadInputError`, having changed nothing, if the result would fail `check`."""
    tried: dict[tuple[Key, str | None], Drift] = {}
    reasons: dict[Key, str] = {}
    edited: dict[Path, None] = {}
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(root, Path(folder, "spec"), ignore=_all_but_yaml))
        product = load(copy).product(product.name)
        comparison = compare(product, docs, complete=complete)
        for _ in range(_ROUNDS):
            edits = _plan(Planner(copy, product, comparison), comparison, tried, reasons)
            if not edits:
                break
            edited |= dict.fromkeys(_make(edits))
            product = _reload(copy, root, product.name)
            comparison = compare(product, docs, complete=complete)
        contents = {root / file.relative_to(copy): file.read_bytes() for file in edited}
    _replace_files(contents)
    left = {drift.key: drift for drift in comparison.drifts}
    return Outcome(
        applied=list(dict.fromkeys(str(one) for one in tried.values() if one.key not in left)),
        left=[
            f"{one}: {reasons.get(key, 'the edit did not settle it')}" for key, one in left.items()
        ],
        files=list(contents),
    )


def _plan(
    planner: Planner,
    comparison: Comparison,
    tried: dict[tuple[Key, str | None], Drift],
    reasons: dict[Key, str],
) -> list[Edit]:
    edits: list[Edit] = []
    planned = set()
    for drift in sorted(comparison.drifts, key=_by_authority):
        # One model may be shown by several operations, and one parameter may change in two ways.
        subject = (drift.model or drift.pair.either.wire, drift.field or drift.rule)
        if (drift.key, drift.model) in tried or (subject in planned and not drift.model):
            continue
        try:
            edits += [] if subject in planned else planner.edits(drift)
        except NotAppliedError as error:
            reasons.setdefault(drift.key, str(error))
        else:
            tried[drift.key, drift.model] = drift
            planned.add(subject)
    return edits


def _by_authority(drift: Drift) -> int:
    return -drift.pair.docs.authority if drift.pair.docs else 0


def _make(edits: list[Edit]) -> list[Path]:
    texts = {edit.file: YamlText(edit.file.read_bytes()) for edit in edits}
    for edit in edits:
        texts[edit.file].set(edit.path, edit.value)
    for file, text in texts.items():
        file.chmod(0o600)
        file.write_bytes(text.to_bytes())
    return list(texts)


def _reload(copy: Path, root: Path, product: str) -> Product:
    try:
        return load(copy).product(product)
    except SpecError as error:
        problems = str(error).replace(str(copy), str(root))
        message = "The spec is left untouched, since with the edits it would fail `check`:"
        raise BadInputError(f"{message}\n{problems}") from None


def _replace_files(contents: dict[Path, bytes]) -> None:
    """Writes every file beside its place before any is moved there, so a full disk harms none."""
    drafts = {file.resolve(): file.resolve().with_name(f".{file.name}.new") for file in contents}
    try:
        for (file, draft), data in zip(drafts.items(), contents.values(), strict=True):
            draft.write_bytes(data)
            shutil.copymode(file, draft)
        for file, draft in drafts.items():
            os.replace(draft, file)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _all_but_yaml(folder: str, names: list[str]) -> list[str]:
    return [
        name
        for name in names
        if name.startswith(".")
        or not (Path(folder, name).is_dir() or name.lower().endswith((".yaml", ".yml")))
    ]
