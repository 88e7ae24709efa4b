"""Formats generated source with the pinned ruff, whatever configuration lies around."""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from ruff import find_ruff_bin  # type: ignore[import-untyped]

from binancekit_generator.problems import BadInputError

_OPTIONS = ("--isolated", "--no-cache", "--quiet", "--target-version=py311", "--line-length=100")
_TIDY = (
    "check",
    "--fix-only",
    "--unsafe-fixes",
    "--select=F401,I,RUF022",
    "--config=lint.isort.known-first-party=['binancekit_runtime']",
)


def formatted(files: dict[str, str]) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        # Flat names: ruff treats `__init__.py` specially, and sorts imports by the folders it sees.
        paths = {name: Path(folder, f"file_{n}.py") for n, name in enumerate(files)}
        for name, path in paths.items():
            path.write_bytes(files[name].encode())
        for step in (_TIDY, ("format",)):
            command = [find_ruff_bin(), *step, *_OPTIONS, *(path.name for path in paths.values())]
            done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
            if done.returncode:
                raise BadInputError(f"The generated code could not be formatted:\n{done.stderr}")
        return {name: path.read_bytes().decode() for name, path in paths.items()}
