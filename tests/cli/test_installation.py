"""An installation, laid out as a wheel is: damage to its files, and the cache across a fresh one."""

import json
import os
import shutil

import pytest

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon import bundled
from eojeol.lexicon.manifest import MANIFEST, checksums_of, vet

CHECK = """
import sys
from eojeol.cli.main import main
status = main(["check", "a.md"])
print("eojeol.scoring.doubt_finder" in sys.modules, end="")
sys.exit(status)
"""


@pytest.fixture(scope="module")
def manifest():
    return json.dumps(bundled.manifest())


@pytest.fixture
def install(shell, manifest):
    def install(name):
        package = shutil.copytree(bundled.PACKS.parent, shell.folder.parent / name / "eojeol")
        for folder in bundled.AS_THEY_ARE:
            shutil.copytree(bundled.data_folder(folder), package / "packs" / f"ko-{folder}")
        (package / "packs" / MANIFEST).write_text(manifest)
        return package / "packs"

    shell.speak_english()
    shell.write("a.md", "봄이 또 됬다. 사람드이 모였다.\n")
    yield install
    for name in ("first", "second"):
        shutil.rmtree(shell.folder.parent / name, ignore_errors=True)


def check(shell, packs, **env):
    return shell.python(CHECK, PYTHONPATH=str(packs.parents[1]), **env)


def test_the_cache_survives_a_fresh_install_of_the_same_build(shell, install, manifest):
    first, second = (check(shell, install(name)) for name in ("first", "second"))
    assert first.out.endswith("True") and second.out == first.out.removesuffix("True") + "False"
    other = shell.folder.parent / "second/eojeol/packs"
    (other / MANIFEST).write_text(manifest.replace('"code": {', '"code": {"new.py": 1, '))
    assert check(shell, other).out == first.out


def test_damage_to_any_folder_of_data_is_named(shell, install):
    packs = install("first")
    folders = [folder for folder in packs.iterdir() if folder.name.startswith("ko")]
    largest = [max(folder.rglob("*.*"), key=os.path.getsize) for folder in folders]
    # Each model is vetted by itself.
    for path in {packs / MANIFEST, *largest, *(packs / "ko-models").iterdir()}:
        data = path.read_bytes()
        path.write_bytes(data[:-1] + bytes([data[-1] ^ 1]))
        done = check(shell, packs, EOJEOL_NO_CACHE="1")
        assert (done.returncode, done.err) == (
            2,
            f"eojeol: {path}: the file is damaged; install eojeol again\n",
        )
        path.write_bytes(data)


@pytest.mark.parametrize("name", [*bundled.OTHER_COPY_FILES, "arrays.bin"])
def test_damage_to_what_checking_never_reads_is_named_by_what_reads_it(shell, install, name):
    packs = install("first")
    whole = check(shell, packs, EOJEOL_NO_CACHE="1")
    with open(packs / "ko" / name, "r+b") as file:
        file.seek(1000)
        file.write(b"damage")
    assert check(shell, packs, EOJEOL_NO_CACHE="1").out == whole.out
    export = "from eojeol.cli.main import main; raise SystemExit(main(['dict', 'export', '--to', 'lexc']))"
    done = shell.python(export, PYTHONPATH=str(packs.parents[1]))
    assert (done.returncode, done.out) == (2, "")
    assert done.err == f"eojeol: {packs / 'ko' / name}: the file is damaged; install eojeol again\n"


@pytest.mark.parametrize("damage", [os.unlink, lambda path: path.write_bytes(b"\1" * path.stat().st_size)])
def test_a_folder_that_was_whole_is_vetted_again_once_it_changes(tmp_path, damage):
    path, advice = tmp_path / "large.bin", Bilingual("mend it")
    path.write_bytes(bytes(5 << 20))
    os.utime(path, (0, 0))
    checksums = checksums_of(tmp_path, [path])
    vet(tmp_path, checksums, advice)
    damage(path)
    with pytest.raises(PackError, match=r"large\.bin: .*; mend it"):
        vet(tmp_path, checksums, advice)
