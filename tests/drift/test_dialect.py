"""What Binance's whole OpenAPI files do that one operation at a time does not show."""
# ruff: noqa: E501

import shutil

import pytest

from binancekit_generator import resources
from binancekit_generator.spec import load
from drift.dialect import fields, post, schema, stream, text
from drift.workbench import SMALL_SPEC, drift, run

TICK = "<symbol>@tick@<updateSpeed>"
SPEED = text("100ms", enum=["100ms"])
AMOUNT = {"type": "number", "format": "float"}
SIGNED = {"x-security-type": "TRADE", "x-signed": True}


@pytest.fixture
def spec(tmp_path):
    return shutil.copytree(SMALL_SPEC, tmp_path / "spec")


def frame(event="tick"):
    return fields(e=text(event, enum=[event]), b=text("1.5"))


def ticks(event="tick"):
    return {"/{symbol}@tick@{updateSpeed}": stream(frame(event), symbol={}, updateSpeed=SPEED)}


def applied(spec, kind, paths):
    result = drift(schema(spec.parent, kind, paths), "--apply", spec=spec)
    assert result.code == 0, result.err
    return load(spec, ["spot"]).product("spot"), result


def test_two_streams_that_differ_in_a_placeholder_are_two(spec):
    of_pair = stream({"type": "array", "items": frame()}, pair={}, updateSpeed=SPEED)
    spot, result = applied(spec, "ws-streams", {"/{pair}@tick@{updateSpeed}": of_pair} | ticks())
    assert result.brief == [("operation-added", "<pair>@tick@<updateSpeed>", None, None, None)]
    returns = {one.name: str(one.returns[0].type) for one in spot.on("stream")}
    assert returns == {"tick": "Tick", "pair_tick": "list<Tick>"}


def test_the_event_type_of_a_stream_is_compared_and_drafted(spec):
    new = {"/{symbol}@top": stream(frame("topUpdate"), symbol={})}
    spot, result = applied(spec, "ws-streams", ticks("tock") | new)
    assert ("event-type-changed", TICK, "e", "tick", "tock") in result.brief
    assert {one.name: one.event_type for one in spot.on("stream")} == {
        "tick": "tock",
        "top": "topUpdate",
    }


def test_a_speed_that_must_now_be_given_is_found(tmp_path):
    (paths := ticks())["/{symbol}@tick@{updateSpeed}"]["post"]["parameters"][1]["required"] = True
    assert drift(schema(tmp_path, "ws-streams", paths)).brief == [
        ("param-required-changed", TICK, "updateSpeed", False, True)
    ]


def test_a_signature_beside_the_same_security_type_is_found(spec):
    keyed = post("Pass", {}, fields(n=text("a")), **{"x-security-type": "MARKET_DATA"})
    applied(spec, "rest-api", {"/api/v1/pass": keyed})
    keyed["post"]["x-signed"] = True
    assert drift(schema(spec.parent, "rest-api", {"/api/v1/pass": keyed}), spec=spec).brief == [
        ("security-changed", "POST /api/v1/pass", None, "MARKET_DATA", "SIGNED")
    ]


@pytest.mark.parametrize(
    ("note", "about", "expected"),
    [
        ("- Exactly one of `a` or `b` should be sent.", "", [((("a", "b"),), ("a", "b"))]),
        ("", "One of `a` or `b` is required", [((("a", "b"),), ())]),
        ("| Type | Needs |  | --- | --- |  | `UP` | `a` | | `DOWN` | `b` |", "", [((("a",),), ()), ((("b",),), ())]),
    ],
)  # fmt: skip
def test_rules_are_drafted_from_notes_and_descriptions(spec, note, about, expected):
    amount = AMOUNT | {"description": about}
    params = {"type": text("UP", enum=["UP", "DOWN"]), "a": amount, "b": amount}
    swap = post("Swap", params, fields(n=text("a")), **{"x-parameters-notes": note})
    spot, _ = applied(spec, "rest-api", {"/api/v1/swap": swap})
    assert [(one.needs, one.at_most_one) for one in spot.operation("swap").rules] == expected


def test_a_draft_borrows_nothing_from_a_stranger_of_the_same_name(spec):
    (spec / "spot" / "gifts.yaml").write_text("""format: 1
enums: {GiftStatus: [SENT, OPENED]}
models: {Gift: {fields: {status: GiftStatus}}}
operations:
  send_gift:
    summary: Send a gift.
    rest: POST /api/v1/gift
    weight: 1
    params:
      purse: {type: int, values: [0, 1], doc: 0 pays from spot.}
      unit: {type: string, doc: What the gift is shown in.}
    returns: Gift
""")
    params = {
        "purse": text("MAIN", enum=["MAIN", "SIDE"], description="Which purse pays."),
        "unit": text(
            "AB", description="What the price is in.", **{"x-description-cn": "计价单位。"}
        ),
        "side": text("BUY", enum=["BUY", "SELL"]),
        "when": text("now"),
    }
    rows = {"type": "array", "items": fields(leg=text("a"), status=text("SENT"), memo=text("b"))}
    offer = post("Offer", params, fields(list=rows), **SIGNED)
    spot, result = applied(spec, "rest-api", {"/api/v1/swap/placeOrder": offer})
    docs = [spot.operation("offer").param(wire).doc.en for wire in ("purse", "unit")]
    assert docs == ["Which purse pays.", "What the price is in."]
    assert [str(one.type) for one in spot.models["OfferResultItem"].fields] == ["string"] * 3
    assert "Drafted without `settle`:\n  offer: " in result.err


def test_a_draft_leaves_a_removed_name_alone_and_fills_an_empty_section(spec):
    (spec / "common" / "tops.yaml").write_text(
        "format: 1\nproducts: [spot]\n"
        "streams: {top: {summary: Tops., name: <symbol>@best, params: {symbol: string}, returns: Tick}}"
    )
    (spec / "spot" / "mine.yaml").write_text("format: 1\nstreams: {top: null}\n")
    (spec / "spot" / "streams.yaml").write_text("format: 1\nstreams: {}  # none yet\n")
    # So many go into a file for their topic.
    new = {f"/{{symbol}}@top{'x' * n}": stream(frame("top"), symbol={}) for n in range(13)}
    spot, _ = applied(spec, "ws-streams", new)
    assert spot.find("stream", "symbol_top").wire == "<symbol>@top"
    assert "streams:  # none yet\n  symbol_top:\n" in (spec / "spot" / "streams.yaml").read_text()


def test_what_an_overlay_removed_comes_back_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "_shipped", {"spec": SMALL_SPEC}.get)
    mine = tmp_path / "mine"
    assert run("init", "--overlay", mine).code == 0
    (mine / "spot" / "less.yaml").write_text("format: 1\nstreams:\n  tick: null\n")
    back = applied(mine, "ws-streams", ticks())[0].find("stream", "tick")
    assert (back.review, back.summary.en) == (True, "Follow the best bid.")
