"""The `binancekit-sandbox` command."""

from __future__ import annotations

import argparse
import signal
import sys
import time
from collections.abc import Sequence
from contextlib import suppress

from binancekit_generator.problems import BadInputError
from binancekit_generator.resources import default_spec
from binancekit_sandbox._controls.sandbox import Sandbox


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="binancekit-sandbox", description="Serve a local Binance on loopback until Ctrl-C."
    )
    parser.add_argument("--port", type=int, default=0, metavar="N", help="default: a free one")
    parser.add_argument("--spec", metavar="DIR", help="default: ./spec, else the installed one")
    parser.add_argument("--matching", action="store_true", help="orders meet a market")
    options = parser.parse_args(argv)
    if not 0 <= options.port <= 65535:
        parser.error(f"--port must be from 0 to 65535, not {options.port}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with (
            suppress(KeyboardInterrupt),
            Sandbox(
                options.spec or default_spec(), options.port, matching=options.matching
            ) as sandbox,
        ):
            print(_describe(sandbox), flush=True)
            while True:
                time.sleep(3600)
    except (ImportError, OSError, BadInputError) as error:
        print(f"binancekit-sandbox: {error}", file=sys.stderr)
        return 2
    return 0


def _describe(sandbox: Sandbox) -> str:
    width = max(map(len, sandbox.products))
    lines = [
        f"{product:<{width}} {kind:<8} {url}"
        for product in sandbox.products
        for kind, url in sandbox.urls(product).items()
    ]
    lines += [
        "",
        "Test keys, which work nowhere else:",
        f"HMAC API key     {sandbox.api_key}",
        f"HMAC secret      {sandbox.secret}",
        f"Ed25519 API key  {sandbox.ed25519_api_key}",
        sandbox.ed25519_private_key,
    ]
    return "\n".join(lines)
