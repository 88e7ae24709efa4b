"""python-binance, with every host pointed at the sandbox."""

from harness import URLS  # isort: skip

import re

from binance import AsyncClient, Client
from binance.base_client import BaseClient

__all__ = ["AsyncClient", "Client"]

for name, url in list(vars(BaseClient).items()):
    if name.endswith("_URL"):
        origin = URLS["spot"]["rest"]
        origin = origin.replace("http", "ws") if url.startswith("ws") else origin
        setattr(BaseClient, name, re.sub(r"^\w+://[^/]+", origin, url))
