import json
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

ROOT = Path(__file__).resolve().parents[2]
RETURNS = "    returns: [{when: {item: given}, type: Quote}, list<Quote>]\n"


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("security: TRADE", "securty: TRADE", "unknown key 'securty'.*Did you mean 'security'"),
        ("enums:", "enum:", "unknown key 'enum'.*Did you mean 'enums'"),
        ("item: string?", "item: strng?", "unknown type 'strng'.*Did you mean 'string'"),
        ("list<Quote>", "list<Qoute>", "unknown type 'Qoute'.*Did you mean 'Quote'"),
        ("security: TRADE", "security: TRAED", "no value for 'security'.*Did you mean 'TRADE'"),
        ("item: string?", "item: string?\n      item: int", "duplicate key 'item', first on line"),
        ("item: string?", "item: string?\n      Item: int", "name clash: 'item'"),
        ("item: string?", "item: string?\n      credentials: int", "name clash: 'credentials'"),
        ("item: string?", "item: string?\n      timestamp: int", "added by the runtime"),
        ("p: decimal as price", "p: decimal as time", "name clash: 'time'"),
        ("p: decimal as price", "p: decimal as class", "cannot be a Python name"),
        ("  Dated: {f", "  Answer: {f", "name clash: 'Answer'"),
        ("  Dated: {f", "  Decimal: {f", "name clash: 'Decimal'"),
        ("get_quote:", "request:", "name clash: 'request'"),
        ("get_quote:", "get quote:", "no method name"),
        ("extends: Dated", "extends: Date", "unknown model 'Date'.*Did you mean 'Dated'"),
        ("needs: item", "needs: itme", "unknown parameter 'itme'.*Did you mean 'item'"),
        ("{answer: NO}", "{answer: NOPE}", "unknown value of answer 'NOPE'"),
        ("{old: null}", "{olde: null}", "unknown field to remove 'olde'"),
        ("/{api}/", "/{ap}/", "no variable 'ap'"),
        ("GET /", "FETCH /", "is no route"),
        ("weight: 2", "weight: two", "no value for 'weight'.*whole number"),
        (", 5]", "]", "Give all but the last a 'when'"),
        ("max: 100", "max: 100, min: 200", "above its 'max'"),
        ("en: Ask for a price.", "en: Ask, and get.", "Quote text that holds a comma"),
        (RETURNS, RETURNS + "    example: {answer: NO}\n", "the example breaks the rule"),
        (RETURNS, RETURNS + "    example: {limit: 101}\n", "is no valid 'limit'"),
        (RETURNS, RETURNS + "    settle: {query: get_it, by: {}}\n", "unknown operation 'get_it'"),
        ("client: Shop", "client: Shop\n  roles: {clock: now}", "unknown operation 'now'"),
        ("models:", "models:\n  Loop: {fields: {next: Loop}}", "in a circle"),
        ("doc: A price.", "doc: !!python/name:os.system ''", "tags are not part"),
        ("doc: A price.", "doc: a: b", "not valid YAML"),
        ("doc: A price.", "doc: a\x00b", "not valid YAML"),
        ("item: string?", "item: FLOAT?", "Did you mean 'decimal'"),
        ("item: string?", "item: long[]?", "Did you mean 'list<int>'"),
        (RETURNS, "    returns: List[Quote]\n", "Did you mean 'list<Quote>'"),
        (RETURNS, "    returns: [Quote]\n", "would mean a single Quote. Write list<Quote>"),
        ("default: 10", "default: 101", "the default '101' does not fit"),
        ("max: 100", "max: 100, min: 11", "the default '10' does not fit"),
        ("format: 1", "format: 2", "reads format 1 only.*upgrade"),
        ("format: 1", "glossary: {}", "no format version"),
    ],
    ids=range(41),
)
def test_a_mistake_is_reported_with_its_place(old, new, complaint, spec, edit, command):
    place = edit(old, new)
    code, out, err = command("check", "--spec", spec)
    assert (code, out) == (2, "")
    assert re.search(f"{re.escape(place)}: .*{complaint}", err), err


def test_every_mistake_is_reported_in_one_run(spec, edit, command):
    places = [
        edit("decimal as", "decimel as"),
        edit("security:", "secure:"),
        edit("s: item", "s: x"),
    ]
    _, _, err = command("check", "--spec", spec)
    assert [line.partition(": ")[0] for line in err.splitlines()] == places


def test_a_name_or_route_in_two_files_is_a_clash(spec, command):
    other = "{summary: x, rest: GET /shop/v1/quote, weight: 1, returns: Quote}"
    (spec / "shop/more.yaml").write_text(
        f"format: 1\nmodels:\n  Quote: {{}}\noperations:\n  get_other: {other}\n"
    )
    _, _, err = command("check", "--spec", spec)
    assert "more.yaml:3: name clash: 'Quote' is also defined at" in err
    assert "more.yaml:5: clash: 'GET /shop/v1/quote' is also bound by get_quote" in err


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gb18030"])
def test_any_encoding_reads_the_same(encoding, ending, spec, command):
    def read():
        return [
            command(*words.split(), "--spec", spec)
            for words in ("list 询价", "export openapi shop")
        ]

    expected = read()
    for path in spec.rglob("*.yaml"):
        path.write_bytes(path.read_text(encoding="utf-8").replace("\n", ending).encode(encoding))
    assert "get_quote" in expected[0][1]
    assert read() == expected


def test_a_code_page_that_cannot_be_told_is_not_guessed(spec, command):
    (spec / "shop/more.yaml").write_bytes("format: 1\n# référence\n".encode("cp1252"))
    assert "more.yaml:2: the file is not UTF-8" in command("check", "--spec", spec)[2]


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("format: 1\nenums:\n\tA: [B]\n", "not tabs"),
        ("format:\xa01\nenums:\n  A: [B]\n", "no-break"),
        ("```yaml\nformat: 1\n```\n", "Markdown fence"),
    ],
)
def test_what_a_paste_brings_along_is_named(text, remedy, spec, command):
    (spec / "shop/more.yaml").write_text(text, encoding="utf-8")
    assert remedy in command("check", "--spec", spec)[2]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(20))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (BOMB, "200,000 values"),
        ("a: " + "[" * 500_000, "32 levels"),
        ("a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(99)), "32 levels"),
        ("a: &a [*a]", "no anchor"),
        ("#" * 3_000_000, "2,097,152 bytes"),
    ],
    ids=range(5),
)
def test_a_file_past_a_limit_is_refused(text, complaint, spec, command):
    (spec / "shop/more.yaml").write_text(text)
    code, _, err = command("check", "--spec", spec)
    assert (code, complaint in err) == (2, True)


def test_a_folder_that_is_no_spec_is_named(tmp_path, command):
    assert "holds no product" in command("check", "--spec", tmp_path)[2]
    assert "is not a folder" in command("check", "--spec", tmp_path / "absent")[2]


def test_the_default_is_a_local_spec_else_the_installed_one(spec, command, monkeypatch):
    monkeypatch.chdir(spec.parent)
    assert command("check")[1].startswith("shop: 1 REST")
    (spec / "common/protocol.yaml").write_text("openapi: 3.1.0\n")
    (spec / "shop/api.yaml").unlink()
    assert command("check")[1].startswith("spot: ")


def test_init_copies_the_spec_and_overwrites_nothing(spec, command, tmp_path):
    assert command("init", tmp_path / "mine", "--spec", spec)[0] == 0
    assert command("check", "--spec", tmp_path / "mine") == command("check", "--spec", spec)
    assert "exists already" in command("init", tmp_path / "mine")[2]
    assert "lies within" in command("init", spec / "shop/copy", "--spec", spec)[2]


JUNK = [
    "null",
    "[]",
    "{}",
    "x",
    "-1",
    "0",
    "true",
    "list<",
    "Quote",
    "int?",
    "A | B",
    "given",
    "<=1",
]
JUNK += [
    "[x, {y: z}]",
    "{type: Quote}",
    "params<get_quote>",
    "list<params<get_quote>>",
    "*a",
    '"\\0"',
]


def test_a_broken_spec_gives_a_message_never_a_traceback(spec, command):
    originals = {path: path.read_text(encoding="utf-8") for path in sorted(spec.rglob("*.yaml"))}
    codes = set()

    @settings(max_examples=500)
    @given(st.data())
    def check(data):
        path = data.draw(st.sampled_from(list(originals)))
        tokens = re.split(r"([\w<>?./=-]+)", originals[path])
        for _ in range(data.draw(st.integers(1, 3))):
            junk = st.sampled_from(JUNK) | st.sampled_from(tokens) | st.text(max_size=4)
            tokens[data.draw(st.integers(0, len(tokens) - 1))] = data.draw(junk)
        path.write_text("".join(tokens), encoding="utf-8")
        code, _, err = command("check", "--spec", spec)
        path.write_text(originals[path], encoding="utf-8")
        assert (code, bool(err)) in ((0, False), (2, True))
        codes.add(code)

    check()
    assert codes == {0, 2}


def test_the_published_schema_is_current_and_accepts_the_spec():
    module = "binancekit_generator.spec.editor_schema"
    schema = json.loads((ROOT / "spec/schema.json").read_text())
    assert schema == json.loads(subprocess.check_output([sys.executable, "-m", module]))
    validator = jsonschema.Draft7Validator(schema)
    for path in (ROOT / "spec").rglob("*.yaml"):
        as_json = json.loads(json.dumps(yaml.load(path.read_bytes(), yaml.CSafeLoader)))
        validator.validate(as_json)
    assert not validator.is_valid({"format": 1, "operations": {"ping": {"wieght": 1}}})


def test_the_examples_of_the_format_page_are_valid(tmp_path, command):
    spec = shutil.copytree(ROOT / "spec", tmp_path / "spec")
    (spec / "coinm/units.yaml").unlink()  # an example takes its place
    page = (ROOT / "docs/maintainers/spec-format.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    for number, block in enumerate(blocks):
        (spec / f"coinm/example{number}.yaml").write_text(block, encoding="utf-8")
    assert len(blocks) >= 3
    assert command("check", "--spec", spec)[::2] == (0, "")


def test_a_products_folder_is_not_taken_for_the_spec(command):
    code, _, err = command("check", "--spec", ROOT / "spec/spot")
    assert (code, err) == (
        2,
        f"{ROOT / 'spec/spot'} is one folder of a spec: give {ROOT / 'spec'}.\n",
    )


def test_the_version_is_that_of_the_distribution(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        command("--version")
    assert capsys.readouterr().out == f"binancekit {version('binancekit')}\n"
