"""My words: the personal noun file, and `allow` in the personal config.toml."""

import re
from pathlib import Path

from eojeol.errors import Bilingual, EojeolError
from eojeol.hangul import compose
from eojeol.workspace import add_nouns, parse_nouns, personal_folder, personal_noun_file, read_text
from eojeol.workspace.config_file import ConfigFile
from eojeol.workspace.editing import edit_file
from eojeol.workspace.folders import CONFIG

_LINE = re.compile(r"[^\r\n]+(?:\r\n?|\n|\Z)")


def my_words() -> list[dict[str, str]]:
    """The newest of each kind first."""
    nouns = parse_nouns(_text_of(personal_noun_file()), "")[0]
    allowed = ConfigFile(_text_of(personal_folder() / CONFIG), CONFIG, is_personal=True).settings.allow
    lists = {"noun": nouns, "allow": allowed}
    return [{"kind": kind, "text": text} for kind, texts in lists.items() for text in reversed(texts)]


def add_word(kind: str, text: str) -> None:
    if _is_noun(kind):
        add_nouns(personal_noun_file(), [text])
    else:
        from eojeol.workspace.config_editing import add_allowed

        add_allowed(personal_folder() / CONFIG, text)


def remove_word(kind: str, text: str) -> None:
    def unless_removed(line: re.Match[str]) -> str:
        return "" if parse_nouns(line[0], "")[0] == [compose(text)] else line[0]

    if _is_noun(kind):
        edit_file(personal_noun_file(), lambda nouns: _LINE.sub(unless_removed, nouns))
    else:
        from eojeol.workspace.config_editing import remove_allowed

        remove_allowed(personal_folder() / CONFIG, text)


def _is_noun(kind: str) -> bool:
    if kind not in ("noun", "allow"):
        raise EojeolError(Bilingual("a word's kind is noun or allow", "낱말의 종류는 noun이나 allow입니다"))
    return kind == "noun"


def _text_of(path: Path) -> str:
    return read_text(path).text if path.is_file() else ""
