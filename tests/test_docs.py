"""Every example, and every code block of the manual, runs as it stands."""

import ast
import asyncio
import inspect
import logging
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import textwrap
import tomllib
from functools import cache
from operator import attrgetter
from pathlib import Path

import pytest
import yaml

import binancekit
import binancekit_runtime.client
from api.catalog import SPEC
from binancekit import Environment, Usdm
from binancekit_cli.main import main
from binancekit_sandbox import Sandbox

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^( *)(```|~~~)(\w*)\n(.*?)^\1\2$", re.S | re.M)


def blocks(page):
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    return [(language, textwrap.dedent(code)) for _, _, language, code in found]


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def each_page(pages):
    return pytest.mark.parametrize("page", pages, ids=[str(p.relative_to(ROOT)) for p in pages])


@pytest.fixture
def sandbox_for_binance(monkeypatch):
    """Stands in for the environments that the manual names, and for the reader's keys."""
    products = {product.protocol.title.en: name for name, product in SPEC.products.items()}
    resolve = binancekit_runtime.client.resolve_environment
    with Sandbox(matching=True) as sandbox:

        def redirect(profile, env):
            named = isinstance(env, str)
            return resolve(
                profile, Environment(**sandbox.urls(products[profile.title])) if named else env
            )

        monkeypatch.setattr(binancekit_runtime.client, "resolve_environment", redirect)
        monkeypatch.delenv("BINANCE_API_SECRET", raising=False)
        monkeypatch.delenv("BINANCE_PRIVATE_KEY_PASSPHRASE", raising=False)
        monkeypatch.setenv("BINANCE_API_KEY", sandbox.ed25519_api_key)
        monkeypatch.setenv("BINANCE_PRIVATE_KEY", sandbox.ed25519_private_key)
        yield


@pytest.fixture
def readers_folder(page, tmp_path, monkeypatch):
    """Empty for a trader, and a copy of the project for a maintainer, whose commands write."""
    if page.parent.name == "maintainers" and "sh" in dict(blocks(page)):
        for folder in ("spec", "generated", "tests/drift"):
            shutil.copytree(ROOT / folder, tmp_path / folder)
        for step in (["init"], ["add", "spec"], ["commit", "-m", "x"], ["branch", "-M", "main"]):
            git = ["git", "-c", "user.name=test", "-c", "user.email=test@localhost", *step]
            subprocess.run(git, cwd=tmp_path, check=True, capture_output=True)
    monkeypatch.chdir(tmp_path)
    yield
    logging.getLogger("binancekit").setLevel(logging.NOTSET)


def run_command(line):
    """Only `binancekit` can run inside a test. The others must name something that exists."""
    match shlex.split(line.partition(" > ")[0], comments=True):
        case ["binancekit", *words]:
            assert main(words) == 0, line
        case ["make", target]:
            assert re.search(f"^{target}:", (ROOT / "Makefile").read_text(), re.M), line
        case ["export", *settings]:
            for setting in settings:
                assert setting.partition("=")[0] in inspect.getsource(binancekit.Credentials), line
        case words:
            assert not words, f"no test can run {line!r}"


@each_page([page for page in PAGES if blocks(page)])
def test_every_block_runs(page, sandbox_for_binance, readers_folder, capsys):
    """A `text` block is output: if it follows code, that code must print it."""
    namespace, printed = {"__name__": "__main__"}, None
    for language, code in blocks(page):
        if language == "python":
            exec(compile(code, str(page), "exec"), namespace)
        elif language == "sh":
            for line in code.splitlines():
                run_command(line)
        elif language == "yaml":  # the tests of the generator also load those that are specs
            assert isinstance(yaml.load(code, yaml.CSafeLoader), dict)
        else:
            assert language == "text", f"no test knows a block of {language!r}"
            assert not re.search(r"^(binancekit|make|pip|python) ", code, re.M), "mark it as sh"
            assert printed is None or code in printed
        printed = capsys.readouterr().out if language in ("python", "sh") else None
    for name, test in namespace.items():
        if name.startswith("test_"):
            with Sandbox() as sandbox:
                test(sandbox)


def test_the_example_in_each_clients_help_runs(sandbox_for_binance, capsys):
    for product in SPEC.products.values():
        for name in (product.protocol.client, f"Async{product.protocol.client}"):
            lines = getattr(binancekit, name).__doc__.partition("Example:\n")[2].split("\n\n")[0]
            code = compile(textwrap.dedent(lines), name, "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
            running = eval(code, {key: getattr(binancekit, key) for key in (name, "Credentials")})
            if inspect.iscoroutine(running):
                asyncio.run(running)
            assert capsys.readouterr().out, name


@cache
def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    found = [re.sub(r"[^\w\- ]", "", one.lower()).replace(" ", "-") for one in headings]
    repeats = {f"{slug}-{n}" for slug in set(found) for n in range(1, found.count(slug))}
    return {*found, *repeats}


def links(page):
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return {((page.parent / path).resolve() if path else page, anchor) for path, anchor in found}


@each_page(PAGES)
def test_links_lead_to_a_file_and_its_heading(page):
    assert "```" not in prose(page), "a block that no test would run"
    assert [
        f"{target}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ] == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) - {target for target, _ in links(PAGES[0])} == set()


def test_the_readme_names_every_extra():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    table = prose(PAGES[0]).partition("| Extra |")[2].partition("\n\n")[0]
    assert [extra for extra in project["optional-dependencies"] if f"`{extra}`" not in table] == []


def test_each_name_in_the_porting_table_leads_to_ours():
    client = Usdm(env=Environment(rest="http://127.0.0.1:1"))
    table = prose(ROOT / "docs/porting.md").partition("## Methods")[2].partition("## Habits")[0]
    rows = [re.findall("`(.*?)`", line) for line in table.splitlines() if line.startswith("| ")]
    assert len(rows) > 20
    for *theirs, ours in rows[1:]:
        assert callable(attrgetter(ours)(client))
        for name in theirs:
            with pytest.raises(AttributeError, match=rf"client\.{ours}\b"):
                getattr(client.rest if hasattr(Usdm, name) else client, name)


@pytest.mark.parametrize(
    "example", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name
)
def test_examples_run(example, tmp_path):
    command = [sys.executable, "-W", "error", example]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    assert done.stdout
    assert not re.search("Warning|Traceback", done.stderr), done.stderr


def test_the_quoting_bot_carries_on_through_its_faults(capsys):
    runpy.run_path(str(ROOT / "examples/quoting_bot.py"))
    steps = [line.partition(":")[0] for line in capsys.readouterr().out.splitlines()]
    assert (steps.count("fill"), steps.count("unknown")) == (1, 1)
    assert steps.count("position") >= 3  # at the start, and after each of the two faults
    assert steps[steps.index("unknown") :][1:4] == ["position", "quote", "quote"]


def test_the_demo_shows_a_stop_firing_on_one_screen(capsys):
    runpy.run_path(str(ROOT / "examples/demo.py"))
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert len(lines) <= 24
    assert lines[-4:-2] == ["market falls to 48900", "stop fires"]
    assert re.fullmatch(r"fill SELL 0.10* at 48900.*, profit -110.00, fee 2.4.", lines[-2])
    assert lines[-1] == "positions 0 open"
