import io
from typing import NamedTuple

import pytest

import binancekit_runtime.client
from api.catalog import SPEC
from binancekit import Environment
from binancekit_cli.main import main
from binancekit_sandbox import Sandbox


class Ended(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(capsys, monkeypatch):
    def run(line, *more, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        return Ended(main([*line.split(), *more]), *capsys.readouterr())

    return run


@pytest.fixture(autouse=True)
def hosts(monkeypatch):
    """Puts loopback behind each environment's name: a closed port, unless a test sets it."""
    urls = {}
    products = {product.protocol.title.en: name for name, product in SPEC.products.items()}
    resolve = binancekit_runtime.client.resolve_environment

    def redirect(profile, env):
        if isinstance(env, str):
            stand_in = urls.get(env, lambda product: {"rest": "http://127.0.0.1:1"})
            env = Environment(**stand_in(products[profile.title]))
        return resolve(profile, env)

    monkeypatch.setattr(binancekit_runtime.client, "resolve_environment", redirect)
    for name in ("API_KEY", "API_SECRET", "PRIVATE_KEY", "PRIVATE_KEY_PASSPHRASE"):
        monkeypatch.delenv(f"BINANCE_{name}", raising=False)
    return urls


@pytest.fixture
def live(hosts, monkeypatch):
    """A sandbox that stands in for the live exchange, with its keys in the environment."""
    with Sandbox(SPEC) as sandbox:
        hosts["live"] = sandbox.urls
        monkeypatch.setenv("BINANCE_API_KEY", sandbox.api_key)
        monkeypatch.setenv("BINANCE_API_SECRET", sandbox.secret)
        yield sandbox
