"""Where options depart from Binance's listings, and why."""

SAFE_TO_REPEAT = {"keep_alive_cancel_countdown"}
LACKS = {
    "MyTrade": {"is_buyer", "is_maker", "commission"},
    "Order": {"cumulative_quote_qty"},
    "SymbolInfo": {"base_asset"},
}

NOT_AS_LISTED = {
    "Two streams, as on the page. The SDK's one name lacks the @ that other clients send.": [
        "<symbol>@optionTicker<expirationDate>: missing",
        "<symbol>@optionTicker: extra",
        "<underlying>@optionTicker@<expirationDate>: extra",
    ],
}

_BARE = "The Chinese page shows bare what the English one quotes. It decodes to the same number."
_QUOTED_TIME = "The page quotes a time. It decodes to the number."
NOT_AS_SHOWN = {
    **{
        (operation, f"{row}.{field} requoted"): _BARE
        for operation, row, fields in [
            ("place_order", "$", ("price", "quantity", "executedQty", "fee")),
            ("place_batch_orders", "$[]", ("price", "quantity", "executedQty", "fee")),
            ("get_orders", "$[]", ("price", "quantity", "executedQty")),
        ]
        for field in fields
    },
    ("get_open_interest", "$[].timestamp requoted"): _QUOTED_TIME,
    ("listen_key_expired", "$.E requoted"): _QUOTED_TIME,
    ("expiry_tickers", "$ changed"): "The page shows one object. It decodes to a list of one.",
    ("get_account", "$.canTrade does not fit"): (
        "The Chinese page has kept an older example above the current one. Only strict refuses it."
    ),
}
PASSED_OVER = {
    "common-definition.md": "Filters and rate limits, which the exchange info's example has too.",
    "market-maker-endpoints.md": "The Chinese half names the wrong path. The English is checked.",
    "websocket-market-streams/Open-Interest.md": "Misnames its stream. A test decodes the frame.",
    "websocket-market-streams/Live-Subscribing-Unsubscribing-to-streams.md": (
        "The answers to SUBSCRIBE and its kin, which the stream connection reads."
    ),
}

_DEFAULT = "The SDK's batch item spells out the exchange's default."
NOT_AS_THE_SDK = {
    ("place_batch_orders", "only we send orders.clientOrderId"): (
        "An order without a client id gets one, so that a lost reply can be settled."
    ),
    **{
        ("place_batch_orders", f"only the SDK sends orders.{wire}"): _DEFAULT
        for wire in ("newOrderRespType", "postOnly", "reduceOnly", "selfTradePreventionMode")
    },
}
