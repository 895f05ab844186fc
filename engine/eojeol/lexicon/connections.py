"""Connection classes by name: the features a morpheme gives, and conditions on the one before it."""

import re
from collections.abc import Iterable
from pathlib import Path

from eojeol.hangul import spell
from eojeol.lexicon.source import Line, read_sections

Features = frozenset[str]
Conditions = tuple[str, ...]
"""A left class. All of its conditions must hold."""

START: Features = frozenset({"start"})
END: Conditions = ("end",)


class Connections:
    def __init__(self, path: Path) -> None:
        self.features: set[str] = set()
        self.classes: dict[str, str] = {}
        self._sounds: dict[str, re.Pattern[str]] = {}
        self._sounds_of: dict[str, Features] = {}
        self._verdicts: dict[tuple[str, Features], bool] = {}
        for section in read_sections(path)[0]:
            if section.name not in ("features", "sounds", "classes"):
                raise section.header.error("expected [features], [sounds] or [classes]")
            for line in section.lines:
                self._define(section.name, line)

    def _define(self, kind: str, line: Line) -> None:
        name, _, definition = line.text.replace(" ", "").partition("=")
        if name in self.features or name in self.classes:
            raise line.error(f"{name!r} is defined twice")
        if kind == "classes":
            self.classes[name] = self.condition(definition, line)
            return
        self.features.add(name)
        if kind == "sounds":
            try:
                self._sounds[name] = re.compile(spell(definition))
            except re.error as error:
                raise line.error(f"bad pattern: {error}") from error

    def condition(self, text: str, line: Line) -> str:
        """`text`, once every name in it is known."""
        for name in re.split("[&|]", text):
            if name.removeprefix("!") not in self.features and name.removeprefix("!") not in self.classes:
                raise line.error(f"unknown feature or class {name!r} in the condition {text!r}")
        return text

    def given(self, names: Iterable[str], line: Line) -> Features:
        features = frozenset(filter(None, names))
        for name in features - self.features:
            raise line.error(f"unknown feature {name!r}")
        return features

    def sounds(self, surface: str) -> Features:
        last = surface[-1]
        if last not in self._sounds_of:
            self._sounds_of[last] = frozenset(
                name for name, pattern in self._sounds.items() if pattern.match(last)
            )
        return self._sounds_of[last]

    def connects(self, right: Features, left: Conditions) -> bool:
        return all(self._holds(condition, right) for condition in left)

    def _holds(self, condition: str, features: Features) -> bool:
        verdict = self._verdicts.get((condition, features))
        if verdict is None:
            verdict = self._verdicts[condition, features] = any(
                all(self._is_met(name, features) for name in alternative.split("&"))
                for alternative in condition.split("|")
            )
        return verdict

    def _is_met(self, name: str, features: Features) -> bool:
        if name.startswith("!"):
            return not self._is_met(name[1:], features)
        return self._holds(self.classes[name], features) if name in self.classes else name in features
