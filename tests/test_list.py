import json
import subprocess
import sys

import pytest

from compare.tiny import run, write_spec


@pytest.fixture
def listed(tmp_path):
    spec = write_spec(tmp_path, spot="", usdm="operations: {get_book: {deprecated: Going.}}")
    return lambda *arguments: run("list", *arguments, "--spec", spec)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["get_book"], {"spot get_book", "usdm get_book"}),
        (["usdm", "get book"], {"usdm get_book"}),
        (["spot", "ORDER.PLACE"], {"spot place_order"}),
        (["POST /usdm/v1/batch"], {"usdm place_orders"}),
        (["spot", "best bid"], {"spot ticks"}),
        (["spot", "订单簿"], {"spot get_book"}),
        (["spot", "usdm"], set()),
    ],
)
def test_a_word_matches_names_and_summaries(listed, arguments, expected):
    rows = listed(*arguments, "--format", "json").json()
    assert {f"{row['product']} {row['name']}" for row in rows} == expected


def test_a_lone_product_lists_all_its_transports(listed):
    rows = listed("spot", "--format", "json").json()
    assert [row["transport"] for row in rows] == ["rest", "ws"] * 2 + ["rest", "stream", "event"]
    assert len(listed("--format", "json").json()) == 2 * len(rows)


def test_json_has_the_documented_shape(listed):
    assert listed("spot", "batch", "--format", "json").json() == [
        {
            "product": "spot",
            "transport": "rest",
            "wire": "POST /spot/v1/batch",
            "name": "place_orders",
            "security": "TRADE",
            "signed": True,
            "weight": None,
            "deprecated": False,
            "example": {"orders": [{"symbol": "1", "kind": "MARKET"}]},
            "params": [
                {"wire": "orders", "name": "orders", "required": True},
                {"wire": "recvWindow", "name": "recv_window", "required": False},
            ],
        }
    ]


def test_the_table_marks_varying_weights_and_deprecation(listed):
    assert listed("usdm", "v1/depth").out.splitlines() == [
        "product  transport  name      wire                security  weight  summary",
        "usdm     rest       get_book  GET /usdm/v1/depth  NONE      varies  "
        "Deprecated. Read the depth.",
    ]


def test_no_match_is_said_on_stderr(listed):
    assert listed("nothing") == (0, "", "Nothing in spot, usdm matches 'nothing'.\n")


def test_an_unknown_product_before_a_word_is_bad_input(listed):
    assert listed("sopt", "book") == (2, "", "unknown product 'sopt'. Did you mean 'spot'?\n")


def test_list_diff_and_export_need_no_extra(tmp_path):
    spec = str(write_spec(tmp_path, spot="", usdm=""))
    commands = [
        ["list"],
        ["diff", "spot", "usdm", "--format", "html"],
        ["diff", "--base", spec],
        ["export", "openapi", "spot"],
        ["export", "asyncapi", "spot"],
    ]
    program = """
import json, sys
sys.modules.update(dict.fromkeys(["jinja2", "ruamel", "datamodel_code_generator", "aiohttp"]))
from binancekit_generator.cli import main
sys.exit(max(main([*command, "--spec", sys.argv[1]]) for command in json.loads(sys.argv[2])))
"""
    done = subprocess.run(
        [sys.executable, "-c", program, spec, json.dumps(commands)], capture_output=True
    )
    assert done.returncode == 0, done.stderr
