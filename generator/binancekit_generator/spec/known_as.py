"""Finds our methods and keywords by the names that other libraries have for them."""

from __future__ import annotations

from collections.abc import Mapping


def plain(name: str) -> str:
    """So that `fetchOHLCV` is `fetch_ohlcv`."""
    return name.replace("_", "").lower()


def by_other_name(known_as: Mapping[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
    found: dict[str, tuple[str, ...]] = {}
    for ours, others in known_as.items():
        for other in dict.fromkeys(map(plain, others)):
            found[other] = (*found.get(other, ()), ours)
    return dict(sorted(found.items()))
