"""One product as it is served: its exchanges, streams, user events and history."""
