import json
import os
import shutil

import pytest

from compare.tiny import run
from interop.npm_tools import node_folder, output_of

pytestmark = pytest.mark.interop


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    browser = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert browser, "install Chromium, or name its program in CHROMIUM"
    folder = node_folder(tmp_path_factory)
    page = folder / "diff.html"
    page.write_text(run("diff", "spot", "usdm", "coinm", "--format", "html").out, encoding="utf-8")
    return json.loads(output_of(folder, "node", "use-page.mjs", browser, page, "diff.png"))


def test_the_page_loads_nothing_else_and_runs_cleanly(seen):
    assert [url.rpartition("/")[2] for url in seen["requests"]] == ["diff.html"]
    assert seen["faults"] == []


def test_the_overview_fits_the_first_screen(seen):
    assert seen["overview"] == ["Would silently do the wrong thing", "Would fail", "The rest"]
    assert seen["overviewFits"]


def test_it_starts_as_a_closed_matrix_of_everything(seen):
    assert seen["columns"] == ["Name", "Spot", "USD-M futures", "COIN-M futures"]
    assert set(seen["start"]["names"]) > {
        row["name"]
        for product in ("spot", "usdm", "coinm")
        for row in run("list", product, "--format", "json").json()
    }
    assert seen["start"]["lines"] == []


def test_search_finds_a_parameter_inside_closed_operations(seen):
    found = seen["byParameter"]
    assert "place_order" in found["names"] and "get_order_book" not in found["names"]
    assert "param quoteOrderQty" in found["lines"] and "param symbol" not in found["lines"]


def test_the_switch_hides_what_is_the_same(seen):
    assert seen["opened"]["names"] == ["get_order_book"]
    assert {"param symbol", "weight"} <= set(seen["opened"]["lines"])
    assert {"param symbol", "weight"} & set(seen["openedDifferences"]["lines"]) == {"weight"}
    assert {"Side", "place_order"} & set(seen["differences"]["names"]) == {"place_order"}
