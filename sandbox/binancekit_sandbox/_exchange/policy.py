"""How much of a real exchange the sandbox is."""

from typing import NamedTuple


class Policy(NamedTuple):
    """
    Attributes:
        meets_market: Orders cross, trigger, expire and show in the book. Without, they rest
            until a test fills them.
        counts_money: Funds are locked and checked, and there are fees, profit and margin.
            Without, fills move balances and positions, and nothing is refused.
    """

    meets_market: bool
    counts_money: bool


PLAIN = Policy(meets_market=False, counts_money=False)
MATCHING = Policy(meets_market=True, counts_money=True)
