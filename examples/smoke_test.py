"""A read-only check of every transport. It places, changes and cancels nothing.

    python examples/smoke_test.py                    # against the sandbox
    python examples/smoke_test.py --demo [PRODUCT]   # against Binance's demo hosts

With --demo it reads your demo keys from the environment, as `Credentials.from_env` does.
"""

import argparse
import sys
from collections.abc import Callable

from binancekit import BinanceError, Coinm, Credentials, Environment, Spot, Usdm

PRODUCTS = {"spot": (Spot, "BTCUSDT"), "usdm": (Usdm, "BTCUSDT"), "coinm": (Coinm, "BTCUSD_PERP")}


def first_tick(client: Spot | Usdm | Coinm, symbol: str) -> object:
    with client.streams.book_ticker(symbol) as ticks:
        return ticks.get(timeout=30)


def checks(client: Spot | Usdm | Coinm, symbol: str) -> dict[str, Callable[[], object]]:
    return {
        "REST clock": client.rest.get_time,
        "REST exchange info": client.rest.get_exchange_info,
        "REST order book": lambda: client.rest.get_order_book(symbol=symbol, limit=5),
        "REST klines": lambda: client.rest.get_klines(symbol=symbol, interval="1m", limit=5),
        "REST account, signed": client.rest.get_account,
        "REST open orders, signed": lambda: client.rest.get_open_orders(symbol=symbol),
        "WebSocket account, signed": client.ws.get_account,
        "stream": lambda: first_tick(client, symbol),
    }


def passes(product: str, credentials: Credentials, env: str | Environment) -> bool:
    kind, symbol = PRODUCTS[product]
    failures = 0
    with kind(credentials, env=env) as client:
        for name, check in checks(client, symbol).items():
            try:
                check()
                print(f"ok      {product}: {name}")
            except (BinanceError, TimeoutError) as error:
                failures += 1
                print(f"FAILED  {product}: {name}: {type(error).__name__}: {error}")
    return not failures


def main() -> int:
    parser = argparse.ArgumentParser(description="A read-only check of every transport.")
    parser.add_argument("--demo", action="store_true", help="use Binance's demo hosts")
    parser.add_argument("product", nargs="?", choices=PRODUCTS, help="default: all three")
    arguments = parser.parse_args()
    products = [arguments.product] if arguments.product else list(PRODUCTS)
    if arguments.demo:
        try:
            credentials = Credentials.from_env()
        except BinanceError as error:
            parser.error(str(error))
        results = [passes(product, credentials, "demo") for product in products]
    else:
        from binancekit_sandbox import Sandbox

        with Sandbox() as sandbox:
            credentials = Credentials(sandbox.api_key, secret=sandbox.secret)
            results = [passes(p, credentials, Environment(**sandbox.urls(p))) for p in products]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
