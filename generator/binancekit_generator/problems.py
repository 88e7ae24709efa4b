"""Mistakes in what the user gave us, each with a place and a remedy."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from binancekit_generator.findings import printable


class BadInputError(Exception):
    """Ends a command with this message and exit code 2."""


@dataclass(frozen=True, order=True)
class Location:
    file: Path
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True, order=True)
class Problem:
    location: Location
    message: str
    remedy: str

    def __str__(self) -> str:
        return printable(f"{self.location}: {self.message}. {self.remedy}")


class SpecError(BadInputError):
    """Everything that is wrong with a spec."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))


def suggest(word: str, choices: Iterable[str], otherwise: str | None = None) -> str:
    """A remedy for a word that is not among the choices."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    if close := get_close_matches(word.lower()[:100], by_lower_case, n=1):
        return f"Did you mean {by_lower_case[close[0]]!r}?"
    if otherwise or not by_lower_case:
        return otherwise or "Define it, or remove the reference."
    shown = list(by_lower_case.values())
    return f"Use one of: {', '.join(shown[:24])}{', ...' if len(shown) > 24 else ''}."
