"""A user's program, which both type checkers must accept in strict mode."""

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import assert_type

import numpy
import pandas
import polars

from binancekit import (
    ApiError,
    AsyncCoinm,
    AsyncUsdm,
    Credentials,
    Environment,
    OutcomeUnknownError,
    Spot,
    Usdm,
    to_frame,
    to_wire,
)
from binancekit.coinm import models as coinm
from binancekit.spot import models as spot
from binancekit.usdm import ErrorCode
from binancekit.usdm import models as usdm


def tick_size(client: Spot, symbol: str) -> Decimal:
    for rule in client.rest.get_exchange_info(symbol=symbol).symbols[0].filters:
        if isinstance(rule, spot.PriceFilter):
            return rule.tick_size
    raise LookupError(symbol)


def read_the_market(credentials: Credentials, env: Environment) -> None:
    with Spot(credentials, env=env) as client:
        assert_type(client.rest.get_price(symbol="BTCUSDT"), spot.Price)
        assert_type(client.rest.get_price(symbols=["BTCUSDT", "ETHUSDT"]), list[spot.Price])
        assert_type(client.ws.get_ticker(symbol="BTCUSDT"), spot.Ticker)
        assert_type(client.ws.get_ticker(symbol="BTCUSDT", type="MINI"), spot.MiniTicker)
        assert_type(client.ws.get_ticker(type="MINI"), list[spot.MiniTicker])
        now = datetime.now(UTC)
        candle = client.rest.get_klines(symbol="BTCUSDT", interval="1m", end_time=now)[-1]
        assert_type(candle.close, Decimal)
        assert_type(candle.open_time, int)
        fees = client.rest.test_order(
            symbol="BTCUSDT",
            side="BUY",
            type="LIMIT_MAKER",
            quantity=0.01,
            price=candle.low - tick_size(client, "BTCUSDT"),
            compute_commission_rates=True,
        )
        assert_type(fees, spot.OrderCommission)


def quote(credentials: Credentials, env: Environment, side: usdm.Side) -> list[int]:
    with Usdm(credentials, env=env) as client:
        with client.streams.book_ticker("BTCUSDT", "ETHUSDT") as ticks:
            assert_type(next(iter(ticks)).bid_price, Decimal)
        orders: list[usdm.PlaceOrderParams] = [
            {
                "symbol": "BTCUSDT",
                "side": side,
                "type": "LIMIT",
                "time_in_force": "GTX",
                "quantity": "0.01",
                "price": level.price,
            }
            for level in client.rest.get_order_book(symbol="BTCUSDT", limit=5).bids[:2]
        ]
        try:
            results = client.rest.place_batch_orders(batch_orders=orders)
        except OutcomeUnknownError as error:
            assert_type(error.client_order_id, str | None)
            raise
        return [one.order_id for one in results if not isinstance(one, usdm.ItemError)]


def place_again(client: Spot, futures: Usdm, order_id: int) -> str:
    order = client.rest.get_order("BTCUSDT", order_id=order_id)
    client.rest.place_order(
        order.symbol, side=order.side, type=order.type, time_in_force=order.time_in_force
    )
    for position in futures.rest.get_positions():
        futures.ws.place_algo_order(
            position.symbol, side=order.side, type="STOP", position_side=position.position_side
        )
    assert_type(client.rest.get_price("BTCUSDT"), spot.Price)
    for start in (date(2024, 1, 1), "2024-01-01", numpy.datetime64("2024-01-01")):
        client.rest.iter_klines("BTCUSDT", interval="1d", start_time=start)
    return "unheard of" if order.status == "A_NEW_STATUS" else order.status


async def withdraw(credentials: Credentials, env: Environment, order_id: int) -> object:
    async with AsyncUsdm(credentials, env=env) as client, client.user_events() as events:
        try:
            canceled = await client.ws.cancel_order(symbol="BTCUSDT", order_id=order_id)
        except ApiError as error:
            if error.code != ErrorCode.CANCEL_REJECTED:
                raise
            return None
        async for event in events:
            if isinstance(event, usdm.OrderUpdate) and event.order.status == "CANCELED":
                break
        return to_wire(canceled)


async def contracts_held(credentials: Credentials, env: Environment) -> Decimal:
    async with AsyncCoinm(credentials, env=env) as client:
        positions = await client.rest.get_positions(pair="BTCUSD")
        assert_type(positions, list[coinm.Position])
        return sum((position.position_amt for position in positions), Decimal())


async def history_and_rules(client: Spot, futures: AsyncUsdm) -> None:
    assert_type(next(client.rest.iter_klines(symbol="BTCUSDT", interval="1m")), spot.Kline)
    async for entry in futures.rest.iter_income(progress=True):
        assert_type(entry.trade_id, int | None)
    assert_type(client.rules("BTCUSDT").info, spot.SymbolInfo)
    rules = await futures.rules("BTCUSDT")
    assert_type(rules.round_price(0.1, "down"), Decimal)
    assert_type(rules.check(side="BUY", price="1").nearest_price, Decimal | None)


def frames(client: Spot) -> None:
    candles = client.rest.iter_klines(symbol="BTCUSDT", interval="1m")
    assert_type(to_frame(candles, "pandas"), pandas.DataFrame)
    assert_type(to_frame(candles, "polars", flatten=True), polars.DataFrame)
