"""A spec whose book or user stream the runtime could not run is refused."""

import shutil

import pytest

from api.catalog import SPEC
from binancekit_generator.problems import SpecError
from binancekit_generator.spec import load
from conftest import ROOT

BOOK = "protocol: {book: {%s}}"
USER = "protocol: {user_stream: {%s}}"
STREAM = "streams: {odd: {summary: Odd., returns: TradeEvent, %s}}"

RECURRING = {
    *("MARGIN_CALL", "RISK_LEVEL_CHANGE", "riskLevelChange", "marginLevelChange"),
    "openOrderLoss",
    ("margin", "liabilityChange"),  # Portfolio Margin's has an id
}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (BOOK % "snapshot: get_account", "'get_account' is not an open REST operation"),
        (BOOK % "snapshot: get_trades", "lacks the fields last_update_id"),
        (BOOK % "speed: 7ms", r"cannot be called as \(symbol=..., update_speed=7ms\)"),
        (BOOK % "limit: 7", "cannot be called as .* see limit"),
        (BOOK % "stream: partial_depth", "see levels"),
        ("models: {DepthEvent: {fields: {pu: null}}}", r"lacks the fields previous_update_id"),
        (USER % "start: delete_listen_key", "is not a read on REST"),
        ("models: {ListenKey: {fields: {listenKey: string}}}", r"listen_key \(secret\)"),
        (STREAM % "name: '<n>@odd', params: {n: int}", "must be required text"),
        (STREAM % "name: 'odd<more>', params: {more: int}", "name clash: 'more'"),
        (STREAM % "name: odd, identity: [t, zz]", "unknown field 'zz'"),
        (STREAM % "name: odd, identity: t.t", "unknown field 't'"),
        (STREAM % "name: odd, identity: p, consecutive: true", "one whole number"),
        (STREAM % "name: odd, beat: {every: 1s, unless: pace}", "values are durations"),
        ("models: {StreamEvent: {}}", "name clash: 'StreamEvent'"),
    ],
)
def test_a_misfit_is_reported(tmp_path, text, complaint):
    """COIN-M's own folder is replaced by its protocol and the one mistake."""
    shutil.copytree(ROOT / "spec/common", tmp_path / "common")
    protocol = (ROOT / "spec/coinm/protocol.yaml").read_text(encoding="utf-8")
    if text.startswith("protocol"):
        text = "  " + text.removeprefix("protocol: {").removesuffix("}")
    (tmp_path / "coinm").mkdir()
    (tmp_path / "coinm/all.yaml").write_text(f"{protocol}{text}\n", encoding="utf-8")
    with pytest.raises(SpecError, match=complaint):
        load(tmp_path)


def test_every_stream_and_event_has_an_identity_without_its_sending_time():
    for product in SPEC.products.values():
        for endpoint in (*product.on("stream"), *product.on("event")):
            is_a_state_that_recurs = bool(
                {endpoint.wire, (product.name, endpoint.wire)} & RECURRING
            )
            assert bool(endpoint.identity) != is_a_state_that_recurs, (product.name, endpoint.name)
            assert "E" not in endpoint.identity
