"""However an editor writes a file's URI, the file has the same settings."""

import os
import sys
from pathlib import Path

import pytest
from tests.server.client import IMPATIENT

from eojeol_ls.uris import path_of, windows_path

NOUN = "뷁쀍퉭스"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has drives")


def give_nouns(folder):
    (folder / ".eojeol").mkdir(parents=True)
    (folder / ".eojeol/nouns.txt").write_text(NOUN, "utf-8")


@pytest.mark.parametrize("start", ["file://localhost/", "file://LOCALHOST/", "file:/", "FILE:///"])
def test_each_way_to_write_a_local_file_finds_its_nouns(shared_client, project, start):
    give_nouns(project / "한글 #1;%41")
    uri = (project / "한글 #1;%41/a.md").as_uri().replace("file:///", start)
    buffer = shared_client.open(uri, f"{NOUN}가 됬다")
    assert buffer.marked() == ["됬다"]
    buffer.close()


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow only Unicode in a name")
def test_a_folder_whose_name_is_not_utf8_keeps_its_settings(launch, tmp_path):
    folder = tmp_path / os.fsdecode("문서".encode("cp949"))
    give_nouns(folder)
    (folder / ".eojeol/config.toml").write_text("language = 1", "utf-8")
    client = launch().initialize(workspaceFolders=[{"uri": folder.as_uri(), "name": "?"}])
    buffer = client.open(folder / "docs/a.md", f"{NOUN}가 온다.\n\n쀍퉭뷁스가 온다.")
    assert buffer.marked() == ["쀍퉭뷁스가"]
    assert b"config.toml" in client.shown().encode()
    buffer.apply(buffer.action("쀍퉭뷁스", "작업 영역 사전"))
    assert buffer.marked() == []


@pytest.mark.parametrize("uri", ["untitled:Untitled-1", "git:/a.md", "file:a.md", "file:///a%00", "file://["])
def test_what_is_no_file_has_no_path(uri):
    assert path_of(uri) is None


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has paths for other hosts")
def test_a_file_of_another_host_is_not_taken_for_a_local_one():
    assert path_of("file://other.invalid/tmp/a.md") is None
    assert path_of(f"file://{os.uname().nodename}/tmp/b/../a.md") == Path("/tmp/a.md")


@pytest.mark.parametrize(
    ("host", "path", "expected"),
    [
        ("", "/c:/글/a.md", "C:\\글\\a.md"),
        ("", "/C:", "C:\\"),
        ("c:", "/글/a.md", "C:\\글\\a.md"),
        ("host", "/share/a.md", "\\\\host\\share\\a.md"),
    ],
)
def test_a_drive_is_written_as_windows_writes_it(host, path, expected):
    assert windows_path(host, path) == expected


@on_windows
def test_the_case_of_a_drive_does_not_defeat_exclude(launch, project):
    client = launch().initialize(project, options=IMPATIENT | {"exclude": [f"{project.as_posix()}/vendor/"]})
    uri, drive = (project / "vendor/a.md").as_uri(), project.drive
    for written in (drive.upper(), drive.lower(), drive[0].lower() + "%3A"):
        assert client.open(uri.replace(drive, written, 1), "됬다").marked() == []
