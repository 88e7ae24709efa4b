import json
import socket
import threading

import pytest
from websockets.sync.server import serve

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


def test_a_region_that_is_refused_by_a_web_page(run, live):
    page = "<H1>403 ERROR</H1>The distribution is configured to block access from your country."
    live.inject(Fault.raw(403, page), times=None)
    assert list(failures(run("doctor usdm").out)) == ["region"]


def test_a_login_page_in_the_way(run, live):
    live.inject(Fault.raw(200, "<html>Welcome</html>"), times=None)
    assert "login page" in failures(run("doctor usdm").out)["network"]


def test_a_borrowed_clock_does_not_vouch_for_the_products_own_host(run, live, hosts, monkeypatch):
    monkeypatch.delenv("BINANCE_API_KEY")
    closed = {"rest": "http://127.0.0.1:1"}
    hosts["live"] = lambda product: closed if product == "portfolio" else live.urls(product)
    assert list(failures(run("doctor portfolio").out)) == ["network"]


@pytest.mark.parametrize("seconds", ["0", "nan", "inf"])
def test_a_bad_timeout_is_not_blamed_on_the_network(run, seconds):
    code, out, err = run("doctor usdm --timeout", seconds)
    assert (code, out, "--timeout must be" in err) == (2, "", True)


def test_a_full_report_quotes_no_page(run, live):
    live.inject(Fault.raw(404, "<p>Blocked for jdoe at fe80::1</p>"), times=None)
    assert "jdoe" in run("doctor usdm").out
    _, out, err = run("doctor usdm --full")
    assert failures(out) == {"network": "ApiError (404). Run without --full for its words."}
    assert "jdoe" not in out + err


def test_a_frame_that_does_not_fit_is_not_called_silence(run, live, hosts):
    def answer(connection):
        for request in map(json.loads, connection):
            connection.send(json.dumps({"id": request["id"], "result": None}))
            connection.send(json.dumps({"stream": request["params"][0], "data": {"p": "VALUE"}}))

    with serve(answer, "127.0.0.1", 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        streams = f"ws://127.0.0.1:{server.socket.getsockname()[1]}"
        hosts["live"] = lambda product: live.urls(product) | {"streams": streams}
        code, out, err = run("doctor coinm --timeout 60")
    assert (code, failures(out), "VALUE" in out + err) == (1, {}, False)
    assert out.splitlines()[-1].split(maxsplit=3)[::3] == [
        "DIFFERS",
        "mark_price: a frame does not fit the spec at $.s.",
    ]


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
