"""python-binance opens a position with a stop, waits to be stopped out, and reads the loss."""

from harness import JOB, SYMBOLS, wait_for_the_market  # isort: skip

import json

from python_binance_on_loopback import Client

client, symbol = Client(JOB["api_key"], JOB["secret"]), SYMBOLS["usdm"]
client.futures_change_leverage(symbol=symbol, leverage=10)
client.futures_create_order(symbol=symbol, side="BUY", type="MARKET", quantity="2")
client.futures_create_order(
    symbol=symbol, side="SELL", type="STOP_MARKET", stopPrice="49000", closePosition="true"
)
(position,) = client.futures_position_information(symbol=symbol)
wait_for_the_market(float(position["positionAmt"]), float(position["entryPrice"]))
left = sum(float(one["positionAmt"]) for one in client.futures_position_information(symbol=symbol))
(loss,) = client.futures_income_history(incomeType="REALIZED_PNL")
(wallet,) = client.futures_account_balance()
print(json.dumps([left, loss["income"], wallet["balance"]]))
