"""Turns files into pages of documented operations.

Each reader takes time in proportion to its input, and notes what it cannot read instead of raising.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from binancekit_generator.drift.documented import Page, hosts_in
from binancekit_generator.drift.read.openapi import read_openapi
from binancekit_generator.drift.read.openapi.document import find_document
from binancekit_generator.drift.read.pages import read_operations
from binancekit_generator.drift.read.postman import read_collection
from binancekit_generator.problems import BadInputError
from binancekit_generator.text import read_text

MAX_FILE_BYTES = 8 * 1024 * 1024
MAX_TOTAL_BYTES = 128 * 1024 * 1024
MAX_FILES = 10_000
SUFFIXES = (".md", ".mdx", ".markdown", ".txt", ".json", ".yaml", ".yml")

_SOURCE_URL = re.compile(r"^source_url: *(\S+)", re.MULTILINE)
_NEW_SITE = re.compile(r" › (?:Request Weight|Request Body|Query Parameters|Responses)\b")
_WEB_PAGE = re.compile(r"\s*<(?:!doctype html|html)", re.IGNORECASE)
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f]")  # as browsers and editors paste them
_COLLECTION = re.compile(r'\s*\{\s*"(?:info|item|collection|variable|event|auth)"')


def read_pages(paths: Iterable[Path]) -> tuple[list[Page], list[Path]]:
    """The pages, and the files in the folders that are no pages by their suffix."""
    files: dict[Path, Path] = {}
    passed_over: list[Path] = []
    for path in paths:
        if not path.exists():
            raise BadInputError(f"{path} does not exist: give a page or a folder of pages.")
        found = _files_in(path) if path.is_dir() else [path]
        pages = [file for file in found if file == path or file.suffix.lower() in SUFFIXES]
        if not pages:
            raise BadInputError(f"{path} holds no page: expected {', '.join(SUFFIXES)} files.")
        passed_over += sorted(set(found) - set(pages))
        files |= {file.resolve(): file for file in pages}
    if len(files) > MAX_FILES or sum(f.stat().st_size for f in files.values()) > MAX_TOTAL_BYTES:
        limits = f"{MAX_FILES:,} files and {MAX_TOTAL_BYTES:,} bytes"
        raise BadInputError(f"The input is larger than the limit of {limits}. Give it in parts.")
    texts = ((file, read_text(file, MAX_FILE_BYTES)) for file in files.values())
    return [read_page(file, text) for file, text in texts], passed_over


def read_page(path: Path, text: str) -> Page:
    source = _SOURCE_URL.search(text, 0, 2000)
    page = Page(path, hosts=hosts_in(text), source_url=source[1] if source else "")
    if not text.strip():
        page.cannot_read(1, "the file is empty")
    elif not _WEB_PAGE.match(text) and (document := find_document(text)):
        read_openapi(page, document)
    elif "/docs/catalog/" in page.source_url or _NEW_SITE.search(text):
        page.is_of_new_site = True
    elif path.suffix.lower() in (".yaml", ".yml"):
        page.cannot_read(1, "the file has no `openapi` key")
    elif path.suffix.lower() == ".json" or _COLLECTION.match(text):
        read_collection(page, text)
    elif _WEB_PAGE.match(text):
        page.cannot_read(1, "the file is HTML: paste the page's text into a .txt file instead")
    else:
        read_operations(page, _ODD_SPACE.sub(" ", text))
    return page


def _files_in(folder: Path) -> list[Path]:
    files = []
    for path in folder.rglob("*"):
        if path.is_file() and not any(p.startswith(".") for p in path.relative_to(folder).parts):
            files.append(path)
        if len(files) > MAX_FILES:
            raise BadInputError(f"{folder} is past the limit of {MAX_FILES:,} files.")
    return sorted(files)
