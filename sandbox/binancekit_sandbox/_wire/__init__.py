"""Binance's side of the wire: parameters, keys, limits, faults, and the shapes of its JSON."""
