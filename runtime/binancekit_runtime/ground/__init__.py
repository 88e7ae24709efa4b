"""Waiting, forks and redaction. Nothing here knows of the exchange."""
