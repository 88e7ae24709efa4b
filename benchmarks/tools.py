"""Times the commands on the installed spec."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

SPEC = Path(__file__).resolve().parent.parent / "spec"
TOOL = ("-m", "binancekit_generator")
SANDBOX = "import sys, binancekit_sandbox as s\nwith s.Sandbox(sys.argv[-1]): pass"
COMMANDS = {  # Python's arguments, the target in seconds, and how many runs
    "`generate`": ((*TOOL, "generate"), 15, 3),
    "`check`": ((*TOOL, "check"), None, 5),
    "`list`": ((*TOOL, "list"), 1, 5),
    "`diff spot usdm coinm`": ((*TOOL, "diff", "spot", "usdm", "coinm"), 1, 5),
    "`diff`, of all products": ((*TOOL, "diff"), 1, 5),
    "Starting and stopping a sandbox": (("-c", SANDBOX), None, 5),
}


def seconds(arguments: tuple[str, ...], runs: int) -> float:
    samples = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as folder:
            words = [sys.executable, *arguments, "--spec", SPEC]
            began = time.perf_counter()
            subprocess.run(words, cwd=folder, stdout=subprocess.DEVNULL, check=True)
            samples.append(time.perf_counter() - began)
    return median(samples)


def main() -> None:
    print("| Command | Time | Target |\n|---|---|---|")
    for name, (arguments, target, runs) in COMMANDS.items():
        took = seconds(arguments, runs)
        verdict = f"{target} s{', missed' * (took > target)}" if target else ""
        print(f"| {name} | {took:.2f} s | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
