"""Times the replay of a year of hourly candles from a CSV file, alone and with a bot in step.

Exits with 1 if the replay alone takes 30 s or more. The bot has no target: its time is its own.
"""

import random
import sys
import tempfile
import time
from pathlib import Path

from binancekit import Credentials, Environment, Usdm
from binancekit_sandbox import Sandbox

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "examples" / "trend_bot"))
from trend_bot import SYMBOL, TrendBot

CANDLES, HOUR, START = 365 * 24, 3_600_000, 1_735_689_600_000
TARGET = 30


def write_year(path: Path) -> None:
    dice, close, lines = random.Random(1), 50_000.0, []
    for start in range(START, START + CANDLES * HOUR, HOUR):
        opening, close = close, round(close * dice.gauss(1, 0.005), 1)
        high = max(opening, close) * (1 + dice.random() / 400)
        low = min(opening, close) * (1 - dice.random() / 400)
        lines.append(f"{start},{opening},{high:.1f},{low:.1f},{close},1000,{start + HOUR - 1}\n")
    path.write_text("".join(lines))


def replay(path: Path, *, with_bot: bool) -> tuple[float, float, int]:
    """The seconds that it took, on the wall and of CPU, and the fills."""
    with Sandbox(matching=True) as sandbox:
        keys = Credentials(sandbox.api_key, secret=sandbox.secret)
        # The client's limiter keeps real time, and would spread a year's orders over minutes.
        with Usdm(keys, env=Environment(**sandbox.urls("usdm")), limiter=None) as client:
            started, used = time.perf_counter(), time.process_time()
            if with_bot:
                with (
                    client.streams.kline(SYMBOL, interval="1h") as stream,
                    client.local_account(SYMBOL) as account,
                ):
                    bot = TrendBot(client, account)

                    def catch_up() -> None:
                        while not bot.follow(stream.get(timeout=10)):
                            pass

                    sandbox.replay("usdm", SYMBOL, path, on_close=catch_up)
            else:
                client.rest.place_order(symbol=SYMBOL, side="BUY", type="MARKET", quantity=1)
                sandbox.replay("usdm", SYMBOL, path)
            seconds, cpu = time.perf_counter() - started, time.process_time() - used
        assert sandbox.now() >= START + CANDLES * HOUR
        return seconds, cpu, len(sandbox.statement("usdm").trades)


def main() -> int:
    print(f"| {CANDLES:,} hourly candles | Time | CPU | Fills | Target |\n|---|---|---|---|---|")
    row = "| {} | {:.1f} s | {:.1f} s | {} | {} |".format
    with tempfile.TemporaryDirectory() as folder:
        write_year(path := Path(folder, "year.csv"))
        alone = replay(path, with_bot=False)
        print(row("With a position held", *alone, f"{TARGET} s"), flush=True)
        print(row("With the trend bot in step", *replay(path, with_bot=True), "none"))
    return int(alone[0] >= TARGET)


if __name__ == "__main__":
    sys.exit(main())
