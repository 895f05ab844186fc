"""Writes one setting into config.toml, and leaves the rest of the file as it is."""

from collections.abc import Callable
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from eojeol.errors import Bilingual
from eojeol.hangul import compose
from eojeol.house.choices import check_rule
from eojeol.house.phrases import clean_phrase
from eojeol.prose.lines import newline_of
from eojeol.workspace.editing import edit_file
from eojeol.workspace.textfile import FileError


def add_allowed(path: Path, word: str) -> None:
    """Adds a word or phrase to `allow`, unless it is there."""
    phrase = clean_phrase(word)

    def add(config: tomlkit.TOMLDocument) -> None:
        if "allow" not in config:
            config["allow"] = tomlkit.array().multiline(True)
        if not isinstance(allowed := config["allow"], list):
            raise ValueError("allow must be a list of strings")
        if phrase not in (compose(str(item)) for item in allowed):
            allowed.append(phrase)

    _edit(path, add)


def remove_allowed(path: Path, word: str) -> None:
    """Takes a word or phrase out of `allow`, if it is there."""

    def remove(config: tomlkit.TOMLDocument) -> None:
        if isinstance(allowed := config.get("allow"), list):
            for item in [item for item in allowed if compose(str(item)) == compose(word)]:
                allowed.remove(item)

    _edit(path, remove)


def set_rule(path: Path, rule: str, severity: str) -> None:
    """Gives a rule a severity, or "off", under `[rules]`."""
    check_rule(rule, severity)

    def put(config: tomlkit.TOMLDocument) -> None:
        if not isinstance(rules := config.setdefault("rules", tomlkit.table()), dict):
            raise ValueError("rules must be a table")
        rules[rule] = severity

    _edit(path, put)


def _edit(path: Path, change: Callable[[tomlkit.TOMLDocument], None]) -> None:
    def changed(text: str) -> str:
        plain = text.replace("\r\n", "\n").replace("\r", "\n")
        try:
            config = tomlkit.parse(plain)
            change(config)
        except (TOMLKitError, ValueError, RecursionError) as error:
            cause = Bilingual(
                f"not changed, since it has a mistake to mend first: {error}",
                f"먼저 바로잡아야 할 잘못이 있어서 고치지 않았습니다: {error}",
            )
            raise FileError(path, cause) from None
        edited = config.as_string()
        return text if edited == plain else edited.replace("\n", newline_of(text))

    edit_file(path, changed)
