"""Keeps the installed spec ready loaded, as Python keeps its bytecode, and in the same folder."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
from collections.abc import Collection
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

from binancekit_generator.resources import installed_spec
from binancekit_generator.spec.layers import chosen_products
from binancekit_generator.spec.loader import collector_paused, load
from binancekit_generator.spec.model import Spec

# Whoever can write here can already change the code that runs, so a pickle adds no risk.
_FILE = Path(cache_from_source(__file__)).with_suffix(".pickle")
_GENERATOR = Path(__file__).parent.parent


def load_cached(root: Path, only: Collection[str] | None = None) -> Spec:
    """What `load` gives. For those who only read the spec: `check` and `generate` load afresh."""
    installed = installed_spec()
    if root.resolve() != installed:
        return load(root, only)
    key = _fingerprint(installed)
    spec = _read(key)
    if spec is None:
        if only is not None:
            return load(root, only)
        spec = load(installed)
        if key == _fingerprint(installed):
            _write(key, spec)
    return Spec(root, {name: spec.products[name] for name in chosen_products(spec.products, only)})


def _fingerprint(root: Path) -> bytes:
    """Of all that goes into the result: the files, and the code that reads them."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted(
        [*root.rglob("*"), *_GENERATOR.glob("*.py"), *_GENERATOR.glob("spec/**/*.py")]
    ):
        with suppress(OSError):  # a folder; of a file that cannot be read, `load` says more
            content = path.read_bytes()
            digest.update(b"%b\0%d\0%b" % (os.fsencode(path), len(content), content))
    return digest.digest()


def _read(key: bytes) -> Spec | None:
    with suppress(OSError):
        data = _FILE.read_bytes()
        seal, body = data[: len(key)], data[len(key) :]
        if seal == _seal(key, body):
            with collector_paused():
                spec: Spec = pickle.loads(body)
            return spec
    return None


def _write(key: bytes, spec: Spec) -> None:
    """A file that is torn, by a crash or a second writer, fails its seal and is written again."""
    with suppress(OSError), collector_paused():
        _FILE.parent.mkdir(parents=True, exist_ok=True)
        with _FILE.open("wb") as file:
            body = pickle.dumps(spec, pickle.HIGHEST_PROTOCOL)
            file.write(_seal(key, body) + body)


def _seal(key: bytes, body: bytes) -> bytes:
    return hashlib.sha256(key + body).digest()
