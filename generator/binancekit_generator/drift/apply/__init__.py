"""Edits the spec to agree with the docs: on a copy first, and for good only what passes `check`."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from binancekit_generator.drift.apply.additions import Additions, restorations
from binancekit_generator.drift.apply.plan import Planner
from binancekit_generator.drift.apply.tree import Edit, Tree
from binancekit_generator.drift.apply.workspace import Change, Workspace
from binancekit_generator.drift.compare import Comparison, compare
from binancekit_generator.drift.compare.drift import Drift, Key, Pair
from binancekit_generator.drift.documented import Definition, Documented
from binancekit_generator.drift.draft.entries import NotAppliedError, Value, listed
from binancekit_generator.drift.draft.likes import Like
from binancekit_generator.drift.draft.operations import Drafter
from binancekit_generator.drift.draft.roles import draft_role
from binancekit_generator.drift.draft.settling import draft_settle
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec.model import Endpoint, Product, Spec

# An edit can call for another, as when an operation takes "the same parameters" as an edited one.
_ROUNDS = 4
_INVALID = "it would fail `check`"


@dataclass
class Outcome:
    """`unsettled` names the drafted orders and cancels that got no lookup, and `unpaged` the
    drafts whose like has `paging`.

    `has_invalid_edit` says that something other than a draft was left since it would fail `check`.
    """

    applied: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)
    unpaged: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    has_invalid_edit: bool = False


def check_editable(root: Path) -> None:
    if root.resolve().parent.name == "binancekit_data":
        raise BadInputError(
            f"{root} belongs to the installed package, so --apply will not edit it. "
            "Run `binancekit init --overlay` for a folder that holds only your changes."
        )


def apply(
    spec: Spec, product: Product, docs: Sequence[Documented | Definition], *, complete: bool
) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(spec.root, Path(folder), product.name)
        return _Run(spec, workspace).run(partial(compare, operations=docs, complete=complete))


class _Run:
    def __init__(self, spec: Spec, workspace: Workspace) -> None:
        self._spec = spec
        self._workspace = workspace
        self._tried: set[Hashable] = set()
        self._reasons: dict[Hashable, str] = {}
        self._likes: dict[str, Like] = {}
        self._drafts: dict[str, Value] = {}

    def run(self, compared: Callable[[Product], Comparison]) -> Outcome:
        comparison = compared(self._workspace.product)
        seen: dict[Key, Drift] = {}
        for _ in range(_ROUNDS):
            seen |= {drift.key: drift for drift in comparison.drifts}
            if not self._keep(partial(self._mendings, comparison)):
                break
            comparison = compared(self._workspace.product)
        self._keep(self._last_touches)
        left = {drift.key: drift for drift in comparison.drifts}
        reasons = {key[0]: why for key, why in self._reasons.items() if isinstance(key, tuple)}
        return Outcome(
            applied=list(dict.fromkeys(str(one) for key, one in seen.items() if key not in left)),
            left=[
                f"{one}: {reasons.get(key, 'the edit did not settle it')}"
                for key, one in left.items()
            ],
            unsettled=list(self._unsettled()),
            unpaged=list(self._unpaged()),
            files=self._workspace.save(),
            has_invalid_edit=any(
                one.rule != "operation-added" and reasons.get(key, "").startswith(_INVALID)
                for key, one in left.items()
            ),
        )

    def _keep(self, plan: Callable[[], Iterator[Change]]) -> bool:
        """Plans afresh without the changes at fault, since others may have built on them."""
        while changes := list(plan()):
            faults = self._workspace.keep(changes)
            self._reasons |= {key: f"{_INVALID}: {why}" for key, why in faults.items()}
            self._tried.update(faults or (change.key for change in changes))
            if not faults:
                return True
        return False

    def _change(self, key: Hashable, edits: Callable[[], list[Edit]]) -> Iterator[Change]:
        try:
            if key not in self._tried:
                yield Change(key, edits())
        except NotAppliedError as error:
            self._reasons.setdefault(key, str(error))

    def _mendings(self, comparison: Comparison) -> Iterator[Change]:
        product = self._workspace.product
        tree = Tree(self._workspace.copy, product)
        spec = Spec(self._spec.root, self._spec.products | {product.name: product})
        removals = tree.removals()
        drafter = Drafter(spec, product, removals)
        removed = restorations(spec.root, product.name, removals)
        additions = Additions(product, drafter, tree, removed)
        for addition in additions.among(comparison.drifts, comparison.pairs):
            key = (addition.drift.key, None)
            yield from self._change(key, partial(additions.edits, addition))
            if addition.twin and key in self._reasons:
                twin = Drift(
                    "operation-added", Pair(replace(addition.docs, wire=addition.twin.wire), None)
                )
                self._reasons[twin.key, None] = self._reasons[key]
        self._likes |= drafter.likes_of
        self._drafts |= drafter.ledger.section("operations")
        planner = Planner(product, comparison, tree, drafter)
        planned = set()
        for drift in sorted(comparison.drifts, key=_by_authority):
            # One model may be shown by several operations, and a parameter may change in two ways.
            if drift.rule != "operation-added" and drift.subject not in planned:
                for change in self._change((drift.key, drift.model), partial(planner.edits, drift)):
                    planned.add(drift.subject)
                    yield change

    def _last_touches(self) -> Iterator[Change]:
        """What is drafted from the loaded drafts: lookups, and roles in the sandbox."""
        product = self._workspace.product
        tree = Tree(self._workspace.copy, product)
        players: dict[tuple[str, str], list[Value]] = {}

        def settling(endpoint: Endpoint, like: Like) -> list[Edit]:
            return [tree.edit(*entry) for entry in draft_settle(product, endpoint, like).items()]

        def casting(name: str, family: str, role: str) -> list[Edit]:
            path = ("sandbox", family, "operations", role)
            names = players.setdefault((family, role), listed(tree.get(*path)))
            names.append(name)
            return [tree.edit(path, list(names) if names[1:] else name)]

        for name, like in self._likes.items():
            if not (endpoint := product.operation(name)):
                continue
            if like.endpoint.settle:
                yield from self._change(name, partial(settling, endpoint, like))
            if role := draft_role(product, endpoint, like):
                yield from self._change((name, "role"), partial(casting, name, *role))

    def _unsettled(self) -> Iterator[str]:
        for name in self._drafts:
            draft = self._workspace.product.operation(name)
            if name in self._reasons:
                yield f"{name}: {self._reasons[name]}"
            elif draft and draft.effect in ("order", "cancel") and not draft.settle:
                yield f"{name}: no operation like it has one; give it `settle` or `check_with`"

    def _unpaged(self) -> Iterator[str]:
        """Paging is not taken over: where it differs from the like's, rows would be lost."""
        for name, like in self._likes.items():
            if like.endpoint.paging and self._workspace.product.operation(name):
                yield f"{name}: see {like.product.name}'s {like.endpoint.name}"


def _by_authority(drift: Drift) -> int:
    return -drift.pair.docs.authority if drift.pair.docs else 0
