"""The Windows .vsix and archive, unpacked in a Korean user's folder under Wine."""

import json
import shutil
import subprocess
import zipfile

import pytest
from release.archives import archive
from release.extension import vsix
from release.project import COMMANDS, VERSION
from release.windows import windows_bundle
from release.windows_python import named_archive
from tests.install.installed import assert_it_serves, text_with_errors
from tests.server.client import COMMAND, Client
from tests.windows.wine import HOME, started


@pytest.fixture(scope="module")
def wine():
    with started() as wine:
        yield wine


def unpack(download, folder):
    shutil.rmtree(folder, ignore_errors=True)
    with zipfile.ZipFile(download) as files:
        files.extractall(folder)


@pytest.fixture(scope="module")
def tools(wine):
    unpack(archive(windows_bundle(named_archive())), wine.home / "도구")
    return rf"{HOME}\도구\eojeol"


def test_it_is_a_korean_windows(wine, tools):
    code = "import locale, os; print(locale.getencoding(), os.path.expanduser('~'))"
    said = wine.run(rf"{tools}\python\python.exe", "-c", code).stdout
    assert said.decode("cp949").strip() == r"cp949 C:\users\한글 이름"


def test_the_compiled_modules_give_the_findings_of_the_checkout(wine, tools):
    said = wine.run(rf"{tools}\eojeol.exe", "--version").stdout
    assert said.decode().strip() == f"eojeol {VERSION} (compiled)"
    check, text = ("check", "--no-cache", "--format=json"), text_with_errors().encode()
    here = subprocess.run([*COMMAND, *check], input=text, stdout=subprocess.PIPE, cwd=wine.home)
    there = wine.run(rf"{tools}\eojeol.exe", *check, input=text)
    assert (there.stderr, there.stdout.splitlines()) == (b"", here.stdout.splitlines())
    assert len(here.stdout.splitlines()) > 300


def test_the_launcher_serves_the_page(wine, tools):
    # `timeout` passes the signal that stops it on to its whole group, and so to the batch file's server.
    command = ["timeout", "600", "bash", "-c", ': | wine cmd /c "$@"', "-", rf"{tools}\start.bat"]
    assert_it_serves(command, wine.home, wine.env)


def test_the_server_in_the_vsix_underlines_and_fixes(wine):
    unpack(vsix(windows_bundle(named_archive())), wine.home / ".vscode")
    assert 'TargetPlatform="win32-x64"' in (wine.home / ".vscode/extension.vsixmanifest").read_text()
    assert (wine.home / ".vscode/extension/server/platform.txt").read_text() == "win32-x64"
    (wine.home / "글/.eojeol").mkdir(parents=True, exist_ok=True)
    (wine.home / "글/.eojeol/nouns.txt").write_bytes("뷁쀍퉭스\r\n".encode("utf-8-sig"))

    server = rf"{HOME}\.vscode\extension\server\eojeol-ls.exe"
    # Under Wine, standard error must be a pipe too, as it is in VS Code.
    with Client(["bash", "-c", 'exec wine "$0" 2> >(cat >&2)', server], wine.env) as client:
        client.initialize(processId=None)
        # As VS Code writes a URI.
        uri = "file:///c%3A/users/%ED%95%9C%EA%B8%80%20%EC%9D%B4%EB%A6%84/%EA%B8%80/a.md"
        buffer = client.open(uri, "뷁쀍퉭스에서 빌린 책를 읽었다.\r\n")
        assert buffer.marked() == ["책를"]
        buffer.apply(buffer.action("책를", "책을"))
        assert (buffer.text, buffer.marked()) == ("뷁쀍퉭스에서 빌린 책을 읽었다.\r\n", [])
        client.request("shutdown")
        client.notify("exit")
        assert client.process.wait(60) == 0


def test_the_archive_has_every_command_and_mends_a_cp949_file(wine, tools):
    for command in COMMANDS:
        assert f": {command} ".encode() in wine.run(rf"{tools}\{command}.exe", "--help").stdout
    essay = wine.home / "수필.txt"
    essay.write_bytes("누구나 할수있다.\r\n".encode("cp949"))
    found = wine.run(rf"{tools}\eojeol.exe", "check", "--format", "json", "수필.txt")
    assert (found.returncode, json.loads(found.stdout)["suggestions"][0]) == (1, "할 수 있다")
    assert wine.run(rf"{tools}\eojeol.exe", "check", "--fix", "수필.txt").returncode == 0
    assert essay.read_bytes() == "누구나 할 수 있다.\r\n".encode("cp949")
