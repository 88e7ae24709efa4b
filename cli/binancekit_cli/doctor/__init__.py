"""`binancekit doctor`: checks a set-up against the exchange, and changes nothing there."""
