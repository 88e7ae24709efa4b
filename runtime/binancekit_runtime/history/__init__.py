"""The `iter_*` methods.

A `TimeRange` says which times are wanted and still kept. A `Walk` decides, without any I/O, what
to ask next and which rows are certain. The iterators carry its requests to the exchange.
"""
