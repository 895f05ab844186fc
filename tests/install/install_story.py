"""Installs the package outside the checkout, as users do, and runs both programs from there."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from tests.checks.test_cases import ROWS

CHECKOUT = Path(__file__).parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def run(*command, folder, **options):
    options.setdefault("env", ENVIRONMENT)
    return subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, check=False, **options)


def pip(folder, *arguments, **options):
    done = run(folder / "venv/bin/pip", *arguments, folder=folder, **options)
    assert done.returncode == 0, done.stderr.decode()


def from_a_wheel(folder):
    pip(folder, "wheel", "--no-deps", "--wheel-dir", "wheels", CHECKOUT)
    pip(folder, "install", *folder.glob("wheels/*.whl"))


def from_git_with_no_compiler(folder):
    pip(folder, "install", f"git+{CHECKOUT.as_uri()}", env=ENVIRONMENT | {"CC": "false"})


def framed(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def first_diagnostics(server, folder):
    document = {"uri": (folder / "a.md").as_uri(), "languageId": "markdown", "version": 1, "text": "슬기 를"}
    with subprocess.Popen(
        [server], cwd=folder, env=ENVIRONMENT, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        process.stdin.write(framed(id=1, method="initialize", params={"processId": None, "capabilities": {}}))
        process.stdin.write(framed(method="initialized", params={}))
        process.stdin.write(framed(method="textDocument/didOpen", params={"textDocument": document}))
        process.stdin.flush()
        while True:
            headers = b"".join(iter(process.stdout.readline, b"\r\n")).lower()
            message = json.loads(
                process.stdout.read(int(headers.partition(b"content-length:")[2].split()[0]))
            )
            if message.get("method") == "textDocument/publishDiagnostics":
                process.kill()
                return message["params"]["diagnostics"]


@pytest.mark.parametrize(
    ("install", "is_compiled"), [(from_a_wheel, True), (from_git_with_no_compiler, False)]
)
def test_an_installed_package_checks_and_serves(tmp_path, install, is_compiled):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    install(tmp_path)
    assert any(tmp_path.glob("venv/lib/*/site-packages/eojeol/morphology/lattice.*.so")) is is_compiled

    def findings(program):
        text = "\n\n".join(row[0] for row in ROWS).encode()
        return run(program, "check", "--format", "json", folder=tmp_path, input=text).stdout.splitlines()

    installed = findings(tmp_path / "venv/bin/eojeol")
    assert len(installed) > 100
    assert installed == findings(Path(sys.executable).with_name("eojeol"))
    assert [d["code"] for d in first_diagnostics(tmp_path / "venv/bin/eojeol-ls", tmp_path)] == [
        "extra-space"
    ]
