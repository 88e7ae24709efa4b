"""Each line marked `wrong` must be refused by both type checkers, and no other line."""

from binancekit import AsyncSpot, Coinm, Spot, Usdm


def arguments(spot: Spot, usdm: Usdm, coinm: Coinm) -> None:
    spot.rest.place_order(symbol="BTCUSDT", side="HOLD", type="MARKET")  # wrong: enum value
    usdm.ws.place_order(symbol="BTCUSDT", side="BUY", type="STOP")  # wrong: an algo order's type
    coinm.rest.get_klines(symbol="BTCUSD_PERP", interval="1s")  # wrong: spot's interval
    spot.ws.place_order(symbol="BTCUSDT", side="BUY")  # wrong: missing argument
    spot.rest.get_order(symbol="BTCUSDT", orderId=1)  # wrong: the wire name
    spot.rest.get_order(symbol="BTCUSDT", order_id="1")  # wrong: text for an id
    spot.rest.get_order_book("BTCUSDT", 5)  # wrong: only the symbol goes by position
    spot.get_price("BTCUSDT")  # wrong: no transport
    spot.rest.get_klines("BTCUSDT", interval="1m", start_time=1.7e9)  # wrong: seconds
    usdm.rest.set_fee_burn(fee_burn="true")  # wrong: text for a flag
    usdm.rest.place_batch_orders(batch_orders=[{"symbol": "BTCUSDT"}])  # wrong: half an item
    coinm.ws.get_order_book(symbol="BTCUSD_PERP")  # wrong: not on this transport
    spot.rules("BTCUSDT").round_price("1.5", "floor")  # wrong: direction


def results(spot: Spot, usdm: Usdm) -> None:
    book = spot.rest.get_order_book(symbol="BTCUSDT")
    print(book.bids[0].prize)  # wrong: misspelt field
    print(book.bids[0].price * 1.01)  # wrong: money is no float
    book.last_update_id = 1  # wrong: frozen
    print(spot.rest.get_price().price)  # wrong: a list without a symbol
    print(spot.rest.get_ticker(symbol="BTCUSDT", type="MINI").bid_price)  # wrong: only in FULL
    print(spot.rest.get_order(symbol="BTCUSDT", order_id=1).stop_price + 1)  # wrong: may be None
    print(usdm.rest.place_batch_orders(batch_orders=[])[0].order_id)  # wrong: may be an error


async def forgetful(spot: AsyncSpot) -> None:
    print(spot.rest.get_time().server_time)  # wrong: not awaited
