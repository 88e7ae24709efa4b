"""The proxy and the TLS settings, which every transport shares."""

from __future__ import annotations

import os
import ssl
from functools import cache
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass


def proxy_for(url: str, option: str | None) -> str | None:
    """The client's own proxy, else the environment's for this URL."""
    if option:
        return option
    parts = urlsplit(url)
    proxies = getproxies()
    if not proxies or proxy_bypass(parts.netloc):
        return None
    plain = "https" if parts.scheme in ("https", "wss") else "http"
    proxy = proxies.get(parts.scheme) or proxies.get(plain) or proxies.get("all")
    return f"http://{proxy}" if proxy and "://" not in proxy else proxy


def tls_context(url: str) -> ssl.SSLContext:
    """Verifies against `SSL_CERT_FILE` or `SSL_CERT_DIR` where set, else certifi's roots."""
    if urlsplit(url).scheme in ("http", "ws"):
        return ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # unused, so spare loading the roots
    return _trusting(os.environ.get("SSL_CERT_FILE"), os.environ.get("SSL_CERT_DIR"))


@cache
def _trusting(file: str | None, folder: str | None) -> ssl.SSLContext:
    import certifi

    if file or folder:
        return ssl.create_default_context(cafile=file or None, capath=folder or None)
    return ssl.create_default_context(cafile=certifi.where())
