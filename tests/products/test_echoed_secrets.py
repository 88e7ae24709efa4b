"""A server that repeats an address, in forms other than the one that was sent."""

import json
import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from binancekit import ApiError, Credentials, Environment, Wallet

ADDRESS = "0xAbCdEfAbCdEf0123"


class Echo(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.dumps({"code": -4035, "msg": f"{ADDRESS.lower()} is not allowed."}).encode()
        self.send_response(self.server.status)
        self.send_header("Location", f"https://elsewhere.invalid{self.path}")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


@pytest.mark.parametrize("status", [302, 400])
def test_an_address_in_a_redirect_or_in_another_case_is_hidden(status, caplog):
    caplog.set_level(logging.DEBUG)
    with HTTPServer(("127.0.0.1", 0), Echo) as server:
        server.status = status
        threading.Thread(target=server.handle_request, daemon=True).start()
        env = Environment(rest=f"http://127.0.0.1:{server.server_port}")
        wallet = Wallet(Credentials("key", secret="secret"), env=env, limiter=None)
        with wallet, pytest.raises(ApiError) as refusal:
            wallet.rest.withdraw(coin="ETH", address=ADDRESS, amount=1)
    assert "/withdraw/apply?<hidden>" in caplog.text
    assert ADDRESS.lower() not in f"{refusal.value} {caplog.text}".lower()
