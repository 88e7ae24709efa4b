"""The spec format, version 1: every key that a file may hold.

The loader validates against these classes and the JSON Schema for editors is made from them.
A class with a `shorthand` may be written as that one value, and a list as its only item.
"""
