"""Results are plain values: frozen, picklable, and silent about secrets."""

import copy
import pickle

import pytest

from api.catalog import SPEC, open_client
from api.samples import MODELS, UNIONS, Sampler, encode
from binancekit import DecodeError, to_wire
from binancekit.spot import models
from binancekit_runtime.protocol.decoding import decode

SECRET = "s3cr3t-k3y-0123456789"


def shown(result):
    """What `print`, a log line and the rich library would show."""
    return f"{result} {result!r} {[result]} {list(result.__rich_repr__())}"


def test_every_result_is_frozen_and_survives_pickle_and_copy():
    sampler = Sampler(0, "new type", "blank number")
    for subject in MODELS + UNIONS * 5:
        result = decode(subject.hint, encode(sampler.sample(subject)[0]))
        assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result
        for name in result.__struct_fields__:
            with pytest.raises(AttributeError):
                setattr(result, name, None)


def test_every_key_and_private_link_is_hidden_in_repr():
    checked = set()
    for subject in MODELS:
        for field in subject.model.fields:
            if field.wire in ("listenKey", "apiKey", "url"):
                body = Sampler(0).sample(subject)[0] | {field.wire: SECRET}
                result = decode(subject.hint, encode(body))
                assert SECRET not in shown(result), subject
                assert getattr(result, field.name) == to_wire(result)[field.wire] == SECRET
                checked.add(subject.type.name)
    assert checked >= {"Session", "ListenKey", "ListenKeyExpired", "Download"}


def test_a_fallback_hides_keys_in_its_data():
    result = decode(models.Filter, encode({"filterType": "NEW", "listenKey": SECRET, "limit": 7}))
    assert SECRET not in shown(result)
    assert "'limit': 7" in repr(result)
    assert result.data["listenKey"] == SECRET


def test_a_decode_error_keeps_the_body_out_of_its_message(clients, replay):
    replay.answer({"listenKey": [SECRET]})
    with pytest.raises(DecodeError) as raised:
        clients["usdm"].rest.create_listen_key()
    error = pickle.loads(pickle.dumps(raised.value))
    assert SECRET not in f"{error} {error!r}"
    assert (error.path, error.body) == ("$.listenKey", replay.body)


def test_quoted_integers_can_be_passed_back(sandbox):
    spec = SPEC.product("coinm")
    stop = spec.operation("place_algo_order")
    with open_client("coinm", sandbox) as client:
        client.rest.place_order(symbol="BTCUSD_PERP", side="BUY", type="MARKET", quantity=1)
        position = client.rest.get_positions()[0]
        changed = client.rest.set_leverage(symbol=position.symbol, leverage=position.leverage)
        assert (changed.leverage, to_wire(position)["leverage"]) == (20, "20")

        algo_id = client.rest.place_algo_order(**spec.keywords(stop, stop.example)).algo_id
        waiting = client.rest.get_algo_order(algo_id=algo_id)
        assert (waiting.actual_order_id, to_wire(waiting)["actualOrderId"]) == (None, "")
        sandbox.fill("coinm", algo_id)
        sent = client.rest.get_algo_order(algo_id=algo_id).actual_order_id
        assert client.rest.get_order(symbol=waiting.symbol, order_id=sent).status == "FILLED"
