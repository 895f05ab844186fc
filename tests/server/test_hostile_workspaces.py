"""Whatever a cloned repository holds, opening it gives a message, and the server goes on."""

import os
import shutil
import sys

import pytest
from tests.server.client import write

from eojeol.lexicon.bundled import PACKS

NOUN = "뷁쀍퉭스"
with_links = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows gives few users links, and none FIFOs"
)


@with_links
@pytest.mark.parametrize("name", ["nouns.txt", "config.toml"])
@pytest.mark.parametrize("content", ["private: !!!\n", None])
def test_a_link_out_of_the_project_is_neither_read_nor_written(client, project, tmp_path, name, content):
    outside = tmp_path / "outside.txt"
    if content:
        write(outside, content)
    (project / ".eojeol").mkdir()
    (project / ".eojeol" / name).symlink_to(outside)
    buffer = client.open(project / "a.md", "됬다")
    assert buffer.marked() == ["됬다"]
    if name == "nouns.txt":
        client.execute("eojeol.addNoun", buffer.uri, "workspace", NOUN)
        client.execute("eojeol.openDictionary", buffer.uri, "workspace")
    else:
        client.execute("eojeol.allow", buffer.uri, "workspace", "됬다")
        client.execute("eojeol.setRule", buffer.uri, "workspace", "particle-apart", "off")
    shown = [each["message"] for each in client.received("window/showMessage")]
    assert [name in message and "private" not in message for message in shown] == [True] * 3
    assert client.received("window/showDocument") == []
    assert (outside.read_text() if outside.exists() else None) == content


def test_patterns_that_would_backtrack_for_ever_hang_nothing(client, project):
    write(project / ".eojeol/config.toml", f'exclude = ["{"*a" * 16}*b"]\nignore-patterns = ["(a+)+b"]')
    assert client.open(project / ("a" * 60), f"{'a' * 60} 됬다").marked() == ["됬다"]


@with_links
def test_a_pack_whose_description_never_ends_gives_a_message(client, project):
    write(project / ".eojeol/config.toml", 'packs = ["pack"]')
    (project / "pack").mkdir()
    os.mkfifo(project / "endless")
    (project / "pack/pack.json").symlink_to(project / "endless")
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]
    assert "pack" in client.shown()


def test_a_pack_with_damaged_tries_gives_a_message(client, project):
    write(project / ".eojeol/config.toml", 'packs = ["pack"]')
    shutil.copytree(PACKS / "kana-hangul", project / "pack")
    for trie in (project / "pack").glob("*.marisa"):
        data = trie.read_bytes()
        trie.write_bytes(data[:24] + bytes(byte ^ 0x55 for byte in data[24:]))
    assert "됬다" in client.open(project / "a.md", "とうきょう word\n\n됬다").marked()
    assert "pack" in client.shown()
