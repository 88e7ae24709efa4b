"""A read-only check of every transport. It places, changes and cancels nothing.

    python examples/smoke_test.py                    # against the sandbox
    python examples/smoke_test.py --demo [PRODUCT]   # against Binance's demo hosts

It runs `binancekit doctor --full`, which with --demo reads your demo keys from the environment.
"""

import runpy
import sys

products = [word for word in sys.argv[1:] if word != "--demo"]
env = "demo" if "--demo" in sys.argv else "sandbox"
sys.argv = ["binancekit", "doctor", "--full", "--env", env, *products]
runpy.run_module("binancekit", run_name="__main__")
