"""The settings, as config.toml and editors give them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from eojeol.checker import LANGUAGES, OFF
from eojeol.finding import CODES, SEVERITIES

_LEVELS = (*SEVERITIES, OFF)


class Settings(NamedTuple):
    """One layer of settings. What it leaves empty, the layers below it decide."""

    language: str = ""
    severity: tuple[tuple[str, str], ...] = ()
    exclude: tuple[str, ...] = ()
    packs: tuple[str, ...] = ()

    def over(self, below: "Settings") -> "Settings":
        return Settings(
            self.language or below.language,
            tuple(dict(below.severity + self.severity).items()),
            below.exclude + self.exclude,
            tuple(dict.fromkeys(below.packs + self.packs)),
        )


DEFAULTS = Settings(language="ko")


def parse_config(text: str, origin: str) -> tuple[Settings, list[str]]:
    import tomllib

    try:
        table = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
        return Settings(), [f"{origin}: not valid TOML, so none of it applies: {error}"]
    return parse_settings(table, origin)


def parse_settings(table: object, origin: str) -> tuple[Settings, list[str]]:
    """The settings that are valid, and a message for each that is not."""
    problems: list[str] = []

    def is_one_of(value: object, choices: Iterable[str], what: str) -> bool:
        if not (valid := isinstance(value, str) and value in choices):
            problems.append(f"{origin}: unknown {what} {value!r}; choose from {', '.join(choices)}")
        return valid

    def entries(value: object, what: str) -> dict[object, object]:
        if isinstance(value, Mapping):
            return {key: item for key, item in value.items() if item is not None}
        # Lua cannot tell an empty table from an empty list.
        if value is not None and value != []:
            problems.append(f"{origin}: {what} must be a table, not {value!r}")
        return {}

    def strings(key: str) -> tuple[str, ...]:
        value = given.get(key) or []
        if isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
            return tuple(value)
        problems.append(f"{origin}: {key} must be a list of strings, not {value!r}")
        return ()

    given = {
        key: value
        for key, value in entries(table, "the settings").items()
        if is_one_of(key, Settings._fields, "setting")
    }
    language = given.get("language", "")
    settings = Settings(
        str(language) if language != "" and is_one_of(language, LANGUAGES, "language") else "",
        tuple(
            (str(code), str(level))
            for code, level in entries(given.get("severity"), "severity").items()
            if is_one_of(code, CODES, "code") and is_one_of(level, _LEVELS, f"severity for {code}:")
        ),
        strings("exclude"),
        strings("packs"),
    )
    return settings, problems
