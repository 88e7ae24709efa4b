"""Gets the sandbox ready for each example of the spec."""

import inspect
from typing import ClassVar


async def finished(result):
    return await result if inspect.isawaitable(result) else result


class Trader:
    """Drives a sync or an async client, and prepares what each call needs."""

    # An example names a made-up id. These calls make a real one.
    makers: ClassVar = {
        "order_id": ("place_order", "order_id"),
        "cancel_order_id": ("place_order", "order_id"),
        "order_list_id": ("place_oco", "order_list_id"),
        "algo_id": ("place_algo_order", "algo_id"),
    }

    def __init__(self, sandbox, client, product, transport, listed):
        self.sandbox, self.client, self.product = sandbox, client, product
        self.api = getattr(client, transport)
        rows = [row for row in listed if row["product"] == product]
        self.rows = {row["name"]: row for row in rows if row["transport"] == transport}
        self.examples = {row["name"]: row["example"] for row in rows if row["transport"] == "rest"}

    async def open_an_account(self):
        """A fill, so that there are trades and positions, and open orders of every kind."""
        if "place_order" in self.examples:
            order = await self.make("place_order")
            self.sandbox.fill(self.product, order.order_id)
        for name in sorted({maker for maker, _ in self.makers.values()} & self.examples.keys()):
            await self.make(name)

    async def prepare(self, name, example):
        """The example with real ids."""
        if name.startswith("get_open_"):
            await self.open_an_account()
        if name in ("subscribe_user_events", "subscribe_user_events_signed", "get_subscriptions"):
            await finished(self.api.logon())
            await finished(self.api.unsubscribe_user_events())
        if name == "get_subscriptions":
            await finished(self.api.subscribe_user_events())
        if name == "keep_alive_listen_key":
            await finished(self.api.create_listen_key())
        keywords = dict(example)
        for key in keywords.keys() & self.makers.keys():
            keywords[key] = await self.new_id(key)
        if "order_id_list" in keywords:
            keywords["order_id_list"] = [await self.new_id("order_id") for _ in range(2)]
        if "batch_orders" in keywords:
            keywords["batch_orders"] = [await self.prepare("", i) for i in example["batch_orders"]]
        if name == "get_order_amendments":
            change = "amend_order" if self.product == "spot" else "modify_order"
            await self.make(change, order_id=keywords["order_id"])
        return keywords

    async def new_id(self, key):
        maker, field = self.makers[key]
        return getattr(await self.make(maker), field)

    async def make(self, name, **changes):
        return await finished(getattr(self.client.rest, name)(**self.examples[name] | changes))
