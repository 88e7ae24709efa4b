"""Answers a call written for another library with its form here, at no cost to a request."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import update_wrapper, wraps
from importlib import import_module
from types import FunctionType
from typing import TYPE_CHECKING, Any, TypeVar, cast

from binancekit_runtime.facts import Operation, Profile

_Init = TypeVar("_Init", bound=Callable[..., None])

# No parameter of a spec starts with `_`.
EXTRA_ARGUMENTS, UNKNOWN_KEYWORDS = "_extra_arguments", "_unknown_keywords"
_TAKES_ANY_NUMBER, _TAKES_ANY_KEYWORD = 0x04, 0x08  # as in `inspect`, which is slow to import
_KEYS = "Credentials(api_key, secret=...)"
_OPTIONS = {
    "api_key": _KEYS,
    "api_secret": _KEYS,
    "secret": _KEYS,
    "private_key": "Credentials(api_key, private_key=...)",
    "testnet": 'env="testnet" or env="demo"',
    "sandbox": 'env="testnet" or env="demo"',
    "demo": 'env="demo"',
    "base_url": "env=Environment(rest=...)",
    "proxies": "proxy=URL",
    "https_proxy": "proxy=URL",
}


def explaining_options(start: _Init) -> _Init:
    """For a client's `__init__`. It shows no value, since any of them may be a secret."""

    @wraps(start)
    def checked(client: object, *arguments: object, **options: object) -> None:
        name = type(client).__name__
        if len(arguments) > 1:
            raise TypeError(f"{name} takes its keys as one argument: write {name}({_KEYS}).")
        for option in options:
            if remedy := _OPTIONS.get(_snake_case(option)):
                raise TypeError(f"{name} has no option {option!r}: write {name}({remedy}).")
            if _snake_case(option) == "enable_rate_limit":
                raise TypeError(f"{name} has no option {option!r}: its limiter is on by default.")
        start(client, *arguments, **options)

    return cast(_Init, checked)


def catch_surplus(api: type) -> None:
    """Makes each generated method hand on, in its `locals()`, the arguments that it lacks.

    A wrapper would cost every call a frame, and `**keywords` in the source would hide misspellings
    from editors and type checkers.
    """
    for name, method in list(vars(api).items()):
        if not isinstance(method, FunctionType) or "locals" not in method.__code__.co_names:
            continue
        code = method.__code__
        if code.co_nlocals == code.co_argcount + code.co_kwonlyargcount:  # the next slots are free
            code = code.replace(
                co_varnames=(*code.co_varnames, EXTRA_ARGUMENTS, UNKNOWN_KEYWORDS),
                co_nlocals=code.co_nlocals + 2,
                co_flags=code.co_flags | _TAKES_ANY_NUMBER | _TAKES_ANY_KEYWORD,
            )
            catching = FunctionType(code, method.__globals__, name, method.__defaults__)
            catching.__kwdefaults__ = method.__kwdefaults__
            setattr(api, name, update_wrapper(catching, method))


def surplus_error(
    api: object, profile: Profile, operation: Operation, keywords: Mapping[str, Any]
) -> TypeError:
    """`keywords` is the method's `locals()`, so it has just what the method takes."""
    names = [name for name in keywords if name != "self" and name[0] != "_"]
    if keywords[EXTRA_ARGUMENTS]:
        has_leader = getattr(type(api), operation.name).__code__.co_argcount > 1
        first = "only the symbol" if has_leader else "nothing"
        others = f" Its keywords are: {', '.join(names)}." if names else ""
        return TypeError(f"{operation.name}() takes {first} by position.{others}")
    given = next(iter(keywords[UNKNOWN_KEYWORDS]))
    problem = f"{operation.name}() got an unexpected keyword argument {given!r}."
    spellings = _spellings(api, given)
    for other in (operation, *(profile.operation(r.use) for r in operation.rules if r.use)):
        for param in other.params:
            is_offered = other is not operation or param.name in names
            if is_offered and (param.wire == given or param.name in spellings):
                where = "" if other is operation else f"It belongs to {other.name}. "
                return TypeError(f"{problem} {where}Write {param.name}=.")
    return TypeError(f"{problem} {_remedy(api, given, names)}")


def _explaining_keywords(method: Callable[..., object]) -> Callable[..., object]:
    """For a method that makes a subscription. That is done once, so a wrapper costs nothing."""
    code = method.__code__
    names = code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount]

    @wraps(method)
    def checked(owner: object, /, *arguments: object, **keywords: object) -> object:
        if given := next((one for one in keywords if one not in names), None):
            remedy = _remedy(owner, given, names)
            if given == "callback":
                remedy = "Open it with `with`, and read it with `for`."
            elif given in ("symbol", "symbols") and code.co_flags & _TAKES_ANY_NUMBER:
                remedy = "Give the symbols first, one argument each."
            raise TypeError(
                f"{method.__name__}() got an unexpected keyword argument {given!r}. {remedy}"
            )
        return method(owner, *arguments, **keywords)

    return checked


def _spellings(owner: object, given: str) -> list[str]:
    return [_snake_case(given), *_known(owner, "KEYWORDS").get(_plain(given), ())]


def _remedy(owner: object, given: str, names: Sequence[str]) -> str:
    if given == "params":
        return "Give each of its items as a keyword, in snake case."
    known = (name for name in _spellings(owner, given) if name in names)
    if meant := next(known, None) or _closest(_snake_case(given), names):
        return f"Write {meant}=."
    return f"It takes {', '.join(names) or 'none'}."


class FindsMethods:
    """For a client and its APIs: a missing method's error says where it is, or what it is named."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if all(map(_is_runtimes, cls.__mro__[1:])):  # generated, and no user's subclass
            for name, method in list(vars(cls).items()):
                if "on_gap" in (getattr(method, "__kwdefaults__", None) or ()):
                    setattr(cls, name, _explaining_keywords(method))

    if not TYPE_CHECKING:  # a type checker must still refuse the name

        def __getattr__(self, name):
            problem = f"{type(self).__name__!r} object has no attribute {name!r}"
            if _plain(name) == "setsandboxmode":
                problem += f". Build the client with {_OPTIONS['sandbox']}."
            elif name[0] != "_" and (remedy := _where(self, self._profile, name)):
                problem += f". {remedy}"
            raise AttributeError(problem, name=name)


def _where(owner: object, profile: Profile, given: str) -> str | None:
    is_client = hasattr(type(owner), "_profile")
    apis = {"rest": profile.rest, "ws": profile.ws, "streams": profile.streams}
    places = [f"{api}.{name}" for api, names in apis.items() for name in names]
    places += [
        f"rest.iter_{name.removeprefix('get_')}" for name, one in profile.rest.items() if one.paging
    ]
    places += [name for name in dir(type(owner)) if name[0] != "_" and is_client]

    def named(names: Iterable[str | None]) -> list[str]:
        return [p for name in names for p in places if name in (p, p.rpartition(".")[2])]

    name = _snake_case(given)
    # Before the known names, or a futures order would be sent to this client's spot method.
    if not named([name]) and (client := _other_client(owner, given)):
        return f"It belongs to another client: {client}."
    found = (
        named([name])
        or named(_known(owner, "METHODS").get(_plain(given), ()))
        or named([f"get_{name}"])
        or named([_closest(name, [place.rpartition(".")[2] for place in places])])
    )
    return f"Use {' or '.join(f'client.{place}' for place in found)}." if found else None


def _other_client(owner: object, given: str) -> str:
    clients = _known(owner, "CLIENTS")
    start = max(filter(_plain(given).startswith, clients), key=len, default="")
    return " or ".join(clients.get(start, ()))


def _package(owner: object) -> str:
    """The product's generated package, also for a user's subclass of its client."""
    generated = [kind for kind in type(owner).__mro__ if not _is_runtimes(kind)]
    return import_module(generated[-1].__module__).__package__ or ""


def _is_runtimes(kind: type) -> bool:
    return kind is object or kind.__module__.startswith("binancekit_runtime.")


def _known(owner: object, table: str) -> Mapping[str, tuple[str, ...]]:
    """Other libraries' names. They load only now, and older generated clients have none."""
    try:
        names: Mapping[str, tuple[str, ...]] = getattr(
            import_module(f"{_package(owner)}._known_as"), table
        )
    except ModuleNotFoundError:
        return {}
    return names


def _closest(name: str, names: Sequence[str]) -> str | None:
    from difflib import get_close_matches

    return next(iter(get_close_matches(name, names, 1, 0.8)), None)


def _snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower()


def _plain(name: str) -> str:
    return name.replace("_", "").lower()
