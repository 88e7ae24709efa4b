import gc
import ipaddress
import os
import sys
import zlib
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from binancekit_runtime.limits import bans

ROOT = Path(__file__).resolve().parent.parent
SOCKETS = ("websockets", "picows")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

for variable in list(os.environ):
    if variable.lower() in ("http_proxy", "https_proxy", "all_proxy", "ws_proxy", "wss_proxy"):
        del os.environ[variable]

# Many images set this. Each process that a test starts would then compile all that it imports.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False


def is_loopback(host):
    if isinstance(host, bytes):
        host = host.decode()
    try:
        return host in (None, "localhost") or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def refuse_other_hosts(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if not is_loopback(host):
        raise RuntimeError(f"tests stay on loopback, but tried to reach {host!r}")


sys.addaudithook(refuse_other_hosts)


@pytest.fixture(autouse=True)
def _no_earlier_ban():
    """Bans belong to the process, and a test's server may get the port of one that banned it."""
    bans.ends.clear()
    bans.holds.clear()


def pytest_addoption(parser):
    meaning = "the WebSocket library of the runtime's tests; `other` swaps what each is dealt"
    parser.addoption("--sockets", choices=[*SOCKETS, "other"], help=meaning)


@pytest.fixture(autouse=True, scope="module")
def _settled_heap():
    """What has lived until now mostly stays, so the collector need not walk it again and again."""
    gc.collect()
    gc.freeze()


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_sockets"):
        metafunc.parametrize("sockets", SOCKETS)


@pytest.fixture
def sockets(request):
    """Tests marked `both_sockets` run on each library. The others are dealt out by their names."""
    if (named := request.config.getoption("--sockets")) in SOCKETS:
        return named
    return SOCKETS[(zlib.crc32(request.node.name.encode()) + (named == "other")) % 2]


@pytest.fixture(scope="session")
def reference():
    """The folder of Binance's docs and recorded replies, which is not part of the project."""
    folder = Path(os.environ.get("BINANCEKIT_REFERENCE", ROOT.parent / "shared"))
    if not (folder / "inventory.json").is_file():
        reason = f"no reference material in {folder}; set BINANCEKIT_REFERENCE"
        if os.environ.get("BINANCEKIT_REQUIRE_REFERENCE"):
            pytest.fail(reason)
        pytest.skip(reason)
    return folder
