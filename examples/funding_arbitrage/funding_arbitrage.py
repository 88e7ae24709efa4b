"""Earns funding with no view on the price: long on spot, and as short on the perpetual.

It moves the short's margin from spot to futures, buys, and then sells what the purchase brought.
Run it as it stands to see it on the sandbox. Its tests are beside it.
"""

from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

from binancekit import (
    BinanceError,
    Credentials,
    Environment,
    OutcomeUnknownError,
    Spot,
    Usdm,
    Wallet,
)

CENT = Decimal("0.01")
FOR_MARGIN = Decimal("0.51")  # of the capital: a little more than the short is worth
TO_FUTURES = "MAIN_UMFUTURE"


class NeedsAttention(Exception):
    """It stopped where going on could do something twice. The message says what to check."""


@dataclass(frozen=True)
class Hedge:
    margin: Decimal
    long: Decimal
    short: Decimal


class FundingArbitrage:
    def __init__(self, spot: Spot, usdm: Usdm, wallet: Wallet, symbol: str) -> None:
        self.spot, self.usdm, self.wallet, self.symbol = spot, usdm, wallet, symbol
        self.spot_rules, self.usdm_rules = spot.rules(symbol), usdm.rules(symbol)
        self.base, self.quote = self.spot_rules.info.base_asset, self.spot_rules.info.quote_asset

    def open(self, capital: Decimal, least_rate: Decimal) -> Hedge | None:
        """Puts `capital` of the spot wallet to work, unless shorts are paid under `least_rate`."""
        mark = self.usdm.rest.get_mark_price(symbol=self.symbol)
        if mark.last_funding_rate < least_rate:
            return None
        margin = (capital * FOR_MARGIN).quantize(CENT, ROUND_DOWN)
        quantity = self._for_futures((capital - margin) / mark.mark_price)
        for rules in (self.spot_rules, self.usdm_rules):  # before any money moves
            if not (check := rules.check(quantity=quantity, reference_price=mark.mark_price)):
                raise ValueError(f"{capital} {self.quote} does not do: {check}")

        self._fund_futures(margin)
        try:
            long = self._buy(quantity)
        except BinanceError:
            self.wallet.rest.transfer(type="UMFUTURE_MAIN", asset=self.quote, amount=margin)
            raise
        return Hedge(margin, long, self._hedge(long))

    def _fund_futures(self, amount: Decimal) -> None:
        """A transfer has no client id, so a lost reply is settled by what is new in the history."""
        before = {row.tran_id for row in self._recent_transfers()}
        try:
            self.wallet.rest.transfer(type=TO_FUTURES, asset=self.quote, amount=amount)
        except OutcomeUnknownError as error:
            new = [row for row in self._recent_transfers() if row.tran_id not in before]
            if [(row.asset, row.amount, row.status) for row in new] != [
                (self.quote, amount, "CONFIRMED")
            ]:
                # Not finding it proves nothing: it may still arrive.
                raise NeedsAttention("Nothing was traded; check get_transfers.") from error

    def _recent_transfers(self):
        return self.wallet.rest.get_transfers(type=TO_FUTURES, limit=100).rows or []

    def _buy(self, quantity: Decimal) -> Decimal:
        """What the wallet gained, which is less than was bought if the fee came out of it."""
        before = self._held()
        try:
            self.spot.rest.place_order(
                symbol=self.symbol, side="BUY", type="MARKET", quantity=quantity
            )
        except OutcomeUnknownError as error:
            message = f"Spot order {error.client_order_id} may have bought, and is not hedged."
            raise NeedsAttention(message) from error
        try:
            return self._held() - before
        except BinanceError as error:
            raise NeedsAttention("The purchase went through, and is not hedged.") from error

    def _held(self) -> Decimal:
        balances = self.spot.rest.get_account().balances
        return sum((one.free + one.locked for one in balances if one.asset == self.base), Decimal())

    def _hedge(self, long: Decimal) -> Decimal:
        short = self._for_futures(long)
        try:
            self.usdm.rest.place_order(
                symbol=self.symbol, side="SELL", type="MARKET", quantity=short
            )
        except OutcomeUnknownError as error:
            # Selling the spot leg now could leave a naked short.
            message = f"Futures order {error.client_order_id} may have hedged {long} {self.base}."
            raise NeedsAttention(message) from error
        except BinanceError:
            quantity = self.spot_rules.round_quantity(long, "down", market=True)
            self.spot.rest.place_order(
                symbol=self.symbol, side="SELL", type="MARKET", quantity=quantity
            )
            raise
        return short

    def _for_futures(self, quantity: Decimal) -> Decimal:
        return self.usdm_rules.round_quantity(quantity, "down", market=True)


def main() -> None:
    from binancekit_sandbox import Sandbox

    with Sandbox(matching=True) as sandbox:
        sandbox.set_balance("spot", "USDT", 20_000)
        sandbox.set_balance("usdm", "USDT", 0)
        sandbox.set_funding_rate("usdm", "BTCUSDT", "0.0003")
        keys = Credentials(sandbox.api_key, secret=sandbox.secret)
        with (
            Spot(keys, env=Environment(**sandbox.urls("spot"))) as spot,
            Usdm(keys, env=Environment(**sandbox.urls("usdm"))) as usdm,
            Wallet(keys, env=Environment(**sandbox.urls("wallet"))) as wallet,
        ):
            arbitrage = FundingArbitrage(spot, usdm, wallet, "BTCUSDT")
            print(arbitrage.open(Decimal(20_000), least_rate=Decimal("0.0001")))
            sandbox.move_clock(24 * 3600)
            for row in usdm.rest.get_income(income_type="FUNDING_FEE"):
                print(f"funding: {row.income} {row.asset}")


if __name__ == "__main__":
    main()
