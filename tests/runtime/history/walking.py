"""What the tests of history share."""

from api.catalog import SPEC
from binancekit_sandbox import Sandbox

MINUTE, HOUR, DAY = 60_000, 3_600_000, 86_400_000
ROOMY = {
    "spot": dict.fromkeys(["weight", "orders_10s"], 10**8),
    "futures": dict.fromkeys(
        ["weight", "funding", "funding_pages", "statistics", "orders_10s", "orders_1m"], 10**8
    ),
}


def roomy_sandbox(spec=SPEC):
    return Sandbox(spec, limits=ROOMY, stream_interval=None)


def walk(client, operation, **keywords):
    return getattr(client.rest, operation.replace("get_", "iter_"))(**keywords)
