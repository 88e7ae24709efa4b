"""The program that the type checkers pass in `make interop` also runs."""

import asyncio

from api.catalog import CREDENTIALS
from api.programs import right
from binancekit import Environment


def test_the_right_program_also_runs(sandbox):
    sandbox.set_stream_interval(0.01)
    env = {product: Environment(**sandbox.urls(product)) for product in sandbox.products}
    right.read_the_market(CREDENTIALS, env["spot"])
    order_id, _ = right.quote(CREDENTIALS, env["usdm"], "BUY")
    assert asyncio.run(right.withdraw(CREDENTIALS, env["usdm"], order_id))["status"] == "CANCELED"
    assert asyncio.run(right.withdraw(CREDENTIALS, env["usdm"], order_id)) is None
    assert asyncio.run(right.contracts_held(CREDENTIALS, env["coinm"])) == 0
