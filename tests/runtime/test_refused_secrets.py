"""What is refused at the start holds secrets too, and error reporters print every variable."""

import traceback

import pytest

from binancekit import AsyncUsdm, Credentials, Environment, InvalidRequestError, RedisLimiter, Spot

SECRET = "swordfish"
NOWHERE = Environment(rest="http://127.0.0.1:9")


@pytest.mark.parametrize(
    "build",
    [
        Credentials.from_env,
        lambda: Credentials(SECRET, secret=f"{SECRET} {SECRET}"),
        lambda: Credentials(SECRET, private_key=SECRET.encode(), passphrase=SECRET),
        lambda: Spot(env=NOWHERE, proxy=f"ftp://me:{SECRET}@127.0.0.1:9"),
        lambda: AsyncUsdm(env=NOWHERE, proxy=f"http://me:{SECRET}@127.0.0.1:9", timeout=-1),
        lambda: Spot(SECRET, SECRET, env=NOWHERE),
        lambda: Spot(env=NOWHERE, api_secret=SECRET),
        lambda: RedisLimiter(f"redis://:{SECRET}@127.0.0.1:9/0?colour=red"),
    ],
)
def test_a_traceback_with_locals_shows_no_secret(build, monkeypatch):
    monkeypatch.setenv("BINANCE_API_KEY", SECRET)
    monkeypatch.setenv("BINANCE_PRIVATE_KEY", f"-----BEGIN PRIVATE KEY-----\n{SECRET}")
    monkeypatch.delenv("BINANCE_API_SECRET", raising=False)
    with pytest.raises((InvalidRequestError, TypeError)) as refusal:
        build()
    lines = traceback.TracebackException.from_exception(refusal.value, capture_locals=True).format()
    assert SECRET not in "".join(line for line in lines if __file__ not in line)
