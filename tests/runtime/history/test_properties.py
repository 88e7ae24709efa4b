"""Whatever the rows, the range and the page size, a walk gives what the sandbox holds."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.catalog import SPEC, open_client
from binancekit import Credentials, to_wire
from binancekit_generator.spec.model import Spec
from runtime.history.walking import DAY, HOUR, MINUTE, roomy_sandbox, walk
from trading import PRODUCTS, SYMBOLS

# How far back the rows go: over several spans, and within what is kept.
REACH = {
    "get_agg_trades": 5 * HOUR,
    "get_my_trades": 30 * DAY,
    "get_orders": 30 * DAY,
    "get_funding_rates": 900 * DAY,
    "get_income": 80 * DAY,
}
SERIES = [(p, name) for name in REACH for p in PRODUCTS if SPEC.product(p).operation(name)]
PERIODS = {"1m": MINUTE, "1h": HOUR, "3d": 3 * DAY}
page_sizes = st.sampled_from([1, 2, 3, 5, 8, None])


def turned(endpoint):
    """The other reading, where the docs leave open which end of a span comes back."""
    paging = endpoint.paging
    if not paging or paging.gives == "first":
        return endpoint
    gives = "last" if paging.gives == "either" else "first"
    return replace(endpoint, paging=replace(paging, gives=gives))


TURNED = Spec(
    SPEC.root,
    {
        name: replace(product, endpoints=tuple(map(turned, product.endpoints)))
        for name, product in SPEC.products.items()
    },
)


@pytest.fixture(scope="module")
def exchanges():
    with roomy_sandbox() as usual, roomy_sandbox(TURNED) as other:
        keys = Credentials(usual.api_key, secret=usual.secret)
        both = [(s, {p: open_client(p, s, "", keys) for p in PRODUCTS}) for s in (usual, other)]
        yield both
        for _, clients in both:
            for client in clients.values():
                client.close()


def draw_range(data, times, earliest, latest):
    """Its ends fall on rows, beside them and between them."""

    def moment():
        if times and data.draw(st.booleans()):
            row = times[data.draw(st.integers(0, 99)) % len(times)]
            return row + data.draw(st.integers(-1, 1))
        return earliest + data.draw(st.integers(0, latest - earliest))

    start, end = sorted([moment(), moment()])
    return start, [end, latest + 1, None][data.draw(st.integers(0, 2))]


@pytest.mark.parametrize(("product", "operation"), SERIES)
@settings(max_examples=30)
@given(data=st.data(), limit=page_sizes, which=st.sampled_from([0, 1]))
def test_rows_that_share_times(exchanges, product, operation, data, limit, which):
    sandbox, clients = exchanges[which]
    symbol, now, reach = SYMBOLS[product], sandbox.now(), REACH[operation]
    paging = SPEC.product(product).operation(operation).paging
    span = min(reach - 1, paging.longest_span or reach)
    ages = (
        st.integers(1, reach) | st.integers(1, 4) | st.integers(reach - span - 2, reach - span + 2)
    )
    crowds = data.draw(st.lists(st.tuples(ages, st.sampled_from([1, 1, 2, 3, 9])), max_size=10))
    times = sorted(now - max(age, 1) for age, count in crowds for _ in range(count))
    rows, last_id = [], 0
    for time in times:
        last_id += data.draw(st.sampled_from([1, 1, 1, 2, 5000]))
        rows.append({paging.time: time} | ({paging.cursor.field: last_id} if paging.cursor else {}))
    sandbox.load_history(product, operation, symbol, rows)

    start, end = draw_range(data, times, now - reach, now)
    found = walk(
        clients[product], operation, symbol=symbol, start_time=start, end_time=end, limit=limit
    )
    held = sandbox.history(product, operation, symbol, start=start, end=end or now)
    assert to_wire(list(found)) == held


@pytest.mark.parametrize("product", PRODUCTS)
@settings(max_examples=40)
@given(data=st.data(), limit=page_sizes, which=st.sampled_from([0, 1]))
def test_candles_with_holes(exchanges, product, data, limit, which):
    sandbox, clients = exchanges[which]
    interval = data.draw(st.sampled_from(list(PERIODS)))
    period, symbol, now = PERIODS[interval], SYMBOLS[product], sandbox.now()
    count = 500 * DAY // period
    runs = data.draw(st.lists(st.tuples(st.integers(0, count), st.integers(1, 12)), max_size=4))
    times = {(now // period - back - n) * period for back, length in runs for n in range(length)}
    sandbox.load_history(product, "get_klines", symbol, times, interval=interval)

    start, end = draw_range(data, sorted(times), now - 540 * DAY, now)
    found = clients[product].rest.iter_klines(
        symbol=symbol, interval=interval, start_time=start, end_time=end, limit=limit
    )
    held = sandbox.history(
        product, "get_klines", symbol, interval=interval, start=start, end=end or now
    )
    assert to_wire(list(found)) == held


@pytest.mark.parametrize("which", [0, 1])
@pytest.mark.parametrize("limit", [1, 2, 7, None])
def test_months_vary_in_length(exchanges, limit, which):
    sandbox, clients = exchanges[which]
    for product, symbol in SYMBOLS.items():
        start = sandbox.now() - 800 * DAY
        found = clients[product].rest.iter_klines(
            symbol=symbol, interval="1M", start_time=start, limit=limit
        )
        held = sandbox.history(product, "get_klines", symbol, interval="1M", start=start)
        assert to_wire(list(found)) == held


@pytest.mark.parametrize("which", [0, 1])
def test_orders_beyond_the_largest_page_in_one_millisecond(exchanges, which):
    sandbox, clients = exchanges[which]
    time = sandbox.now() - 20 * DAY
    sandbox.load_history("coinm", "get_orders", "BTCUSD_PERP", [time - 1, *[time] * 250, time + 1])
    found = clients["coinm"].rest.iter_orders(symbol="BTCUSD_PERP")
    assert to_wire(list(found)) == sandbox.history("coinm", "get_orders", "BTCUSD_PERP")
