"""From a new page to a working method."""

import shutil
import subprocess
import sys

from binancekit_sandbox import Sandbox
from drift.workbench import REAL_SPEC, drift, run

PAGE = """
# Rebate summary (USER_DATA)

## HTTP Request

GET `/fapi/v1/rebateSummary`

## Request Weight

**7**

## Request Parameters

Name| Type| Mandatory| Description
---|---|---|---
asset| STRING| YES| What the rebate was paid in.
recvWindow| LONG| NO|
timestamp| LONG| YES|

## Response Example

    {
        "asset": "USDT",
        "days": [{"paidTime": 1767225600000, "amount": "1.25"},], // newest last
    }
"""
CALL = """
from decimal import Decimal
from followed import Credentials, Environment, Usdm

with Usdm(Credentials({key!r}, secret={secret!r}), env=Environment(**{urls!r})) as client:
    summary = client.rest.get_rebate_summary(asset="USDT")
print(type(summary).__name__, isinstance(summary.days[0].amount, Decimal))
"""


def test_a_new_page_becomes_a_method_that_calls_the_sandbox(tmp_path):
    spec = tmp_path / "spec"
    for folder in ("common", "usdm"):
        shutil.copytree(REAL_SPEC / folder, spec / folder)
    (tmp_path / "rebates.md").write_text(PAGE)

    assert drift(tmp_path / "rebates.md", "--apply", product="usdm", spec=spec).code == 0
    assert "get_rebate_summary" in run("check", "--spec", spec).out
    assert run("generate", "--spec", spec, "--out", tmp_path, "--package", "followed").code == 0

    with Sandbox(spec=spec) as sandbox:
        script = CALL.format(key=sandbox.api_key, secret=sandbox.secret, urls=sandbox.urls("usdm"))
        call = subprocess.run(
            [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=60
        )
    assert call.stdout == "RebateSummary True\n", call.stderr
