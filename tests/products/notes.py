"""What the checks on every product are told about one of them.

A file here that bears a product's name holds that product's exceptions, each with its reason:

- `NOT_AS_LISTED`: by reason, the differences from the inventory, as `wire: difference`.
- `NOT_AS_SHOWN`: by operation and fault, why an example in the docs does not come back unchanged.
- `PASSED_OVER`: by page, why JSON on it belongs to no operation.
- `NOT_AS_THE_SDK`: by operation and difference, why Binance's SDK sends something else.
- `LACKS`: by model, the fields that it has in other products and the exchange does not send here.
- `SAFE_TO_REPEAT`: the reads that are no `GET`, or whose names do not start with `get_`.
- `Trader`: a subclass of `api.trader.Trader` that prepares the sandbox for each example.
"""

import json
from importlib import import_module
from pathlib import Path


def noted(product, name, default):
    if not Path(__file__).with_name(f"{product}.py").exists():
        return default
    return getattr(import_module(f"products.{product}"), name, default)


def unmatched(found, expected):
    """A line for each finding that has no excuse, and for each excuse that is not needed."""
    lines = [f"unexplained: {one!r}" for one in set(found) - set(expected)]
    lines += [f"needless excuse: {one!r}" for one in set(expected) - set(found)]
    return "\n".join(sorted(lines))


def inventory_of(reference, product):
    files = (reference / "inventory.json", reference / "more-products" / "inventory.json")
    rows = [row for file in files for row in json.loads(file.read_text(encoding="utf-8"))]
    return [row for row in rows if row["product"] == product]


def later_pages(reference, product):
    """The saved pages of a product that `binance-docs` does not cover, or `None`."""
    folder = reference / "more-products" / product
    return folder if folder.is_dir() else None
