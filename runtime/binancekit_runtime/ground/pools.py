"""The rate pools that exist. Each generated package adds its own as it is imported."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType

KNOWN_POOLS: set[str] = set()

_LIMITERS_HOME = "binancekit_runtime.limits.limiter"


def learn_older_pools() -> None:
    """A package of the first release adds none, so its products are loaded and asked."""
    for name, module in sys.modules.copy().items():
        names = vars(module) if type(module) is ModuleType else {}  # a lazy one would load
        homes = names.get("_MODULES")
        is_generated = isinstance(homes, dict) and homes.get("Limiter") == _LIMITERS_HOME
        if is_generated and "_KNOWN_POOLS" not in names:
            for product in names["_PRODUCTS"]:
                KNOWN_POOLS.add(import_module(f"{name}.{product}._facts").PROFILE.limits.pool)
