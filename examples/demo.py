"""On the sandbox: an order on three products over both transports, and then a stop that fires."""

from decimal import Decimal

from binancekit import Coinm, Credentials, Environment, Spot, Usdm
from binancekit_sandbox import Sandbox

PRODUCTS = [("spot", Spot, "BTCUSDT"), ("usdm", Usdm, "BTCUSDT"), ("coinm", Coinm, "BTCUSD_PERP")]
BUY = {"side": "BUY", "type": "LIMIT", "time_in_force": "GTC", "quantity": 1}


def trade(client: Spot | Usdm | Coinm, symbol: str) -> None:
    for name, api in (("REST", client.rest), ("WebSocket", client.ws)):
        price = client.rest.get_order_book(symbol=symbol, limit=5).bids[0].price
        placed = api.place_order(symbol=symbol, price=price, **BUY)
        found = api.get_order(symbol=symbol, order_id=placed.order_id)
        cancelled = api.cancel_order(symbol=symbol, order_id=placed.order_id)
        print(
            f"  {name:9}  order {placed.order_id} placed at {price}, "
            f"found {found.status}, now {cancelled.status}"
        )


def get_stopped_out(client: Usdm, sandbox: Sandbox) -> None:
    with client.order_book("BTCUSDT") as book, client.user_events() as events:
        bid, ask = book.best_bid.price, book.best_ask.price
        print(f"  book       {bid} / {ask}")
        client.rest.place_order("BTCUSDT", side="BUY", type="MARKET", quantity="0.1")
        report_fill(events)
        trigger = client.rules("BTCUSDT").round_price(ask * Decimal("0.98"), "down")
        client.rest.place_algo_order(
            "BTCUSDT", side="SELL", type="STOP_MARKET", trigger_price=trigger, close_position=True
        )
        print(f"  stop       waits at {trigger}")
        for price in (49_500, 48_900):
            print(f"  market     falls to {price}")
            sandbox.set_price("usdm", "BTCUSDT", price)
        report_fill(events)
    print(f"  positions  {len(client.rest.get_positions())} open")


def report_fill(events) -> None:
    while True:
        event = events.get(timeout=30)
        if event.event_type == "ALGO_UPDATE" and event.order.algo_status == "TRIGGERING":
            print("  stop       fires")
        elif event.event_type == "ORDER_TRADE_UPDATE" and event.order.status == "FILLED":
            fill = event.order
            print(
                f"  fill       {fill.side} {fill.last_qty} at {fill.last_price}, "
                f"profit {fill.realized_pnl:.2f}, fee {fill.commission or 0:.2f}"
            )
            return


with Sandbox(matching=True) as sandbox:
    credentials = Credentials(sandbox.api_key, secret=sandbox.secret)
    for product, kind, symbol in PRODUCTS:
        print(product)
        with kind(credentials, env=Environment(**sandbox.urls(product))) as client:
            trade(client, symbol)
    print("usdm, with a stop")
    with Usdm(credentials, env=Environment(**sandbox.urls("usdm"))) as client:
        get_stopped_out(client, sandbox)
