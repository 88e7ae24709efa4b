"""Binance's own SDKs make the job's `calls` over REST. Arguments come by wire name.

For each, a line tells the keywords that the method takes, and those that it demands and lacks.
"""

from harness import JOB, URLS  # isort: skip

import json
from functools import cache
from importlib import import_module
from inspect import Parameter, signature
from typing import get_args, get_type_hints

from binance_common.configuration import ConfigurationRestAPI

PACKAGES = {
    "spot": ["spot"],
    "usdm": ["derivatives_trading_usds_futures"],
    "coinm": ["derivatives_trading_coin_futures"],
    "wallet": ["wallet", "convert", "sub_account"],
    "margin": ["margin_trading"],
    "portfolio": ["derivatives_trading_portfolio_margin"],
    "options": ["derivatives_trading_options"],
}
OPTIONS = {"api_key": JOB["api_key"], "api_secret": JOB["secret"], "timeout": 10_000, "retries": 0}


@cache
def build(product, package):
    name = package.title().replace("_", "")
    api = getattr(import_module(f"binance_sdk_{package}.rest_api"), f"{name}RestAPI")
    return api(ConfigurationRestAPI(base_path=URLS[product]["rest"], **OPTIONS))


def as_keywords(arguments, names):
    """Without the arguments that the SDK has no name for."""
    by_wire = {name.replace("_", ""): name for name in names}
    return {by_wire[k.lower()]: value for k, value in arguments.items() if k.lower() in by_wire}


def batch_items(hint, items):
    """As the SDK's own models, where it has any."""
    [model] = get_args(get_args(hint)[0])
    if not (fields := getattr(model, "model_fields", None)):
        return items
    if "timestamp" in fields and fields["timestamp"].is_required():
        items = [item | {"timestamp": 1} for item in items]
    texts = [name for name, field in fields.items() if "float" not in str(field.annotation)]
    items = [as_keywords(item, fields) for item in items]
    return [
        model(**{k: str(v) if k in texts and isinstance(v, float) else v for k, v in item.items()})
        for item in items
    ]


for product, name, arguments in JOB["calls"]:
    apis = (build(product, package) for package in PACKAGES[product])
    method = next(getattr(api, name) for api in apis if hasattr(api, name))
    takes = signature(method).parameters
    keywords = as_keywords(arguments, takes)
    for key, value in keywords.items():
        if isinstance(value, list) and isinstance(value[0], dict):
            keywords[key] = batch_items(get_type_hints(method)[key], value)
    demands = [
        key for key in takes if takes[key].default is Parameter.empty and key not in keywords
    ]
    if not demands:
        method(**keywords)
    print(json.dumps({"takes": list(takes), "demands": demands}))
