"""A small spec of two products, pages that agree with it, and a way to run `drift` on them."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from binancekit_generator.cli import main

PAGES = Path(__file__).parent / "pages"
SCHEMAS = Path(__file__).parent / "schemas"
SMALL_SPEC = Path(__file__).parent / "spec"
REAL_SPEC = Path(__file__).resolve().parents[2] / "spec"


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def findings(self):
        return json.loads(self.out)

    @property
    def brief(self):
        keys = ("rule", "wire", "field", "old", "new")
        return [tuple(finding[key] for key in keys) for finding in self.findings]


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        code = main([str(argument) for argument in arguments])
    return Run(code, out.getvalue(), err.getvalue())


def drift(*arguments, product="spot", spec=SMALL_SPEC, format="json"):
    return run("drift", product, *arguments, "--spec", spec, "--format", format)


def edited(folder, name, *changes):
    """A copy of a page, with the first of each old text replaced by the new text after it."""
    text = (PAGES / name).read_text(encoding="utf-8")
    for old, new in zip(changes[0::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name
