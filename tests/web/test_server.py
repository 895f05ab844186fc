"""The command, and whom the server lets in."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from tests.web.served import EOJEOL, Served
from tests.web.texts import words_with_errors

from eojeol_web.application import BODY_LIMIT
from eojeol_web.guard import Guard

ADD = json.dumps({"job": "add", "word": {"kind": "noun", "text": "남의낱말"}})
JSON = {"Content_Type": "application/json"}
OTHER_SITES = [
    {"Origin": "https://other.example"},
    {"Origin": "http://127.0.0.1:1"},
    {"Origin": "null"},
    {"Sec_Fetch_Site": "cross-site"},
    {"Sec_Fetch_Site": "same-site"},
]


def test_the_page_comes_with_a_strict_policy(served):
    reply = served.request("GET", "/")
    assert reply.status == 200 and b"<textarea" in reply.body
    policy = reply.headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy


@pytest.mark.parametrize("path", ["/.eojeol/nouns.txt", "/../command.py", "/%2e%2e/command.py", "/v2/words"])
def test_no_other_file_is_served(served, path):
    assert served.request("GET", path).status == 404


@pytest.mark.parametrize("path", ["/", "/v2/languages", "/job"])
def test_a_foreign_host_is_refused(served, path):
    assert served.request("GET", path, Host=f"other.example:{served.port}").status == 403


@pytest.mark.parametrize(
    ("host", "on_loopback", "on_the_network"),
    [
        ("localhost:8081", True, True),
        ("[::1]:8081", True, True),
        ("192.0.2.7:8081", False, True),
        ("127.0.0.1.other.example", False, False),
        ("[", False, False),
        ("", False, False),
    ],
)
def test_the_names_that_the_server_goes_by(host, on_loopback, on_the_network):
    assert Guard("127.0.0.1", "127.0.0.1").knows_host(host) == on_loopback
    assert Guard("0.0.0.0", "0.0.0.0").knows_host(host) == on_the_network


@pytest.mark.parametrize("headers", OTHER_SITES, ids=str)
def test_another_site_can_neither_change_my_words_nor_try_them(served, headers):
    for reply in (
        served.request("POST", "/job", ADD, **JSON, **headers),
        served.request("OPTIONS", "/job", **headers),
        served.request("GET", "/v2/check?text=a", **headers),
    ):
        assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (403, None)
    assert not served.personal.exists()


def test_a_form_cannot_send_a_job(served):
    assert served.request("POST", "/job", ADD, Content_Type="text/plain").status == 400
    assert not served.personal.exists()


@pytest.mark.parametrize("origin", ["app://obsidian.md", "moz-extension://1234"])
def test_a_known_client_may_only_check(served, origin):
    for method in ("OPTIONS", "POST"):
        reply = served.request(method, "/v2/check", "text=a", Origin=origin)
        assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (200, origin)
    assert served.request("POST", "/job", ADD, **JSON, Origin=origin).status == 403


def test_a_body_over_the_limit_is_refused_before_it_is_sent(served):
    assert served.request("POST", "/v2/check", Content_Length=str(BODY_LIMIT + 1)).status == 413


def test_small_checks_are_answered_during_a_large_one_and_change_nothing(served):
    large, small = words_with_errors(800), "어제 빌린 책를 읽었다."
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(served.matches, text=large)
        meanwhile = 0
        while not answer.done():
            assert len(served.matches(text=small)) == 1
            meanwhile += 1
    assert meanwhile > 3
    assert answer.result() == served.matches(text=large)


def test_a_busy_port_is_named(served):
    done = subprocess.run([*EOJEOL, "serve", f"--port={served.port}"], capture_output=True, timeout=60)
    assert done.returncode == 2 and served.url in done.stderr.decode() and "--port" in done.stderr.decode()


def test_no_text_is_logged_or_written(tmp_path):
    with Served(
        tmp_path, env=os.environ | {"TMPDIR": str(tmp_path), "EOJEOL_CACHE_DIR": str(tmp_path)}
    ) as server:
        server.request("GET", "/v2/check?text=secret")
        server.request("POST", "/v2/check", "data=secret")
        server.job("open", draft="a", text="secret", syntax="text")
        assert "secret" not in server.stop()
    assert not any(b"secret" in file.read_bytes() for file in tmp_path.rglob("*") if file.is_file())


@pytest.mark.skipif(sys.platform == "win32", reason="the browser here is a shell script")
def test_it_opens_the_page_in_the_browser(tmp_path):
    browser = tmp_path / "browser"
    browser.write_text('#!/bin/sh\necho "opened $1"\n')
    browser.chmod(0o755)
    command, env = [*EOJEOL, "serve", "--port=0"], os.environ | {"BROWSER": str(browser)}
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, encoding="utf-8") as server:
        lines = [server.stdout.readline() for _ in range(4)]
        server.terminate()
    assert lines[3].split() == ["opened", lines[0].split()[-1]]


def test_an_address_that_others_can_reach_gets_a_warning(monkeypatch, capsys):
    from argparse import Namespace

    from eojeol_web import command

    class Listener:
        """Stands for a socket, so that the test opens no port to the network."""

        def getsockname(self):
            return "0.0.0.0", 8081

    def stop(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("eojeol.cli.language._language", "ko")
    monkeypatch.setattr(command, "_listen", lambda *_: Listener())
    monkeypatch.setattr(command, "Workspaces", stop)
    with pytest.raises(KeyboardInterrupt):
        command.run(Namespace(host="0.0.0.0", port=8081))
    assert "경고" in capsys.readouterr().err
