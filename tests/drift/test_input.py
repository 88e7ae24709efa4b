import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binancekit_generator.drift.read import MAX_FILE_BYTES
from drift.workbench import PAGES, drift, edited

NAMES = sorted(page.name for page in PAGES.iterdir())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(tmp_path, encoding, line_end):
    edited(tmp_path, "rest-zh.md", "不带: 80", "不带: 40")
    edited(tmp_path, "pasted.txt", "1-100      5", "1-100      2")
    edited(tmp_path, "collection.json", "&side=BUY", "")
    before = drift(tmp_path, format="table")
    for page in tmp_path.iterdir():
        page.write_bytes(page.read_text("utf-8").replace("\n", line_end).encode(encoding))
    assert drift(tmp_path, format="table") == before
    assert len(before.out.splitlines()) == 4


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("**Weight:** 1", "**Weight:** heavy", "43: the weight 'heavy'"),
        ("**Weight:** 1", "", "40: no weight is stated for POST /api/v1/order"),
        ("101-500 | 25", "more | 25", "16: the weight"),
        ("limit | INT | NO", "limit | BLOB | NO", "28: the type 'BLOB' of 'limit'"),
        ("limit | INT | NO", "limit | INT | maybe", "28: whether 'limit' is required"),
        ("limit | INT | NO", "li mit | ? | ?", "28: this row names no parameter and type"),
        ('"bids": [[', '"bids": {[', "34: an example, since '[' stands where a key should"),
        ('"bids": [[', '"bids": ' + "[" * 40, "34: an example, since it is nested past the limit"),
        ("GET /api/v1/book", "FETCH book", "16: an operation whose route, method or name is not"),
        ("## Signing", "## More\nGET /api/v1/new\n", "4: GET /api/v1/new is shown without a"),
    ],
)
def test_what_is_not_understood_is_named_and_gives_no_false_finding(tmp_path, old, new, note):
    run = drift(edited(tmp_path, "rest.md", old, new))
    assert run.findings == []
    assert f"rest.md:{note}" in run.err
    assert "Not understood: 1." in run.err


@pytest.mark.parametrize("name", ["rest.md", "sockets.md", "pasted.txt"])
def test_no_break_spaces_change_nothing(tmp_path, name):
    text = (PAGES / name).read_text(encoding="utf-8")
    (tmp_path / name).write_text(text.replace(" ", "\u00a0"), encoding="utf-8")
    run, plain = drift(tmp_path / name), drift(PAGES / name)
    assert (run.findings, run.err) == (plain.findings, plain.err)


def test_pages_that_give_nothing_are_named(tmp_path):
    (tmp_path / "faq.md").write_text("# Questions\n\nNone yet.\n")
    (tmp_path / "logo.png").write_bytes(b"\x89PNG")
    edited(tmp_path, "rest.md", "GET /api/v1/prices", "GET /sapi/v1/prices")
    run = drift(tmp_path, PAGES / "bilingual.md")
    assert (run.code, run.findings) == (0, [])
    assert "faq.md: no operation on it" in run.err
    assert "logo.png" in run.err
    assert "rest.md: 1 not compared, being of another API (/sapi)" in run.err
    assert "bilingual.md: 1 not compared, being of usdm" in run.err


@pytest.mark.parametrize("name", ["rest.md", "sockets.md", "collection.json", "pasted.txt"])
def test_only_another_products_pages_is_bad_input(name):
    run = drift(PAGES / name, product="usdm")
    assert (run.code, run.findings) == (2, [])
    assert "being of spot" in run.err


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("big.md", b" " * (MAX_FILE_BYTES + 1), "larger than the limit of 8,388,608 bytes"),
        ("odd.md", b"# A\n\xff", "odd.md:2: the file is not UTF-8"),
        ("cut.json", b'{"info": {},\n"item": [', "cut.json:2: the JSON, since a bracket is never"),
        ("blank.md", b"\n", "blank.md:1: the file is empty"),
        ("saved.txt", b"<!DOCTYPE html><pre>GET /api/v1/x</pre>", "saved.txt:1: the file is HTML"),
        ("only.png", b"", "holds no page"),
    ],
    ids=["too large", "no text", "cut short", "empty", "web page", "no page"],
)
def test_bad_input_is_refused(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    run = drift(tmp_path)
    assert run.code == 2
    assert message in run.err


def test_a_wrong_path_or_product_is_refused(tmp_path):
    assert "does not exist" in drift(tmp_path / "absent.md").err
    assert "Did you mean 'spot'?" in drift(PAGES, product="spto").err


SHARDS = st.sampled_from(
    [
        *"{}[]|\"'`\\:,#*<>\t\n\x00",
        *("```", "/*", "//", "...", "<table>", "</table>", '<td rowspan="9">', "<tr>", "\n## "),
        *("\n**Weight:**\n", "\n**Parameters:**\n", "\nStream Name: ", "\nMethod: ", "each", "0"),
        *("\nGET /api/v1/x\n", '{"e": "x"}', "null", "9" * 5000, "1e999", "\\ud800", "权重", "²"),
    ]
)


@st.composite
def broken_pages(draw):
    name = draw(st.sampled_from(NAMES))
    text = (PAGES / name).read_text("utf-8")
    for _ in range(draw(st.integers(1, 6))):
        start = draw(st.integers(0, len(text)))
        cut = draw(st.sampled_from([0, 1, 5, 40, 400]))
        text = text[:start] + draw(SHARDS | st.text(max_size=5)) + text[start + cut :]
    return name, text.encode()


@settings(max_examples=300)
@given(
    broken_pages()
    | st.tuples(st.sampled_from(NAMES), st.lists(SHARDS).map(lambda s: "".join(s).encode()))
    | st.tuples(st.sampled_from(NAMES), st.binary())
)
def test_broken_input_gets_a_message_and_never_a_traceback(tmp_path_factory, page):
    name, content = page
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(content)
    run = drift(path, product="usdm" if name == "bilingual.md" else "spot")
    assert "Pages read: 1." in run.err or (run.code == 2 and name in run.err)
