"""This platform's standalone archive, run with no Python to be found."""

import os
import re
import shutil
import sys

import pytest
from release.archives import archive
from release.products import native_bundle
from release.project import ROOT
from release.windows_python import named_archive
from tests.install.installed import (
    ENVIRONMENT,
    GLIBC_MINOR,
    assert_it_serves,
    assert_it_works,
    documented,
    run,
    shell,
)

from eojeol.prose.syntaxes import SYNTAXES

BARE = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "USERPROFILE") if name in os.environ}


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    home = tmp_path_factory.mktemp("한글 이름")
    download = shutil.copy(archive(native_bundle(named_archive())), home)
    if sys.platform == "win32":
        shutil.unpack_archive(download, home)
        return home / "eojeol"
    lines = [documented(start, "docs/install.md") for start in ("mkdir -p ~", "tar xzf", "ln -sf")]
    shell("\n".join(lines), home, ENVIRONMENT | {"HOME": str(home)})
    return home / ".local/bin"


def test_it_works_with_an_empty_environment(programs, tmp_path):
    assert_it_works(programs, tmp_path, BARE, is_compiled=not os.environ.get("EOJEOL_PURE"))


def test_the_launcher_starts_the_server(programs, tmp_path):
    top = (programs / "eojeol").resolve().parent
    (launcher,) = top.glob("start.*")
    assert any(top.glob("editors/*.oxt"))
    if sys.platform == "win32":
        # Ending a batch file would leave its server running.
        assert b"--no-browser" in run(launcher, "--help", folder=tmp_path).stdout
    else:
        assert_it_serves([launcher], tmp_path, BARE)


def test_what_is_imported_late_is_there(programs, tmp_path):
    commands = [
        *(("check", "--syntax", syntax, "a.txt") for syntax in SYNTAXES if syntax != "notebook"),
        *(("check", "--format", name, "a.txt") for name in ("sarif", "github", "html")),
        ("check", "--encoding", "johab", "a.txt"),
        ("check", "--explain", ROOT / "docs/sample.md"),
        ("check", "--list-unknown", ROOT / "docs/sample.md"),
        ("check", "--write-baseline", "a.txt"),
        ("rules",),
        ("dict", "build", ROOT / "dictionaries/manchu", "--output", "pack"),
    ]
    (tmp_path / "a.txt").write_text("plain")
    (tmp_path / ".eojeol").mkdir()
    (tmp_path / ".eojeol/config.toml").write_text(
        "ignore-patterns = ['x+']\n[terms]\n'유저' = '사용자'", "utf-8"
    )
    env = BARE | {"XDG_CONFIG_HOME": str(tmp_path), "XDG_DATA_HOME": str(tmp_path)}
    for command in commands:
        done = run(programs / "eojeol", *command, folder=tmp_path, env=env)
        assert done.returncode in (0, 1) and b"Error" not in done.stderr, (command, done.stderr.decode())
    text = "새 유저가 왔다.".encode()
    assert (
        "사용자가" in run(programs / "eojeol", "check", folder=tmp_path, env=env, input=text).stdout.decode()
    )


@pytest.mark.skipif(sys.platform != "linux", reason="glibc is Linux's")
def test_it_needs_no_newer_glibc_than_is_promised(programs):
    program = (programs / "eojeol").resolve()
    needs = run("readelf", "--version-info", program, *program.parent.rglob("*.so*"), folder=programs).stdout
    assert max(map(int, re.findall(rb"Name: GLIBC_2\.(\d+)", needs))) <= GLIBC_MINOR


def test_every_part_has_its_licence(programs):
    top = (programs / "eojeol").resolve().parent
    texts = {
        part.name.partition("-")[0].lower(): b"".join(
            file.read_bytes() for file in part.rglob("*") if file.is_file()
        )
        for part in (top / "licences").iterdir()
    }
    assert b"GNU GENERAL PUBLIC LICENSE" in texts["eojeol"] and b"Apache License" in texts["eojeol"]
    assert b"PYTHON SOFTWARE FOUNDATION" in texts["python"] and b"OpenBLAS" in texts["numpy"]
    for part in (
        "attrs",
        "cattrs",
        "lsprotocol",
        "google_re2",
        "marisa_trie",
        "pygls",
        "tomlkit",
        "waitress",
    ):
        assert b"copyright" in texts[part].lower(), part
