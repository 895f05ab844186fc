import codecs
import os
import sys
from types import SimpleNamespace

import pytest

from eojeol.workspace import SIZE_LIMIT, BinaryFileError, FileError, read_text, textfile
from eojeol.workspace.textfile import decode, write_atomically

TEXT = "첫째 줄, 똠방각하\r\n漢字 가 둘째 줄\n"


@pytest.mark.parametrize(
    ("mark", "encoding", "named"),
    [
        (b"", "utf-8", None),
        (codecs.BOM_UTF8, "utf-8", None),
        (codecs.BOM_UTF8, "utf-8", "johab"),
        (b"", "utf-8", "utf-8-sig"),
        (codecs.BOM_UTF16_LE, "utf-16-le", None),
        (codecs.BOM_UTF16_BE, "utf-16-be", None),
        (b"", "utf-16-le", None),
        (b"", "utf-16-be", None),
        (b"", "utf-16-be", "utf-16"),
        (codecs.BOM_UTF32_LE, "utf-32-le", None),
        (b"", "cp949", None),
        (b"", "cp949", "windows-949"),
        (b"", "euc-kr", None),
        (b"", "johab", "johab"),
    ],
)
def test_a_file_is_read_and_saved_as_it_was_written(mark, encoding, named):
    file = decode(mark + TEXT.encode(encoding), "a", named)
    assert file.text == TEXT
    assert file.encode(TEXT + "끝", "a") == mark + (TEXT + "끝").encode(encoding)


@pytest.mark.parametrize(
    "data",
    [
        "ok\n우리는 민족 중흥의 사명을 띠고".encode("johab"),
        "ok\nこれはにほんごのぶんです".encode("shift-jis"),
        "ok\ncafés résumés".encode("cp1252"),
        "ok\n한글이 잘린".encode()[:-1],
    ],
)
def test_other_encodings_are_not_guessed(data):
    with pytest.raises(FileError, match=r"a: not valid .*\(line 2\).*--encoding"):
        decode(data, "a")


def test_binary_and_oversized_files_are_refused(tmp_path):
    (tmp_path / "a").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    with pytest.raises(BinaryFileError):
        read_text(tmp_path / "a")
    (tmp_path / "a").write_bytes(b"a" * (SIZE_LIMIT + 1))
    with pytest.raises(FileError, match="limit of 16 MiB"):
        read_text(tmp_path / "a")


def test_a_character_that_the_encoding_lacks_is_named():
    with pytest.raises(FileError, match="cp949 cannot hold '😀'"):
        decode("한글".encode("cp949"), "a").encode("😀", "a")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")
def test_rewriting_keeps_mode_and_link_and_leaves_nothing_behind(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.write_bytes(b"old")
    file.chmod(0o751)
    link.symlink_to("file")
    write_atomically(link, b"new")
    assert (link.is_symlink(), file.read_bytes(), file.stat().st_mode & 0o777) == (True, b"new", 0o751)
    assert sorted(os.listdir(tmp_path)) == ["file", "link"]


def test_an_interrupted_write_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    (tmp_path / "file").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "file", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_file_that_is_read_only_or_has_changed_is_left_alone(tmp_path):
    file = tmp_path / "file"
    file.write_bytes(b"newer")
    with pytest.raises(FileError, match="changed by something else"):
        write_atomically(file, b"new", unless_changed_from=b"old")
    file.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        write_atomically(file, b"new")
    assert file.read_bytes() == b"newer"


def test_on_windows_a_file_that_a_scanner_holds_is_waited_for(tmp_path, monkeypatch):
    refusals, replace = [PermissionError(13, "Access is denied")] * 2, os.replace

    def held(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(textfile, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(os, "replace", held)
    write_atomically(tmp_path / "a.md", b"new")
    assert (tmp_path / "a.md").read_bytes() == b"new"
