"""`binancekit check`: the generator's, and the roles that only the sandbox knows."""

from __future__ import annotations

import argparse

from binancekit_generator.commands import check
from binancekit_generator.findings import printable
from binancekit_generator.spec import load
from binancekit_sandbox._handlers.role_checks import check_roles

add_arguments = check.add_arguments


def run(arguments: argparse.Namespace) -> int:
    spec = load(arguments.spec)
    notes = check_roles(spec)
    check.summarise(spec, arguments.spec)
    for note in notes:
        # An overlay that removes an entry cannot mend the installed spec.
        if note.location.file.resolve().is_relative_to(arguments.spec.resolve()):
            print(printable(str(note)))
    return 0
