"""Times the commands on the spec, and on one with ten times the operations and models."""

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
COMMANDS = [("generate", 10, 3), ("list", 1, 5), ("diff spot usdm coinm", 1, 5)]  # target, runs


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


def seconds(command: str, spec: Path, runs: int) -> float:
    samples = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as folder:
            words = [sys.executable, "-m", "binancekit_generator", *command.split(), "--spec", spec]
            began = time.perf_counter()
            subprocess.run(words, cwd=folder, stdout=subprocess.DEVNULL, check=True)
            samples.append(time.perf_counter() - began)
    return median(samples)


def main() -> None:
    print("| Command | The spec | Target | Ten times the spec | Growth |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        enlarge(large := Path(folder, "spec"))
        for command, target, runs in COMMANDS:
            usual, tenfold = seconds(command, SPEC.resolve(), runs), seconds(command, large, 3)
            verdict = f"{target} s" + ", missed" * (usual > target)
            large_figures = f"{tenfold:.1f} s | {tenfold / usual:.1f}"
            print(f"| `{command}` | {usual:.2f} s | {verdict} | {large_figures} |")


if __name__ == "__main__":
    main()
