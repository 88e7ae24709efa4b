"""The exit code tells what happened at the exchange, whatever became of the output."""

import json
import os
from contextlib import redirect_stderr, redirect_stdout

import pytest

from binancekit_sandbox import Fault
from trading import seen

ORDER = "call usdm place_order BTCUSDT side=BUY type=MARKET quantity=0.01 --yes --format json"


@pytest.fixture
def unread():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe:  # closing it fails if anything is left to write
        yield pipe


@pytest.fixture
def full():
    if not os.path.exists("/dev/full"):
        pytest.skip("this system has no full device")
    with open("/dev/full", "w") as device:
        yield device


def test_a_closed_pipe_hides_no_finding(run, live, unread):
    live.inject(Fault.restricted_region(), times=None)
    with redirect_stdout(unread):
        assert run("doctor spot")[::2] == (1, "Findings: 1.\n")


def test_a_closed_pipe_hides_no_refusal(run, live, unread):
    batch = [{"symbol": "NONE", "side": "BUY", "type": "MARKET", "quantity": 1}]
    with redirect_stdout(unread):
        ended = run("call usdm place_batch_orders --yes", f"batch_orders={json.dumps(batch)}")
    assert ended[::2] == (1, "1 of 1 items were refused.\n")


def test_an_unknown_outcome_that_nobody_reads_is_no_success(run, live, unread):
    live.inject(Fault.backend_timeout(), "set_leverage")
    with redirect_stderr(unread):
        assert run("call usdm set_leverage BTCUSDT leverage=3 --yes").code == 1


def test_a_closed_pipe_or_no_output_at_all_is_no_failure(run, unread):
    for stream in (unread, None):
        with redirect_stdout(stream):
            assert run("list usdm")[::2] == (0, "")


def test_an_order_whose_result_cannot_be_saved_is_not_called_unsent(run, live, full):
    with redirect_stdout(full):
        code, _, err = run(ORDER)
    notice, result = err.split("\n", 1)
    [sent] = seen(live, "place_order")
    assert (code, notice.startswith("place_order was sent.")) == (0, True)
    assert json.loads(result)["client_order_id"] == sent.params["newClientOrderId"]


def test_a_read_that_cannot_be_saved_fails(run, live, full):
    with redirect_stdout(full):
        code, _, err = run("call usdm get_price BTCUSDT")
    assert (code, "No space left" in err) == (2, True)
