"""Moves bytes to and from the exchange: REST, sockets, proxies and TLS."""
