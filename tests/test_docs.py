"""Every example, and every code block of the manual, runs as it stands."""

import ast
import asyncio
import inspect
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import binancekit
import binancekit_runtime.client
from api.catalog import SPEC
from binancekit import Environment
from binancekit_cli.main import main
from binancekit_sandbox import Sandbox

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=[page.name for page in pages])


@pytest.fixture
def sandbox_for_binance(monkeypatch):
    """Stands in for the environments that the manual names, and for the reader's keys."""
    products = {product.protocol.title.en: name for name, product in SPEC.products.items()}
    resolve = binancekit_runtime.client.resolve_environment
    with Sandbox() as sandbox:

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


@pages_with("python")
def test_python_blocks_run(page, sandbox_for_binance):
    namespace = {"__name__": "__main__"}
    for block in blocks(page, "python"):
        exec(compile(block, str(page), "exec"), namespace)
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


@pages_with("sh")
def test_commands_run(page, sandbox_for_binance, tmp_path, monkeypatch, capsys):
    """They run in a copy of the project, so that those that write change nothing here."""
    for folder in ("spec", "generated", "tests/drift"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for step in (["init"], ["add", "spec"], ["commit", "-m", "x"], ["branch", "-M", "main"]):
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@localhost", *step]
        subprocess.run(git, cwd=tmp_path, check=True, capture_output=True)
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *words = shlex.split(line.partition(" > ")[0], comments=True) or [""]
        if program == "binancekit":
            assert main(words) == 0, f"{line}\n{capsys.readouterr().err}"
        elif program == "make":
            assert re.search(f"^{words[0]}:", (ROOT / "Makefile").read_text(), re.M), line


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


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
