import json
import socket

import pytest

from api.catalog import SPEC
from binancekit_sandbox import Fault, Sandbox


def failures(out):
    """The topic and the words of each line that failed."""
    lines = [line.split(maxsplit=3) for line in out.splitlines()]
    return {topic: words for state, _, topic, words in lines[1:] if state == "FAILED"}


def test_all_is_well_and_nothing_is_changed(run, live):
    code, out, _ = run("doctor --full")
    assert code == 0, out
    assert " on /public sent a frame" in out
    assert " on /market sent a frame" in out
    asked = [one for one in live.requests if one.transport in ("rest", "ws")]
    operations = [SPEC.product(one.product).operation(one.operation) for one in asked]
    assert {operation.effect for operation in operations if operation} == {"read"}
    assert {one.product for one in asked} == SPEC.products.keys()
    assert live.api_key not in out


def test_without_keys_the_rest_is_checked(run, live, monkeypatch):
    monkeypatch.delenv("BINANCE_API_KEY")
    code, out, _ = run("doctor usdm")
    assert (code, "BINANCE_API_KEY is not set" in out, "sent a frame" in out) == (0, True, True)


@pytest.mark.parametrize("name", ["BINANCE_API_KEY", "BINANCE_API_SECRET"])
def test_a_wrong_key(run, live, monkeypatch, name):
    monkeypatch.setenv(name, "wrong" * 13)
    code, out, err = run("doctor spot")
    assert (code, list(failures(out))) == (1, ["key"])
    assert "wrongwrong" not in out + err


def test_a_key_of_another_environment(run, live, hosts, monkeypatch):
    with Sandbox(SPEC) as demo:
        hosts["demo"] = demo.urls
        demo.add_key("d" * 64, secret="e" * 64)
        monkeypatch.setenv("BINANCE_API_KEY", "d" * 64)
        monkeypatch.setenv("BINANCE_API_SECRET", "e" * 64)
        assert failures(run("doctor spot").out) == {
            "environment": "These keys are for demo, not live: give --env demo."
        }


@pytest.mark.parametrize(("offset", "words"), [(-30, "s ahead"), (30, "s behind")])
def test_a_wrong_clock(run, live, offset, words):
    live.move_clock(offset)
    found = failures(run("doctor usdm").out)
    assert list(found) == ["clock"]
    assert words in found["clock"]


def test_a_region_that_is_not_served(run, live):
    live.inject(Fault.restricted_region(), times=None)
    assert list(failures(run("doctor usdm").out)) == ["region"]


def test_no_network_is_told_from_a_dead_proxy(run, live, monkeypatch):
    assert list(failures(run("doctor spot --env demo").out)) == ["network"]
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.delenv("NO_PROXY", raising=False)
        monkeypatch.delenv("no_proxy", raising=False)
        proxy = f"http://me:hunter2hunter2@127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setenv("ALL_PROXY", proxy)
        _, out, err = run("doctor spot")
    assert list(failures(out)) == ["proxy"]
    assert "hunter2" not in out + err


def test_a_silent_stream(run, live):
    live.set_stream_interval(None)
    assert "sent nothing in 2 s" in failures(run("doctor coinm --timeout 2").out)["stream"]


def test_differences_are_shown_by_path_and_type_and_never_by_value(run, live):
    row = {"symbol": "VALUE1", "price": 777123, "fresh": ["VALUE2"], "VALUE3": 1, "rate": 0.5}
    live.inject(Fault.raw(200, json.dumps(row)), "get_price", transport="rest")
    refusal = {"code": -1121, "msg": "VALUE4 from 203.0.113.9"}
    live.inject(Fault.raw(400, json.dumps(refusal)), "get_ticker")
    code, out, _ = run("doctor usdm --full")
    assert code == 1
    assert [line.split("get_price ")[1] for line in out.splitlines() if "DIFFERS" in line] == [
        "$.price: the spec has decimal, and the reply an integer",
        "$.time: the spec requires it, and the reply lacks it",
        "$.fresh: the spec lacks it, and the reply has a list",
        "$.*: the spec lacks it, and the reply has an integer",
        "$.rate: the spec lacks it, and the reply has a fraction",
    ]
    assert "VALUE" not in out
    assert "777123" not in out


def test_recorded_replies_are_compared_without_a_false_type(reference):
    from binancekit_cli.doctor.differences import differences
    from binancekit_runtime.protocol.decoding import parse

    compared = 0
    for line in (reference / "recorded/payloads.jsonl").read_bytes().splitlines():
        row = parse(line)
        product = SPEC.product(row["product"])
        found = [one for one in product.on("rest") if one.wire == row["wire"]]
        if found and not row.get("error") and (row["year"] or 0) >= 2026:
            reports = [differences(product, case.type, row["body"]) for case in found[0].returns]
            assert not [one for one in min(reports, key=len) if "the spec has" in one], row["wire"]
            compared += 1
    assert compared > 5
