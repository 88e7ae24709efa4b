"""A user's program passes mypy and pyright in strict mode, and wrong calls fail them."""

import json
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

import pytest

from api.typing_cases import copy_programs, marked_lines

pytestmark = pytest.mark.interop


def test_mypy_refuses_the_wrong_lines_and_no_other(tmp_path):
    command = [sys.executable, "-m", "mypy", "--strict", "--output=json", *copy_programs(tmp_path)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=150)
    findings = [json.loads(line) for line in done.stdout.splitlines()]
    errors = {(one["file"], one["line"]) for one in findings if one["severity"] == "error"}
    assert errors == marked_lines(), done.stdout + done.stderr


def test_pyright_refuses_the_wrong_lines_and_no_other(tmp_path):
    copy_programs(tmp_path)
    (tmp_path / "pyrightconfig.json").write_text('{"typeCheckingMode": "strict"}')
    # The package's own launcher may download node or a newer pyright; its bundled copy does not.
    bundled = distribution("pyright").locate_file("pyright/dist/index.js")
    command = ["node", bundled, "--outputjson", "--pythonpath", sys.executable]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=150)
    findings = json.loads(done.stdout)["generalDiagnostics"]
    errors = {(Path(one["file"]).name, one["range"]["start"]["line"] + 1) for one in findings}
    assert errors == marked_lines(), done.stdout + done.stderr
