"""Downloads a product's OpenAPI files from the addresses in the spec."""

from __future__ import annotations

import http.client
import tempfile
import time
import urllib.request
from collections.abc import Sequence
from pathlib import Path

from binancekit_generator.drift.documented import Page
from binancekit_generator.drift.read import MAX_FILE_BYTES, read_page
from binancekit_generator.problems import BadInputError, SpecError
from binancekit_generator.text import read_text

SECONDS_OF_SILENCE = 30
SECONDS_A_FILE = 120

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
    deadline = time.monotonic() + SECONDS_A_FILE
    data = bytearray()
    try:
        request = urllib.request.Request(address, headers={"User-Agent": "binancekit"})
        with urllib.request.urlopen(request, timeout=SECONDS_OF_SILENCE) as reply:
            while len(data) <= MAX_FILE_BYTES and (chunk := reply.read1(1 << 16)):
                data += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError(f"it takes over {SECONDS_A_FILE} seconds")
            if reply.length and len(data) <= MAX_FILE_BYTES:
                raise ConnectionError("it was cut short")
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = str(error) or type(error).__name__
        raise BadInputError(f"{address} could not be downloaded ({cause}). {_BY_HAND}") from None
    return bytes(data)
