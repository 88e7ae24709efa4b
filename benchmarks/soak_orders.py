"""Orders under random faults, held against the sandbox's ledger. `--short` is the form for CI."""

import asyncio
import logging
import sys
from collections import Counter
from contextlib import AsyncExitStack
from decimal import Decimal

from binancekit import (
    ApiError,
    AsyncCoinm,
    AsyncSpot,
    AsyncUsdm,
    Credentials,
    Environment,
    Limiter,
    OutcomeUnknownError,
    TransportError,
)
from binancekit_sandbox import Fault, Sandbox

ORDERS = 600 if "--short" in sys.argv else 10_000
AT_ONCE = 24
PRODUCTS = {
    "spot": (AsyncSpot, "BTCUSDT"),
    "usdm": (AsyncUsdm, "BTCUSDT"),
    "coinm": (AsyncCoinm, "BTCUSD_PERP"),
}
LIMITS = {
    "spot": {"weight": 10**7, "orders_10s": 10**7},
    "futures": {"weight": 10**7, "orders_10s": 10**7, "orders_1m": 10**7},
}
FAULTS = [
    Fault.unexpected_response(),
    Fault.backend_timeout(),
    Fault.request_timeout(),
    Fault.unknown_error(),
    Fault.service_unavailable(),
    Fault.internal_error(),
    Fault.overloaded(),
    Fault.no_reply(),
    Fault.drop(),
    Fault.late_effect(0.1),
    Fault.late_effect(0.6),  # after the lookup has given up
]
WEB_PAGES = [Fault.bad_gateway(), Fault.firewall()]
PATIENCE = {"timeout": 0.5, "lookup_timeout": 0.3}


def order_for(number: int, symbol: str) -> tuple[object, dict[str, object]]:
    """An order, and what tells it apart in the ledger.

    Half rest under an id that the client makes. Half fill at once under an id of our own, which the
    exchange would accept a second time.
    """
    order: dict[str, object] = {"symbol": symbol, "side": "BUY", "quantity": 1}
    if number // 12 % 2:
        return f"own-{number}", order | {"type": "MARKET", "new_client_order_id": f"own-{number}"}
    price = 40_000 + Decimal(number) / 10
    return price, order | {"type": "LIMIT", "time_in_force": "GTC", "price": price}


async def trade(sandbox: Sandbox) -> dict[object, str]:
    credentials, limiter = Credentials(sandbox.api_key, sandbox.secret), Limiter(max_order_wait=30)
    reports: dict[object, str] = {}
    numbers = iter(range(ORDERS))
    async with AsyncExitStack() as stack:
        routes = []
        for product, (kind, symbol) in PRODUCTS.items():
            for http in ("httpx", "aiohttp"):
                env = Environment(**sandbox.urls(product))
                client = kind(credentials, env=env, limiter=limiter, http=http, **PATIENCE)
                await stack.enter_async_context(client)
                await client.rest.get_exchange_info()
                routes += [(client.rest, symbol), (client.ws, symbol)]

        async def work() -> None:
            for number in numbers:
                api, symbol = routes[number % len(routes)]
                mark, order = order_for(number, symbol)
                try:
                    await api.place_order(**order)
                    reports[mark] = "placed"
                except OutcomeUnknownError:
                    reports[mark] = "unknown"
                except (ApiError, TransportError):
                    reports[mark] = "failed"

        async with asyncio.timeout(900):
            await asyncio.gather(*(work() for _ in range(AT_ONCE)))
    await asyncio.sleep(1)  # for late effects
    return reports


def main() -> int:
    logging.disable(logging.WARNING)
    with Sandbox(limits=LIMITS, stream_interval=None, log_size=20 * ORDERS) as sandbox:
        for transport, faults in {"ws": FAULTS, "rest": FAULTS + WEB_PAGES}.items():
            sandbox.inject_random(0.2, faults, seed=1, operation="place_order", transport=transport)
        reports = asyncio.run(trade(sandbox))
        orders = [order for product in PRODUCTS for order in sandbox.orders(product)]
        hits = sum(request.fault is not None for request in sandbox.requests)
    ledger = Counter(order.price or order.client_order_id for order in orders)
    outcomes = Counter((report, mark in ledger) for mark, report in reports.items())
    broken = {
        "duplicated": sum(count > 1 for count in ledger.values()),
        "reported failed but executed": outcomes["failed", True],
        "reported placed but absent": outcomes["placed", False],
    }
    print(f"orders: {len(reports):,} sent, {hits:,} faults injected")
    print(f"  placed {outcomes['placed', True]:,}, failed {outcomes['failed', False]:,},", end=" ")
    print(
        f"unknown {outcomes['unknown', False]:,} absent and {outcomes['unknown', True]:,} executed"
    )
    print("  " + ", ".join(f"{what}: {count}" for what, count in broken.items()))
    exercised = hits > ORDERS / 8 and outcomes["placed", True] > ORDERS / 2
    return 0 if exercised and not any(broken.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
