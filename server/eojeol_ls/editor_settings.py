"""The settings that come from the editor: overrides of config.toml, and the server's own."""

from dataclasses import dataclass, field
from typing import Any

from eojeol.errors import Bilingual
from eojeol.workspace import Settings, parse_settings
from eojeol_ls.phrases import Phrase

SECTION = "eojeol"
_ORIGIN = "editor settings"
_EXTENSION_KEYS = ("path", "languageIds", "trace")
"""The VS Code extension keeps its own settings in the same section."""
_NUMBERS = {
    "maxDiagnostics": ("max_diagnostics", 1, 1_000_000),
    "debounceMs": ("debounce_ms", 0, 60_000),
    "composeMs": ("compose_ms", 0, 60_000),
}


@dataclass(frozen=True, slots=True)
class EditorSettings:
    """The editor's section `eojeol`, parsed."""

    overrides: Settings = field(default_factory=Settings)
    max_diagnostics: int = 500
    """VS Code draws no more than this."""
    debounce_ms: int = 150
    compose_ms: int = 2000
    hover_morphemes: bool = True
    problems: tuple[str, ...] = ()
    broken: bool = False
    """Whether one of them is in a setting that config.toml also has."""


def parse_editor_settings(*layers: object) -> EditorSettings:
    """Later layers win. A bad value becomes a problem, and the layer below it stays in force."""
    overrides = Settings()
    own: dict[str, Any] = {}
    problems: list[str] = []
    broken = False
    for layer in layers:
        if isinstance(layer, dict):
            layer = {key: value for key, value in layer.items() if key not in _EXTENSION_KEYS}
            own |= _take_own_settings(layer, problems)
        settings, new_problems = parse_settings(layer, _ORIGIN)
        overrides = settings.over(overrides)
        problems += new_problems
        broken |= bool(new_problems)
    return EditorSettings(overrides, **own, problems=tuple(dict.fromkeys(problems)), broken=broken)


def _take_own_settings(table: dict[str, object], problems: list[str]) -> dict[str, object]:
    own: dict[str, object] = {}
    for key, (name, least, most) in _NUMBERS.items():
        value = table.pop(key, None)
        if type(value) is int and least <= value <= most:
            own[name] = value
        elif value is not None:
            problems.append(_problem(Phrase.NOT_A_NUMBER, key=key, least=least, most=most, value=value))
    value = table.pop("hoverMorphemes", None)
    if isinstance(value, bool):
        own["hover_morphemes"] = value
    elif value is not None:
        problems.append(_problem(Phrase.NOT_A_SWITCH, key="hoverMorphemes", value=value))
    return own


def _problem(phrase: Phrase, **values: object) -> str:
    """In both languages, since the settings that choose one are still being read."""
    return Bilingual(*(f"{_ORIGIN}: {phrase(language, **values)}" for language in ("en", "ko")))
