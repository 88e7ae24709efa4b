"""Market streams, user events and the local order book.

On the event loop, a `Line` keeps one `Wire` after another open and puts their frames, undecoded,
into each reader's `Inbox`. On the reader's side, a `Source` turns those into what a `Subscription`
yields. So a reader's decoding and callbacks never hold up a connection.
"""
