"""The example in a client's docstring."""

from __future__ import annotations

from binancekit_generator.render.words import Words
from binancekit_generator.spec.model import Product


def client_example(product: Product, is_async: bool, words: Words) -> str | list[str]:
    """A heading and its lines, which make the product's simplest read that takes an argument."""
    reads = [one for one in product.on("rest") if one.verb == "GET" and one.effect == "read"]
    if not reads:
        return ""
    read = min(reads, key=lambda e: (not e.example, e.auth != "none", len(e.example), len(e.name)))
    keywords = product.keywords(read, read.example)
    given = ", ".join(f"{name}={value!r}" for name, value in keywords.items())
    client, await_ = "Async" * is_async + product.protocol.client, "await " * is_async
    env = "demo" if "demo" in product.protocol.environments else "live"
    return [
        words("example"),
        f"client = {client}(Credentials.from_env(), env={env!r})",
        f"print({await_}client.rest.{read.name}({given}))",
        f"{await_}client.close()",
    ]
