"""Places, queries and cancels an order on each product over both transports, on the sandbox."""

from itertools import islice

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


def watch(client: Spot | Usdm | Coinm, symbol: str) -> None:
    with client.order_book(symbol) as book, client.user_events() as events:
        for _ in islice(book, 3):
            print(
                f"  book       {book.last_update_id}: {book.best_bid.price} / {book.best_ask.price}"
            )
        client.ws.place_order(symbol=symbol, price=book.best_bid.price, **BUY)
        event = events.get(timeout=10)
        order = getattr(event, "order", event)  # futures wrap the order in the event
        print(f"  event      {event.event_type}: order {order.order_id} is {order.status}")


with Sandbox() as sandbox:
    credentials = Credentials(sandbox.api_key, secret=sandbox.secret)
    for product, kind, symbol in PRODUCTS:
        print(product)
        with kind(credentials, env=Environment(**sandbox.urls(product))) as client:
            trade(client, symbol)
            watch(client, symbol)
