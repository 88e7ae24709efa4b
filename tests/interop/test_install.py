"""The wheel, the sdist and a git URL each install outside the checkout, and work there."""

import json
import re
import sys
import tarfile
import zipfile
from email import message_from_bytes

import pytest

from api.typing_cases import copy_programs, marked_lines
from interop.installing import ROOT, Built, Venv, run

pytestmark = pytest.mark.interop

SOURCES = ["wheel", "sdist", "git"]
PYTHONS = ["3.11", "3.13"]
PACKAGES = [
    "binancekit",
    "binancekit_cli",
    "binancekit_generator",
    "binancekit_runtime",
    "binancekit_sandbox",
]
IN_WHEEL = {
    "cli": "",
    "generated": "",
    "generator": "",
    "runtime": "",
    "sandbox": "",
    "spec": "binancekit_data/spec/",
    "templates": "binancekit_data/templates/",
}
PRELUDE = """
from binancekit import *
env = Environment(rest="http://127.0.0.1:1", ws="ws://127.0.0.1:1", streams="ws://127.0.0.1:1")
"""
BUILD_CLIENTS = f"""{PRELUDE}
for kind in (Spot, Usdm, Coinm, AsyncSpot, AsyncUsdm, AsyncCoinm):
    client = kind(Credentials("key", secret="secret"), env=env)
    assert client.rest.place_order and client.ws.place_order and client.streams.book_ticker
import binancekit
print(binancekit.__file__)
"""
USE_THE_OTHER_EXTRAS = """
import redis, tqdm
from my_client import to_frame
from my_client.spot.models import ServerTime
print(*(len(to_frame([ServerTime(server_time=1)], library)) for library in ("pandas", "polars")))
"""
# It states a weight that the endpoint does not have.
DOCS_PAGE = "### Check server time\n```\nGET /api/v3/time\n```\n\n**Weight:**\n77\n"
USER_TESTS = """
def test_of_their_own():
    assert sum([1, 2]) == 3

def test_with_the_fixture(binance_sandbox):
    from binancekit import Environment, Spot
    with Spot(env=Environment(**binance_sandbox.urls("spot"))) as client:
        assert client.rest.get_order_book(symbol="BTCUSDT").bids
"""
# Between them they reach every dependency of the clients and the sandbox.
WITH_LOWEST_VERSIONS = [
    "tests/runtime/engine/test_errors.py",
    "tests/runtime/protocol/test_signing.py",
    "tests/runtime/limits/test_redis.py::test_state_stored_in_format_1_is_read",
    "tests/runtime/streams/test_market.py",
    "tests/runtime/transport/test_bad_networks.py",
    "tests/api/test_results.py",
    "tests/runtime/history/test_frames.py",
    "tests/runtime/history/test_iterators.py::test_progress",
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return Built(tmp_path_factory.mktemp("built"))


@pytest.fixture
def python():
    return PYTHONS[0]


@pytest.fixture
def venv(tmp_path, python):
    return Venv(tmp_path, python)


def pinned(*names):
    pins = (ROOT / "requirements-dev.txt").read_text(encoding="utf-8").splitlines()
    return [pin for pin in pins if pin.partition("==")[0] in names]


def requirements_of(wheel):
    with zipfile.ZipFile(wheel) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith("/METADATA"))
        metadata = message_from_bytes(archive.read(name))
    return {line.partition(";")[0].strip() for line in metadata.get_all("Requires-Dist")}


def test_the_wheel_holds_the_packages_the_spec_the_templates_and_the_licence(built):
    with zipfile.ZipFile(built.wheel) as archive:
        names = set(archive.namelist())
        (licence,) = (archive.read(name) for name in names if name.endswith("/licenses/LICENSE"))
    split = (name.partition("/") for name in built.files)
    expected = {IN_WHEEL[folder] + rest for folder, _, rest in split if folder in IN_WHEEL}
    assert {name for name in names if ".dist-info/" not in name} == expected
    assert names >= {f"{package}/py.typed" for package in PACKAGES}
    assert licence.startswith(b"MIT License")


def test_the_sdist_holds_the_sources_and_nothing_stray(built):
    with tarfile.open(built.sdist) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert names - built.files == {"PKG-INFO"}
    assert names >= {name for name in built.files if name.partition("/")[0] in IN_WHEEL}
    assert names >= {"LICENSE", "README.md"}


def test_no_extra_asks_a_package_index_for_binancekit(built):
    """The name is not ours there."""
    assert [line for line in requirements_of(built.wheel) if "binancekit" in line] == []


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("python", PYTHONS)
def test_the_bare_install_builds_clients_and_runs_the_commands(built, venv, source):
    if source == "git":
        venv.install_with_pip(built.requirement(source))
    else:
        venv.install(built.requirement(source))

    def answer(*command, code=0):
        return json.loads(venv.run("binancekit", *command, code=code).stdout)

    assert venv.run("python", "-c", BUILD_CLIENTS).stdout.startswith(str(venv.python.parents[1]))
    listed = answer("list", "usdm", "order.place", "--format=json")
    assert "place_order" in {row["name"] for row in listed}
    assert "quoteOrderQty" in venv.run("binancekit", "diff", "spot", "usdm", "--format=html").stdout
    drifts = answer("drift", "spot", venv.write("page.md", DOCS_PAGE), "--format=json", code=1)
    assert [(drift["operation"], drift["new"]) for drift in drifts] == [("get_time", 77)]
    assert "/dapi/v1/order" in answer("export", "openapi", "coinm")["paths"]


@pytest.mark.parametrize("python", PYTHONS)
def test_what_needs_an_extra_names_it_in_one_line(built, venv):
    venv.install(built.requirement("wheel"))
    commands = {"generator": ["binancekit", "generate"], "sandbox": ["binancekit-sandbox"]}
    for extra, command in commands.items():
        (line,) = venv.run(*command, code=2).stderr.splitlines()
        assert f"binancekit[{extra}]" in line
    calls = {
        "AsyncSpot(env=env, http='aiohttp')": "aiohttp",
        "Spot(env=env, sockets='picows')": "fast",
        "RedisLimiter('redis://127.0.0.1:1')": "redis",
        "to_frame([])": "frames",
        "Spot(env=env).rest.iter_agg_trades(symbol='BTCUSDT', progress=True)": "frames",
    }
    for call, extra in calls.items():
        traceback = venv.run("python", "-c", PRELUDE + call, code=1).stderr
        (line,) = re.findall(r"^\w+Error: .*", traceback, re.M)
        assert line.startswith("ImportError") and f"binancekit[{extra}]" in line
    assert list(venv.home.iterdir()) == []


@pytest.mark.parametrize("python", PYTHONS)
def test_a_users_pytest_runs_bare_and_gains_the_fixture_with_the_extra(built, venv):
    venv.install(built.requirement("wheel"), *pinned("pytest"))
    command = ("pytest", "-q", "-W", "error", venv.write("test_bot.py", USER_TESTS))
    output = venv.run(*command, code=1).stdout
    assert "1 passed, 1 error" in output and "binancekit[sandbox]" in output
    venv.install(built.requirement("wheel", "sandbox"))
    assert "2 passed" in venv.run(*command).stdout


@pytest.mark.parametrize(
    ("source", "python"), [("wheel", "3.11"), ("sdist", "3.13"), ("git", "3.11")]
)
def test_all_generates_a_client_that_trades(built, venv, source):
    venv.install(built.requirement(source, "all"), *pinned("pytest"))
    venv.run("binancekit", "generate", "--out", ".", "--package", "my_client")
    demo = (ROOT / "examples" / "demo.py").read_text(encoding="utf-8")
    own = demo.replace("from binancekit import", "from my_client import")
    assert own != demo
    traded = venv.run("python", "-W", "error", venv.write("demo.py", own)).stdout
    assert traded.count("found NEW, now CANCELED") == 6
    assert "2 passed" in venv.run("pytest", "-q", venv.write("test_bot.py", USER_TESTS)).stdout
    assert venv.run("python", "-c", USE_THE_OTHER_EXTRAS).stdout == "1 1\n"
    generated = venv.home / "my_client"
    for path in (ROOT / "generated" / "binancekit").rglob("*.py"):
        name = path.relative_to(ROOT / "generated" / "binancekit")
        assert (generated / name).read_bytes() == path.read_bytes(), name


def test_a_copy_of_the_installed_spec_can_be_edited_and_generated_from(built, venv):
    venv.install(built.requirement("wheel", "generator"))
    apply = ("binancekit", "drift", "spot", venv.write("page.md", DOCS_PAGE), "--apply")
    assert "installed package" in venv.run(*apply, code=2).stderr
    venv.run("binancekit", "init")
    venv.run(*apply)
    venv.run("binancekit", "generate", "--out", ".", "--package", "my_client")
    show = "import {0}.spot.rest; print({0}.spot.rest.Rest.get_time.__doc__)"
    assert "Weight: 77." in venv.run("python", "-c", show.format("my_client")).stdout
    assert "Weight: 1." in venv.run("python", "-c", show.format("binancekit")).stdout


def test_a_users_mypy_sees_the_installed_types(built, venv):
    venv.install(built.requirement("wheel"), *pinned("numpy", "pandas-stubs", "polars"))
    mypy = (sys.executable, "-m", "mypy", "--strict", "--output=json")
    programs = copy_programs(venv.home)
    done = run(venv.home, *mypy, "--python-executable", venv.python, *programs, code=1)
    findings = [json.loads(line) for line in done.stdout.splitlines()]
    errors = {(one["file"], one["line"]) for one in findings if one["severity"] == "error"}
    assert errors == marked_lines()


def test_the_lower_bounds_hold(built, venv):
    lowest = [re.sub("[>~]=", "==", line) for line in requirements_of(built.wheel)]
    assert [line for line in lowest if "==" not in line] == []
    tools = pinned("pytest", "pytest-asyncio", "pytest-timeout", "hypothesis", "trustme", "socksio")
    venv.install(built.requirement("wheel", "all"), *lowest, *tools)
    venv.run("binancekit", "generate", "--check", "--out", ROOT / "generated")
    run(built.checkout, venv.python, "-m", "pytest", "-q", *WITH_LOWEST_VERSIONS)
