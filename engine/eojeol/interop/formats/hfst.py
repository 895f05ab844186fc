"""Reads lexc and twol sources by having HFST's own compilers make a transducer of them."""

import re
import subprocess
import tempfile
import unicodedata
from pathlib import Path

from eojeol.errors import EojeolError, SourceError
from eojeol.interop.formats.att import import_transducer
from eojeol.interop.formats.source import Source, numbered, read_bytes
from eojeol.interop.programs import on_path
from eojeol.lexicon.pack_writer import PackContents

_ROOT = re.compile(r"^\s*(LEXICON\s+Root|Multichar_Symbols)\b", re.MULTILINE)
_LEXC_ERROR = re.compile(r"all\.lexc:(\d+)[-.\d]*: (.*)")
_TWOL_ERROR = re.compile(r"(.+)\non line (\d+):\n(.*)")
_UNDEFINED_LEXICON = re.compile(r"mentioned but not defined\. \((.*?)\)")


def read(source: Source, *, invert: bool = False) -> PackContents:
    lexicon_files, rules = source.files(".lexc"), source.files(".twol", ".twolc")
    if source.path.is_file():
        lexicon_files, rules = [source.path], [path for path in rules if path.stem == source.path.stem]
    lexicons = {path: _text(source, path) for path in lexicon_files}
    # The files are read as one, which must begin with the symbols and the root lexicon.
    order = sorted(lexicons, key=lambda path: -len(_ROOT.findall(lexicons[path])))
    if len(rules) > 1:
        names = ", ".join(path.name for path in rules)
        raise EojeolError(f"{source.folder}: several rule files ({names}) are not supported; keep one")
    for path in source.files(".xfst", ".xfscript", ".foma", ".twoc"):
        cause = f"{path.suffix} rules are not supported; to use them, compile to AT&T text and build that"
        source.warn(path, None, cause)

    with tempfile.TemporaryDirectory(prefix="eojeol-hfst-") as name:
        scratch = Path(name)
        _compile_lexicons(source, {path: lexicons[path] for path in order}, scratch)
        result = "lexicon.hfst"
        if rules:
            _compile_rules(rules[0], _text(source, rules[0]), scratch)
            _step(rules[0], scratch, "hfst-compose-intersect", "-1", result, "-2", "rules.hfst", "-o", "both")
            _step(rules[0], scratch, "hfst-minimize", "-i", "both", "-o", "minimal.hfst")
            result = "minimal.hfst"
        text = _step(order[0], scratch, "hfst-fst2txt", "-i", result)
    return import_transducer(((0, line) for _, line in numbered(text)), source, order[0], invert=invert)


def _text(source: Source, path: Path) -> str:
    """HFST reads plain UTF-8 only, and takes a letter and its accent for two symbols."""
    text = source.decode(path, read_bytes(path)).removesuffix("\n") + "\n"
    # Jamo stay apart: a Korean grammar that is written in them has rules that name them.
    return re.sub("[^\u1100-\u11ff]+", lambda run: unicodedata.normalize("NFC", run[0]), text)


def _compile_lexicons(source: Source, lexicons: dict[Path, str], scratch: Path) -> None:
    lines = [
        (path, number, line)
        for path, text in lexicons.items()
        for number, line in enumerate(text.removesuffix("\n").split("\n"), 1)
    ]
    (scratch / "all.lexc").write_bytes("".join(f"{line}\n" for _, _, line in lines).encode())
    done = _run(scratch, "hfst-lexc", "all.lexc", "-o", "lexicon.hfst")
    if done.returncode:
        if match := _LEXC_ERROR.search(done.stderr):
            path, number, _ = lines[min(int(match[1]), len(lines)) - 1]
            raise SourceError(path, number, match[2])
        raise _failure(lines[0][0], done)
    for name in _UNDEFINED_LEXICON.findall(done.stderr):
        use = re.compile(rf'[^!]*(?<!\S){re.escape(name)}\s*("[^"]*"\s*)?;')
        path, number = next(((path, at) for path, at, line in lines if use.match(line)), (lines[0][0], 0))
        source.warn(path, number, f"there is no LEXICON {name}, so the words that go on to it are left out")


def _compile_rules(path: Path, text: str, scratch: Path) -> None:
    (scratch / "rules.twol").write_bytes(text.encode())
    done = _run(scratch, "hfst-twolc", "--resolve", "-i", "rules.twol", "-o", "rules.hfst")
    if done.returncode:
        if match := _TWOL_ERROR.search(done.stderr):
            raise SourceError(path, int(match[2]), f"{match[1]} {match[3]}".strip())
        raise _failure(path, done)


def _step(path: Path, scratch: Path, *command: str) -> str:
    done = _run(scratch, *command)
    if done.returncode:
        raise _failure(path, done)
    return done.stdout


def _run(scratch: Path, tool: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    program = on_path(tool)
    if program is None:
        raise EojeolError(
            f"lexc and twol sources are compiled by HFST, and {tool} is not on PATH. Install it (Debian and "
            "Ubuntu: `sudo apt install hfst`; others: https://hfst.github.io), or build from AT&T text"
        )
    return subprocess.run(
        [program, *arguments],
        cwd=scratch,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


def _failure(path: Path, done: subprocess.CompletedProcess[str]) -> EojeolError:
    said = " ".join(done.stderr.split()) or f"exit status {done.returncode}"
    return EojeolError(f"{path}: {done.args[0].name} failed: {said}")
