"""A user's program passes mypy in strict mode and runs; wrong calls fail mypy."""

import asyncio
import json
import subprocess
import sys

from api.catalog import CREDENTIALS
from api.programs import right
from api.typing_cases import copy_programs, marked_lines
from binancekit import Environment


def test_mypy_refuses_the_wrong_lines_and_no_other(tmp_path):
    command = [sys.executable, "-m", "mypy", "--strict", "--output=json", *copy_programs(tmp_path)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=150)
    findings = [json.loads(line) for line in done.stdout.splitlines()]
    errors = {(one["file"], one["line"]) for one in findings if one["severity"] == "error"}
    assert errors == marked_lines(), done.stdout + done.stderr


def test_the_right_program_also_runs(sandbox):
    sandbox.set_stream_interval(0.01)
    env = {product: Environment(**sandbox.urls(product)) for product in sandbox.products}
    right.read_the_market(CREDENTIALS, env["spot"])
    order_id, _ = right.quote(CREDENTIALS, env["usdm"], "BUY")
    assert asyncio.run(right.withdraw(CREDENTIALS, env["usdm"], order_id))["status"] == "CANCELED"
    assert asyncio.run(right.withdraw(CREDENTIALS, env["usdm"], order_id)) is None
    assert asyncio.run(right.contracts_held(CREDENTIALS, env["coinm"])) == 0
