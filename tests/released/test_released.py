"""What was written against a release, or generated or stored with it, works with today's code."""

import io
import json
import os
import pickle
import shutil
import subprocess
import sys
import tarfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest

from binancekit_generator.cli import main
from binancekit_generator.spec import load
from binancekit_sandbox import Fault, Sandbox
from binancekit_sandbox._handlers.roles import known_roles
from binancekit_sandbox._wire.roles import roles_of
from redis_server import RedisServer

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(__file__).parent / "programs"
RELEASES = [line for line in (ROOT / ".ci/released").read_text().splitlines() if line[0] != "#"]

pytestmark = pytest.mark.released


@pytest.fixture(scope="module", params=RELEASES, ids=lambda commit: commit[:7])
def release(request, tmp_path_factory):
    """The files of a released commit."""
    archive = subprocess.run(["git", "archive", request.param], cwd=ROOT, capture_output=True)
    assert archive.returncode == 0, f"this needs a clone with its history: {archive.stderr}"
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def run(program, *arguments, first_on_path=(), cwd):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, first_on_path))}
    command = [sys.executable, program, *arguments]
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=150
    )
    assert done.returncode == 0, f"{program}\n{done.stderr}"
    assert "Traceback" not in done.stderr, done.stderr
    return done.stdout


def call_everything(package, folder, release):
    program, spec = PROGRAMS / "call_everything.py", release / "spec"
    report = json.loads(run(program, package, spec, first_on_path=[folder], cwd=release))
    assert Path(report["from"]).is_relative_to(folder)
    assert len(report["done"]) > 4 * len(report["refused"]), report["refused"]


@pytest.mark.parametrize("clients", ["today's", "its own"])
def test_its_examples_run(release, clients, tmp_path):
    first = [release / "generated"] if clients == "its own" else []
    examples = sorted((release / "examples").glob("*.py"))
    with ThreadPoolExecutor(2) as pool:
        outputs = list(pool.map(lambda one: run(one, first_on_path=first, cwd=tmp_path), examples))
    assert outputs
    assert all(outputs)


def test_its_generated_clients_run_on_todays_runtime(release):
    call_everything("binancekit", release / "generated", release)


def test_its_spec_generates_clients_that_work(release, tmp_path):
    words = ["--spec", str(release / "spec"), "--out", str(tmp_path), "--package", "stored"]
    assert main(["generate", *words]) == 0
    call_everything("stored", tmp_path, release)


@pytest.fixture(scope="module")
def own(release, tmp_path_factory):
    """A user's spec with names that we took later, and the package `mine` as the release and as
    today's code generate it."""
    folder = tmp_path_factory.mktemp("own")
    spec = shutil.copytree(Path(__file__).parent / "own_spec", folder / "spec")
    shutil.copytree(release / "tests/generator/format_1/common", spec / "common")
    words = ["generate", "--spec", str(spec), "--package", "mine", "--out"]
    generator = [release / "generator"]
    run("-m", "binancekit_generator", *words, "then", first_on_path=generator, cwd=folder)
    assert not (folder / "then/mine/__main__.py").exists()
    (folder / "then/mine/__main__.py").write_text("print('my own')\n")
    shutil.copytree(folder / "then", folder / "now")
    assert main([*words, str(folder / "now")]) == 0
    return folder


@pytest.mark.parametrize("generated", ["then", "now"])
def test_a_users_names_win_over_those_that_we_took_later(own, generated):
    path = [own / generated]
    assert run(PROGRAMS / "use_own_names.py", own / "spec", first_on_path=path, cwd=own) == "done\n"
    assert run("-m", "mine", first_on_path=path, cwd=own) == "my own\n"


@pytest.mark.parametrize("imports", ["mine", "binancekit, mine", "mine, binancekit"])
def test_its_clients_name_their_own_pool_and_a_misspelt_one_is_refused(own, imports):
    program = (
        f"import {imports}\n"
        "mine.Limiter(limits={'shop': {'weight': 5}})\n"
        "try:\n"
        "    mine.Limiter(limits={'shpo': {'weight': 5}})\n"
        "except mine.InvalidRequestError as error:\n"
        "    print(error)\n"
    )
    complaint = run("-c", program, first_on_path=[own / "then"], cwd=own)
    assert "no pool 'shpo'" in complaint
    assert "shop" in complaint


def test_the_sandbox_gives_no_later_role_to_an_operation_of_that_name(own, release, tmp_path):
    old = load(release / "spec").products.values()
    played = {roles_of(one)[0].of(endpoint) for one in old for endpoint in one.endpoints}
    played |= {endpoint.name for one in old for endpoint in one.endpoints}
    later = {*known_roles("spot")["operations"], *known_roles("linear")["operations"]} - played
    assert "withdraw" in later
    entry = "{summary: Mine., rest: GET /shop/%s, weight: 1, returns: Note}"
    lines = [f"  {name}: {entry % name}\n" for name in later]
    spec = shutil.copytree(own / "spec", tmp_path / "spec")
    (spec / "wallet/more.yaml").write_text("format: 1\noperations:\n" + "".join(lines))
    with Sandbox(spec) as sandbox, httpx.Client(base_url=sandbox.urls("wallet")["rest"]) as http:
        replies = {name: list(http.get(f"/shop/{name}").json()) for name in later}
    assert replies == {name: ["text"] for name in later}


def test_todays_spec_breaks_nothing_in_its_spec(release, capsys):
    words = ["diff", "--spec", str(ROOT / "spec"), "--base", str(release / "spec")]
    assert main(words) == 0, capsys.readouterr().out


@pytest.mark.skipif(not (RedisServer.available or os.environ.get("CI")), reason="needs Redis")
@pytest.mark.parametrize("banned", ["old", "new"])
def test_its_processes_share_a_budget_in_redis_with_todays(release, banned):
    def start(tree):
        path = os.pathsep.join(str(tree / name) for name in ("generated", "runtime"))
        command = [sys.executable, PROGRAMS / "spend_beside_others.py", server.url]
        command += [sandbox.urls("usdm")["rest"], sandbox.api_key, sandbox.secret]
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
        process = subprocess.Popen(command, env=os.environ | {"PYTHONPATH": path}, **options)
        assert Path(stack.enter_context(process).stdout.readline()).is_relative_to(tree)
        return lambda line: print(line, file=process.stdin) or process.stdout.readline().strip()

    with RedisServer() as server, Sandbox(stream_interval=None) as sandbox, ExitStack() as stack:
        old, new = start(release), start(ROOT)
        if not 1.1 < time.time() % 60 < 53:  # the counts must stay in one minute
            time.sleep((61.2 - time.time() % 60) % 60)
        assert [old(40), new(40), old("order"), new("look")] == ["40 0", "80 0", "80 1", "80 1"]
        assert [new("order"), old("look")] == ["80 2", "80 2"]
        assert old(11) == new(11) == "Not sent: the rate budget is used up"
        first, second = (old, new) if banned == "old" else (new, old)
        sandbox.inject(Fault.banned(120))
        first(1)
        assert second(1) == "Not sent: the exchange has told this client to wait"
        assert [request.status for request in sandbox.requests] == [200] * 4 + [418]


def test_results_that_it_pickled_still_load(release, tmp_path):
    program = tmp_path / "pickle_models.py"
    program.write_text(
        "import binancekit, pickle\n"
        "for product in (binancekit.spot, binancekit.usdm, binancekit.coinm):\n"
        "    kinds = [getattr(product.models, name) for name in product.models.__all__]\n"
        "    print(pickle.dumps([kind for kind in kinds if isinstance(kind, type)]).hex())\n"
    )
    lines = run(program, first_on_path=[release / "generated"], cwd=tmp_path).split()
    assert [len(pickle.loads(bytes.fromhex(line))) > 50 for line in lines] == [True] * 3


def surface_of(tree, cwd):
    packages = [tree / name for name in ("generated", "generator", "runtime", "sandbox")]
    report = json.loads(run(PROGRAMS / "print_surface.py", tree, first_on_path=packages, cwd=cwd))
    assert Path(report["from"]).is_relative_to(tree)
    return report["surface"]


# Binance's change log of 2026-11-11: its docs had given this code wrongly.
CORRECTED = {"binancekit.spot.ErrorCode.PARAM_OVERFLOW: value was -1108, and is -1018"}
# The fastest library that is installed. Every one of them keeps the same promises.
CHOSEN_ANEW = "__init__(http): default was 'httpx', and is 'auto'"


def breaks(old, new):
    for name, facts in old.items():
        if name not in new:
            yield f"{name} has gone"
            continue
        for fact, was in facts.items():
            now = new[name].get(fact, "absent")
            if not set(now) <= set(was) if fact == "required" else now != was:
                yield f"{name}: {fact} was {was!r}, and is {now!r}"


def test_no_public_name_argument_or_flag_has_gone(release, tmp_path):
    old, new = surface_of(release, tmp_path), surface_of(ROOT, tmp_path)
    samples = {
        "binancekit.usdm.rest.Rest.place_order(reduce_only)",
        "binancekit.spot.models.Order.order_id",
        "binancekit.ApiError.code",
        "binancekit_sandbox.Sandbox.fill",
        "binancekit diff --format html",
        "binancekit-sandbox --port",
        "fixture binance_sandbox",
    }
    assert samples <= old.keys()
    assert {one for one in breaks(old, new) if not one.endswith(CHOSEN_ANEW)} <= CORRECTED


def test_the_comparison_sees_each_kind_of_break():
    old = {"a": {}, "f()": {"required": ["x"]}, "f(x)": {"position": 0}, "f(y)": {"default": 1}}
    looser = old | {"b": {}, "f()": {"required": []}, "f(x)": {"position": 0, "default": None}}
    broken = {"f()": {"required": ["x", "y"]}, "f(x)": {}, "f(y)": {"default": 2}}
    assert list(breaks(old, looser)) == []
    assert len(list(breaks(old, broken))) == 4
