"""Keeps a CSV file of hourly candles up to date, from where it left off.

Runs on the sandbox, in a temporary folder; for Binance, drop `env` and choose a path.
"""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas

from binancekit import Environment, Usdm, to_frame
from binancekit_sandbox import Sandbox


def backfill(client: Usdm, path: Path, until: datetime) -> int:
    is_new = not path.exists()
    start = until - timedelta(days=30)
    if not is_new:
        last = pandas.read_csv(path)["open_time"].iloc[-1]
        start = datetime.fromisoformat(last) + timedelta(milliseconds=1)
    candles = client.rest.iter_klines(
        symbol="BTCUSDT", interval="1h", start_time=start, end_time=until, progress=True
    )
    frame = to_frame(candles, "pandas")
    finished = frame[frame["close_time"] < until]
    finished.to_csv(path, mode="a", header=is_new, index=False)
    return len(finished)


with (
    Sandbox() as sandbox,
    Usdm(env=Environment(**sandbox.urls("usdm"))) as client,
    TemporaryDirectory() as folder,
):
    now = datetime.now(UTC)
    for until in (now - timedelta(days=1), now):
        print(f"Added {backfill(client, Path(folder, 'BTCUSDT.csv'), until)} candles.")
