"""Reads an Aspell source: the language's LANG.dat, its word lists, and its affix rules."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from eojeol.errors import EojeolError, SourceError
from eojeol.interop.formats import prezip
from eojeol.interop.formats.affix_classes import connect
from eojeol.interop.formats.affix_file import AffixFile, read_affix_file
from eojeol.interop.formats.affixes import RULES_FILE, WORDS_FILE, Affixes
from eojeol.interop.formats.alphabet import describe_alphabet
from eojeol.interop.formats.source import Source, codec_for, numbered, peek, read_bytes
from eojeol.lexicon.pack_writer import PackContents

WORD_LISTS = (".wl", ".cwl", ".cwl.gz")
_COMPANIONS = ("_affix.dat", "_phonet.dat", "_repl.dat")
_READ = {"name", "charset", "data-encoding", "special", "affix", "repl-table"}
# These tune how Aspell stores a dictionary, and change no verdict.
_STORAGE = {"affix-compress", "partially-expand", "store-as", "invisible-soundslike"}
_SWITCHED_OFF = {"none", "false"}


@dataclass(frozen=True)
class _Language:
    """What LANG.dat says."""

    name: str
    encoding: str
    word_lists: list[Path]
    special: dict[str, str]
    """For a non-letter, where in a word it may stand: `-*-` is the middle alone."""
    affix_file: Path | None
    replacement_file: Path | None


def read(source: Source) -> PackContents:
    language = _read_language(source, _language_file(source))
    tables = {
        path: read_affix_file(source, path, language.encoding) if path else AffixFile()
        for path in dict.fromkeys((language.affix_file, language.replacement_file))
    }
    table = tables[language.affix_file]
    affixes = Affixes(table.rules)
    roots = list(dict.fromkeys(_read_roots(source, language, affixes)))
    if not roots:
        raise EojeolError(f"{source.path}: the word list is empty")
    entries, followers = connect(roots, affixes)
    settings = {
        "kind": "aspell",
        "name": language.name,
        "normalization": "NFC",
        "joiner": "+",
        "special": language.special,
        "replacements": [pair for table in tables.values() for pair in table.replacements],
        "try": table.try_letters,
        **describe_alphabet(entry.surface for entry in entries),
    }
    words = "".join(f"{root}/{flags}\n" if flags else f"{root}\n" for root, flags in roots)
    return PackContents(
        entries, followers, settings, files={RULES_FILE: affixes.to_json(), WORDS_FILE: words.encode()}
    )


def _language_file(source: Source) -> Path:
    found = [path for path in source.files(".dat") if not path.name.endswith(_COMPANIONS)]
    if source.path in found:
        return source.path
    if not found:
        raise EojeolError(f"{source.folder}: an Aspell source needs a LANG.dat with its name and charset")
    if len(found) > 1:
        names = ", ".join(path.name for path in found)
        raise EojeolError(f"{source.folder}: it holds several languages ({names}); name one of these files")
    return found[0]


def _read_language(source: Source, path: Path) -> _Language:
    declared = _fields(peek(path))
    if "charset" not in declared:
        raise EojeolError(f"{path}: it has no `charset` line")
    line, charset = declared.get("data-encoding", declared["charset"])
    encoding = source.encoding or codec_for(charset, path, line)
    fields = _fields(source.lines(path, encoding))
    for key, (line, value) in fields.items():
        if key in _READ and not value:
            raise SourceError(path, line, f"`{key}` needs a value")
        if key not in _READ | _STORAGE and value not in _SWITCHED_OFF:
            source.warn(path, line, f"`{key} {value}` is not supported, and has no effect")

    def companion(key: str, ending: str) -> Path | None:
        line, name = fields.get(key, (0, "none"))
        if name == "none":
            return None
        file = path.with_name(Path(name if name.endswith(".dat") else name + ending).name)
        if not file.is_file():
            raise SourceError(path, line, f"`{key} {name}` needs the file {file.name}, which is missing")
        return file

    affix_file = companion("affix", "_affix.dat")
    unused = path.with_name(f"{path.stem}_affix.dat")
    if affix_file is None and unused.exists():
        source.warn(path, None, f"{unused.name} is not read, for there is no line `affix {path.stem}`")
    name = fields.get("name", (0, path.stem))[1]
    special = _read_special(path, *fields.get("special", (0, "")))
    replacement_file = companion("repl-table", "_repl.dat")
    return _Language(name, encoding, _word_lists(source, path), special, affix_file, replacement_file)


def _fields(lines: Iterator[tuple[int, str]]) -> dict[str, tuple[int, str]]:
    split = ((number, re.sub(r"(^|\s)#.*", "", line).split()) for number, line in lines)
    return {words[0].lower(): (number, " ".join(words[1:])) for number, words in split if words}


def _read_special(path: Path, line: int, value: str) -> dict[str, str]:
    if not re.fullmatch(r"(\S [-*]{3}( |$))*", value):
        raise SourceError(path, line, "`special` takes characters, each with three of - or *, as in ' -*-")
    words = value.split()
    return dict(zip(words[::2], words[1::2], strict=True))


def _word_lists(source: Source, language_file: Path) -> list[Path]:
    """Every list of the folder, but for another language's and the compressed copies that `make` leaves."""
    others = {path.stem for path in source.files(".dat") if path != language_file}
    lists: dict[str, Path] = {}
    for ending in WORD_LISTS:
        for path in source.files(ending):
            name = path.name.removesuffix(ending)
            if name == language_file.stem or re.split("[-_]", name)[0] not in others:
                lists.setdefault(name, path)
    if not lists:
        raise EojeolError(f"{source.folder}: an Aspell source needs a word list, LANG.wl or LANG.cwl")
    return list(lists.values())


def _read_roots(source: Source, language: _Language, affixes: Affixes) -> Iterator[tuple[str, str]]:
    known_flags, known_characters = set(affixes.flags), set(language.special)
    for path in language.word_lists:
        data = read_bytes(path) if path.suffix == ".wl" else prezip.decompress(path, read_bytes(path))
        text = unicodedata.normalize("NFC", source.decode(path, data, language.encoding))
        for number, line in numbered(text):
            root, _, flags = line.strip().partition("/")
            if root.startswith("#"):
                continue
            if not root or len(line.split()) > 1:
                raise SourceError(path, number, f"expected one word or word/flags, not {line.strip()!r}")
            for flag in sorted(set(flags) - known_flags):
                source.warn(path, number, f"no affix rule has the flag {flag}, here or on later lines")
                known_flags.add(flag)
            for character in sorted(set(root) - known_characters):
                if unicodedata.category(character)[0] not in "LM":
                    cause = f"{character!r} is no letter and not `special`, so it ends a word in checked text"
                    source.warn(path, number, cause)
                known_characters.add(character)
            yield root, flags
