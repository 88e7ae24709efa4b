"""Pages written from the real spec, edited at random: each edit is reported, and nothing else."""

import copy
import json
import random

import pytest

from api.catalog import SPEC
from binancekit_generator.drift.compare import recorded
from drift.workbench import REAL_SPEC, drift

WORDS = {
    "int": "LONG",
    "time": "LONG",
    "decimal": "DECIMAL",
    "number": "DECIMAL",
    "bool": "BOOLEAN",
}
VALUES = {"int": 1, "time": 1, "decimal": "1.5", "number": 1.5, "bool": True, "flag": "true"}
VALUES["quoted_int"] = "1"
LAYOUTS = {
    "english": "### Call ({tag})\n```\n{wire}\n```\n**Weight:**\n{weight}\n\n**Parameters:**\n\n"
    "Name | Type | Mandatory\n--- | --- | ---\n{rows}\n\n**Response:**\n```js\n{reply}\n```\n",
    "chinese": "# 调用（{tag}）\n## HTTP请求\n`{wire}`\n## 请求权重\n**{weight}**\n## 请求参数\n"
    "名称| 类型| 是否必需\n---|---|---\n{rows}\n## 响应示例\n{reply}\n",
    "pasted": "Call ({tag})\n{wire}\nWeight: {weight}\nParameters:\n"
    "Name\tType\tMandatory\n{rows}\nResponse:\n{reply}\n",
}


def sample(product, type_):
    if type_.kind in ("list", "either"):
        first = sample(product, type_.items[0])
        return [first] if type_.kind == "list" else first
    if type_.kind in ("map", "union"):
        return {}
    if type_.kind != "model":
        return VALUES.get(type_.kind, "x")
    model = product.models[type_.name]
    fields = {field.wire: sample(product, field.type) for field in model.fields}
    return list(fields.values()) if model.array else fields


def describe(product, endpoint):
    return {
        "tag": endpoint.security,
        "wire": endpoint.wire,
        "weight": endpoint.fixed_weight,
        "params": {p.wire: [WORDS.get(p.type.kind, "STRING"), p.required] for p in endpoint.params},
        "reply": sample(product, endpoint.returns[-1].type),
    }


def write(call, layout):
    gap = "\t" if layout == "pasted" else " | "
    rows = [gap.join([w, t, "YES" if r else "NO"]) for w, (t, r) in call["params"].items()]
    reply = json.dumps(call["reply"], indent=2)
    return LAYOUTS[layout].format_map(call | {"rows": "\n".join(rows), "reply": reply})


def edit(call, kind, chance, explained):
    """Makes the edit, and gives the rule and field to expect."""
    optional = [wire for wire, (_, required) in call["params"].items() if not required]
    optional = [wire for wire in optional if (kind, call["wire"], wire) not in explained]
    wire = chance.choice(optional)
    if kind == "weight-changed":
        call["weight"] += chance.randint(1, 500)
        return None
    if kind == "param-added":
        call["params"]["brandNew"] = ["LONG", chance.random() < 0.5]
        return "brandNew"
    if kind == "field-added":
        call["reply"]["brandNew"] = chance.choice([1, "x", None, [], {"a": 1}])
        return "brandNew"
    if kind == "param-removed":
        del call["params"][wire]
    else:
        call["params"][wire][1] = True
    return wire


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", ["spot", "usdm", "coinm"])
def test_each_edit_is_reported_and_nothing_else(tmp_path, name, layout):
    chance = random.Random(f"{name} {layout}")
    product = SPEC.products[name]
    calls = [describe(product, one) for one in product.on("rest") if one.fixed_weight is not None]
    editable = [
        call
        for call in calls
        if isinstance(call["reply"], dict) and call["reply"] and "recvWindow" in call["params"]
    ]
    kinds = ("weight-changed", "param-added", "param-removed", "param-required-changed")
    explained = {key[:3] for key in recorded(product)}
    expected = [
        (kind, call["wire"], edit(call, kind, chance, explained))
        for kind, call in zip((*kinds, "field-added") * 2, chance.sample(editable, 10), strict=True)
    ]
    new = copy.deepcopy(chance.choice(calls))
    new["wire"] += "/brandNew"
    calls.insert(chance.randrange(len(calls)), new)
    expected.append(("operation-added", new["wire"], None))

    page = tmp_path / "page.md"
    page.write_text("\n".join(write(call, layout) for call in calls), "utf-8")
    run = drift(page, product=name, spec=REAL_SPEC)
    assert sorted((found[:3] for found in run.brief), key=str) == sorted(expected, key=str)
    assert f"Operations found: {len(calls)} " in run.err
    assert "Not understood: 0." in run.err
