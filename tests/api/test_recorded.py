"""What the exchange was recorded sending decodes, and `to_wire` gives it back."""

import json
from functools import reduce
from urllib.parse import parse_qsl

import pytest
from msgspec import Raw

from api.catalog import SPEC, call, open_client
from api.round_trip import round_trip
from binancekit import ApiError
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.topic import Topic

pytestmark = pytest.mark.filterwarnings("ignore:.* is deprecated:DeprecationWarning")

OUTSIDE_THE_INVENTORY = {
    ("spot", "!bookTicker"),
    ("spot", "!ticker@arr"),
    ("usdm", "GET /fapi/v1/positionRisk"),
}


@pytest.fixture(scope="module")
def rows(reference):
    lines = (reference / "recorded" / "payloads.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def endpoint_of(row):
    for endpoint in SPEC.product(row["product"]).on(row["transport"]):
        if endpoint.wire.removesuffix("@<updateSpeed>") == row["wire"]:
            return endpoint
    return None


def recorded_arguments(row, endpoint):
    """Where the query is known, it picks the overload, as it would for a caller."""
    if "query" not in row or len(endpoint.returns) == 1:
        return None
    query = dict(parse_qsl(row["query"]))
    if "symbols" in query:
        query["symbols"] = json.loads(query["symbols"])
    return query


def test_only_the_known_rows_have_no_endpoint(rows):
    missing = {(row["product"], row["wire"]) for row in rows if not endpoint_of(row)}
    assert missing == OUTSIDE_THE_INVENTORY


def test_every_payload_comes_back_unchanged(rows, clients, replay):
    checked, wrong = 0, {}
    for line, row in enumerate(rows, 1):
        if (endpoint := endpoint_of(row)) and not row.get("error"):
            checked += 1
            client, arguments = clients[row["product"]], recorded_arguments(row, endpoint)
            if faults := round_trip(client, replay, endpoint, row["body"], arguments):
                wrong[line, row["wire"]] = faults
    assert not wrong
    assert checked >= 263


def test_every_refusal_is_an_api_error(rows, replay):
    refusals = [row for row in rows if row.get("error")]
    for row in refusals:
        endpoint, status = endpoint_of(row), row.get("http_status", 400)
        replay.answer(row["body"], status)
        with open_client(row["product"], replay) as client, pytest.raises(ApiError) as raised:
            call(client, endpoint, endpoint.example)
        error = raised.value
        assert (error.status, error.code) == (status, int(row["body"]["code"]))
        assert error.message == row["body"]["msg"]
    assert len(refusals) >= 29


def test_an_identity_is_in_each_frame_and_tells_it_from_the_others(rows, reference):
    frames = [row for row in rows if row["transport"] in ("stream", "event") and endpoint_of(row)]
    for product in ("spot", "usdm"):
        lines = (reference / f"recorded/depth-{product}.jsonl").read_bytes().splitlines()
        stream = {"product": product, "transport": "stream", "wire": "<symbol>@depth"}
        frames += [stream | {"body": body} for body in map(json.loads, lines) if "e" in body]
    seen, absent = {}, set()
    for row in frames:
        endpoint, body = endpoint_of(row), row["body"]
        items = body if isinstance(body, list) else [body]
        where = row["product"], row["wire"], items[0].get("s")
        for item in items:
            for path in endpoint.identity:
                if reduce(dict.get, path.split("."), item) is None:
                    absent.add((row["product"], row["wire"], path))
        frame = Frame(row["wire"], Raw(json.dumps(body).encode()))
        key = Topic(identity=endpoint.identity).identify(frame).key
        # On a stream with a beat, a state may stay as it is: its time tells the frames apart.
        key = key, endpoint.beat and items[0].get("E")
        assert seen.setdefault((where, key), body) == body, where
    assert len(seen) > 400
    assert absent == {
        ("coinm", "!markPrice@arr", "i"),  # these recordings have no index price
        ("coinm", "<symbol>@markPrice", "i"),
        ("usdm", "ACCOUNT_CONFIG_UPDATE", "ai"),  # it holds one of its two parts
    }
