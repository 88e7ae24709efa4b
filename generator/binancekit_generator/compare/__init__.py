"""Compares products with each other, and one version of the spec with another.

`items` describes a product as a tree, `align` lays several trees side by side, and `rules` gives
each difference its id and severity. `products` and `versions` choose which trees to compare, and
`overview` ranks what they find.
"""
