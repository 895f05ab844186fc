"""All that applies to a folder or a file, gathered into one checker. The command and the server share it."""

import os
from functools import cached_property, reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any

from eojeol.checker import Checker
from eojeol.house.levels import Levels
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.noun_index import NounIndex, noun_trie
from eojeol.morphology.reader import Reader
from eojeol.workspace.folders import FOLDER, upward
from eojeol.workspace.patterns import is_left_out
from eojeol.workspace.settings import DEFAULTS
from eojeol.workspace.sources import Sources
from eojeol.workspace.textfile import StrPath

if TYPE_CHECKING:
    from eojeol.workspace.baseline import Baseline


class Workspace:
    """The settings, nouns and overlay in force somewhere, as they were when it was resolved."""

    def __init__(self, sources: Sources, matched: frozenset[int] = frozenset()) -> None:
        """`matched` has the numbers of the layers that apply though they are for some files only."""
        self._sources = sources
        layers = [layer for n, layer in enumerate(sources.layers) if n in matched or not layer.scopes]
        self.settings = reduce(lambda below, layer: layer.settings.over(below), layers, DEFAULTS)
        self._excluded = [origin.patterns(each.exclude) for each, origin, _ in layers if each.exclude]
        self._matched = matched
        self._others: dict[frozenset[int], Workspace] = {}

    def for_file(self, path: StrPath) -> "Workspace":
        """With the overrides that match a file of this folder. Files that match the same share one."""
        matched = frozenset(
            number
            for number, layer in enumerate(self._sources.layers)
            if layer.scopes and all(scope.covers(os.path.abspath(path)) for scope in layer.scopes)
        )
        if matched == self._matched:
            return self
        if matched not in self._others:
            self._others[matched] = Workspace(self._sources, matched)
        return self._others[matched]

    @property
    def problems(self) -> tuple[str, ...]:
        return (*self._sources.failures, *self._sources.bad_lines)

    @property
    def broken(self) -> bool:
        """Whether a problem is worse than one bad line of nouns or of an overlay. Then nothing may write."""
        return bool(self._sources.failures)

    @property
    def nouns(self) -> list[str]:
        return self._sources.given_nouns + [noun for file in self._sources.noun_files for noun in file.nouns]

    @property
    def overlay(self) -> list[str]:
        return self._sources.overlay

    @property
    def baseline(self) -> "Baseline":
        """The nearest one. It has problems of its own, which matter only where it is used."""
        return self._sources.baseline

    @cached_property
    def checker(self) -> Checker:
        return Checker(**self._checker_options(), noun_tries=self._noun_tries())

    def reader(self) -> Reader:
        """The bundled dictionary with the nouns and the overlay, for analysis and generation."""
        reader = Reader(open_bundled(KOREAN))
        index = NounIndex([noun_trie(self._sources.given_nouns), *self._noun_tries()])
        if index or self.overlay:
            from eojeol.lexicon.overlay import apply_overlay

            apply_overlay(reader.lexicon, [], self.overlay, index)
        return reader

    @cached_property
    def fingerprint(self) -> str:
        """Differs whenever the checker's findings may, given the same build of the product."""
        from hashlib import sha256

        digests = [file.digest for file in self._sources.noun_files]
        return sha256(
            ascii((self._checker_options(), digests, self._sources.pack_builds)).encode()
        ).hexdigest()

    def excludes(self, path: StrPath, is_folder: bool = False) -> bool:
        """Whether `exclude` leaves it out. Settings and glossaries are full of errors, and never checked."""
        absolute = Path(os.path.abspath(path))
        if FOLDER in absolute.parts or absolute in self._sources.named_files:
            return True
        excluded = self._excluded if is_folder else self.for_file(path)._excluded
        if not excluded:
            return False
        itself, *above = map(str, upward(absolute))
        return is_left_out(excluded, itself, is_folder) or any(
            is_left_out(excluded, folder, True) for folder in above
        )

    def _noun_tries(self) -> list[object]:
        return [file.trie for file in self._sources.noun_files]

    def _checker_options(self) -> dict[str, Any]:
        settings = self.settings
        severities, rules = dict(settings.severity), dict(settings.rules)
        if settings.switched_on:
            more = Levels(severities, rules, settings.preset).switching_on(settings.switched_on)
            severities.update(more.of_codes)
            rules.update(more.of_rules)
        return {
            "nouns": self._sources.given_nouns,
            "language": settings.language,
            "preset": settings.preset,
            "severities": severities,
            "packs": settings.packs,
            "overlay": self.overlay,
            "rules": rules,
            "allow": settings.allow,
            "terms": {key: each if isinstance(each, str) else each._asdict() for key, each in settings.terms},
            "ignore_patterns": settings.ignore_patterns,
        }
