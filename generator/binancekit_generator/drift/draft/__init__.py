"""Writes new entries from what a page says, and from what the spec has that is like them."""
