"""Holds `binancekit list --format json` against the inventory of Binance's API."""

import re

import pytest

from api.catalog import PRODUCTS, SPEC
from binancekit_generator.resources import installed_spec
from compare.tiny import run
from products.notes import inventory_of, noted, unmatched

# By reason: `product wire: difference`. Each must occur, and no other may.
DELIBERATE = {
    "priceMatch stands in for price and may not go with it, so a rule asks for either.": [
        "usdm PUT /fapi/v1/order: price is optional",
        "usdm order.modify: price is optional",
        "coinm order.modify: price is optional",
    ],
    "Since COIN-M merged with USD-M, a modify without quantity is refused with -1102.": [
        "coinm PUT /dapi/v1/order: quantity is required",
    ],
    "The old OCO places two orders and counts 2 on REST. Counting 2 here too is the safe side.": [
        "spot orderList.place: counts 2, not 1, on orders_10s",
        "spot orderList.place: counts 2, not 1, on orders_1d",
    ],
    "Unconfirmed: the exchange serves this stream, though the futures docs leave it out.": [
        "usdm <symbol>@trade: extra",
        "coinm <symbol>@trade: extra",
    ],
    "Published for COIN-M on 2026-11-27, after the inventory was taken.": [
        "coinm ALGO_UPDATE: extra",
        "coinm CONDITIONAL_ORDER_TRIGGER_REJECT: extra",
        "coinm algoOrder.place: extra",
        "coinm algoOrder.cancel: extra",
    ],
    "Binance's newer OpenAPI file asks for no key, like its pages. One that is given is sent.": [
        "coinm GET /futures/data/topLongShortAccountRatio: security is NONE",
        "coinm GET /futures/data/topLongShortPositionRatio: security is NONE",
    ],
    "COIN-M was recorded sending it, though its docs leave it out.": [
        "coinm !markPrice@arr@<updateSpeed>: extra",
    ],
    "A pegged order needs no price, so a rule asks for either.": [
        f"spot {prefix}{kind}: workingPrice is optional"
        for prefix in ("POST /api/v3/orderList/", "orderList.place.")
        for kind in ("oto", "otoco", "opo", "opoco")
    ],
    "Spot's change log added a filter on user events, after the inventory was taken.": [
        "spot userDataStream.subscribe: adds filter",
        "spot userDataStream.subscribe.signature: adds filter",
    ],
    "The spot change log of 2026-11-11 added limits on what a buy may spend.": [
        *(
            f"spot {wire}: adds quoteNotionalLimit"
            for kind in ("test", "cancelReplace")
            for wire in (f"POST /api/v3/order/{kind}", f"order.{kind}")
        ),
        "spot POST /api/v3/order: adds quoteNotionalLimit",
        "spot order.place: adds quoteNotionalLimit",
        *(
            f"spot {prefix}{kind}: adds {leg}QuoteNotionalLimit"
            for prefix in ("POST /api/v3/orderList/", "orderList.place.")
            for kind, legs in {
                "oco": ("above", "below"),
                "oto": ("working", "pending"),
                "otoco": ("working", "pendingAbove", "pendingBelow"),
                "opo": ("working",),
                "opoco": ("working",),
            }.items()
            for leg in legs
        ),
    ],
}


def by_wire(rows):
    keyed = {(row["product"], row["transport"], row["wire"]): row for row in rows}
    assert len(keyed) == len(rows)
    return keyed


@pytest.fixture(scope="module")
def listed():
    return by_wire(run("list", "--spec", installed_spec(), "--format", "json").json())


def plain_wording(text):
    """The SDKs word a weight in many ways. This is the way that `boundaries` reads."""
    text = re.sub(r"\(IP\)|\(UID\)|`", "", text)
    if rows := re.findall(r"(\d+) \| (\d+)", text):
        return "limit " + "; ".join(f"<={limit}: {weight}" for limit, weight in rows)
    if both := re.fullmatch(r"- (\d+) with (\w+) - (\d+) with (\w+)", text):
        return f"{both[2]}: {both[1]}; {both[4]}: {both[3]}"
    if omitted := re.search(r"(\d+)\D+(\d+) (?:when (?:the )?(\w+).* omitted|without (\w+))", text):
        return f"{omitted[3] or omitted[4]}: {omitted[1]}; none: {omitted[2]}"
    if valued := re.fullmatch(r"(\d+) or (\d+) when (\w+) is (.*)", text):
        cases = " or ".join(f"{valued[3]}={value}" for value in valued[4].split(" or "))
        return f"{cases}: {valued[2]}; none: {valued[1]}"
    if fixed := re.fullmatch(r"(?:1 Weight: )?(\d+)(?:,? .* per (?:second\)|IP))?", text):
        return fixed[1]
    return text


def boundaries(text):
    """Reads the inventory's wording of a weight into `(arguments, weight)` at each edge."""
    lowest = 1
    for clause in text.removeprefix("limit ").split("; "):
        if per := re.fullmatch(r"(\d+) per symbol, cap (\d+)", clause):
            each, cap = map(int, per.groups())
            yield {"symbol": "A"}, each
            for count in (1, 2, cap // each - 1, cap // each, cap // each + 1):
                yield {"symbols": ["A"] * count}, min(cap, each * count)
            continue
        case, _, weight = clause.replace("otherwise", "none:").rpartition(": ")
        if bound := re.fullmatch(r"(<=|<|>|)(\d+)", case):
            test, edge = bound[1], int(bound[2])
            highest = edge + {"<": -1, ">": 1}.get(test, 0)
            calls = [{"limit": limit} for limit in ({lowest, highest} if test else {edge})]
            lowest = highest + 1
        elif span := re.fullmatch(r"(\d+)-(\d+)(?: symbols)?", case):
            calls = [{"symbols": ["A"] * int(count)} for count in span.groups()]
            calls += [{"symbol": "A"}] if span[1] == "1" else []
            lowest = int(span[2]) + 1
        else:
            named = {"none": {}, "more": {"symbols": ["A"] * lowest}, "symbols": {"symbols": ["A"]}}
            pairs = [one.partition("=") for one in case.split(" or ")]
            calls = [named.get(name, {name: value or True}) for name, _, value in pairs]
        yield from ((arguments, int(weight)) for arguments in calls)


def weight_differences(ours, theirs, endpoint):
    text = theirs["weight_text"] and plain_wording(theirs["weight_text"])
    fixed = int(text) if text and text.isdigit() else theirs["weight"]
    if fixed is not None or text is None:
        if ours["weight"] != fixed:
            yield f"weight {ours['weight']}, not {fixed}"
    elif text.startswith("not stated"):
        if not endpoint.unconfirmed:
            yield "an unstated weight is not marked as unconfirmed"
    else:
        if ours["weight"] is not None:
            yield f"weight {ours['weight']}, though it depends on parameters"
        for arguments, weight in boundaries(text):
            if (found := endpoint.weight_for(arguments)) != weight:
                yield f"weight {found}, not {weight}, for {arguments}"


def order_count_differences(theirs, endpoint):
    stated = re.match(r"order count (\d+)(?: \(10s\), (\d+) \(1m\))?", theirs["weight_text"] or "")
    if stated:
        longer = "orders_1d" if endpoint.product == "spot" else "orders_1m"
        for bucket, count in (("orders_10s", stated[1]), (longer, stated[2] or stated[1])):
            if (found := endpoint.counts.get(bucket, 0)) != int(count):
                yield f"counts {found}, not {count}, on {bucket}"


def row_differences(ours, theirs, endpoint):
    required = {param["wire"]: param["required"] for param in ours["params"]}
    for wire in {*required, *theirs["params"]}:
        if wire not in required:
            yield f"lacks {wire}"
        elif wire not in theirs["params"]:
            yield f"adds {wire}"
        elif required[wire] != (wire in theirs["required"]):
            yield f"{wire} is {'required' if required[wire] else 'optional'}"
    ours = ours | {"route": endpoint.route}
    for key in ("signed", "security", "deprecated", "route"):
        if ours[key] != theirs.get(key, ours[key]):
            yield f"{key} is {ours[key]}"
    for wire, values in theirs.get("enums", {}).items():
        if param := endpoint.param(wire):
            yield from (f"{wire} lacks {value}" for value in set(values) - set(param.values))
            yield from (f"{wire} adds {value}" for value in set(param.values) - set(values))
    yield from weight_differences(ours, theirs, endpoint)
    yield from order_count_differences(theirs, endpoint)


@pytest.mark.parametrize("product", PRODUCTS)
def test_the_spec_differs_from_the_inventory_only_on_purpose(product, reference, listed):
    inventory = by_wire(inventory_of(reference, product))
    endpoints = {(product, e.transport, e.wire): e for e in SPEC.product(product).endpoints}
    lists_events = any(transport == "event" for _, transport, _ in inventory)
    found = set()
    for key in endpoints | inventory:
        if key in listed and key in inventory:
            differences = row_differences(listed[key], inventory[key], endpoints[key])
        elif key[1] == "event" and not lists_events:
            continue
        else:
            differences = ["extra" if key in listed else "missing"]
        found |= {f"{key[2]}: {difference}" for difference in differences}
    deliberate = {one for group in noted(product, "NOT_AS_LISTED", {}).values() for one in group}
    for owner, _, difference in (
        one.partition(" ") for ones in DELIBERATE.values() for one in ones
    ):
        deliberate |= {difference} if owner == product else set()
    assert found == deliberate, unmatched(found, deliberate)


def test_a_worded_weight_is_tried_on_both_sides_of_each_edge():
    tried = {call["limit"]: cost for call, cost in boundaries("limit <10: 1; <=20: 2; >20: 3")}
    assert tried == {1: 1, 9: 1, 10: 2, 20: 2, 21: 3}
