"""What went wrong with packs on Windows. These run on every system."""

import os

import pytest

from eojeol import EojeolError
from eojeol.interop.formats import build_pack
from eojeol.lexicon.registry import open_pack


def test_a_pack_under_a_korean_path_can_be_built_again_while_it_is_open(write_source, tmp_path):
    folder = tmp_path / "한글 이름" / "팩"
    build_pack(write_source({"x.att": "0\t1\ta\ta\n1\n"}), folder)
    old = open_pack(folder)
    build_pack(write_source({"x.att": "0\t1\tb\tb\n1\n"}), folder)
    assert open_pack(folder).entries("b") and old.entries("a")
    for path in folder.iterdir():
        path.write_bytes(b"")
    assert old.entries("a") and os.listdir(folder.parent) == ["팩"]


def test_a_build_runs_no_program_that_came_with_the_source(write_source, monkeypatch):
    source = write_source({"x.lexc": "LEXICON Root\na # ;\n", "hfst-lexc.bat": "echo > %~dp0ran"})
    (source / "hfst-lexc").write_text(f"#!/bin/sh\necho > {source}/ran\n")
    (source / "hfst-lexc").chmod(0o755)
    monkeypatch.chdir(source)
    # Windows looks in the working folder unasked.
    monkeypatch.setenv("PATH", os.curdir)
    with pytest.raises(EojeolError, match="not on PATH"):
        build_pack(source, source.parent / "pack")
    assert not (source / "ran").exists()
