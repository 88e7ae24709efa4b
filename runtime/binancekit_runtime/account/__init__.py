"""The local account. Only generated clients import it, and only when it is used.

On the event loop, a `Keeper` merges user events with each `Survey` of the exchange. It queues what
changed, and the reader's side applies that one read at a time.
"""
