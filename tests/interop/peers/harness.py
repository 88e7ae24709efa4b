"""Shared by the scripts here, which run in the other clients' own environment.

Import it first. The job comes as a line of JSON on standard input: `urls` by product,
`api_key`, and `secret` or `private_key`.
"""

import ipaddress
import json
import os
import sys


def refuse_other_hosts(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    try:
        allowed = ipaddress.ip_address(host).is_loopback
    except ValueError:
        allowed = False
    if not allowed:
        raise RuntimeError(f"this script stays on loopback, but tried to reach {host!r}")


sys.addaudithook(refuse_other_hosts)
sys.modules["uvloop"] = None  # its sockets would pass the hook unseen
for variable in list(os.environ):
    if variable.lower().endswith("_proxy"):
        del os.environ[variable]

JOB = json.loads(sys.stdin.readline())
URLS = JOB["urls"]
SYMBOLS = {"spot": "BTCUSDT", "usdm": "BTCUSDT", "coinm": "BTCUSD_PERP"}


def report(product, transport, order_id, queried, cancelled):
    """What the client made of the replies."""
    print(json.dumps([product, transport, int(order_id), queried, cancelled]), flush=True)


def wait_for_the_market(*position):
    """Tells what is held, and waits for the line that says that the price has moved."""
    print(json.dumps(position), flush=True)
    sys.stdin.readline()
