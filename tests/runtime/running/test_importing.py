import subprocess
import sys


def test_building_a_client_loads_no_network_library_and_no_other_product():
    program = "import sys, binancekit; binancekit.Spot().rest; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    heavy = {"ssl", "urllib.request", "httpcore", "aiohttp", "websockets", "picows", "yaml"}
    assert heavy.isdisjoint(loaded)
    ours = {name.split(".")[1] for name in loaded if name.startswith("binancekit.")}
    assert ours == {"spot", "_shared_spot"}
