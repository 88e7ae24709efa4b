"""Where portfolio margin departs from Binance's listings, and why."""

import re

from api import trader

NOT_AS_LISTED = {
    "priceMatch stands in for price and may not go with it, so a rule asks for either.": [
        f"PUT /papi/v1/{family}/order: price is optional" for family in ("um", "cm")
    ],
    "The SDK's note on this query gives 40 where there is no symbol.": [
        "GET /papi/v1/um/algo/openAlgoOrders: weight None, not 1"
    ],
    "The OpenAPI file of 2026-11-25 has these, and the inventory's SDK does not.": [
        f"GET /papi/v1/cm/{kind}/asyn{link}: extra"
        for kind in ("income", "order", "trade")
        for link in ("", "/id")
    ],
}

EVENTS_READ_APART = {
    "user-data-streams/Event-Liability-Update.md": "liability_update",
    "user-data-streams/Event-riskLevelChange.md": "risk_level_update",
}
PASSED_OVER = {
    "common-definition.md": "Filters and rate limits, which only other products' replies hold.",
    **dict.fromkeys(
        EVENTS_READ_APART, "The page does not tie its example to the event. A test of ours does."
    ),
    **{
        f"trade/{page}.md": "USD-M's conditional orders gave way to algo orders."
        for page in (
            "New-UM-Conditional-Order",
            "Cancel-UM-Conditional-Order",
            "Cancel-All-UM-Open-Conditional-Orders",
            "Query-Current-UM-Open-Conditional-Order",
            "Query-All-Current-UM-Open-Conditional-Orders",
            "Query-UM-Conditional-Order-History",
            "Query-All-UM-Conditional-Orders",
        )
    },
}

NOT_AS_THE_SDK = {
    (f"modify_{family}_order", "only the SDK demands price"): (
        "priceMatch replaces the price and cannot be sent beside it, so the SDK cannot use it."
    )
    for family in ("um", "cm")
}


class Trader(trader.Trader):
    """An id must come from the family that the method is for."""

    async def open_an_account(self):
        for family in ("um", "cm", "margin"):
            order = await self.make(f"place_{family}_order")
            self.sandbox.fill(self.product, order.order_id)

    async def prepare(self, name, example):
        keywords, family = dict(example), re.search(r"_(um|cm|margin)_", name)
        if name == "keep_alive_listen_key":
            await self.make("create_listen_key")
        if not (family and "order" in name and name.startswith(("get_", "modify_", "cancel_"))):
            return keywords
        kind = "oco" if "order_list" in name else "algo_order" if "algo" in name else "order"
        placed = await self.make(f"place_{family[1]}_{kind}")
        for key in keywords.keys() & self.makers.keys():
            keywords[key] = getattr(placed, key)
        if name.endswith("_amendments"):
            await self.make(f"modify_{family[1]}_order", order_id=placed.order_id)
        if name == "get_past_cm_algo_order":
            await self.make("cancel_cm_algo_order", algo_id=placed.algo_id)
        return keywords
