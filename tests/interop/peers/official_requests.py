"""Binance's own SDKs make the job's `calls` over REST.

For each, a line tells the keywords that the method takes, and those that it demands and lacks.
"""

from harness import JOB, URLS  # isort: skip

import json
from importlib import import_module
from inspect import Parameter, signature
from typing import get_args, get_type_hints

from binance_common.configuration import ConfigurationRestAPI

PACKAGES = {
    "spot": ("spot", "Spot"),
    "usdm": ("derivatives_trading_usds_futures", "DerivativesTradingUsdsFutures"),
    "coinm": ("derivatives_trading_coin_futures", "DerivativesTradingCoinFutures"),
}
OPTIONS = {"api_key": JOB["api_key"], "api_secret": JOB["secret"], "timeout": 10_000, "retries": 0}


def build(product):
    package, name = PACKAGES[product]
    api = getattr(import_module(f"binance_sdk_{package}.rest_api"), f"{name}RestAPI")
    return api(ConfigurationRestAPI(base_path=URLS[product]["rest"], **OPTIONS))


def batch_items(method, items):
    """As the SDK's own models, without the keywords that those lack."""
    [model] = get_args(get_args(get_type_hints(method)["batch_orders"])[0])
    if "timestamp" in model.model_fields and model.model_fields["timestamp"].is_required():
        items = [item | {"timestamp": 1} for item in items]
    return [model(**{k: v for k, v in item.items() if k in model.model_fields}) for item in items]


APIS = {product: build(product) for product in PACKAGES}
for product, name, keywords in JOB["calls"]:
    method = getattr(APIS[product], name)
    if "batch_orders" in keywords:
        keywords["batch_orders"] = batch_items(method, keywords["batch_orders"])
    takes = signature(method).parameters
    demands = [
        key for key in takes if takes[key].default is Parameter.empty and key not in keywords
    ]
    if not demands:
        method(**{key: value for key, value in keywords.items() if key in takes})
    print(json.dumps({"takes": list(takes), "demands": demands}))
