"""What `local_account` is told about a product; see `binancekit_runtime.account.mapping`."""

from __future__ import annotations

from binancekit_generator.render.source import Code, call
from binancekit_generator.spec.format.local_account import AccountReading, LocalAccount
from binancekit_generator.spec.local_account import origin_of, path_to_rows
from binancekit_generator.spec.model import Product


def account_mapping(product: Product, account: LocalAccount) -> Code:
    readings = tuple(_reading(product, reading) for reading in account.readings.values())
    return call("AccountMapping", **vars(account) | {"readings": readings})


def _reading(product: Product, reading: AccountReading) -> Code:
    origin, lookup = origin_of(product, reading), product.find("rest", reading.lookup or "")
    assert origin
    whole = origin.returns_for({})
    path = path_to_rows(product, whole, reading.rows)
    outer, own = product.fields_of(whole), product.fields_of(path[-1].type if path else whole)
    params = {param.wire: param.name for param in lookup.params} if lookup else {}
    return call(
        "Reading",
        reading.gives,
        {key: own[wire].name for key, wire in reading.fields.items()},
        event=reading.event and origin.wire,
        query=reading.query,
        rows=tuple(field.name for field in path),
        outer={key: outer[wire].name for key, wire in reading.outer.items()},
        lookup=reading.lookup,
        lookup_by={params[wire]: key for wire, key in reading.lookup_by.items() if params},
    )
