"""From a spec and a user's options to an exchange that is ready to serve."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load_cached
from binancekit_generator.spec.model import Product, Spec

_STREAMS_ONLY = ("messages_per_second", "max_streams")


def load_spec(spec: Spec | str | os.PathLike[str] | None) -> Spec:
    if isinstance(spec, Spec):
        return spec
    root = (installed_spec() if spec is None else Path(spec)).resolve()
    stats = ((file, file.stat()) for file in root.glob("*/**/*.[yY]*[mM][lL]"))
    return _load(root, frozenset((file, s.st_mtime_ns, s.st_size) for file, s in stats))


@lru_cache(maxsize=8)
def _load(root: Path, _files: object) -> Spec:
    """Read again only when a file has changed."""
    return load_cached(root)


def with_rules(product: Product, options: Mapping[str, Any]) -> Product:
    """The product with some of its socket rules changed; an option of None changes nothing."""
    given = {name: value for name, value in options.items() if value is not None}
    for name, value in given.items():
        if not value > 0:
            raise ValueError(f"{name} must be above 0, not {value!r}")
    if not given:
        return product
    protocol = product.protocol
    if (seconds := given.pop("listen_key_validity", None)) and protocol.user_stream:
        protocol = replace(protocol, user_stream=replace(protocol.user_stream, valid_for=seconds))
    for_ws = {name: value for name, value in given.items() if name not in _STREAMS_ONLY}
    protocol = replace(
        protocol, ws=replace(protocol.ws, **for_ws), streams=replace(protocol.streams, **given)
    )
    return replace(product, protocol=protocol)
