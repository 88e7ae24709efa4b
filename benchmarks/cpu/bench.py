"""Client CPU per operation, against other clients, in interleaved rounds.

python benchmarks/cpu/bench.py [WORD]     # only the rows whose title holds WORD
"""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path
from statistics import median

from binancekit_sandbox import Sandbox

HERE = Path(__file__).parent
PEERS_PYTHON = os.environ.get("BINANCEKIT_PEERS_PYTHON", HERE.parents[1] / ".venv-peers/bin/python")
ROUNDS = 9
OURS, OFFICIAL, PYTHON_BINANCE, CCXT = "binancekit", "official", "python_binance", "ccxt"
ALL, ASYNC, STREAMING = (
    [OFFICIAL, PYTHON_BINANCE, CCXT],
    [PYTHON_BINANCE, CCXT],
    [OFFICIAL, PYTHON_BINANCE],
)
ED25519 = {"secret": None, "private_key": Sandbox.ed25519_private_key}
TICKER, DEPTH, PACED = {"stream": "bookTicker"}, {"stream": "depth20"}, {"rate": 1500}

# Title, target, peers, work, operations in a round, and other settings.
ROWS = [
    ("Signed REST order, sync", 0.55, ALL, "sync_order", 400, {}),
    ("Signed REST order, sync, over TLS", None, ALL, "sync_order", 400, {"tls": True}),
    ("Signed REST order, async, aiohttp", 0.95, ASYNC, "async_order", 1000, {"http": "aiohttp"}),
    (
        "Signed REST order, httpx, 100 in flight",
        2.0,
        ASYNC,
        "async_order",
        1000,
        {"in_flight": 100},
    ),
    ("WebSocket order, HMAC", 0.90, ALL, "ws_order", 1000, {}),
    ("WebSocket order, Ed25519", 0.55, ALL, "ws_order", 300, ED25519),
    ("WebSocket order after logon", 0.75, [OFFICIAL], "session_order", 1000, ED25519),
    ("bookTicker, burst", 0.65, STREAMING, "stream", 8000, TICKER),
    ("Depth of 20+20 levels, burst", 0.80, STREAMING, "stream", 4000, DEPTH),
    ("bookTicker, paced", 0.90, STREAMING, "stream", 1000, TICKER | PACED),
    ("Depth of 20+20 levels, paced", 0.90, STREAMING, "stream", 1000, DEPTH | PACED),
    ("exchangeInfo, 3,000 symbols", 0.80, ALL, "exchange_info", 3, {}),
    ("1,000 klines as Decimal", 0.80, ALL, "klines", 40, {}),
]
# What builds a client on the loopback `url`, and what gets its first reply.
STARTS = {
    OURS: (
        "from binancekit import Spot, Environment; api = Spot(env=Environment(rest=url)).rest",
        "api.ping()",
    ),
    OFFICIAL: (
        "from binance_sdk_spot.spot import Spot, ConfigurationRestAPI as Settings;"
        "api = Spot(Settings(base_path=url)).rest_api",
        "api.ping()",
    ),
    PYTHON_BINANCE: (
        "from binance import Client; Client.API_URL = url + '/api'; api = Client(ping=False)",
        "api.ping()",
    ),
    CCXT: (
        "import ccxt; api = ccxt.binance({'urls': {'api': {'public': url}}})",
        "api.public_get_ping()",
    ),
}
START = """
import sys, time
url = sys.argv[1]
for step in sys.argv[2:]:
    exec(step)
    status = open("/proc/self/status").read()
    print(time.process_time() * 1e3, int(status.partition("VmRSS:")[2].split()[0]) / 1024)
"""
START_ROWS = [
    ("Import and build a REST client", 0.50, "ms"),
    ("Memory at that point", 0.75, "MiB"),
    ("The same up to the first reply", None, "ms"),
    ("Memory at that point", None, "MiB"),
]


def python_for(client: str) -> str | Path:
    return sys.executable if client == OURS else PEERS_PYTHON


def talk_to(stack: ExitStack, *command: object, **options: object) -> subprocess.Popen[str]:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    return stack.enter_context(subprocess.Popen(command, **pipes, **options))


def ask(worker: subprocess.Popen[str], line: str | None = None) -> str:
    if line is not None:
        print(line, file=worker.stdin)
    return worker.stdout.readline().strip() or sys.exit(f"a worker failed: {worker.args}")


def measure(clients: list[str], job: dict, ports: list[str], ca_file: str) -> dict[str, float]:
    job = {
        "in_flight": 1,
        "http": "httpx",
        "secret": "secret",
        "private_key": None,
        "rate": 0,
    } | job
    job["rest"] = (
        f"https://127.0.0.1:{ports[1]}" if "tls" in job else f"http://127.0.0.1:{ports[0]}"
    )
    job["ws"] = f"ws://127.0.0.1:{ports[0]}"
    environment = os.environ | dict.fromkeys(("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"), ca_file)
    costs: dict[str, list[float]] = {client: [] for client in clients}
    symbols = {client: f"c{number}usdt" for number, client in enumerate(clients)}
    with ExitStack() as stack:
        workers = {}
        for client in clients:
            workers[client] = talk_to(
                stack, python_for(client), HERE / "worker.py", env=environment
            )
            ask(
                workers[client],
                json.dumps(job | {"client": f"use_{client}", "symbol": symbols[client]}),
            )
        for number in range(1 + ROUNDS):
            for client, worker in workers.items():
                ask(worker, "go")
                if "stream" in job:
                    push(ports[0], f"{symbols[client]}@{job['stream']}", job)
                costs[client].append(float(ask(worker)))
            if number == 2:  # one that is far behind cannot win, and would take minutes
                best = min(min(costs[peer]) for peer in workers if peer != OURS)
                workers = {
                    c: w for c, w in workers.items() if c == OURS or min(costs[c]) < 3 * best
                }
    return {client: median(rounds[1:]) * 1e6 for client, rounds in costs.items()}  # one warms up


def push(port: str, stream: str, job: dict) -> None:
    control = HTTPConnection("127.0.0.1", int(port), timeout=60)
    control.request("GET", f"/push?stream={stream}&count={job['count']}&rate={job['rate']}")
    assert control.getresponse().status == 200
    control.close()


def measure_start(port: str, folder: str) -> list[dict[str, float]]:
    # The first round compiles every client's bytecode, as an installation would have.
    environment = os.environ | {"PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
    environment |= {"no_proxy": "*"}
    samples: dict[str, list[list[float]]] = {client: [] for client in STARTS}
    for _ in range(1 + ROUNDS):
        for client, steps in STARTS.items():
            command = [python_for(client), "-c", START, f"http://127.0.0.1:{port}", *steps]
            printed = subprocess.check_output(command, env=environment)
            samples[client].append([float(number) for number in printed.split()])
    return [
        {client: median(row[column] for row in rows[1:]) for client, rows in samples.items()}
        for column in range(len(START_ROWS))
    ]


def report(title: str, target: float | None, costs: dict[str, float], unit: str) -> None:
    ours = costs.pop(OURS)
    peer = min(costs, key=costs.__getitem__)
    ratio = ours / costs[peer]
    verdict = "" if target is None else f"{target:.2f}" + ", missed" * (ratio > target)
    if unit == "µs" and ours > 2000:
        ours, costs[peer], unit = ours / 1000, costs[peer] / 1000, "ms"
    figures = f"{ours:,.1f} {unit} | {peer}, {costs[peer]:,.1f} {unit}"
    print(f"| {title} | {figures} | {ratio:.2f} | {verdict} |", flush=True)


def main(word: str = "") -> None:
    print("| Work | binancekit | Fastest peer | Ratio | Target |\n|---|---|---|---|---|")
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        ca_file = os.path.join(folder, "ca.pem")
        ports = ask(talk_to(stack, sys.executable, HERE / "canned.py", ca_file)).split()
        for title, target, peers, work, count, settings in ROWS:
            if word in title:
                job = {"work": work, "count": count} | settings
                report(title, target, measure([OURS, *peers], job, ports, ca_file), "µs")
        if word in START_ROWS[0][0]:
            columns = measure_start(ports[0], folder)
            for (title, target, unit), costs in zip(START_ROWS, columns, strict=True):
                report(title, target, costs, unit)


if __name__ == "__main__":
    main(*sys.argv[1:])
