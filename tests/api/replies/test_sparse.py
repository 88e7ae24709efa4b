"""A sandbox that sends no optional field."""

import runpy
from functools import partial
from pathlib import Path

import pytest

import binancekit_sandbox
from api.catalog import SPEC, open_client
from binancekit_sandbox import Sandbox
from trading import every_product, limit_order

EXAMPLES = sorted((Path(__file__).resolve().parents[3] / "examples").glob("*.py"))


def optional_values(result, product):
    model = SPEC.product(product).models[type(result).__name__]
    return [getattr(result, field.name) for field in model.fields if field.optional]


@every_product
@pytest.mark.parametrize("sparse", [True, False])
def test_replies_and_events_have_no_optional_field(product, sparse):
    with (
        Sandbox(SPEC, sparse=sparse) as sandbox,
        open_client(product, sandbox) as client,
        client.user_events() as events,
    ):
        placed = client.ws.place_order(**limit_order(product))
        found = client.rest.get_order(symbol=placed.symbol, order_id=placed.order_id)
        event = events.get(timeout=30)
    results = (placed, found, getattr(event, "order", event))
    values = [value for result in results for value in optional_values(result, product)]
    assert all(value is None for value in values) == sparse


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_the_examples_cope(example, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(binancekit_sandbox, "Sandbox", partial(Sandbox, sparse=True))
    monkeypatch.setattr("sys.argv", [example.name])
    monkeypatch.chdir(tmp_path)
    try:
        runpy.run_path(str(example), run_name="__main__")
    except SystemExit as ending:
        assert not ending.code
    assert capsys.readouterr().out
