import os
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import pytest

from eojeol.interop.formats import build_pack
from eojeol.lexicon.registry import open_pack


@pytest.fixture(scope="session")
def dictionaries():
    return Path(__file__).parents[2] / "dictionaries"


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test sees the packs or the settings of whoever runs it."""
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("EOJEOL_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def installed():
    """The path of a program or file from a Debian package. Without it a test is skipped, but fails in CI."""

    def find(name):
        path = shutil.which(name) or (name if os.path.isabs(name) and os.path.exists(name) else None)
        if path is None:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{name} is not installed")
        return path

    return find


@pytest.fixture(scope="session")
def tool(installed):
    """Runs one of the real tools and gives what it printed."""

    def run(name, *arguments, lines=(), cwd=None):
        text = "".join(f"{line}\n" for line in lines)
        command = [installed(name), *map(str, arguments)]
        done = subprocess.run(command, input=text, cwd=cwd, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture
def foma(tool):
    """Compiles a lexc file, and gives the analyses that it has for each word."""

    def look_up(lexc, words):
        tool("foma", "-e", f"read lexc {lexc}", "-e", "save stack model.foma", "-s")
        found = {word: set() for word in words}
        for line in filter(None, tool("flookup", "model.foma", lines=words).splitlines()):
            word, analysis = line.split("\t")
            found[word] |= {analysis} - {"+?"}
        return found

    return look_up


@pytest.fixture
def eojeol(tmp_path):
    (tmp_path / "config" / "eojeol").mkdir(parents=True, exist_ok=True)
    (tmp_path / "config" / "eojeol" / "config.toml").write_text('language = "en"')

    def run(*arguments, stdin=""):
        program = "import sys; from eojeol.cli.main import main; sys.exit(main())"
        command = [sys.executable, "-c", program, *map(str, arguments)]
        return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8")

    return run


@pytest.fixture
def write_source(tmp_path):
    numbers = count()

    def write(files):
        folder = tmp_path / f"source{next(numbers)}"
        folder.mkdir()
        for name, content in files.items():
            if content is not None:
                (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return folder

    return write


@pytest.fixture
def build(write_source, tmp_path):
    """Builds a source, given as a folder or as {name: content}."""
    numbers = count()

    def run(source, **options):
        source = write_source(source) if isinstance(source, dict) else source
        folder, warnings = tmp_path / f"pack{next(numbers)}", []
        try:
            build_pack(source, folder, warn=warnings.append, **options)
        except Exception:
            assert not list(tmp_path.glob(f"*{folder.name}*")), "a failed build left something behind"
            raise
        warnings = [warning.removeprefix(f"{source}{os.sep}") for warning in warnings]
        return SimpleNamespace(source=source, folder=folder, pack=open_pack(folder), warnings=warnings)

    return run


@pytest.fixture
def files_of(dictionaries):
    return lambda name: {
        path.name: path.read_text(encoding="utf-8")
        for path in (dictionaries / name).iterdir()
        if path.is_file()
    }


@pytest.fixture(scope="session")
def pairs_of():
    """Every word of a pack, as (surface, analysis)."""
    from eojeol.interop.analysis import words_of
    from eojeol.interop.generation import every_word, surface_of

    return lambda pack: {(surface_of(path), words_of(pack).analysis_of(path)) for path in every_word(pack)}
