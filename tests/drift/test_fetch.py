"""`--fetch` against a server on loopback, and the runs that point to it."""

import shutil
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from binancekit_generator.drift.read import MAX_FILE_BYTES
from drift.workbench import PAGES, SCHEMAS, SMALL_SPEC, drift

KINDS = ("rest-api", "ws-api", "ws-streams")


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        status, headers, body = self.server.replies.get(self.path, (404, {}, b""))
        if status is None:
            self.drip()
            return
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, str(value).format(here=self.headers["Host"]))
        self.end_headers()
        self.wfile.write(body)

    def drip(self):
        """Headers that do not end, and never fall silent."""
        self.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
        for _ in range(3000):
            if self.server.is_over.wait(0.01):
                break
            self.wfile.write(b"a")

    def log_message(self, *arguments):
        pass


@pytest.fixture
def site():
    with ThreadingHTTPServer(("127.0.0.1", 0), Site) as server:
        server.replies = {f"/{k}": (200, {}, (SCHEMAS / f"{k}.yaml").read_bytes()) for k in KINDS}
        server.handle_error = lambda *arguments: None  # the client hangs up on a file too large
        server.origin = f"http://127.0.0.1:{server.server_port}"
        server.is_over = threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.is_over.set()
        server.shutdown()


@pytest.fixture
def spec(tmp_path, site):
    spec = shutil.copytree(SMALL_SPEC, tmp_path / "spec")
    addresses = ", ".join(f'"{site.origin}/{kind}"' for kind in KINDS)
    text = f"format: 1\nprotocol: {{docs: {{pages: small, schemas: [{addresses}]}}}}\n"
    (spec / "spot" / "drift.yaml").write_text(text)
    return spec


def test_the_current_files_are_compared_and_applied(site, spec):
    same = drift("--fetch", spec=spec)
    assert (same.code, "6 (3 rest, 1 ws, 1 stream, 1 event)" in same.err) == (0, True)
    heavier = site.replies["/rest-api"][2].replace(b"x-ip-weight: 1", b"x-ip-weight: 3")
    site.replies |= {"/rest-api": (302, {"Location": "/moved"}, b""), "/moved": (200, {}, heavier)}
    assert drift("--fetch", spec=spec).brief == [
        ("weight-changed", "POST /api/v1/order", None, 1, 3)
    ]
    assert drift("--fetch", "--apply", spec=spec).code == 0
    assert drift("--fetch", spec=spec).findings == []


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((404, {}, b""), "could not be downloaded (HTTP Error 404"),
        ((202, {}, b""), "answered with no OpenAPI file. Save it from a browser"),
        ((200, {}, b"<html>Are you a robot?</html>"), "answered with no OpenAPI file"),
        ((200, {"Content-Length": 99}, b"openapi: 3.0.2\n"), "it was cut short"),
        ((200, {}, b"openapi: 3.0.2\npaths: ["), "could not be read"),
        ((200, {}, b" " * (MAX_FILE_BYTES + 1)), "larger than the limit"),
        ((302, {"Location": "/ws-api"}, b""), "redirects more than 5 times"),
        ((302, {"Location": "ftp://{here}/a"}, b""), "redirects from http to ftp:"),
        ((200, {}, b"openapi: 3.0.2\npaths: {/a.b c: {post: {}}}"), "none of its operations"),
    ],
    ids=[
        "missing",
        "empty",
        "web page",
        "cut short",
        "broken",
        "too large",
        "circle",
        "ftp",
        "unread",
    ],
)
def test_one_file_that_fails_stops_the_run(site, spec, reply, message):
    site.replies["/ws-api"] = reply
    run = drift("--fetch", spec=spec)
    assert run.code == 2
    assert message in run.err
    assert f"{site.server_port}/ws-api" in run.err


def test_the_body_of_a_redirect_is_not_read(site, spec):
    site.replies["/moved"] = site.replies["/ws-api"]
    site.replies["/ws-api"] = (302, {"Location": "/moved", "Content-Length": 10**7}, b"")
    assert drift("--fetch", spec=spec).code == 0


def test_the_time_limit_holds_before_the_body_too(site, spec, monkeypatch):
    monkeypatch.setattr("binancekit_generator.drift.fetch.SECONDS_A_FILE", 0.1)
    site.replies["/rest-api"] = (None, {}, b"")
    run = drift("--fetch", spec=spec)
    assert (run.code, "it takes over 0.1 seconds" in run.err) == (2, True)


def test_only_web_addresses_are_fetched(site, spec):
    file = spec / "spot" / "drift.yaml"
    file.write_text(file.read_text().replace(site.origin, SCHEMAS.as_uri()))
    assert "is no http(s) address" in drift("--fetch", spec=spec).err


def test_a_run_needs_pages_or_fetch():
    run = drift()
    assert (run.code, "--fetch" in run.err) == (2, True)


def test_a_run_that_compared_nothing_names_the_schemas(tmp_path, site, spec):
    (tmp_path / "faq.md").write_text("# Questions\n\nNone yet.\n")
    run = drift(tmp_path / "faq.md", spec=spec)
    assert (run.code, f"{site.origin}/rest-api" in run.err) == (2, True)


def test_a_page_of_the_new_site_is_refused_among_others_too(tmp_path, site, spec):
    page = tmp_path / "new.md"
    page.write_text(
        "## Book\n\nGET\n\n/api/v1/book\n\n### Book › Request Weight\n\nIP Weight5\n", "utf-8"
    )
    run = drift(page, PAGES / "rest.md", spec=spec)
    assert (run.code, f"{site.origin}/rest-api" in run.err) == (2, True)
    folder = "https://docs.test/en/docs/catalog/small/api/ws-api"
    page.write_text(f"---\nsource_url: {folder}/trade\n---\n# Trade\n")
    assert f"{folder}/1.0.0/schema.yaml" in drift(page, spec=spec).err


def test_a_spec_that_is_older_than_the_addresses_takes_the_installed_ones(reference):
    run = drift(reference / "samples" / "new-site-page.md", product="usdm")
    assert run.code == 2
    assert "usd-s-m-futures/api/rest-api/1.0.0/schema.yaml" in run.err
    run = drift(reference / "samples" / "options-stream.md", product="usdm")
    assert (run.code, "being of another API" in run.err) == (2, True)
