"""Spends from a budget in Redis, a line at a time, on a release or on today's code."""

import sys

import binancekit_runtime
from binancekit import Credentials, Environment, RateLimitError, RedisLimiter, Usdm

redis_url, rest, api_key, secret = sys.argv[1:]
limiter = RedisLimiter(redis_url, limits={"futures": {"weight": 100}}, max_wait=0)
with Usdm(Credentials(api_key, secret), env=Environment(rest=rest), limiter=limiter) as client:
    print(binancekit_runtime.__file__, flush=True)
    for line in sys.stdin:
        try:
            if line == "order\n":
                client.rest.place_order(symbol="BTCUSDT", side="BUY", type="MARKET", quantity="1")
            elif line != "look\n":
                client.rest.request("GET", "/fapi/v1/ping", weight=int(line))
        except RateLimitError as error:
            print(error.message, flush=True)
        else:
            used = {usage.name: usage.used for usage in client.get_usage()}
            print(used["weight"], used["orders_1m"], flush=True)
