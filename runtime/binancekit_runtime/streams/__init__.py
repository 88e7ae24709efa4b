"""Market streams, user events and local order books.

On the event loop, `connections` puts frames, undecoded, into each reader's `Inbox`. On the reader's
side, a `Source` turns those into what a `Subscription` yields. So a reader's decoding and callbacks
never hold up a connection.
"""
