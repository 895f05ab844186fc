"""What every way of installing must give: the same findings as the checkout, and a server that works."""

import os
import re
import subprocess
import sys
from functools import cache

from release.project import COMMANDS, ROOT, VERSION
from tests.checks.test_cases import ROWS
from tests.server.client import Client
from tests.web.served import Served

from eojeol.lexicon.source import read_lines

ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
GLIBC_MINOR = 35
"""docs/install.md promises that a Linux build runs on glibc 2.35."""
_TEXT = "\n\n".join(row[0] for row in ROWS).encode()


def run(*command, folder, env=ENVIRONMENT, **options):
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, timeout=1200, **options)


def shell(script, folder, env):
    done = run("bash", "-e", "-o", "pipefail", "-c", script, folder=folder, env=env)
    assert done.returncode == 0, (done.stdout + done.stderr).decode()


def documented(beginning, *pages):
    """The command that each of the pages gives, without its comment. They must all give the same."""
    pattern = re.compile(rf"^    ({re.escape(beginning)}.*?)\s*(?:#.*)?$", re.MULTILINE)
    (line,) = {pattern.search((ROOT / page).read_text("utf-8"))[1] for page in pages}
    return line


def assert_it_works(programs, folder, env=ENVIRONMENT, *, is_compiled=False):
    env = env | {"XDG_CONFIG_HOME": str(folder / "config"), "XDG_CACHE_HOME": str(folder / "cache")}
    for command in COMMANDS:
        assert f": {command} " in run(programs / command, "--help", folder=folder, env=env).stdout.decode()
    for command in ("eojeol", "eojeol-ls"):
        said = run(programs / command, "--version", folder=folder, env=env).stdout.decode()
        assert said.strip() == f"{command} {VERSION} ({'compiled' if is_compiled else 'pure Python'})"

    found = run(programs / "eojeol", "check", "--format", "json", folder=folder, env=env, input=_TEXT)
    assert (found.stderr, found.stdout.splitlines()) == (b"", _findings_in_the_checkout())

    (folder / "책").mkdir()
    for number in range(8):
        (folder / f"책/{number}.md").write_text(
            "어제 빌린 책를 읽었다.\n\n" + "Enough to share out.\n" * 3000, "utf-8"
        )
    pooled = run(programs / "eojeol", "check", "--jobs=2", "--format=json", "책", folder=folder, env=env)
    assert (pooled.stderr, len(pooled.stdout.splitlines())) == (b"", 8)

    with Client([programs / "eojeol-ls"], env) as client:
        buffer = client.initialize(folder).open(folder / "a.md", "어제 빌린 책를 읽었다.")
        assert buffer.marked() == ["책를"]
        assert "책을" in buffer.hover("책를")["contents"]["value"]

    assert_it_serves([programs / "eojeol", "serve"], folder, env)


def assert_it_serves(command, folder, env):
    with Served(folder, command=command, env=env) as server:
        for file in (ROOT / "server/eojeol_web/page").iterdir():
            assert server.request("GET", f"/{file.name}").body == file.read_bytes()
        assert server.matches(text="어제 빌린 책를 읽었다.")[0]["replacements"][0] == {"value": "책을"}
        assert server.job("read", name="a.txt", data="YQ==")["text"] == "a"


def text_with_errors():
    """The project's own texts, which have errors of every kind."""
    paths = [*sorted(ROOT.glob("tests/accuracy/fresh/*.tsv")), ROOT / "tests/grammar/twins.tsv"]
    return "\n\n".join(line.text.split("\t")[0] for path in paths for line in read_lines(path))


@cache
def _findings_in_the_checkout():
    command = (
        "-c",
        "import sys; from eojeol.cli.main import main; sys.exit(main())",
        "check",
        "--format=json",
    )
    findings = run(sys.executable, *command, folder=ROOT, input=_TEXT).stdout.splitlines()
    assert len(findings) > 100
    return findings
