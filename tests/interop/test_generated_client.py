"""openapi-python-client keeps all of our export, and its client trades on the sandbox."""

import ast
import json
import subprocess

import pytest

from api.catalog import SPEC
from binancekit_sandbox import Sandbox
from export.documents import exported
from interop.test_peers_trade import KEYS, peers_python, run_peer

pytestmark = pytest.mark.interop


def generate(product, folder):
    (folder / "api.json").write_text(json.dumps(exported("openapi", product)), encoding="utf-8")
    (folder / "config.yaml").write_text("post_hooks: []\n")
    options = f"--path api.json --config config.yaml --meta none --output-path {product}"
    command = [peers_python(), "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    done = subprocess.run([*command, *options.split()], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("product", SPEC.products)
def test_no_operation_or_parameter_is_dropped(product, tmp_path):
    generate(product, tmp_path)
    for endpoint in SPEC.product(product).on("rest"):
        source = (tmp_path / product / f"api/default/{endpoint.name}.py").read_text("utf-8")
        sent = {
            node.slice.value
            for node in ast.walk(ast.parse(source))
            if isinstance(node, ast.Subscript) and ast.unparse(node.value) == "params"
        }
        expected = {param.wire for param in endpoint.params if not param.indexed}
        for param in (param for param in endpoint.params if param.indexed):
            item = SPEC.product(product).operation(param.type.items[0].name)
            places = range(int(param.max))
            expected |= {f"{param.wire}[{n}].{p.wire}" for n in places for p in item.item_params}
        assert sent - {"timestamp", "signature"} == expected


def test_it_places_and_cancels_a_batch(tmp_path):
    generate("usdm", tmp_path)
    with Sandbox() as sandbox:
        result = run_peer("generated_client", sandbox, {**KEYS["hmac"], "folder": str(tmp_path)})
    assert result.returncode == 0, result.stderr
    orders = sandbox.orders("usdm")
    assert [(order.price, order.status) for order in orders] == [
        (49000, "CANCELED"),
        (48000, "CANCELED"),
    ]
    assert [json.loads(line)[2:] for line in result.stdout.splitlines()] == [
        [order.order_id, "NEW", "CANCELED"] for order in orders
    ]
