import os

import pytest

from binancekit import RedisLimiter
from redis_server import RedisServer


@pytest.fixture
def server():
    if not RedisServer.available and not os.environ.get("CI"):
        pytest.skip("redis-server is not installed")
    with RedisServer() as running:
        yield running


@pytest.fixture
def shared(server):
    """Builds limiters whose counts meet in Redis alone."""
    limiters = []
    yield lambda **options: limiters.append(RedisLimiter(server.url, **options)) or limiters[-1]
    for limiter in limiters:
        limiter.close()
