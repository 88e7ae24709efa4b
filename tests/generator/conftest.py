import shutil
from pathlib import Path

import pytest

from binancekit_generator.cli import main


@pytest.fixture
def spec(tmp_path):
    """A small spec to edit."""
    return shutil.copytree(Path(__file__).parent / "format_1", tmp_path / "spec")


@pytest.fixture
def edit(spec):
    """Replaces text in the small spec, and gives the place as `file:line`."""

    def replace(old, new):
        path = spec / "shop/api.yaml"
        before, found, after = path.read_text(encoding="utf-8").partition(old)
        assert found
        path.write_text(before + new + after, encoding="utf-8")
        line = (before + new).rstrip("\n").count("\n") + 1
        return f"{path}:{line}"

    return replace


@pytest.fixture
def command(capsys):
    """Runs `binancekit` and gives its exit code, standard output and standard error."""

    def run(*arguments):
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return run
