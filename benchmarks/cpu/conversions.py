"""What a user of another client does to get `Decimal`, written to be quick."""

from decimal import Decimal as D


def as_decimals(rows):
    return [
        (r[0], D(r[1]), D(r[2]), D(r[3]), D(r[4]), D(r[5]), r[6], D(r[7]), r[8], D(r[9]), D(r[10]))
        for r in rows
    ]


def as_levels(bids, asks):
    return [(D(price), D(qty)) for price, qty in bids], [(D(price), D(qty)) for price, qty in asks]
