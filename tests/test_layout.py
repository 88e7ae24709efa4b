"""The code stays easy to find one's way in."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("cli", "generator", "runtime", "sandbox")
OTHER_CODE = ("benchmarks", "examples", "templates", "tests")
SPEC_LOADER = Path("generator/binancekit_generator/spec")  # a file for each part of the format
MOST_FILES = 16


def files_in(*folders):
    found = [
        path.relative_to(ROOT)
        for folder in folders
        for path in (ROOT / folder).rglob("*")
        if path.is_file()
    ]
    return [
        path
        for path in found
        if not any(part.startswith(".") or part == "__pycache__" for part in path.parts)
    ]


def test_no_folder_of_code_is_crowded():
    sizes = Counter(path.parent for path in files_in(*PACKAGES, *OTHER_CODE))
    assert sizes.pop(SPEC_LOADER)
    assert {str(folder): size for folder, size in sizes.items() if size > MOST_FILES} == {}


def test_every_package_says_what_belongs_in_it():
    folders = {path.parent for path in files_in(*PACKAGES) if path.suffix == ".py"}
    assert len(folders) > len(PACKAGES)
    assert [
        str(folder)
        for folder in sorted(folders)
        if not ast.get_docstring(ast.parse((ROOT / folder / "__init__.py").read_bytes()))
    ] == []
