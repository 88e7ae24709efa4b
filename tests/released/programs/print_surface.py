"""Prints, as JSON, every public name, argument and flag of whichever binancekit it imports."""

import dis
import enum
import inspect
import io
import json
import pkgutil
import re
import sys
import tomllib
from contextlib import redirect_stdout, suppress
from importlib import import_module
from itertools import pairwise
from pathlib import Path

PLAIN = (str, int, float, bool, type(None))
surface = {}


def add_function(path, function):
    parameters = inspect.signature(function).parameters.values()
    surface[path] = {"awaited": inspect.iscoroutinefunction(function)}
    surface[f"{path}()"] = {"required": []}
    for position, one in enumerate(parameters):
        if one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            surface[f"{path}({one.kind.name})"] = {}
        elif one.name != "self":
            facts = surface[f"{path}({one.name})"] = {}
            if one.kind is not one.KEYWORD_ONLY:
                facts["position"] = position
            if one.kind is not one.POSITIONAL_ONLY:
                facts["by keyword"] = True
            if one.default is one.empty:
                surface[f"{path}()"]["required"].append(one.name)
            elif isinstance(one.default, PLAIN):
                facts["default"] = one.default


def is_ours(value):
    return (getattr(value, "__module__", None) or "").startswith("binancekit")


def add_class(path, kind):
    surface[path] = {}
    if issubclass(kind, enum.Enum):
        surface.update({f"{path}.{n}": {"value": m.value} for n, m in kind.__members__.items()})
        return
    if issubclass(kind, BaseException):
        surface.update({f"{path} is a {base.__name__}": {} for base in kind.__mro__[1:]})
    names = {
        name for base in filter(is_ours, kind.__mro__) for name in [*vars(base), *attributes(base)]
    }
    for name in names:
        member = inspect.getattr_static(kind, name, None)
        function = getattr(member, "__func__", member)
        if inspect.isfunction(function) and is_ours(function):
            if name[0] != "_" or (name == "__init__" and is_built_by_users(kind)):
                add_function(f"{path}.{name}", function)
            elif name in PROTOCOL_METHODS:
                surface[f"{path}.{name}"] = {}
        elif name[0] != "_":
            surface[f"{path}.{name}"] = {}


PROTOCOL_METHODS = {
    f"__{name}__"
    for name in ["enter", "exit", "aenter", "aexit", "iter", "aiter", "next", "anext", "bool"]
}
# These come from a client or a sandbox, so how they are built is private.
HANDED_OUT = re.compile(
    r"(Async)?(Subscription|LocalBooks?|Merged|Rest|Ws|Streams)|BookView|OrderRules|OrderBook"
)


def is_built_by_users(kind):
    is_record = kind.__module__.startswith("binancekit_sandbox") and kind.__name__ != "Sandbox"
    return not (HANDED_OUT.fullmatch(kind.__name__) or is_record)


def attributes(kind):
    """Those of its instances: the declared ones, and those that `__init__` sets."""
    yield from vars(kind).get("__annotations__", ())
    if inspect.isfunction(start := vars(kind).get("__init__")):
        for owner, step in pairwise(dis.get_instructions(start)):
            loaded = owner.argval[-1] if isinstance(owner.argval, tuple) else owner.argval
            if step.opname == "STORE_ATTR" and loaded == "self":
                yield step.argval


def add_module(module):
    for name in module.__all__:
        path, value = f"{module.__name__}.{name}", getattr(module, name)
        if inspect.isclass(value) and is_ours(value):
            add_class(path, value)
        elif inspect.isfunction(value):
            add_function(path, value)
        else:
            surface[path] = {}


def help_of(main, *words):
    with redirect_stdout(io.StringIO()) as text, suppress(SystemExit):
        main([*words, "--help"])
    return text.getvalue()


def add_command(path, main, *words):
    text = help_of(main, *words)
    surface[path] = {}
    for flag, choices in re.findall(r"\[?(--[a-z-]+)(?: \{([^}]*)\})?", text.split("\n\n")[0]):
        surface[f"{path} {flag}"] = {}
        surface.update({f"{path} {flag} {one}": {} for one in choices.split(",") if one})
    if not words:
        for name in re.findall(r"^    ([a-z]+) ", text, re.M):
            add_command(f"{path} {name}", main, name)


project = tomllib.loads(Path(sys.argv[1], "pyproject.toml").read_text(encoding="utf-8"))["project"]
surface.update({f"extra {name}": {} for name in project["optional-dependencies"]})
for command, target in project["scripts"].items():
    module, _, function = target.partition(":")
    add_command(command, getattr(import_module(module), function))
for plugin in project["entry-points"]["pytest11"].values():
    for name, value in vars(import_module(plugin)).items():
        if "Fixture" in type(value).__name__:
            surface[f"fixture {name}"] = {}

import binancekit  # noqa: E402

inside = pkgutil.walk_packages(binancekit.__path__, "binancekit.")
for name in ["binancekit", "binancekit_sandbox", *(m.name for m in inside if "._" not in m.name)]:
    add_module(import_module(name))
json.dump({"from": binancekit.__file__, "surface": surface}, sys.stdout)
