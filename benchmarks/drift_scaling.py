"""Times `drift`'s reading and comparing on one size of input and on ten times that.

python benchmarks/drift_scaling.py [PAGE ...]

Without pages it uses those of the tests. Loading the spec takes the same time whatever the input,
so it is left out. Exits with 1 if ten times the input takes more than twenty times as long.
"""

from __future__ import annotations

import gc
import sys
import time
from pathlib import Path

from binancekit_generator.drift.compare import compare
from binancekit_generator.drift.ownership import sort_out
from binancekit_generator.drift.read import MAX_FILE_BYTES, read_page
from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load
from binancekit_generator.spec.model import Spec
from binancekit_generator.text import read_text

SMALL = 100_000
RUNS = 3
PAGES = Path(__file__).resolve().parent.parent / "tests" / "drift" / "pages"
OPENING = "### Depth\nGET /api/v3/depth\n"
SCHEMA = "openapi: 3.0.2\npaths:\n  /api/v3/depth:\n    get:\n      parameters:\n"
# Input that would make a careless reader go back over what it has read: a start, and what repeats.
AWKWARD = {
    "open brackets": ("", "{\nword\n"),
    "open comments": ("", "{ /*\nword\n"),
    "open tables": ("", "<table><tr><td rowspan=999>\n"),
    "one long line": (OPENING, "[a](( **_ | \t"),
    "routes alone": ("", "GET /api/v3/time\nGET /api/v3/ping\n"),
    "weight sentence": (OPENING + "Weight:\n", "1 on IP rate limit(\n"),
    "weight table": (OPENING + "Weight:\nLimit | Weight\n", "1-100 | 6\n"),
    "one long example": (OPENING + 'Response:\n{"bids": [\n', '["1", "2"],\n'),
    "error codes": ("", "### -1000 UNKNOWN\n * An error.\n"),
    "enums": ("# ENUM definitions\n", "## Side\n* BUY\n* SELL\n"),
    "schema parameters": (SCHEMA, "      - {name: limit, in: query, schema: {type: integer}}\n"),
    "collection": ('{"item": [\n', '{"request": {"method": "GET", "url": "/api/v3/time"}},\n'),
}


def seconds(spec: Spec, text: str, repeats: int) -> float:
    """For one pass. The small input is repeated, so that both sizes meet the same noise."""
    product = spec.product("spot")
    times = []
    for _ in range(RUNS):
        gc.collect()
        start = time.process_time()
        for _ in range(repeats):
            found = sort_out(spec, product, [read_page(Path("page.md"), text)])
            compare(product, found.operations, complete=False).distinct()
        times.append((time.process_time() - start) / repeats)
    return min(times)


def main(paths: list[Path]) -> int:
    spec = load(installed_spec())
    inputs = [(path.name, ("", read_text(path, MAX_FILE_BYTES) + "\n")) for path in paths]
    worst = 0.0
    print(f"{'input':24}{'characters':>12}{'1x (s)':>9}{'10x (s)':>9}{'ratio':>7}")
    for name, (start, unit) in (*inputs, *AWKWARD.items()):
        count = max(1, SMALL // len(unit))
        end = "]}" if start.endswith("[\n") else ""
        small = seconds(spec, start + unit * count + end, repeats=10)
        large = seconds(spec, start + unit * count * 10 + end, repeats=1)
        worst = max(worst, large / small)
        print(f"{name:24}{len(unit) * count:>12,}{small:>9.3f}{large:>9.3f}{large / small:>7.1f}")
    return int(worst > 20)


if __name__ == "__main__":
    own = [page for page in sorted(PAGES.iterdir()) if page.suffix != ".json"]
    sys.exit(main([Path(name) for name in sys.argv[1:]] or own))
