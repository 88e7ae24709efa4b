"""Where the wallet departs from Binance's listings, and why."""

from typing import ClassVar

from api import trader

SAFE_TO_REPEAT = {"get_balances", "get_funding_balances", "get_dust", "get_dust_for_bnb"}

_MANGLED = "The SDK mangles the capitals of BNB. The docs and Postman have them as we do."
_UNSIGNED = "The request is not signed, so it has no timestamp for a window to apply to."
_FIX = "The OpenAPI file of 2026-11-25 has the FIX permissions, and the SDK is older."
NOT_AS_LISTED = {
    _FIX: [
        f"POST /sapi/v1/sub-account/{path}: adds canFixApi{right}"
        for path in ("subAccountApi", "subAccountApiPermission")
        for right in ("Trading", "Reading")
    ],
    "Margin's change log of 2026-10-26 announced its removal.": [
        "POST /sapi/v1/asset/dust-convert/convert: deprecated is True"
    ],
    _MANGLED: [
        f"POST /sapi/v1/bnbBurn: {change}"
        for what in ("spot", "interest")
        for change in (f"adds {what}BNBBurn", f"lacks {what}BnbBurn")
    ],
    _UNSIGNED: ["GET /sapi/v1/spot/delist-schedule: lacks recvWindow"],
    "The SDK's `System` is the page's heading. The request carries no key.": [
        "GET /sapi/v1/system/status: security is NONE"
    ],
    "Its weight is counted by the second, in a bucket of its own.": [
        "GET /sapi/v1/capital/withdraw/history: weight 0, not 18000"
    ],
}
_INDEXED = "The docs, and the SDK's own docstring, ask for orderArgs[0].symbol. The SDK sends JSON."
NOT_AS_THE_SDK = {
    **{
        (method, f"only we send canFixApi{right}"): _FIX
        for method in ("create_sub_account_key", "set_sub_account_key_permissions")
        for right in ("Trading", "Reading")
    },
    ("get_delist_schedule", "only the SDK takes recv_window"): _UNSIGNED,
    **{
        ("move_positions", f"{who} orderArgs{item}.{wire}"): _INDEXED
        for who, item in [
            ("only we send", "[0]"),
            ("only we send", "[1]"),
            ("only the SDK sends", ""),
        ]
        for wire in ("symbol", "quantity", "positionSide")
    },
    **{
        ("set_fee_burn", difference): _MANGLED
        for what in ("spot", "interest")
        for difference in (f"only we send {what}BNBBurn", f"only the SDK sends {what}BnbBurn")
    },
}

_UNKNOWN = "$ leaves the outcome unknown"
_MISSPELT = "The page misspells `accepted`, which the current SDKs do not. It must not read as no."
NOT_AS_SHOWN = {
    ("place_convert_order", _UNKNOWN): "The page repeats a quote's reply, which has no order id.",
    ("withdraw_with_questionnaire", _UNKNOWN): _MISSPELT,
    ("withdraw_as_broker", _UNKNOWN): _MISSPELT,
    ("get_sub_account_statuses", "$[].mobile lost"): "A phone number is left out on purpose.",
    ("get_travel_rule_requirement", "$.questionnaireCountryCode does not fit"): (
        "The Chinese page names it otherwise than the English one and the current SDKs."
    ),
}


class Trader(trader.Trader):
    makers: ClassVar = {}

    async def prepare(self, name, example):
        if name == "get_funding_balances":
            await self.make("transfer", type="MAIN_FUNDING")
        if name == "get_withdrawals":
            await self.make("withdraw")
        return dict(example)
