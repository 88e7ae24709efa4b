"""Where margin departs from Binance's listings, and why."""

from api import trader

SAFE_TO_REPEAT = {"create_listen_token", "create_risk_listen_key", "keep_alive_risk_listen_key"}

_UNSIGNED = "The request is not signed, so it has no timestamp for a window to apply to."
_NO_ICEBERG = "An OTO need be no iceberg: the same table allows one only with GTC."
_WHICH_KEY = "The pages have it, and nothing else says which special key is meant."
NOT_AS_LISTED = {
    "The change log of 2026-04-13 retired it.": [
        "GET /sapi/v1/margin/leverageBracket: deprecated is True"
    ],
    _UNSIGNED: [
        f"GET /sapi/v1/margin/{path}: lacks recvWindow"
        for path in ("isolated/allPairs", "delist-schedule", "list-schedule")
    ],
    _NO_ICEBERG: ["POST /sapi/v1/margin/order/oto: workingIcebergQty is optional"],
    _WHICH_KEY: [
        "GET /sapi/v1/margin/apiKey: adds apiKey",
        "DELETE /sapi/v1/margin/apiKey: adds apiKey",
        "PUT /sapi/v1/margin/apiKey/ip: adds apiKey",
    ],
    "The pages and the change log have the listen token, and the SDK does not.": [
        "POST /sapi/v1/userListenToken: extra",
        "userDataStream.subscribe.listenToken: extra",
    ],
}

NOT_AS_THE_SDK = {
    **{
        (name, "only the SDK takes recv_window"): _UNSIGNED
        for name in ("get_isolated_symbols", "get_delist_schedule", "get_listing_schedule")
    },
    **{
        (name, "only we send apiKey"): _WHICH_KEY
        for name in ("get_special_key", "delete_special_key", "set_special_key_ips")
    },
    ("place_oto", "only the SDK demands working_iceberg_qty"): _NO_ICEBERG,
}

NOT_AS_SHOWN = {
    ("cancel_order", "$.orderId requoted"): "This reply alone quotes it. It decodes to the number.",
    ("place_order", "$.marginBuyBorrowAmount requoted"): "Bare here, and quoted for an OCO.",
    ("place_otoco", "$.orderReports[].price changed"): "0E-8 is written out, as the same number.",
    ("order_update", "$.i does not fit"): "It is a listStatus on that page. A test decodes it.",
}
_OLDER = "An event of the older risk stream, which the client does not read."
PASSED_OVER = {
    "best-practice.md": "A guide, whose JSON stands under no operation.",
    "common-definition.md": "Spot's filters and rate limits, which no margin reply has.",
    "risk-data-stream/Event-Liability-Update.md": _OLDER,
    "risk-data-stream/Event-Margin-Call.md": _OLDER,
    "trade-data-stream.md": "The end of a subscription, in its envelope. A test decodes it.",
    "trade-data-stream/Event-Balance-Update.md": "One half misnames the event. A test decodes it.",
    "trade/Margin-Account-New-OTOCO.md": "One half names the wrong path. The other is checked.",
}


class Trader(trader.Trader):
    async def prepare(self, name, example):
        if name == "cancel_all_orders":
            await self.make("place_order")
        return await super().prepare(name, example)
