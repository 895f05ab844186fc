import os

import pytest

from eojeol import Checker
from eojeol.cli.check import cached_findings

WRONG = "봄이 또 됬다. 민족의 **슬기** 를 모아 뷁쀍퉭스를 만났다.\n"
SPY = """
import sys
from eojeol.cli.main import main
from eojeol.lexicon.bundled import open_bundled
status = main(["check", *sys.argv[1:]])
print(open_bundled.cache_info().currsize, "multiprocessing" in sys.modules, file=sys.stderr)
sys.exit(status)
"""


def entries(shell):
    return [path for path in (shell.cache / "results").rglob("*") if path.is_file()]


def opens_the_dictionary(shell, *arguments):
    return not shell.python(SPY, *arguments).err.startswith("0 ")


def test_a_second_run_prints_the_same_with_no_dictionary_and_no_pool(shell):
    shell.write(".eojeol/nouns.txt", "퉭쀍뷁스\n")
    for number in range(8):
        shell.write(f"{number}.md", f"{WRONG}\n{number}" + " padding" * 2000)
    first, second = (shell.python(SPY, ".", "--jobs", "2") for _ in range(2))
    assert first.err.endswith("True\n") and second.err == "0 False\n"
    assert (second.out, second.returncode) == (first.out, 1)


def test_findings_come_back_whole(tmp_path, monkeypatch):
    monkeypatch.setenv("EOJEOL_CACHE_DIR", str(tmp_path))
    monkeypatch.delenv("EOJEOL_NO_CACHE", raising=False)
    findings = Checker().check(WRONG)
    cached_findings.remember("key", findings)
    recalled = cached_findings.recalled("key")
    assert recalled == findings and len(findings) >= 2
    assert [found.prose_suggestions for found in recalled] == [found.prose_suggestions for found in findings]


@pytest.mark.parametrize(
    ("name", "content", "flags"),
    [
        ("a.md", WRONG.replace("됬", "됐"), []),
        (".eojeol/nouns.txt", "뷁쀍퉭스\n", []),
        (".eojeol/overlay.txt", "+ 뷁쀍퉭스 NNG\n", []),
        (".eojeol/config.toml", 'severity = {spelling = "off"}', []),
        (".eojeol/config.toml", 'language = "en"', []),
        ("my.nouns", "뷁쀍퉭스\n", ["--nouns", "my.nouns"]),
        ("a.md", WRONG, ["--syntax", "python"]),
    ],
    ids=["text", "nouns", "overlay", "severity", "language", "--nouns", "--syntax"],
)
def test_a_change_to_what_findings_rest_on_is_seen(shell, name, content, flags):
    status = shell.write("a.md", WRONG).stat()
    before = shell.findings("a.md")
    os.utime(shell.write(name, content), ns=(status.st_atime_ns, status.st_mtime_ns))
    assert before != shell.findings("a.md", *flags) == shell.findings("a.md", "--no-cache", *flags)


def test_an_edit_to_the_product_changes_the_key(tmp_path, monkeypatch):
    monkeypatch.setattr(cached_findings.eojeol, "__file__", str(tmp_path / "eojeol" / "__init__.py"))
    monkeypatch.setattr(cached_findings, "SOURCES", tmp_path / "dictionaries")
    monkeypatch.setattr(cached_findings, "build_stamp", cached_findings.build_stamp.__wrapped__)
    keys = []
    for name in ("eojeol/checks/a.py", "dictionaries/ko/scoring/a.tsv", "eojeol/__pycache__/a.pyc"):
        (tmp_path / name).parent.mkdir(parents=True)
        for content in ("one", "other"):
            (tmp_path / name).write_text(content)
            keys.append(cached_findings.key_of("책", "text", ""))
    assert len(set(keys[:4])) == 4 and len(set(keys[3:])) == 1


def test_no_cache_neither_reads_nor_writes(shell):
    shell.write("a.md", WRONG)
    shell.check("a.md", "--no-cache")
    assert not shell.cache.exists()
    shell.check("a.md")
    assert opens_the_dictionary(shell, "a.md", "--no-cache") and not opens_the_dictionary(shell, "a.md")


def test_a_damaged_or_unusable_cache_changes_nothing(shell):
    shell.write("a.md", WRONG)
    expected = shell.check("a.md").out
    (entry,) = entries(shell)
    data = entry.read_bytes()
    for damaged in (b"", data[:-3], data[:20] + b"x" + data[21:]):
        entry.write_bytes(damaged)
        done = shell.check("a.md")
        assert (done.out, done.err, entry.read_bytes()) == (expected, "", data)
    done = shell.check("a.md", EOJEOL_CACHE_DIR=str(shell.folder / "a.md" / "cache"))
    assert (done.out, done.err) == (expected, "")


def test_a_full_disk_changes_nothing(shell):
    shell.need_posix("limit on file size")
    shell.write("a.md", WRONG)
    done = shell.run("sh", "-c", "ulimit -f 0; eojeol check a.md", PYTHONDONTWRITEBYTECODE="1")
    assert (done.out, done.err, entries(shell)) == (shell.check("a.md", "--no-cache").out, "", [])
