"""The two programs that the type checkers are run on, outside the project as a user's would be."""

import shutil
from pathlib import Path

PROGRAMS = Path(__file__).with_name("programs")


def copy_programs(folder):
    return [shutil.copy(PROGRAMS / name, folder) for name in ("right.py", "wrong.py")]


def marked_lines():
    lines = (PROGRAMS / "wrong.py").read_text(encoding="utf-8").splitlines()
    return {("wrong.py", number) for number, line in enumerate(lines, 1) if "# wrong:" in line}
