"""Every method, with each of its overloads, succeeds on the sandbox and gives its declared type."""

import inspect
import io
import json
import warnings
from contextlib import redirect_stdout
from typing import get_overloads, get_type_hints

import pytest

from api.catalog import SPEC, TRANSPORTS, arguments_for, hint_for, is_of_type, open_client
from api.trader import Trader, finished
from binancekit_generator.cli import main
from products.notes import noted

pytestmark = [
    pytest.mark.parametrize(("product", "transport"), TRANSPORTS),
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
    yield noted(product, "Trader", Trader)(sandbox, client, product, transport, listed)
    await finished(client.close())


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
