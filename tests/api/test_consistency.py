"""The products read as one API."""

from collections import defaultdict

import pytest

from api.catalog import PRODUCTS, SPEC
from api.samples import MODELS
from products.notes import noted

OPERATIONS = [
    endpoint
    for product in SPEC.products.values()
    for endpoint in product.on("rest") + product.on("ws")
]
# Not GETs, yet twice leaves the account as once does.
SAFE_TO_REPEAT = {
    *("test_order", "test_sor_order", "create_listen_key", "keep_alive_listen_key"),
    *("logon", "logout", "subscribe_user_events", "subscribe_user_events_signed"),
    "unsubscribe_user_events",
}


def test_only_what_is_safe_to_repeat_is_a_read():
    for endpoint in OPERATIONS:
        name, is_read = endpoint.name, endpoint.effect == "read"
        is_named = name in SAFE_TO_REPEAT or name in noted(endpoint.product, "SAFE_TO_REPEAT", ())
        only_asks = not is_named and (name.startswith("get_") or name == "ping")
        assert is_read == (only_asks or is_named), (endpoint.product, name)
        assert not only_asks or endpoint.transport == "ws" or endpoint.verb == "GET", name


def test_the_verb_of_a_name_tells_its_effect():
    effects = dict.fromkeys(["place", "modify", "amend", "replace"], "order") | {"cancel": "cancel"}
    for endpoint in OPERATIONS:
        verb = endpoint.name.partition("_")[0]
        assert endpoint.effect == effects.get(verb, endpoint.effect), endpoint.name


def test_no_model_is_all_optional():
    untyped = {
        repr(subject)
        for subject in MODELS
        if subject.model.fields and all(field.optional for field in subject.model.fields)
    }
    # Binance's binary schema marks each of its four bounds as optional.
    assert untyped == {"spot.PriceRangeRule"}


def test_both_transports_give_the_same_type():
    unlike = {
        (product.name, ws.name)
        for product in SPEC.products.values()
        for ws in product.on("ws")
        if (rest := product.find("rest", ws.name)) and rest.returns != ws.returns
    }
    # The socket's reply is documented as a list.
    assert unlike == {("spot", "place_sor_order")}


def test_a_name_is_one_kind_of_thing_in_every_product():
    kinds = defaultdict(set)
    for product in SPEC.products.values():
        for kind in ("enums", "models", "unions"):
            for name in getattr(product, kind):
                kinds[name].add(kind)
    assert [name for name in kinds if len(kinds[name]) > 1] == []


@pytest.mark.parametrize(
    ("model", "names"),
    [
        ("MyTrade", {"id", "order_id", "price", "qty", "commission", "is_buyer", "is_maker"}),
        ("Order", {"order_id", "client_order_id", "executed_qty", "cumulative_quote_qty"}),
        ("SymbolInfo", {"symbol", "status", "base_asset", "quote_asset", "filters"}),
        ("MaxNumOrdersFilter", {"max_num_orders"}),
        ("MinNotionalFilter", {"min_notional"}),
        ("Position", {"position_amt", "entry_price", "unrealized_profit", "notional"}),
    ],
)
def test_like_fields_have_one_name_whatever_the_wire_calls_them(model, names):
    versions = {name: one for name in PRODUCTS if (one := SPEC.product(name).models.get(model))}
    assert len(versions) > 1
    for product, version in versions.items():
        lacking = names - {field.name for field in version.fields}
        assert lacking == noted(product, "LACKS", {}).get(model, set()), product
