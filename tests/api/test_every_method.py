"""Every method, with each of its overloads, succeeds on the sandbox and gives its declared type."""

import inspect
import io
import json
import warnings
from contextlib import redirect_stdout
from typing import get_overloads, get_type_hints

import pytest

from api.catalog import PRODUCTS, SPEC, arguments_for, hint_for, is_of_type, open_client
from binancekit_generator.cli import main

# An example names a made-up id. These calls make a real one.
MAKERS = {
    "order_id": ("place_order", "order_id"),
    "cancel_order_id": ("place_order", "order_id"),
    "order_list_id": ("place_oco", "order_list_id"),
    "algo_id": ("place_algo_order", "algo_id"),
}

pytestmark = [
    pytest.mark.parametrize("product", PRODUCTS),
    pytest.mark.parametrize("transport", ["rest", "ws"]),
    pytest.mark.parametrize("prefix", ["", "Async"], ids=["sync", "async"]),
]


@pytest.fixture(scope="module")
def listed():
    with redirect_stdout(io.StringIO()) as output:
        assert main(["list", "--format", "json"]) == 0
    return json.loads(output.getvalue())


@pytest.fixture
async def trader(sandbox, listed, product, transport, prefix):
    client = open_client(product, sandbox, prefix)
    yield Trader(sandbox, client, product, transport, listed)
    await finished(client.close())


async def finished(result):
    return await result if inspect.isawaitable(result) else result


class Trader:
    """Drives a sync or an async client, and prepares what each call needs."""

    def __init__(self, sandbox, client, product, transport, listed):
        self.sandbox, self.client, self.product = sandbox, client, product
        self.api = getattr(client, transport)
        rows = [row for row in listed if row["product"] == product]
        self.rows = {row["name"]: row for row in rows if row["transport"] == transport}
        self.examples = {row["name"]: row["example"] for row in rows if row["transport"] == "rest"}

    async def open_an_account(self):
        """A fill, so that there are trades and positions, and open orders of every kind."""
        order = await self._make("place_order")
        self.sandbox.fill(self.product, order.order_id)
        for name in sorted({maker for maker, _ in MAKERS.values()} & self.examples.keys()):
            await self._make(name)

    async def prepare(self, name, example):
        """The example with real ids."""
        if name.startswith("get_open_"):
            await self.open_an_account()
        if name in ("subscribe_user_events", "subscribe_user_events_signed", "get_subscriptions"):
            await finished(self.api.logon())
            await finished(self.api.unsubscribe_user_events())
        if name == "get_subscriptions":
            await finished(self.api.subscribe_user_events())
        if name == "keep_alive_listen_key":
            await finished(self.api.create_listen_key())
        keywords = dict(example)
        for key in keywords.keys() & MAKERS.keys():
            keywords[key] = await self._new_id(key)
        if "order_id_list" in keywords:
            keywords["order_id_list"] = [await self._new_id("order_id") for _ in range(2)]
        if "batch_orders" in keywords:
            keywords["batch_orders"] = [await self.prepare("", i) for i in example["batch_orders"]]
        if name == "get_order_amendments":
            change = "amend_order" if self.product == "spot" else "modify_order"
            await self._make(change, order_id=keywords["order_id"])
        return keywords

    async def _new_id(self, key):
        maker, field = MAKERS[key]
        return getattr(await self._make(maker), field)

    async def _make(self, name, **changes):
        return await finished(getattr(self.client.rest, name)(**self.examples[name] | changes))


def declared_types(method):
    return [get_type_hints(one)["return"] for one in get_overloads(method) or [method]]


async def test_every_example_succeeds(trader, transport, prefix):
    public = {name for name in dir(trader.api) if not name.startswith(("_", "iter_"))}
    assert public - {"request"} == trader.rows.keys()
    await trader.open_an_account()
    for name, row in trader.rows.items():
        method, keywords = getattr(trader.api, name), await trader.prepare(name, row["example"])
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            here = inspect.currentframe()
            if prefix:
                line, result = here.f_lineno, await method(**keywords)
            else:
                line, result = here.f_lineno, method(**keywords)
        warned = [(w.filename, w.lineno) for w in caught if w.category is DeprecationWarning]
        assert warned == [(__file__, line)] * row["deprecated"], name
        assert any(is_of_type(result, hint) for hint in declared_types(method)), (name, result)
        # An empty list or a refused item would fit the type and prove nothing.
        assert result != [], name
        assert "ItemError" not in repr(result), name
        request = trader.sandbox.requests[-1]
        assert (request.transport, request.wire) == (transport, row["wire"])


@pytest.mark.filterwarnings("ignore:.* is deprecated:DeprecationWarning")
async def test_every_overload_gives_its_own_type(trader, product, transport):
    spec = SPEC.product(product)
    await trader.open_an_account()
    for endpoint in (one for one in spec.on(transport) if len(one.returns) > 1):
        method = getattr(trader.api, endpoint.name)
        for case in endpoint.returns:
            keywords = spec.keywords(endpoint, arguments_for(endpoint, case))
            result, hint = await finished(method(**keywords)), hint_for(product, case.type)
            assert hint in declared_types(method)
            assert is_of_type(result, hint), (endpoint.name, keywords, result)
            assert result != [], endpoint.name
