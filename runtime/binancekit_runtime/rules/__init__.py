"""`client.rules(symbol)`: rounding to a symbol's filters, and checking an order against them.

All arithmetic is in fractions, so that it is exact whatever the `decimal` context.
"""
