"""Adds the subcommands that use a client or the sandbox to those of the generator."""

from __future__ import annotations

from collections.abc import Sequence

from binancekit_generator import cli

_COMMANDS = {
    "check": cli.Command("validate the spec", "binancekit_cli.check"),
    "call": cli.Command("make one call to the exchange", "binancekit_cli.call"),
    "doctor": cli.Command(
        "check the network, clock, keys and sockets", "binancekit_cli.doctor.run"
    ),
}


def main(argv: Sequence[str] | None = None) -> int:
    return cli.main(argv, _COMMANDS)
