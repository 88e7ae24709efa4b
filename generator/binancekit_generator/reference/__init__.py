"""Describes operations and results for people: the reference pages, and `binancekit show`."""
