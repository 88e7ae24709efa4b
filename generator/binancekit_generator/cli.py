"""The `binancekit` command. Each subcommand is a module, imported when it runs."""

from __future__ import annotations

import argparse
import gc
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from binancekit_generator.outlets import open_outlets
from binancekit_generator.problems import BadInputError
from binancekit_generator.resources import default_spec


class Command(NamedTuple):
    summary: str
    module: str  # with `add_arguments` and `run`


_SUMMARIES = {
    "init": "start a spec of your own: an overlay, or a whole copy",
    "generate": "write the typed clients",
    "check": "validate the spec",
    "list": "find operations by Python name, wire name or a word",
    "show": "describe an operation: its keywords, cost and result",
    "diff": "compare products, or two versions of the spec",
    "drift": "compare the spec with Binance's docs",
    "export": "print an OpenAPI or AsyncAPI description",
}
_COMMANDS = {
    name: Command(summary, f"binancekit_generator.commands.{name}")
    for name, summary in _SUMMARIES.items()
}
_GENERATOR_EXTRA = ("jinja2", "datamodel_code_generator", "ruff")


def main(argv: Sequence[str] | None = None, more: Mapping[str, Command] | None = None) -> int:
    """Exit codes: 0 fine, 1 findings, 2 bad input."""
    with open_outlets():
        return _exit_code(
            list(sys.argv[1:] if argv is None else argv), _COMMANDS | dict(more or {})
        )


def _exit_code(argv: list[str], known: Mapping[str, Command]) -> int:
    gc.disable()  # a command builds a large model once; looking for cycles in it only costs time
    try:
        code = _run(argv, known)
        sys.stdout.flush()
    except (BadInputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in _GENERATOR_EXTRA:
            raise
        print(f"This needs the extra binancekit[generator], for {error.name}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        gc.enable()
    return code


def _run(argv: list[str], known: Mapping[str, Command]) -> int:
    parser = argparse.ArgumentParser(
        prog="binancekit", description="Ask Binance, and work with the spec."
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (summary, home) in known.items():
        command = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
        command.add_argument(
            "--spec",
            type=Path,
            metavar="DIR",
            help="a spec or an overlay (default: ./spec if it is one, else the installed spec)",
        )
        if argv[:1] == [name]:
            module = import_module(home)
            module.add_arguments(command)
            arguments = command.parse_intermixed_args(argv[1:])
            arguments.spec_given = arguments.spec is not None
            arguments.spec = arguments.spec or default_spec()
            return int(module.run(arguments))
    from importlib.metadata import version  # slow to import, and no subcommand gets here

    parser.add_argument("--version", action="version", version=f"%(prog)s {version('binancekit')}")
    parser.parse_args(argv)
    return 2
