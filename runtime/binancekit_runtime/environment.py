"""Where a client connects to."""

from __future__ import annotations

from urllib.parse import urlsplit

from msgspec import Struct

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Profile


class Environment(Struct, frozen=True, kw_only=True):
    """The REST origin, the full WebSocket API URL and the stream origin.

    One that is left out cannot be used; it never falls back to a live host. `clock` is for a
    product that reads the time from another product: it is that product's REST origin.
    """

    rest: str | None = None
    ws: str | None = None
    streams: str | None = None
    clock: str | None = None

    def __post_init__(self) -> None:
        for name, scheme in (("rest", "http"), ("ws", "ws"), ("streams", "ws"), ("clock", "http")):
            url = getattr(self, name)
            if url is not None:
                check_url(url, f"Environment: {name}", (scheme, f"{scheme}s"))
                if "@" in urlsplit(url).netloc or "#" in url or ("?" in url and name != "ws"):
                    raise InvalidRequestError(f"Environment: {name} takes a host and a path only.")


def check_url(url: object, name: str, schemes: tuple[str, ...]) -> None:
    if isinstance(url, str) and url.isascii() and url.isprintable() and " " not in url:
        try:
            parts = urlsplit(url)
            if parts.scheme in schemes and parts.hostname and parts.port != 0:
                return
        except ValueError:
            pass
    starts = " or ".join(f"{scheme}://" for scheme in schemes)
    raise InvalidRequestError(f"{name} must be a URL that starts with {starts}.")


def resolve_environment(profile: Profile, env: str | Environment) -> tuple[Environment, str]:
    """The URLs, and the name under which clients share a rate budget."""
    if isinstance(env, Environment):
        host = urlsplit(env.rest or env.ws or env.streams or "").netloc
        for name, hosts in profile.environments.items():
            urls = (hosts.rest, *hosts.rest_mirrors, hosts.ws, hosts.streams)
            if host in (urlsplit(url).netloc for url in urls if url):
                return env, name
        return env, host
    if not (isinstance(env, str) and env in profile.environments):
        names = ", ".join(map(repr, profile.environments))
        is_local = env == "sandbox" or not isinstance(env, str)
        remedy = " For a Sandbox, write Environment(**sandbox.urls(product))." if is_local else ""
        raise InvalidRequestError(
            f"{profile.title} has no environment {env!r:.60}: "
            f"env must be {names} or an Environment(...).{remedy}"
        )
    hosts = profile.environments[env]
    clock = profile.clock_source.environments[env].rest if profile.clock_source else None
    ws, streams = hosts.ws or None, hosts.streams or None
    return Environment(rest=hosts.rest, ws=ws, streams=streams, clock=clock), env


def clock_environment(profile: Profile, source: Profile, environment: Environment) -> Environment:
    """Where `source`'s clock is read. `rest` will do if the two products share their host."""
    is_shared = source.environments["live"].rest == profile.environments["live"].rest
    return Environment(rest=environment.clock or (environment.rest if is_shared else None))


def url_of(environment: Environment, name: str) -> str:
    url: str | None = getattr(environment, name)
    if url is None:
        raise InvalidRequestError(f"This client's Environment has no {name!r} URL.")
    return url.rstrip("/")
