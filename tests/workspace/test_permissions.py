"""A file that is rewritten is open to the same people as before."""

import os
import struct
import sys

import pytest

from eojeol.workspace import FileError
from eojeol.workspace.textfile import write_atomically

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sets Linux's extended attributes")

ACCESS, DEFAULT = "system.posix_acl_access", "system.posix_acl_default"
# The owner and the user 1234 may read and write; the group and the others may do nothing.
ENTRIES = [(0x01, 6, -1), (0x02, 6, 1234), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
ACL = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in ENTRIES)


def give(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip(f"this file system keeps no {name}")


def permissions(path):
    return path.stat().st_mode, {name: os.getxattr(path, name) for name in os.listxattr(path)}


@pytest.mark.parametrize(("name", "value"), [(ACCESS, ACL), ("user.tag", b"draft")], ids=["ACL", "user"])
def test_an_attribute_stays(write, name, value):
    give(path := write("a.md", "old"), name, value)
    before = permissions(path)
    write_atomically(path, b"new")
    assert (path.read_bytes(), permissions(path)) == (b"new", before)


def test_the_folders_default_acl_is_not_gained(tmp_path, write):
    before = permissions(path := write("a.md", "old"))
    give(tmp_path, DEFAULT, ACL)
    write_atomically(path, b"new")
    assert permissions(path) == before


def test_a_file_whose_acl_cannot_be_kept_is_left_alone(tmp_path, write, monkeypatch):
    give(path := write("a.md", "old"), ACCESS, ACL)

    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "setxattr", refuse)
    with pytest.raises(FileError, match="ACL could not be kept"):
        write_atomically(path, b"new")
    assert (path.read_bytes(), os.listdir(tmp_path)) == (b"old", ["a.md"])
