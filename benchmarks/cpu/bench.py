"""Client CPU for one operation, and tick-to-order latency, against other clients at their fastest.

Every client runs in a process of its own on uvloop, in many short rounds by turns.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from random import Random
from statistics import median, quantiles

from loopback import isolate

from binancekit_sandbox import Sandbox

HERE = Path(__file__).parent
PEERS_PYTHON = os.environ.get("BINANCEKIT_PEERS_PYTHON", HERE.parents[1] / ".venv-bench/bin/python")
# With the `fast` extra, and with the base install.
OURS, BASE = "binancekit", "binancekit, base"
OFFICIAL, PYTHON_BINANCE, CCXT = "official", "python_binance", "ccxt"
UNICORN, NAUTILUS, PLAIN = "unicorn", "nautilus", "plain"
SYNC, ASYNC = [OFFICIAL, PYTHON_BINANCE, CCXT], [BASE, PYTHON_BINANCE, CCXT, NAUTILUS]
SOCKET = [BASE, OFFICIAL, PYTHON_BINANCE, UNICORN]
STREAM = [*SOCKET, NAUTILUS]
ED25519 = {"secret": None, "private_key": Sandbox.ed25519_private_key}
TICKER, DEPTH, PACED = {"stream": "bookTicker"}, {"stream": "depth20"}, {"rate": 1500}
BEHIND = {"behind": 500}
USUAL = {"in_flight": 1, "secret": "secret", "private_key": None, "rate": 0, "is_sync": False}
USUAL |= {"signal": 1}
WARM_UP_ROUNDS = 3
HOPELESS = 2.5  # times the best peer's cost; the machine's speed alone can make it 2
COLUMNS = ["Work", "binancekit", "Fastest peer", "Ratio", "Middle half", "Target", "Base install"]

# Title, target, other clients, work, operations in a round, and other settings. A round is short,
# yet holds its share of what comes only now and then, such as a full garbage collection.
ROWS = [
    ("Tick to order", 0.65, SOCKET, "tick_to_order", 80, TICKER | {"behind": 0}),
    ("Tick to order behind 500 frames", None, SOCKET, "tick_to_order", 20, TICKER | BEHIND),
    ("WebSocket order, HMAC", 0.60, [*SOCKET, CCXT], "ws_order", 200, {}),
    ("WebSocket order, Ed25519", 0.55, [BASE, *SYNC], "ws_order", 70, ED25519),
    ("WebSocket order after logon", 0.45, [BASE, OFFICIAL], "session_order", 200, ED25519),
    ("WebSocket order, sync client", 1.00, SOCKET, "ws_order", 200, {"is_sync": True}),
    ("REST order, sync", 0.45, SYNC, "sync_order", 70, {}),
    ("REST order, async", 0.90, ASYNC, "async_order", 130, {}),
    ("REST order, async, 100 in flight", 1.7, ASYNC, "async_order", 500, {"in_flight": 100}),
    ("bookTicker, burst", 0.75, STREAM, "stream", 4000, TICKER),
    ("bookTicker, paced", 1.00, STREAM, "stream", 130, TICKER | PACED),
    ("Depth of 20+20 levels, burst", 0.85, STREAM, "stream", 700, DEPTH),
    ("Depth of 20+20 levels, paced", 0.90, STREAM, "stream", 130, DEPTH | PACED),
    ("exchangeInfo, 3,000 symbols", 0.80, SYNC, "exchange_info", 3, {}),
    ("1,000 klines as Decimal", 0.80, SYNC, "klines", 10, {}),
    ("Decoding 1,000 income rows", 1.00, [PLAIN], "income", 30, {}),
    ("1,000 klines to pandas", 0.50, [PLAIN], "klines_to_pandas", 10, {}),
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
        "import ccxt; api = ccxt.binance({'urls': {'api': {'public': url}}});"
        "api.session.trust_env = True",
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

Costs = dict[str, list[float]]  # of each client, round by round


def python_for(client: str) -> str | Path:
    return sys.executable if client in (OURS, BASE) else PEERS_PYTHON


def talk_to(stack: ExitStack, *command: object) -> subprocess.Popen[str]:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    return stack.enter_context(subprocess.Popen(command, **pipes))


def tell(process: subprocess.Popen[str], message: object) -> None:
    print(json.dumps(message), file=process.stdin)


def hear(process: subprocess.Popen[str]) -> str:
    return process.stdout.readline().strip() or sys.exit(f"This failed: {process.args}")


class Bench:
    def __init__(self, stack: ExitStack, rounds: int) -> None:
        self.rounds = rounds
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        self.ca_file = os.path.join(folder, "ca.pem")
        self.server = talk_to(stack, sys.executable, HERE / "canned.py", self.ca_file)
        self.urls = json.loads(hear(self.server))
        self.jobs = 0
        self._dice = Random(0)
        os.environ.update(SSL_CERT_FILE=self.ca_file, REQUESTS_CA_BUNDLE=self.ca_file)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installation has its bytecode

    def measure(self, clients: list[str], job: dict) -> dict[str, list[list[float]]]:
        """Each client's samples in seconds, round by round."""
        with ExitStack() as stack:
            workers = {client: self._start(stack, client, job) for client in clients}
            for worker, _ in workers.values():
                hear(worker)
            warm_up = self._take_turns(workers, job, WARM_UP_ROUNDS)
            best = {c: min(map(median, warm_up[c])) for c in workers.keys() - {OURS, BASE}}
            # One that is far behind cannot win, and would take minutes.
            for peer in [peer for peer in best if best[peer] > HOPELESS * min(best.values())]:
                workers.pop(peer)[0].stdin.close()
            return self._take_turns(workers, job, self.rounds)

    def _take_turns(self, workers: dict, job: dict, rounds: int) -> dict[str, list[list[float]]]:
        """In a new order each round, since a client finds the caches as the last one left them."""
        samples, order = {client: [] for client in workers}, list(workers)
        for _ in range(rounds):
            for client in order:
                samples[client].append(self._round(*workers[client], job))
            self._dice.shuffle(order)
        return samples

    def _start(self, stack: ExitStack, client: str, job: dict) -> tuple[subprocess.Popen[str], str]:
        self.jobs += 1
        worker = talk_to(stack, python_for(client), HERE / "worker.py", client)
        settings = {"client": f"use_{client.partition(',')[0]}", "is_base": client == BASE}
        settings |= {"symbol": f"c{self.jobs}usdt", "ca_file": self.ca_file}
        settings |= {"plain_ws": self.urls["ws"]}
        tell(worker, job | settings | {"rest": self.urls["https"], "ws": self.urls["wss"]})
        return worker, settings["symbol"]

    def _round(self, worker: subprocess.Popen[str], symbol: str, job: dict) -> list[float]:
        if "behind" in job:
            tell(self.server, ["time_orders", symbol, job["count"], job["behind"]])
            return json.loads(hear(self.server))
        tell(worker, "go")
        hear(worker)
        if "stream" in job:
            tell(self.server, ["push", symbol, job["stream"], job["count"], job["rate"]])
            hear(self.server)
        return [float(hear(worker))]

    def measure_start(self) -> list[Costs]:
        samples: dict[str, list[list[float]]] = {client: [] for client in STARTS}
        for _ in range(1 + min(self.rounds, 5)):
            for client, steps in STARTS.items():
                command = [python_for(client), "-c", START, self.urls["https"], *steps]
                printed = subprocess.check_output(command)
                samples[client].append([float(number) for number in printed.split()])
        return [
            {client: [row[column] for row in rows[1:]] for client, rows in samples.items()}
            for column in range(len(START_ROWS))
        ]


def ratios(ours: list[float], theirs: list[float]) -> list[float]:
    """Within a round, since the machine's speed changes far more from one second to the next."""
    return [one / other for one, other in zip(ours, theirs, strict=True)]


def report(title: str, target: float | None, costs: Costs, unit: str) -> None:
    """Against the peer that makes us look worst."""
    ours, base, scale = costs.pop(OURS), costs.pop(BASE, None), 1.0
    if unit == "s":
        scale, unit = (1e3, "ms") if median(ours) > 0.001 else (1e6, "µs")
    peer = max(costs, key=lambda peer: median(ratios(ours, costs[peer])))
    theirs = costs[peer]
    ratio = median(each := ratios(ours, theirs))
    low, _, high = quantiles(each, method="inclusive") if len(each) > 1 else (None,) * 3
    cells = [
        title,
        f"{median(ours) * scale:,.1f} {unit}",
        f"{peer}, {median(theirs) * scale:,.1f} {unit}",
        f"{ratio:.2f}",
        f"{low:.2f} to {high:.2f}" if low else "",
        "" if target is None else f"{target:.2f}" + ", missed" * (round(ratio, 2) > target),
        f"{median(ratios(base, theirs)):.2f}" if base else "",
    ]
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", default=[""], help="only rows whose title holds one")
    parser.add_argument("--rounds", type=int, default=21)
    arguments = parser.parse_args()
    titles = [row[0] for row in (*ROWS, START_ROWS[0])]
    if not (chosen := [title for title in titles if any(w in title for w in arguments.words)]):
        parser.error(f"no such row; there are: {'; '.join(titles)}")
    isolate()
    print(f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|")
    with ExitStack() as stack:
        bench = Bench(stack, max(1, arguments.rounds))
        for title, target, others, work, count, settings in ROWS:
            if title not in chosen:
                continue
            job = USUAL | {"work": work, "count": count} | settings
            samples = bench.measure([OURS, *others], job)
            medians = {client: list(map(median, rounds)) for client, rounds in samples.items()}
            report(title + ", p50" * ("behind" in job), target, medians, "s")
            if "behind" in job:
                tails = {c: quantiles(chain(*rounds), n=100)[-1:] for c, rounds in samples.items()}
                report(f"{title}, p99", None, tails, "s")
        if START_ROWS[0][0] in chosen:
            for (title, target, unit), costs in zip(START_ROWS, bench.measure_start(), strict=True):
                report(title, target, costs, unit)


if __name__ == "__main__":
    main()
