"""Loads a spec folder into the typed model: `load(path)` gives a `Spec` or raises `SpecError`."""

from binancekit_generator.spec.cached import load_cached
from binancekit_generator.spec.layers import product_names
from binancekit_generator.spec.loader import load

__all__ = ["load", "load_cached", "product_names"]
