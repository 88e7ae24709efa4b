"""What every transport shares: the proxy, TLS settings, and a look at a kept socket."""

from __future__ import annotations

import os
import select
import ssl
import sys
from collections.abc import Callable
from functools import cache, partial
from urllib.parse import quote, urlsplit
from urllib.request import getproxies, proxy_bypass

from binancekit_runtime.environment import check_url
from binancekit_runtime.ground.redaction import describe

_PROXY_SCHEMES = ("http", "https", "socks5", "socks5h", "socks4", "socks4a")


def proxy_for(url: str, option: str | None) -> str | None:
    """The client's own proxy, else the environment's for this URL."""
    if option:
        return _well_formed(option)
    parts = urlsplit(url)
    proxies = getproxies()
    if not proxies or proxy_bypass(parts.netloc):
        return None
    plain = "https" if parts.scheme in ("https", "wss") else "http"
    proxy = proxies.get(parts.scheme) or proxies.get(plain) or proxies.get("all")
    return _well_formed(proxy if "://" in proxy else f"http://{proxy}") if proxy else None


def _well_formed(proxy: str) -> str:
    """A bare `/`, `#` or `?` in a password makes libraries take it for a host, and show it."""
    scheme, _, rest = proxy.strip().partition("://")
    login, at, address = rest.rpartition("@")
    login = quote(login, safe="!$&'()*+,;=:%")
    check_url(f"{scheme}://{address}", "The proxy", _PROXY_SCHEMES)
    return f"{scheme.lower()}://{login}{at}{address}"


def explain(error: BaseException) -> str:
    """A library's error in words that hold no secret."""
    text = describe(error)
    if "CERTIFICATE_VERIFY_FAILED" in str(error):
        return f"{text}. If a proxy of yours inspects TLS, name its certificate in SSL_CERT_FILE"
    return text


def unread_check(descriptor: int) -> Callable[[], object]:
    """It tells whether bytes, or the connection's end, wait in the system for a busy loop."""
    if sys.platform == "win32":
        return lambda: select.select([descriptor], [], [], 0)[0]
    poll = select.poll()  # `select` refuses descriptors past 1023
    poll.register(descriptor, select.POLLIN)
    return partial(poll.poll, 0)


def is_socks(proxy: str | None) -> bool:
    return proxy is not None and proxy.startswith("socks")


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
