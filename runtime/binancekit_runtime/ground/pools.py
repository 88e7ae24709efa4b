"""The rate pools that exist. Each generated package adds its own as it is imported."""

KNOWN_POOLS: set[str] = set()
