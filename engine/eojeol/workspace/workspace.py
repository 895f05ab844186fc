"""All that applies to a folder, gathered into one checker. The command line and the server share it."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from eojeol.checker import Checker
from eojeol.errors import Bilingual, EojeolError, bilingual
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.prose.lines import split_lines
from eojeol.workspace.config_file import ConfigFile
from eojeol.workspace.folders import BASELINE, CONFIG, FOLDER, NOUNS, OVERLAY, refuse_outside_link, upward
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.patterns import Patterns, is_left_out
from eojeol.workspace.settings import DEFAULTS, Mistake, Settings
from eojeol.workspace.textfile import TextFile, read_beside, refuse_special_file

if TYPE_CHECKING:
    from eojeol.workspace.baseline import Baseline


class Workspace:
    """The settings, nouns and overlay in force somewhere, as they were when it was resolved."""

    def __init__(
        self,
        files: Sequence[Path],
        overrides: Settings,
        nouns: Sequence[str | NounFile],
        encoding: str | None,
    ) -> None:
        self.settings = DEFAULTS
        self.broken = False
        """Whether a problem is worse than one bad line of nouns or of an overlay."""
        self._problems: list[str] = []
        self._given_nouns = [noun for noun in nouns if isinstance(noun, str)]
        self._noun_files = [file for file in nouns if isinstance(file, NounFile)]
        self.overlay: list[str] = []
        self._excluded: list[Patterns] = []
        self._pack_stamps: list[object] = []
        self._baseline_file = next((path for path in reversed(files) if path.name == BASELINE), None)
        loaders: dict[str, Callable[[Path, TextFile], None]] = {
            CONFIG: self._load_config,
            NOUNS: self._load_nouns,
            OVERLAY: self._load_overlay,
        }
        for path in files:
            try:
                if path.name in loaders:
                    loaders[path.name](path, read_own_file(path, encoding))
            except EojeolError as error:
                self._fail(error.message)
        self._apply(overrides, None, lambda mistake: mistake.cause.after("settings: "))

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(self._problems)

    @property
    def nouns(self) -> list[str]:
        return self._given_nouns + [noun for file in self._noun_files for noun in file.nouns]

    @cached_property
    def checker(self) -> Checker:
        settings = self.settings
        return Checker(
            self._given_nouns,
            noun_tries=[file.trie for file in self._noun_files],
            language=settings.language,
            preset=settings.preset,
            severities=dict(settings.severity),
            packs=settings.packs,
            overlay=self.overlay,
            rules=dict(settings.rules),
            allow=settings.allow,
            terms=dict(settings.terms),
            ignore_patterns=settings.ignore_patterns,
        )

    @cached_property
    def baseline(self) -> "Baseline":
        """The nearest one. It has problems of its own, which matter only where it is used."""
        from eojeol.workspace.baseline import Baseline

        return Baseline(self._baseline_file)

    @cached_property
    def fingerprint(self) -> str:
        """Differs whenever the checker's findings may, given the same build of the product."""
        from hashlib import sha256

        digests = [file.digest for file in self._noun_files]
        state = (self.settings, self._given_nouns, digests, self.overlay, self._pack_stamps)
        return sha256(repr(state).encode()).hexdigest()

    def excludes(self, path: str | Path, is_folder: bool = False) -> bool:
        """Whether `exclude` leaves it out. The checker's own files are full of errors, and never checked."""
        if FOLDER in os.path.abspath(path).split(os.sep):
            return True
        if not self._excluded:
            return False
        itself, *above = map(str, upward(Path(path)))
        return is_left_out(self._excluded, itself, is_folder) or any(
            is_left_out(self._excluded, folder, True) for folder in above
        )

    def _fail(self, *problems: str) -> None:
        self._problems += problems
        self.broken |= bool(problems)

    def _load_nouns(self, path: Path, file: TextFile) -> None:
        self._noun_files.append(NounFile(file, path))
        self._problems += self._noun_files[-1].problems

    def _load_overlay(self, path: Path, file: TextFile) -> None:
        from eojeol.lexicon.overlay import overlay_problems

        lines = split_lines(file.text)
        self.overlay += lines
        problems = overlay_problems(open_bundled(KOREAN), lines)
        self._problems += (bilingual(cause).after(f"{path}:{number}: ") for number, cause in problems)

    def _load_config(self, path: Path, file: TextFile) -> None:
        top = path.parent.parent if path.parent.name == FOLDER else None
        config = ConfigFile(file.text, str(path), is_personal=top is None)
        self._fail(*config.problems)
        self._apply(config.settings, top, config.problem)

    def _apply(self, settings: Settings, top: Path | None, problem: Callable[[Mistake], Bilingual]) -> None:
        """Lays settings over those so far. Their paths are relative to `top`, if they have one."""
        if settings.exclude:
            lines = settings.exclude if top else map(_anywhere, settings.exclude)
            self._excluded.append(Patterns(str(top or ""), lines))
        usable = []
        for pack in settings.packs:
            try:
                usable.append(self._opened(pack, top))
            except EojeolError as error:
                self._fail(problem(Mistake(error.message, ("packs", pack))))
        self.settings = settings._replace(packs=tuple(usable)).over(self.settings)

    def _opened(self, pack: str, top: Path | None) -> str:
        from eojeol.interop.checker import ForeignChecker
        from eojeol.lexicon.registry import pack_in_project, stamp_of

        pack = pack_in_project(pack, top) if top else pack
        self._pack_stamps.append(stamp_of(ForeignChecker(pack).folder))
        return pack


def read_own_file(path: Path, encoding: str | None = None) -> TextFile:
    """A file in .eojeol or in the personal folder."""
    refuse_outside_link(path)
    refuse_special_file(path)
    return read_beside(path, encoding)


def _anywhere(pattern: str) -> str:
    """A pattern that belongs to no workspace matches at any depth, unless it is an absolute path."""
    negation, rest = ("!", pattern[1:]) if pattern.startswith("!") else ("", pattern)
    if os.path.splitdrive(rest)[0]:
        return negation + "/" + rest.replace(os.sep, "/").lstrip("/")
    return pattern if rest.startswith(("/", "**/")) else f"{negation}**/{rest}"
