"""Named sets of severities, each for a kind of writing (dictionaries/ko/rules/presets/)."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from eojeol.errors import PackError
from eojeol.house.choices import DEFAULT_PRESET, PRESETS, check_choice
from eojeol.lexicon.bundled import data_folder


class Severities(NamedTuple):
    """A severity, or "off", for some codes and for some rules."""

    of_codes: Mapping[str, str]
    of_rules: Mapping[str, str]

    def of(self, rule: str, code: str) -> str | None:
        return self.of_rules.get(rule) or self.of_codes.get(code)


def preset_named(name: str) -> Severities:
    check_choice(name, PRESETS, "preset")
    return Severities({}, {}) if name == DEFAULT_PRESET else _read(name)


@cache
def _read(name: str) -> Severities:
    import tomllib

    path = data_folder("rules") / "presets" / f"{name}.toml"
    try:
        tables = tomllib.loads(path.read_text("utf-8"))
    except tomllib.TOMLDecodeError as error:
        raise PackError(f"{path}: {error}") from error
    return Severities(tables.get("severity", {}), tables.get("rules", {}))
