"""Compares the spec with Binance's docs: `read` the pages, `compare`, and `apply` the findings."""
