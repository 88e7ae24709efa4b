"""A call written for another library is answered with its form here."""

import inspect
import json
import re
from operator import attrgetter

import pytest

import binancekit
from api.catalog import SPEC
from binancekit import ApiError, AsyncUsdm, Environment, InvalidRequestError, Spot, Usdm
from binancekit_generator.cli import main
from binancekit_sandbox import Fault
from trading import both_transports, limit_order, sync_and_async

NOWHERE = Environment(rest="http://127.0.0.1:1")
SECRET = "hunter2hunter2"


@pytest.mark.parametrize("kind", [Usdm, AsyncUsdm])
@pytest.mark.parametrize(
    ("arguments", "options", "remedy"),
    [
        (("key", SECRET), {}, "Usdm(Credentials(api_key, secret=...))"),
        ((), {"api_key": "key", "api_secret": SECRET}, "Usdm(Credentials(api_key, secret=...))"),
        (({"apiKey": "key", "secret": SECRET},), {}, "Credentials(api_key, secret=...)"),
        ((), {"testnet": True}, 'env="testnet"'),
        ((), {"enableRateLimit": True}, "its limiter is on by default"),
        ((), {"baseUrl": "http://127.0.0.1:1"}, "env=Environment(rest=...)"),
    ],
)
def test_another_librarys_constructor(kind, arguments, options, remedy):
    with pytest.raises((TypeError, InvalidRequestError), match=re.escape(remedy)) as caught:
        kind(*arguments, env=NOWHERE, **options)
    assert SECRET not in str(caught.value)


class MyClient(Usdm):
    pass


@pytest.mark.parametrize(
    ("kind", "path", "remedy"),
    [
        (Spot, "get_price", "client.rest.get_price or client.ws.get_price"),
        (Spot, "create_order", "client.rest.place_order or client.ws.place_order"),
        (Spot, "rest.createOrder", "client.rest.place_order or client.ws.place_order"),
        (Spot, "edit_order", "client.rest.replace_order or client.ws.replace_order"),
        (Spot, "get_historical_klines", "client.rest.iter_klines"),
        (Spot, "watch_order_book", "client.order_book"),
        (Spot, "watch_ohlcv", "client.streams.kline"),
        (AsyncUsdm, "fetchOHLCV", "client.rest.get_klines"),
        (MyClient, "futures_change_leverage", "client.rest.set_leverage"),
        (
            binancekit.Coinm,
            "futures_coin_create_order",
            "client.rest.place_order or client.ws.place_order",
        ),
        (binancekit.Wallet, "futures_account_transfer", "client.rest.transfer"),
        (Usdm, "ws.set_leverage", "client.rest.set_leverage"),
        (Usdm, "rest.set_leverge", "client.rest.set_leverage"),
    ],
)
def test_a_missing_method_names_the_right_one(kind, path, remedy):
    owner, _, name = path.rpartition(".")
    client = kind(env=NOWHERE)
    with pytest.raises(AttributeError) as caught:
        getattr(getattr(client, owner) if owner else client, name)
    assert str(caught.value).endswith(f"Use {remedy}.")


def test_a_sandbox_mode_is_an_environment():
    with pytest.raises(AttributeError, match='env="demo"'):
        Usdm(env=NOWHERE).set_sandbox_mode(True)


def test_a_name_like_nothing_gets_no_advice():
    with pytest.raises(AttributeError, match=r"no attribute 'change_initial_leverage'$"):
        Spot(env=NOWHERE).change_initial_leverage  # noqa: B018


@pytest.mark.parametrize(
    ("kind", "path", "client"),
    [
        (Spot, "futures_create_order", "Usdm"),
        (Spot, "rest.futures_change_leverage", "Usdm"),
        (Spot, "futures_coin_create_order", "Coinm"),
        (Usdm, "futures_coin_create_order", "Coinm"),
        (binancekit.Coinm, "futures_create_order", "Usdm"),
        (binancekit.Margin, "futures_create_order", "Usdm"),
        (binancekit.Options, "rest.futures_coin_create_order", "Coinm"),
        (Spot, "create_margin_order", "Margin"),
        (Spot, "futures_account_transfer", "Wallet"),
        (AsyncUsdm, "rest.transfer", "Wallet"),
        (Usdm, "fetchDepositAddress", "Wallet"),
    ],
)
def test_another_products_method_names_its_client_and_none_of_this_ones(kind, path, client):
    with pytest.raises(AttributeError, match=rf"'\. It belongs to another client: {client}\.$"):
        attrgetter(path)(kind(env=NOWHERE))


@sync_and_async
@both_transports
@pytest.mark.parametrize(
    ("keyword", "remedy"),
    [
        ("timeInForce", "Write time_in_force=."),
        ("amount", "Write quantity=."),
        ("reduce_onl", "Write reduce_only=."),
        ("stop_price", "It belongs to place_algo_order. Write trigger_price=."),
        ("stopPrice", "It belongs to place_algo_order. Write trigger_price=."),
        ("params", "Give each of its items as a keyword"),
        ("colour", "It takes symbol, side, type,"),
    ],
)
async def test_an_unknown_keyword_is_never_ignored(sandbox, connect, transport, keyword, remedy):
    with pytest.raises(TypeError, match=re.escape(f"{keyword!r}. {remedy}")):
        await connect("usdm")[transport].place_order(**limit_order("usdm"), **{keyword: None})
    assert sandbox.requests == []


@pytest.mark.parametrize("product", SPEC.products)
def test_every_method_refuses_a_surplus_argument_and_shows_a_plain_signature(product):
    client = getattr(binancekit, SPEC.product(product).protocol.client)(env=NOWHERE)
    for endpoint in (one for one in SPEC.product(product).endpoints if one.weight):
        if not hasattr(client, endpoint.transport):  # a socket that only brings user events
            continue
        for name in filter(None, [endpoint.name, endpoint.iterator]):
            method = getattr(getattr(client, endpoint.transport), name)
            parameters = inspect.signature(method).parameters.values()
            assert all(one.kind not in (one.VAR_KEYWORD, one.VAR_POSITIONAL) for one in parameters)
            with pytest.raises(TypeError, match=rf"{name}\(\) got an unexpected .* 'colour'"):
                method(**{one.name: None for one in parameters}, colour=1)
            leading = [None for one in parameters if one.kind is not one.KEYWORD_ONLY]
            others = {one.name: None for one in parameters if one.kind is one.KEYWORD_ONLY}
            allowed = "only the symbol" if leading else "nothing"
            with pytest.raises(TypeError, match=rf"{name}\(\) takes {allowed} by position"):
                method(*leading, 1, **others)


def test_a_value_by_position_is_answered_with_its_keyword():
    with pytest.raises(TypeError, match="keyword-only argument: 'leverage'"):
        Usdm(env=NOWHERE).rest.set_leverage("BTCUSDT", 5)


@pytest.mark.parametrize("kind", [Usdm, AsyncUsdm, MyClient])
@pytest.mark.parametrize(
    ("path", "keyword", "remedy"),
    [
        ("streams.kline", "timeframe", "Write interval=."),
        ("streams.kline", "callback", "Open it with `with`, and read it with `for`."),
        ("streams.book_ticker", "maxQueue", "Write max_queue=."),
        ("streams.book_ticker", "symbols", "Give the symbols first, one argument each."),
        ("streams.mark_price", "fast", "It takes symbol, "),
        ("streams.subscribe", "lastest", "Write latest=."),
        ("order_book", "depth", "Write limit=."),
        ("order_books", "symbols", "Give the symbols first"),
        ("local_account", "symbol", "Give the symbols first"),
        ("user_events", "callback", "Open it with `with`"),
    ],
)
def test_a_subscriptions_unknown_keyword(kind, path, keyword, remedy):
    method = attrgetter(path)(kind(env=NOWHERE))
    assert "on_gap" in inspect.signature(method).parameters
    with pytest.raises(TypeError, match=re.escape(f"{keyword!r}. {remedy}")):
        method(**{keyword: None})


def test_a_subclass_may_give_a_subscription_keywords_of_its_own():
    class Own(Usdm):
        def order_book(self, symbol, *, on_gap=None, **more):
            return more

    assert Own(env=NOWHERE).order_book("BTCUSDT", colour=1) == {"colour": 1}


def test_a_misspelt_keyword_that_is_not_sent_is_corrected_too():
    rest = Usdm(env=NOWHERE).rest
    with pytest.raises(TypeError, match=r"'credential'\. Write credentials="):
        rest.get_account(credential=None)
    with pytest.raises(TypeError, match=r"'progres'\. Write progress="):
        rest.iter_klines("BTCUSDT", interval="1m", progres=True)


def test_a_stop_is_explained_in_its_own_keywords():
    rest, stop = Usdm(env=NOWHERE).rest, {"side": "SELL", "type": "STOP_MARKET", "trigger_price": 1}
    with pytest.raises(TypeError, match=r"'new_client_order_id'\. Write client_algo_id="):
        rest.place_algo_order("BTCUSDT", **stop, new_client_order_id="a")
    with pytest.raises(TypeError, match=r"'orderId'\. Write algo_id="):
        rest.cancel_algo_order(orderId=1)
    with pytest.raises(InvalidRequestError, match="with close_position=False needs quantity"):
        rest.place_algo_order("BTCUSDT", **stop)
    with pytest.raises(InvalidRequestError, match="with close_position=True and"):
        rest.place_algo_order("BTCUSDT", **stop, close_position=True, quantity=1)


@pytest.mark.parametrize("product", ["usdm", "coinm"])
@pytest.mark.parametrize("sandbox", [{"matching": True}], indirect=True)
async def test_a_stop_that_closes_all_is_refused_with_reduce_only(sandbox, connect, product):
    stop = {"symbol": limit_order(product)["symbol"], "side": "SELL", "type": "STOP_MARKET"}
    stop |= {"trigger_price": 40000, "close_position": True}
    rest = connect(product).rest
    with pytest.raises(binancekit.ApiError, match="does not go with close_position") as refusal:
        await rest.place_algo_order(**stop, reduce_only=True)
    assert (refusal.value.code, sandbox.orders(product)) == (-1106, [])
    assert (await rest.place_algo_order(**stop)).close_position


@pytest.mark.parametrize("env", ["sandbox", {"rest": "http://127.0.0.1:1"}])
def test_a_sandbox_is_given_by_its_urls(env):
    with pytest.raises(InvalidRequestError, match=re.escape("Environment(**sandbox.urls(")):
        Usdm(env=env)


@pytest.mark.parametrize("symbol", ["BTC/USDT", "BTC/USDT:USDT"])
async def test_a_symbol_with_a_slash(sandbox, connect, symbol):
    client = connect()
    for attempt in (
        lambda: client.rest.get_price(symbol),
        lambda: client.ws.get_price(symbols=["ETHUSDT", symbol]),
        lambda: client.rules(symbol),
        lambda: client.order_book(symbol),
        lambda: client.streams.book_ticker(symbol),
    ):
        with pytest.raises(InvalidRequestError, match="such as 'BTCUSDT'"):
            await attempt()
    assert sandbox.requests == []


async def test_a_raw_signed_request_without_security(sandbox, connect):
    client = connect()
    with pytest.raises(InvalidRequestError, match=r'security="USER_DATA".*or call get_account'):
        await client.rest.request("GET", "/api/v3/account")
    with pytest.raises(InvalidRequestError, match=r'security="USER_DATA".*or call get_account'):
        await client.ws.request("account.status")
    assert sandbox.requests == []


@pytest.mark.parametrize(
    ("word", "name"),
    [("create_order", "place_order"), ("fetchOHLCV", "get_klines"), ("watch_ohlcv", "kline")],
)
def test_list_finds_another_librarys_name(word, name, capsys):
    assert main(["list", "usdm", word, "--format", "json"]) == 0
    assert {row["name"] for row in json.loads(capsys.readouterr().out)} == {name}


def test_list_takes_several_words(capsys):
    assert main(["list", "usdm", "open", "interest", "history", "--format", "json"]) == 0
    [row] = json.loads(capsys.readouterr().out)
    assert row["name"] == "get_open_interest_history"


def test_each_known_name_stands_for_one_of_ours():
    endpoints = [one for product in SPEC.products.values() for one in product.endpoints]
    methods = {*dir(Usdm), *(name for one in endpoints for name in (one.name, one.iterator))}
    keywords = {param.name for one in endpoints for param in one.params}
    for product in SPEC.products.values():
        assert product.protocol.known_as.methods.keys() <= methods
        assert product.protocol.known_as.keywords.keys() <= keywords
        assert product.protocol.known_as.clients.keys() <= set(binancekit.__all__)


@pytest.mark.parametrize(("product", "code"), [("spot", -1013), ("usdm", -4164), ("coinm", -4014)])
async def test_a_filter_error_points_at_the_rules(sandbox, connect, product, code):
    sandbox.inject(Fault.raw(400, json.dumps({"code": code, "msg": "No."})), "place_order")
    with pytest.raises(ApiError, match=re.escape("client.rules(symbol)")):
        await connect(product).rest.place_order(**limit_order(product))
