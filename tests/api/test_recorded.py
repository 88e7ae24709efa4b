"""What the exchange was recorded sending decodes, and `to_wire` gives it back."""

import json
from urllib.parse import parse_qsl

import pytest

from api.catalog import SPEC, call, open_client
from api.round_trip import round_trip
from binancekit import ApiError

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
