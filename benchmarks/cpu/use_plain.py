"""No client at all: the standard library's HTTP, and what a user would write by hand."""

import json
from http.client import HTTPSConnection

COLUMNS = ["open_time", "open", "high", "low", "close", "volume", "close_time", "quote_volume"]
COLUMNS += ["trade_count", "taker_volume", "taker_quote_volume", "ignored"]


def fetcher(job):
    connection = HTTPSConnection(job.rest.removeprefix("https://"))

    def fetch(name):
        connection.request("GET", f"/{name}")
        return connection.getresponse().read()

    return fetch


async def income(job):
    body = fetcher(job)("income")
    return lambda: json.loads(body)


async def klines_to_pandas(job):
    import orjson
    import pandas

    fetch, floats = fetcher(job), dict.fromkeys([*COLUMNS[1:6], COLUMNS[7], *COLUMNS[9:11]], float)
    return lambda: pandas.DataFrame(orjson.loads(fetch("klines")), columns=COLUMNS).astype(floats)
