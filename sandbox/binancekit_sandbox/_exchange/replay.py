"""Moves a symbol's price, and the clock, through one candle."""

from __future__ import annotations

from binancekit_sandbox._exchange.events import PriceMoved
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._exchange.tape import NO_TURNOVER, Candle


def moments(candle: Candle) -> tuple[int, int, int, int]:
    """When the prices of its path are visited."""
    third = (candle.end - candle.start) // 3
    return candle.start, candle.start + third, candle.start + 2 * third, candle.end - 1


def visit(exchange: Exchange, symbol: Symbol, candle: Candle, leg: int) -> None:
    """The price jumps to the open, and sweeps from there to each of the others."""
    price, tape = candle.path()[leg], exchange.tape(symbol)
    with exchange.acting():
        if leg == 0:
            tape.rewind(candle.start, price)
        tape.visit(moments(candle)[leg], price, candle.turnover if leg == 3 else NO_TURNOVER)
        size = max(candle.turnover.volume / 4 // symbol.step * symbol.step, symbol.step)
        falls = price < symbol.price
        if leg == 0:
            exchange.move(symbol, price, price)
        else:
            exchange.sweep(symbol, price)
        exchange.trade(symbol, size, buyer_is_maker=falls)
        exchange.books.report(PriceMoved(symbol))
