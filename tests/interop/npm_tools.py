"""The programs in `node/`, in a temporary copy with their packages installed."""

import shutil
import subprocess
from pathlib import Path


def output_of(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=150)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def node_folder(tmp_path_factory):
    folder = tmp_path_factory.getbasetemp() / "node"
    if not (folder / "node_modules").is_dir():
        shutil.copytree(Path(__file__).with_name("node"), folder, dirs_exist_ok=True)
        quiet = ("--no-package-lock", "--no-audit", "--no-fund")
        output_of(folder, "npm", "install", "--ignore-scripts", *quiet)
    return folder
