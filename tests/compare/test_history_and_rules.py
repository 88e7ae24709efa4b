"""What `check` and `diff --base` make of `paging` and `order_rules`."""

import pytest

from compare.tiny import run, write_spec

SPEC = """
protocol:
  roles: {exchange_info: get_info}
  order_rules: {filters: {STEP: {of: price, step: size}}}
models:
  Row: {fields: {id: int, at: time, late: time?, kind: Kind}}
  Info: {fields: {symbols: list<Listed>}}
  Listed: {fields: {symbol: string, filters: list<Filter>}}
operations:
  get_info: {summary: Info., rest: GET /x/v1/info, weight: 1, returns: Info}
  get_rows:
    summary: Rows.
    rest: GET /x/v1/rows
    weight: 1
    params:
      {kind: Kind, fromId: int?, startTime: time?, endTime: time?, limit: {type: int?, max: 9}}
    paging: {time: at, cursor: {param: fromId, field: id}, kept: 9d}
    returns: list<Row>
"""
PAGING = "    paging: {time: at, cursor: {param: fromId, field: id}, kept: 9d}\n"
RULES = "  order_rules: {filters: {STEP: {of: price, step: size}}}\n"


def edited(folder, old, new):
    assert old in SPEC
    return write_spec(folder, spot=SPEC.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("time: at", "time: att", "unknown required time field 'att'. Did you mean 'at'?"),
        ("time: at", "time: late", "unknown required time field 'late'"),
        ("param: fromId", "param: startTime", "unknown int parameter 'startTime'"),
        ("field: id", "field: kind", "unknown required int field 'kind'"),
        ("field: id", "field: id, needs: symbol", "unknown parameter 'symbol'"),
        ("kept: 9d", "filters: fromId", "unknown parameter that is also a field"),
        ("kept: 9d", "among: rows", "unknown field 'rows'"),
        ("kept: 9d", "skips: kind", "unknown optional parameter 'kind'"),
        ("kept: 9d", "page: kind", "unknown int parameter 'kind'"),
        ("kept: 9d", "page_size: 0", "a page would hold no row"),
        ("kept: 9d", "archive: fromId", "unknown flag 'fromId'"),
        ("kept: 9d", "time_as_text: true", "unknown required string field 'at'"),
        ("max: 9", "max: 9, indexed: true", "'indexed' does not go with int"),
        ("kept: 9d", "period: kind", "'kind' holds no period"),
        ("kept: 9d", "span_up_to: 1d, span_under: 1d", "are both given. Keep one."),
        ("kept: 9d", "first_year: 19", "is no year"),
        ("cursor: {param: fromId, field: id}", "walk: ids", "there are no ids to walk by"),
        ("kept: 9d", "walk: times_then_ids, gives: last", "the first id cannot be found"),
        ("endTime: time?, ", "", "needs a parameter of type time for the keyword 'end_time'"),
        (", max: 9", "", "the largest page is unknown. Give 'limit' a 'max'."),
        ("kind: Kind, from", "progress: int, from", "name clash: 'progress'"),
        ("list<Row>", "Row", "is not a read that returns a list of one model"),
        ("get_info", "iter_rows", "would be a second 'iter_rows'"),
        ("fromId: int?", "fromId: int?, n: quoted_int?", "a type for fields alone"),
        ("{STEP: {of", "{STEPS: {of", "unknown filter 'STEPS'. Did you mean 'STEP'?"),
        ("step: size", "step: sise", "unknown decimal field 'sise'"),
        (", step: size", "", "the filter asks for nothing"),
        ("of: price", "of: notional", "a step must hold for every price or quantity"),
        ("symbols: list<Listed>", "symbols: list<string>", "there are no filters to read"),
    ],
)
def test_check_names_the_mistake(tmp_path, old, new, complaint):
    result = run("check", "--spec", edited(tmp_path, old, new))
    assert result.code == 2 and complaint in result.err and "own.yaml:" in result.err, result.err


@pytest.mark.parametrize(
    ("old", "new", "findings", "the_other_way"),
    [
        (PAGING, "", {"breaking iterator-changed", "warning behaviour-changed"}, "info"),
        ("time: at, ", "", {"breaking iterator-changed", "warning behaviour-changed"}, "warning"),
        ("9d", "8d", {"warning behaviour-changed"}, "warning"),
        (RULES, "", {"breaking protocol-changed"}, "info"),
        ("step: size", "min: size", {"warning protocol-changed"}, "warning"),
    ],
)
def test_diff(tmp_path, old, new, findings, the_other_way):
    before, after = edited(tmp_path / "old", "", ""), edited(tmp_path / "new", old, new)
    found = run("diff", "--base", before, "--spec", after, "--format", "json").json()
    assert {f"{one['severity']} {one['rule']}" for one in found} == findings
    back = run("diff", "--base", after, "--spec", before, "--format", "json").json()
    assert back[0]["severity"] == the_other_way
