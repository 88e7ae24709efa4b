"""Where the exchange departs from its docs, and what it has added to them."""

import json
import logging
from decimal import Decimal

import pytest

from api.catalog import SPEC, open_client
from api.samples import body_of, decoded
from binancekit import (
    ApiError,
    Credentials,
    DecodeError,
    InvalidRequestError,
    to_dict,
    to_wire,
)
from binancekit.coinm import models as coinm
from binancekit.spot import ErrorCode
from binancekit_sandbox import Sandbox

futures = pytest.mark.parametrize("product", ["usdm", "coinm"])
DAY = 86_400_000


def example(product, name, **changed):
    spec = SPEC.product(product)
    return spec.keywords(spec.operation(name), spec.operation(name).example) | changed


@futures
def test_an_open_stop_has_no_actual_price(clients, replay, product):
    row = body_of("AlgoOrder", product, ["actualPrice"], actualQty="0.0", isActivated=False)
    replay.answer([row])
    [stop] = clients[product].rest.get_open_algo_orders()
    assert (stop.actual_price, stop.actual_qty, stop.is_activated) == (None, 0, False)


@pytest.mark.parametrize("inside", [True, False])
def test_a_liquidation_names_its_pair_and_product_in_either_place(inside):
    stated = {"ps": "BTCUSD", "st": 2}
    order = body_of("LiquidationOrder", without=stated) | (stated if inside else {})
    frame = body_of("LiquidationEvent", without=stated, o=order) | ({} if inside else stated)
    event = decoded(coinm.LiquidationEvent, frame, strict=True)
    assert (event.pair, event.symbol_type) == ("BTCUSD", 2)
    assert event.order.symbol_type == (2 if inside else None)
    assert to_wire(event) == frame


@pytest.mark.parametrize(("product", "body"), [("usdm", {}), ("spot", {}), ("usdm", [])])
def test_an_empty_ticker_names_its_symbol(clients, replay, product, body):
    replay.answer(body)
    with pytest.raises(DecodeError, match="get_ticker: the exchange has no data for GONEUSDT"):
        clients[product].rest.get_ticker(symbol="GONEUSDT")


def test_coinm_has_stops_on_the_socket_and_all_mark_prices():
    with Sandbox(SPEC) as sandbox, open_client("coinm", sandbox) as client:
        with client.user_events() as events:
            stop = client.ws.place_algo_order(**example("coinm", "place_algo_order"))
            assert client.ws.cancel_algo_order(algo_id=stop.algo_id).algo_id == stop.algo_id
            states = [events.get(timeout=30).order.algo_status for _ in range(2)]
        with client.streams.all_mark_prices() as prices:
            assert "BTCUSD_PERP" in [price.symbol for price in prices.get(timeout=30)]
    assert states == ["NEW", "CANCELED"]
    assert coinm.TriggerRejected in coinm.UserEvent.__args__


def test_coinms_conditional_parameters_warn_the_caller(clients, replay):
    order = example("coinm", "place_order", stop_price="1")
    replay.answer(body_of("PlacedOrder", "coinm"))
    with pytest.warns(DeprecationWarning, match="stop_price is deprecated.*place_algo_order") as w:
        clients["coinm"].rest.place_order(**order)
    assert w[0].filename == __file__
    assert "stopPrice=1" in replay.received[-1].target + replay.received[-1].body


@pytest.mark.parametrize("name", ["place_oto", "place_otoco", "place_opo", "place_opoco"])
def test_a_working_order_needs_a_price_or_a_peg(clients, replay, name):
    place, keywords = getattr(clients["spot"].rest, name), example("spot", name)
    del keywords["working_price"]
    with pytest.raises(InvalidRequestError, match="working_price or working_peg_price_type"):
        place(**keywords)
    replay.answer(body_of("PlacedOrderList", "spot", orderListId=7))
    assert place(**keywords, working_peg_price_type="PRIMARY_PEG").order_list_id == 7


def test_spots_additions_of_november(clients, replay):
    replay.answer(body_of("PlacedOrder", "spot", quoteNotionalLimit="250.0"))
    order = clients["spot"].rest.place_order(
        **example("spot", "place_order", quote_notional_limit=250)
    )
    assert "quoteNotionalLimit=250" in replay.received[-1].target + replay.received[-1].body
    assert order.quote_notional_limit == 250
    depth = SPEC.product("spot").operation("get_order_book")
    assert [depth.weight_for({"limit": limit}) for limit in (5000, 5001, 7500)] == [250, 500, 500]
    assert (ErrorCode.PARAM_OVERFLOW, ErrorCode.BAD_ASSET) == (-1018, -1108)


@pytest.mark.parametrize("name", ["get_exchange_info", "get_execution_rules", "get_price"])
def test_symbols_can_be_picked_that_only_take_cancels(sandbox, name):
    with open_client("spot", sandbox) as client:
        getattr(client.rest, name)(symbol_status="CANCEL_ONLY")
    assert sandbox.requests[-1].params["symbolStatus"] == "CANCEL_ONLY"


@pytest.mark.parametrize(
    ("product", "name", "code", "advice", "not_advised"),
    [
        ("usdm", "cancel_order", -2011, "with cancel_algo_order", "triggered"),
        ("coinm", "cancel_algo_order", -2011, "get_algo_order", "with cancel_algo_order"),
        ("usdm", "set_margin_type", -4067, "this symbol's open orders", "COIN-M"),
        ("usdm", "set_position_mode", -4067, "both USD-M and COIN-M", "this symbol"),
        ("usdm", "place_order", -4411, "accept_tradfi_agreement", "hedge"),
        ("usdm", "get_account", -2008, "check env", "hedge"),
        ("spot", "get_account", -2008, "check env", "hedge"),
        ("usdm", "place_order", -1106, "hedge mode", "env"),
        ("usdm", "get_account", -1106, "No.", "hedge mode"),
    ],
)
def test_a_hint_suits_its_operation(clients, replay, product, name, code, advice, not_advised):
    replay.answer({"code": code, "msg": "No."}, 400)
    with pytest.raises(ApiError) as raised:
        getattr(clients[product].rest, name)(**example(product, name))
    assert advice in str(raised.value) and not_advised not in str(raised.value)


def test_a_key_without_its_pem_lines_is_never_taken_for_hmac():
    bare = "".join(Sandbox.ed25519_private_key.strip().splitlines()[1:-1])
    with pytest.raises(InvalidRequestError, match="Ed25519 key: pass it as private_key") as raised:
        Credentials("key", secret=bare)
    assert bare not in str(raised.value)
    signature = Credentials("key", private_key=Sandbox.ed25519_private_key).sign(b"x")
    for form in (bare, f" {bare}\r\n", bare.encode(), bare.encode("utf-16")):
        assert Credentials("key", private_key=form).sign(b"x") == signature


@pytest.mark.parametrize(
    ("product", "transport", "name", "days", "warning"),
    [
        ("usdm", "rest", "get_agg_trades", 1, None),
        ("usdm", "rest", "get_agg_trades", 3, "keeps 2 days"),
        ("coinm", "rest", "get_open_interest_history", 31, "keeps 30 days"),
        ("usdm", "rest", "get_force_orders", 91, "keeps 90 days"),
        ("usdm", "rest", "get_orders", 4, "no fill are missing beyond the last 3 days"),
        ("spot", "ws", "get_orders", 200, "no fill are missing beyond the last 90 days"),
        ("spot", "rest", "iter_orders", 200, "no fill are missing beyond the last 90 days"),
        ("spot", "rest", "get_klines", 2000, None),
        ("spot", "ws", "get_klines", None, "start_time looks like seconds"),
    ],
)
def test_a_range_that_cannot_be_had_is_warned_of(
    sandbox, caplog, product, transport, name, days, warning
):
    start = sandbox.now() - days * DAY if days else sandbox.now() // 1000
    with open_client(product, sandbox) as client:
        method = getattr(getattr(client, transport), name)
        list(method(**example(product, name.replace("iter_", "get_"), start_time=start)))
    said = [r.getMessage() for r in caplog.records if r.levelno == logging.WARNING]
    assert len(said) == bool(warning)
    assert all(text.startswith(f"{name}: ") and warning in text for text in said)


def test_a_full_page_that_ends_off_the_grid_loses_no_candle(sandbox):
    times = [1518312494789, 1518316094789, 1518319694789, 1518321600000]
    sandbox.load_history("spot", "get_klines", "BTCUSDT", times, interval="1h")
    keywords = {"interval": "1h", "start_time": times[0], "end_time": times[-1], "limit": 3}
    with open_client("spot", sandbox) as client:
        rows = client.rest.iter_klines(symbol="BTCUSDT", **keywords)
        assert [row.open_time for row in rows] == times


def test_to_dict_has_the_readable_names():
    price_filter = {"filterType": "PRICE_FILTER", "minPrice": "1", "maxPrice": "9", "tickSize": "1"}
    info = decoded(coinm.SymbolInfo, body_of("SymbolInfo", "coinm", filters=[price_filter]))
    [plain] = to_dict([info])
    assert plain["filters"] == [
        {"filter_type": "PRICE_FILTER", "min_price": 1, "max_price": 9, "tick_size": 1}
    ]
    assert type(plain["liquidation_fee"]) is Decimal and plain["status"] == info.status
    assert json.dumps(plain, default=str)


@pytest.mark.parametrize(
    ("hint", "key", "remedy"),
    [
        (coinm.Order, "orderId", r"instead of \['orderId'\], write \.order_id\."),
        (coinm.Order, "order_id", r"write \.order_id\."),
        (coinm.Order, "nothing", r"it has \.symbol, \.order_id"),
        (coinm.PriceFilter, "filterType", r"write \.filter_type\."),
        (coinm.Kline, 4, r"write \.close\."),
    ],
)
def test_a_key_gets_the_attribute_to_write(hint, key, remedy):
    body = body_of(hint.__name__, "coinm")
    with pytest.raises(TypeError, match=remedy):
        decoded(hint, body)[key]
