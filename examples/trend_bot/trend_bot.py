"""Follows a trend on USD-M futures, with a stop and a take-profit on every position.

It enters when a fast average of the closes crosses a slow one, and expects one-way position mode.
Run as a program, it trades through made-up candles on the sandbox. Its tests lie beside it.
"""

import math
from collections import deque
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise
from statistics import mean

from binancekit import BinanceError, Credentials, Environment, Gap, LocalAccount, Usdm
from binancekit.usdm import models

SYMBOL = "BTCUSDT"
NOTIONAL = 10_000
FAST, SLOW = 3, 8
STOP, TARGET = Decimal("0.02"), Decimal("0.04")


class TrendBot:
    def __init__(self, client: Usdm, account: LocalAccount) -> None:
        self.client = client
        self.account = account
        self.rules = client.rules(SYMBOL)
        self.closes: deque[Decimal] = deque(maxlen=SLOW)
        self.trend: int | None = None

    def start_afresh(self, gap: Gap) -> None:
        """Candles may be missing, so the averages cannot go on."""
        self.closes.clear()
        self.trend = None

    def follow(self, event: models.KlineEvent) -> bool:
        """Takes the next event of the candle stream, and tells whether it closed a candle."""
        if event.kline.is_closed:
            self.on_close(event.kline.close)
        return event.kline.is_closed

    def on_close(self, close: Decimal) -> None:
        self.read_account()
        self.closes.append(close)
        if len(self.closes) < SLOW:
            return
        lead = mean(list(self.closes)[-FAST:]) - mean(self.closes)
        before, self.trend = self.trend, (lead > 0) - (lead < 0)
        if self.trend and before not in (None, self.trend) and self.is_flat():
            self.enter(self.trend, close)

    def read_account(self) -> None:
        """Takes what has come. After a gap, it waits for the account to catch up."""
        with suppress(TimeoutError):
            while True:
                self.account.get(timeout=0 if self.account.synced else 10)

    def is_flat(self) -> bool:
        return self.account.synced and (SYMBOL, "BOTH") not in self.account.positions

    def enter(self, direction: int, price: Decimal) -> None:
        rest = self.client.rest
        opening, closing = ("BUY", "SELL") if direction > 0 else ("SELL", "BUY")
        quantity = self.rules.round_quantity(NOTIONAL / price, "down")
        rest.place_order(symbol=SYMBOL, side=opening, type="MARKET", quantity=quantity)
        try:
            for kind, move in (("STOP_MARKET", -STOP), ("TAKE_PROFIT_MARKET", TARGET)):
                rest.place_algo_order(
                    symbol=SYMBOL,
                    side=closing,
                    type=kind,
                    trigger_price=self.rules.round_price(price * (1 + direction * move), "down"),
                    close_position=True,
                    time_in_force="GTE_GTC",  # it ends with the position
                )
        except BinanceError as error:
            print("no protection, so leaving:", error)
            rest.place_order(
                symbol=SYMBOL, side=closing, type="MARKET", quantity=quantity, reduce_only=True
            )


def main() -> None:
    from binancekit_sandbox import Sandbox

    hour, start = 3_600_000, 1_735_689_600_000
    prices = [round(50_000 + 2500 * math.sin(n / 9) + 900 * math.sin(n / 2)) for n in range(241)]
    candles = [
        [start + n * hour, opening, max(opening, close) + 50, min(opening, close) - 50, close]
        for n, (opening, close) in enumerate(pairwise(prices))
    ]
    with Sandbox(matching=True, stream_interval=None) as sandbox:
        keys = Credentials(sandbox.api_key, secret=sandbox.secret)
        with (
            Usdm(keys, env=Environment(**sandbox.urls("usdm"))) as client,
            client.local_account(SYMBOL) as account,
        ):
            bot = TrendBot(client, account)
            with client.streams.kline(SYMBOL, interval="1h", on_gap=bot.start_afresh) as stream:

                def catch_up() -> None:
                    while not bot.follow(stream.get(timeout=10)):
                        pass

                sandbox.replay("usdm", SYMBOL, candles, on_close=catch_up)
        statement = sandbox.statement("usdm")
    for trade in statement.trades:
        print(f"{trade.side:4} {trade.quantity} at {trade.price:9.2f}: {trade.realized_pnl:8.2f}")
    print(f"after fees and funding: {sum(row.amount for row in statement.income):.2f} USDT")


if __name__ == "__main__":
    main()
