"""Downloads a product's OpenAPI files from the addresses in the spec."""

from __future__ import annotations

import http.client
import tempfile
import threading
import time
import urllib.request
from collections.abc import Sequence
from concurrent.futures import Future
from pathlib import Path
from typing import IO, Any

from binancekit_generator.drift.documented import Page
from binancekit_generator.drift.read import MAX_FILE_BYTES, read_page
from binancekit_generator.findings import printable
from binancekit_generator.problems import BadInputError, SpecError
from binancekit_generator.text import read_text

SECONDS_OF_SILENCE = 30
SECONDS_A_FILE = 120
MAX_REDIRECTS = 5

_BY_HAND = "Save it from a browser, and give `drift` that file."


def fetch_pages(addresses: Sequence[str]) -> list[Page]:
    """All of them, or `BadInputError`: with one missing, its changes would go unseen."""
    return [_page(address) for address in addresses]


def _page(address: str) -> Page:
    scheme, _, place = address.partition("://")
    if scheme not in ("http", "https"):
        raise BadInputError(f"{address} in `protocol.docs.schemas` is no http(s) address.")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "schema")
        file.write_bytes(_download(address))
        try:
            page = read_page(Path(place), read_text(file, MAX_FILE_BYTES))
        except SpecError as error:
            raise BadInputError(f"{address}: {error.problems[0].message}.") from None
    if not page.is_schema:
        # The site answers some scripts with an empty page, or one that tests for a browser.
        raise BadInputError(f"{address} answered with no OpenAPI file. {_BY_HAND}")
    page.source_url = address
    return page


def _download(address: str) -> bytes:
    # In a thread, since a socket's timeout does not bound headers that come a byte at a time.
    result: Future[bytes] = Future()

    def receive() -> None:
        try:
            result.set_result(_receive(address))
        except Exception as error:
            result.set_exception(error)

    thread = threading.Thread(target=receive, daemon=True)
    thread.start()
    thread.join(SECONDS_A_FILE)
    try:
        if not result.done():
            raise _too_slow()
        return result.result()
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = printable(str(error)[:200] or type(error).__name__)
        raise BadInputError(f"{address} could not be downloaded ({cause}). {_BY_HAND}") from None


def _receive(address: str) -> bytes:
    deadline = time.monotonic() + SECONDS_A_FILE
    data = bytearray()
    request = urllib.request.Request(address, headers={"User-Agent": "binancekit"})
    opener = urllib.request.build_opener(_Redirects())
    with opener.open(request, timeout=SECONDS_OF_SILENCE) as reply:
        while len(data) <= MAX_FILE_BYTES and (chunk := reply.read1(1 << 16)):
            data += chunk
            if time.monotonic() > deadline:
                raise _too_slow()
        if reply.length and len(data) <= MAX_FILE_BYTES:
            raise ConnectionError("it was cut short")
    return bytes(data)


def _too_slow() -> TimeoutError:
    return TimeoutError(f"it takes over {SECONDS_A_FILE} seconds")


class _Redirects(urllib.request.HTTPRedirectHandler):
    """What is downloaded may become code, so it never comes over a weaker scheme than asked for."""

    max_repeats = max_redirections = MAX_REDIRECTS + 1  # so that our own message comes first
    _followed = 0

    def redirect_request(
        self,
        req: urllib.request.Request,
        fp: IO[bytes],
        code: int,
        msg: str,
        headers: Any,
        newurl: str,
    ) -> urllib.request.Request | None:
        fp.close()  # or urllib would read the redirect's body, however long
        self._followed += 1
        if self._followed > MAX_REDIRECTS:
            raise ConnectionError(f"it redirects more than {MAX_REDIRECTS} times")
        if newurl.partition(":")[0] not in ("https", req.type):
            raise ConnectionError(f"it redirects from {req.type} to {newurl}")
        return super().redirect_request(req, fp, code, msg, headers, newurl)
