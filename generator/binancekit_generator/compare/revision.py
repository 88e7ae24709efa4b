"""Loads the earlier version of a spec, from a folder or from git."""

from __future__ import annotations

import io
import os
import subprocess
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load
from binancekit_generator.spec.model import Spec

MAX_SPEC_BYTES = 64 * 1024 * 1024
_LINK_MODE = b"120000"


def load_base(base: str, spec: Path) -> Spec:
    """`base` is a spec folder, a checkout that holds `spec/`, or else a git revision."""
    if base and os.path.isdir(base):
        in_checkout = Path(base, "spec")
        return load(in_checkout if (in_checkout / "common").is_dir() else Path(base))
    repository, folder = _place_in_git(base, spec)
    files = _files_at(base, repository, folder)
    with TemporaryDirectory() as copy:
        for name, content in files.items():
            Path(copy, name).parent.mkdir(parents=True, exist_ok=True)
            Path(copy, name).write_bytes(content)
        try:
            return load(Path(copy))
        except BadInputError as error:
            raise BadInputError(str(error).replace(copy, f"{base}:{folder}")) from None


def _place_in_git(base: str, spec: Path) -> tuple[Path, PurePosixPath]:
    """A copy of the spec outside any repository is held against `spec/` of the current one."""
    for start in (spec, Path.cwd()):
        if top := _git(start, "rev-parse", "--show-toplevel"):
            repository = Path(os.fsdecode(top.rstrip(b"\r\n"))).resolve()
            folder = spec.resolve().relative_to(repository).as_posix() if start is spec else "spec"
            return repository, PurePosixPath(folder)
    raise BadInputError(f"{base!r} is no folder, and git finds no repository around {spec}.")


def _files_at(revision: str, repository: Path, folder: PurePosixPath) -> dict[str, bytes]:
    verify = ("rev-parse", "--verify", "--quiet", "--end-of-options")
    commit = _git(repository, *verify, f"{revision}^{{commit}}")
    if not commit or not commit.strip().isalnum():
        raise BadInputError(
            f"{revision!r} is neither a folder nor a git revision of {repository}. "
            "In a shallow clone, fetch it first."
        )
    tree = f"{commit.decode().strip()}:{'/'.join(folder.parts)}"
    blobs = {}
    for entry in (_git(repository, "ls-tree", "-r", "-l", "-z", tree) or b"").split(b"\0")[:-1]:
        facts, _, name = entry.partition(b"\t")
        mode, kind, blob, size = facts.split()
        path = PurePosixPath(os.fsdecode(name))
        if path.is_absolute() or any(part.startswith(".") for part in path.parts):
            continue
        if kind == b"blob" and path.suffix.lower() in (".yaml", ".yml"):
            if mode == _LINK_MODE:
                remedy = "Check the revision out, and give its folder."
                raise BadInputError(f"{revision}:{folder / path} is a symbolic link. {remedy}")
            blobs[str(path)] = (blob, int(size))
    if not blobs:
        raise BadInputError(f"The revision {revision!r} has no spec in {folder}/ to compare with.")
    if sum(size for _, size in blobs.values()) > MAX_SPEC_BYTES:
        raise BadInputError(f"{revision}:{folder} is past the limit of {MAX_SPEC_BYTES:,} bytes.")

    wanted = b"".join(blob + b"\n" for blob, _ in blobs.values())
    output = io.BytesIO(_git(repository, "cat-file", "--batch", stdin=wanted) or b"")
    files = {}
    for path_name, (blob, length) in blobs.items():
        if not output.readline().startswith(blob + b" blob "):
            raise BadInputError(f"git cannot read {revision}:{folder / path_name}. Fetch it first.")
        files[path_name] = output.read(length + 1)[:-1]
    return files


def _git(folder: Path, *arguments: str, stdin: bytes = b"") -> bytes | None:
    """The output, or `None` if git refuses."""
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, input=stdin, capture_output=True)
    except FileNotFoundError:
        raise BadInputError("The base is no folder, and git is not installed.") from None
    return done.stdout if done.returncode == 0 else None
