"""Where the wallet departs from Binance's listings, and why."""

SAFE_TO_REPEAT = {"get_balances", "get_funding_balances", "get_dust", "get_dust_for_bnb"}
