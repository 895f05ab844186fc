"""Gathers all that applies to a folder into one checker. The command line and the server share it."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from eojeol.checker import Checker
from eojeol.errors import EojeolError
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.prose.lines import split_lines
from eojeol.workspace.folders import CONFIG, FOLDER, NOUNS, OVERLAY, personal_folder, upward
from eojeol.workspace.nouns import parse_nouns
from eojeol.workspace.patterns import Patterns, is_left_out
from eojeol.workspace.settings import DEFAULTS, Settings, parse_config
from eojeol.workspace.textfile import FileError, read_beside

_MOST_KEPT = 32
_Stamp = tuple[str, int, int, int]
"""A file, and what changes when it does."""


class Workspace:
    """The settings, nouns and overlay in force somewhere, as they were when it was resolved."""

    def __init__(
        self, files: Sequence[Path], overrides: Settings, nouns: Sequence[str], encoding: str | None
    ) -> None:
        self.settings = DEFAULTS
        self.broken = False
        """Whether a problem is worse than one bad line of nouns or of an overlay."""
        self._problems: list[str] = []
        self.nouns = list(nouns)
        self.overlay: list[str] = []
        self._excluded: list[Patterns] = []
        loaders: dict[str, Callable[[Path, str], None]] = {
            CONFIG: self._load_config,
            NOUNS: self._load_nouns,
            OVERLAY: self._load_overlay,
        }
        for path in files:
            try:
                if os.path.exists(path) and not os.path.isfile(path):
                    raise FileError(path, "not a regular file")
                loaders[path.name](path, read_beside(path, encoding).text)
            except EojeolError as error:
                self._fail(str(error))
        self._apply(overrides, None, "settings")

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(self._problems)

    @cached_property
    def checker(self) -> Checker:
        return Checker(
            self.nouns,
            language=self.settings.language,
            severities=dict(self.settings.severity),
            packs=self.settings.packs,
            overlay=self.overlay,
        )

    def excludes(self, path: str | Path, is_folder: bool = False) -> bool:
        if not self._excluded:
            return False
        itself, *above = map(str, upward(Path(path)))
        return is_left_out(self._excluded, itself, is_folder) or any(
            is_left_out(self._excluded, folder, True) for folder in above
        )

    def _fail(self, *problems: str) -> None:
        self._problems += problems
        self.broken |= bool(problems)

    def _load_nouns(self, path: Path, text: str) -> None:
        nouns, problems = parse_nouns(text, path)
        self.nouns += nouns
        self._problems += problems

    def _load_overlay(self, path: Path, text: str) -> None:
        from eojeol.lexicon.overlay import overlay_problems

        lines = split_lines(text)
        self.overlay += lines
        problems = overlay_problems(open_bundled(KOREAN), lines)
        self._problems += (f"{path}:{number}: {cause}" for number, cause in problems)

    def _load_config(self, path: Path, text: str) -> None:
        settings, problems = parse_config(text, str(path))
        self._fail(*problems)
        self._apply(settings, path.parent.parent if path.parent.name == FOLDER else None, str(path))

    def _apply(self, settings: Settings, top: Path | None, origin: str) -> None:
        """Lays settings over those so far. Their paths are relative to `top`, if they have one."""
        if settings.exclude:
            patterns = Patterns(str(top or ""), settings.exclude if top else map(_anywhere, settings.exclude))
            self._fail(*(f"{origin}: {line!r} is not a valid pattern" for line in patterns.invalid))
            self._excluded.append(patterns)
        packs = (str(top / pack) if top and os.path.isdir(top / pack) else pack for pack in settings.packs)
        usable = tuple(pack for pack in packs if self._opens(pack, origin))
        self.settings = settings._replace(packs=usable).over(self.settings)

    def _opens(self, pack: str, origin: str) -> bool:
        try:
            Checker(packs=[pack])
        except EojeolError as error:
            self._fail(f"{origin}: {error}")
            return False
        return True


def _anywhere(pattern: str) -> str:
    """A pattern that belongs to no workspace matches at any depth, unless it is an absolute path."""
    negation, rest = ("!", pattern[1:]) if pattern.startswith("!") else ("", pattern)
    return pattern if rest.startswith(("/", "**/")) else f"{negation}**/{rest}"


class Resolver:
    """Resolves folders into workspaces, and keeps each until one of its files changes."""

    def __init__(self, nouns: Sequence[str] = (), encoding: str | None = None) -> None:
        self._nouns, self._encoding = nouns, encoding
        self._kept: dict[tuple[tuple[str, ...], Settings], tuple[list[_Stamp], Workspace]] = {}

    def resolve(self, folder: Path | None, overrides: Settings = Settings()) -> Workspace:  # noqa: B008
        """The same object, for as long as the same files apply and none of them has changed."""
        homes = [os.path.join(above, FOLDER) for above in reversed(upward(folder))] if folder else []
        stamps = []
        for home in filter(os.path.isdir, [str(personal_folder()), *homes]):
            for name in (CONFIG, NOUNS, OVERLAY):
                path = os.path.join(home, name)
                try:
                    status = os.stat(path)
                    stamps.append((path, status.st_mtime_ns, status.st_ctime_ns, status.st_size))
                except OSError:
                    # A dangling link or a closed folder is worth a message, which reading it will give.
                    if os.path.lexists(path) or not os.access(home, os.X_OK):
                        stamps.append((path, 0, 0, 0))
        files = tuple(stamp[0] for stamp in stamps)
        # Each holds a checker with warm caches, so one that is outdated or long unused is let go.
        kept_stamps, workspace = self._kept.pop((files, overrides), ([], None))
        if workspace is None or kept_stamps != stamps:
            workspace = Workspace([Path(file) for file in files], overrides, self._nouns, self._encoding)
        self._kept[files, overrides] = stamps, workspace
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return workspace
