"""The life of a request: its attempts, settling an unknown outcome, and the logged-on session."""
