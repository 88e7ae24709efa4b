"""Limits for each endpoint, beside the order counts and bans that a product shares with another."""
# ruff: noqa: E501

import importlib
import sys
from urllib.request import urlopen

import pytest

from api.catalog import SPEC
from binancekit import Credentials, Environment, Limiter, RateLimitError, Usdm
from binancekit_sandbox import Fault, Sandbox
from compare.tiny import run, write_spec

pytestmark = pytest.mark.usefixtures("within_one_minute")

KEY, OTHER_KEY = Credentials(Sandbox.api_key, Sandbox.secret), Credentials("other", "secret")
BID = 'bid: {summary: Bid., security: TRADE, rest: "POST /{api}/bid", weight: 1, orders: 1, returns: Ack}'
SHOP = "protocol: {limits: {buckets: {orders: {window: 1m}}}}\noperations:\n"
LENDER = """
protocol:
  limits:
    buckets:
      weight: null
      orders: {window: 1m}
      by_ip: {counts: weight, per: ip, each_endpoint: true, window: 1m, limit: 100, header: X-IP}
      by_uid: {counts: weight, per: account, each_endpoint: true, window: 1m, limit: 1000, header: X-UID}
operations:
  get_rates: {summary: Rates., rest: GET /lender/rates, weight: 40, returns: Ack}
  get_fees: {summary: Fees., rest: GET /lender/fees, weight: 40, returns: Ack}
  get_loans: {summary: Loans., security: USER_DATA, rest: GET /lender/loans, weight: 400, weight_per: account, returns: Ack}
"""


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    return write_spec(
        tmp_path_factory.mktemp("spec"), shop=f"{SHOP}  {BID}", lender=f"{LENDER}  {BID}"
    )


@pytest.fixture(scope="module")
def package(spec, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = run("generate", "--spec", spec, "--out", out, "--package", "own_limits")
    assert result.code == 0, result.err
    sys.path.insert(0, str(out))
    yield importlib.import_module("own_limits")
    sys.path.remove(str(out))


@pytest.fixture
def sandbox(spec):
    with Sandbox(spec) as sandbox:
        sandbox.add_key("other", "secret", account="other")
        yield sandbox


@pytest.fixture
def connect(package, sandbox):
    clients, limiter = [], Limiter(max_wait=0)

    def build(name, credentials=KEY, **options):
        env = Environment(**sandbox.urls(name.lower()))
        options = {"env": env, "limiter": limiter} | options
        clients.append(getattr(package, name)(credentials, **options))
        return clients[-1]

    yield build
    for client in clients:
        client.close()


def used(client):
    return {usage.name: usage.used for usage in client.get_usage()}


def test_each_endpoint_has_its_own_limit_by_address_or_by_account(sandbox, connect):
    lender = connect("Lender")
    for call in (lender.rest.get_rates, lender.rest.get_fees, lender.rest.get_loans):
        call(), call()
        with pytest.raises(RateLimitError, match="Not sent"):
            call()
    with pytest.raises(RateLimitError, match="Not sent"):
        connect("Lender", OTHER_KEY).rest.get_rates()
    with pytest.raises(RateLimitError, match="Not sent"):
        connect("Lender", ip="elsewhere").rest.get_loans()
    connect("Lender", OTHER_KEY).rest.get_loans()
    assert [request.status for request in sandbox.requests] == [200] * 7
    assert used(lender) == {
        "by_ip GET /lender/rates": 80,
        "by_ip GET /lender/fees": 80,
        "by_uid GET /lender/loans": 800,
        "orders": 0,
    }
    assert used(connect("Shop"))["weight"] == 0


@pytest.mark.parametrize(
    ("name", "usage", "count"),
    [("get_rates", "by_ip GET /lender/rates", 80), ("get_loans", "by_uid GET /lender/loans", 800)],
)
def test_the_sandbox_reports_and_enforces_it(name, usage, count, sandbox, connect):
    unlimited, lender = connect("Lender", limiter=None), connect("Lender")
    getattr(unlimited.rest, name)()
    getattr(lender.rest, name)()
    assert used(lender)[usage] == count
    with urlopen(f"{sandbox.urls('lender')['rest']}/lender/fees") as reply:
        assert (reply.headers["X-IP"], reply.headers["X-UID"]) == ("40", None)
    with pytest.raises(RateLimitError, match="-1003"):
        getattr(unlimited.rest, name)()


def test_order_counts_and_bans_are_shared_within_the_pool(sandbox, connect):
    shop, lender = connect("Shop"), connect("Lender")
    shop.rest.bid()
    newcomer = connect("Lender", limiter=Limiter())
    newcomer.rest.bid()
    assert (used(lender)["orders"], used(newcomer)["orders"]) == (1, 2)
    sandbox.inject(Fault.banned(120))
    for call in (lender.rest.get_rates, lambda: shop.rest.get_book(symbol="BTCUSDT")):
        with pytest.raises(RateLimitError):
            call()
    assert len(sandbox.requests) == 3


@pytest.mark.parametrize(
    ("refinement", "problem"),
    [
        ("operations: {place_order: {weight_per: account}}", "nothing counts weight per account"),
        ("protocol: {limits: {buckets: {orders: {each_endpoint: true}}}}", "counts: weight"),
        ("protocol: {limits: {account_query: get_boko}}", "get_boko"),
    ],
)
def test_a_spec_that_misuses_the_keys_is_refused(refinement, problem, tmp_path):
    result = run("check", "--spec", write_spec(tmp_path, shop=refinement))
    assert result.code != 0
    assert problem in result.out + result.err


@pytest.mark.parametrize("is_minded", [True, False])
def test_large_pages_of_funding_rates_have_a_limit_of_their_own(is_minded):
    limits = {"futures": {"funding_pages": 2}}
    limiter = Limiter(limits=limits, max_wait=0, headroom=0) if is_minded else Limiter(max_wait=0)
    with (
        Sandbox(SPEC, limits=limits) as sandbox,
        Usdm(env=Environment(**sandbox.urls("usdm")), limiter=limiter) as client,
    ):
        for limit in (200, 201, None, 1000, 200):
            client.rest.get_funding_rates(symbol="BTCUSDT", limit=limit)
        assert (used(client)["funding"], used(client)["funding_pages"]) == (5, 2)
        with pytest.raises(RateLimitError):
            next(client.rest.iter_funding_rates(symbol="BTCUSDT"))
    assert [request.status for request in sandbox.requests].count(429) == (not is_minded)
