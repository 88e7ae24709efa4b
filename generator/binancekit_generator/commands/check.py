"""`binancekit check`"""

from __future__ import annotations

import argparse
from pathlib import Path

from binancekit_generator.resources import is_overlay
from binancekit_generator.spec import load
from binancekit_generator.spec.model import Spec
from binancekit_generator.spec.overlay_notes import overlay_notes


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Each mistake is reported with its file, line and a remedy, and exits with 2. "
        "The entries of an overlay that have become needless, or hide ours, are named, "
        "and are no mistake."
    )


def run(arguments: argparse.Namespace) -> int:
    summarise(load(arguments.spec), arguments.spec)
    return 0


def summarise(spec: Spec, root: Path) -> None:
    for product in spec.products.values():
        counts = (
            f"{len(product.on('rest'))} REST endpoints, {len(product.on('ws'))} WebSocket methods, "
            f"{len(product.on('stream'))} streams, {len(product.on('event'))} events"
        )
        print(f"{product.name}: {counts}")
        drafts = {item.name for item in product.endpoints if item.review}
        drafts |= {model.name for model in product.models.values() if model.review}
        if drafts:
            print(f"  marked for review: {', '.join(sorted(drafts))}")
    notes = sorted({note for product in spec.products.values() for note in product.notes})
    for note in notes + (overlay_notes(root) if is_overlay(root) else []):
        print(note)
