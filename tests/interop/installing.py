"""Builds the project, and installs it into fresh virtual environments as a user would."""

import os
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from uv import find_uv_bin

ROOT = Path(__file__).resolve().parents[2]
# What lies around in a checkout, whether git ignores it or not.
STRAYS = ("key.pem", ".env", "venv/pyvenv.cfg", ".venv/pyvenv.cfg", "runtime/__pycache__/a.pyc")
_NOT_INHERITED = ("PYTHON", "PYTEST", "VIRTUAL_ENV", "MYPYPATH", "BINANCE_")


def run(folder, *command, code=0):
    env = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
    done = subprocess.run(
        command, cwd=folder, env=env, capture_output=True, encoding="utf-8", timeout=170
    )
    assert done.returncode == code, f"{command}\n{done.stdout}{done.stderr}"
    return done


def uv(folder, *arguments):
    return run(folder, find_uv_bin(), "--quiet", "--no-python-downloads", *arguments)


@cache
def find_python(version):
    """Each candidate is tried, since a pyenv shim exists even for a version that is not active."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
    on_path = shutil.which(f"python{version}")
    for python in filter(None, [sys.executable, on_path, *pyenv.glob(f"{version}.*/bin/python")]):
        done = subprocess.run([python, "--version"], capture_output=True, text=True)
        if done.stdout.startswith(f"Python {version}."):
            return python
    pytest.skip(f"no Python {version} on PATH or in pyenv")


class Built:
    """The working tree, uncommitted changes included, as a git repository, a wheel and an sdist."""

    def __init__(self, folder):
        self.checkout = checkout = folder / "checkout"
        listed = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
        self.files = {name for name in listed.stdout.split("\0") if (ROOT / name).is_file()}
        for name in self.files:
            (checkout / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, checkout / name)
        for step in (["init"], ["add", "."], ["commit", "-m", "all"]):
            run(checkout, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", *step)
        for name in STRAYS:
            (checkout / name).parent.mkdir(exist_ok=True)
            (checkout / name).touch()
        uv(checkout, "build", "--wheel", "--sdist", "--python", sys.executable, "-o", folder)
        (self.wheel,), (self.sdist,) = folder.glob("*.whl"), folder.glob("*.tar.gz")

    def requirement(self, source, extra=None):
        urls = {
            "wheel": self.wheel.as_uri(),
            "sdist": self.sdist.as_uri(),
            # The pip that comes with Python 3.11 takes a named URL only if it has a host.
            "git": "git+" + self.checkout.as_uri().replace("//", "//localhost", 1),
        }
        return f"binancekit{f'[{extra}]' if extra else ''} @ {urls[source]}"


class Venv:
    """A fresh environment, with an empty folder to work in."""

    def __init__(self, folder, version):
        uv(folder, "venv", "--no-project", "--python", find_python(version), "venv")
        self.python = folder / "venv" / "bin" / "python"
        self.home = folder / "home"
        self.home.mkdir()

    def install(self, *requirements):
        uv(self.home, "pip", "install", "--python", self.python, *requirements)

    def install_with_pip(self, requirement):
        pip = (sys.executable, "-m", "pip", "--python", self.python)
        run(self.home, *pip, "install", "--quiet", "--no-compile", requirement)

    def run(self, program, *arguments, code=0):
        return run(self.home, self.python.with_name(program), *arguments, code=code)

    def write(self, name, text):
        (self.home / name).write_text(text, encoding="utf-8")
        return name
