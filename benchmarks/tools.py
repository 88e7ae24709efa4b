"""Times the commands on the spec, and on one with ten times the operations and models.

`--short` leaves that one out. It is never kept ready loaded, as the installed spec is.
"""

import copy
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import yaml

SPEC = Path(__file__).parent.parent / "spec"
COPIED = ("enums", "models", "unions", "operations", "streams", "events")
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


def read(path: Path) -> dict:
    """With every scalar as text, as the loader reads it."""
    return yaml.load(path.read_bytes(), yaml.CBaseLoader)


def renamed(file: dict, names: re.Pattern[str], number: int) -> str:
    """A file's entries under other Python and wire names."""
    file = {key: copy.deepcopy(file[key]) for key in ("format", "products", *COPIED) if key in file}
    for operation in file.get("operations", {}).values():
        for transport, key in (("rest", "route"), ("ws", "method")):
            binding = operation.get(transport) if isinstance(operation, dict) else None
            if isinstance(binding, dict) and key in binding:
                binding[key] += f"/{number}"
            elif isinstance(binding, str) and binding != "null":
                operation[transport] += f"/{number}"
    for entry in [*file.get("streams", {}).values(), *file.get("events", {}).values()]:
        if isinstance(entry, dict) and "name" in entry:
            entry["name"] += f".{number}"
    for section in ("streams", "events"):
        file[section] = {f"{name}_{number}": entry for name, entry in file.get(section, {}).items()}
    text = json.dumps(file, ensure_ascii=False).replace('"null"', "null")
    return names.sub(rf"\g<0>X{number}", re.sub(r"\biter_", f"iter{number}_", text))


def enlarge(folder: Path) -> None:
    shutil.copytree(SPEC, folder)
    files = {path: read(path) for path in sorted(folder.rglob("*.yaml"))}
    types = {name for f in files.values() for section in COPIED[:3] for name in f.get(section, ())}
    operations = {name for file in files.values() for name in file.get("operations", ())}
    type_names = re.compile(rf"\b({'|'.join(types)})\b")
    operation_names = re.compile(rf"(?<![\w./])({'|'.join(operations)})(?![\w./])")
    for path, file in files.items():
        for number in range(2, 11):
            text = operation_names.sub(rf"\g<0>_{number}", renamed(file, type_names, number))
            path.with_stem(f"{path.stem}-{number}").write_text(text, encoding="utf-8")


def seconds(arguments: tuple[str, ...], spec: Path, runs: int) -> float:
    samples = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as folder:
            words = [sys.executable, *arguments, "--spec", spec]
            began = time.perf_counter()
            subprocess.run(words, cwd=folder, stdout=subprocess.DEVNULL, check=True)
            samples.append(time.perf_counter() - began)
    return median(samples)


def main() -> None:
    print("| Command | The spec | Target | Ten times the spec |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        large = None if "--short" in sys.argv else Path(folder, "spec")
        if large:
            enlarge(large)
        for name, (arguments, target, runs) in COMMANDS.items():
            usual = seconds(arguments, SPEC.resolve(), runs)
            verdict = f"{target} s" + ", missed" * (usual > target) if target else ""
            tenfold = f"{seconds(arguments, large, 1):.1f} s" if large else "not run"
            print(f"| {name} | {usual:.2f} s | {verdict} | {tenfold} |", flush=True)


if __name__ == "__main__":
    main()
