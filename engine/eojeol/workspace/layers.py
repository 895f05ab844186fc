"""Reads settings into layers, the weakest first: what a file extends, the file itself, then its overrides."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import Bilingual, EojeolError
from eojeol.workspace.config_file import ConfigFile
from eojeol.workspace.folders import FOLDER, lies_within, project_around
from eojeol.workspace.list_file import read_own_file
from eojeol.workspace.patterns import Patterns
from eojeol.workspace.settings import Mistake, Settings
from eojeol.workspace.stamps import Stamp, stamp_of
from eojeol.workspace.textfile import FileError

_MOST_EXTENDED = 64
_OUTSIDE = Bilingual(
    "it lies outside the checkout, so it is not read", "저장소 밖에 있는 파일이므로 읽지 않습니다"
)
_ENDLESS = Bilingual(
    f"settings extend each other in a circle, or more than {_MOST_EXTENDED} times",
    f"설정 파일이 서로를 불러오거나, 불러오는 횟수가 {_MOST_EXTENDED}번을 넘습니다",
)


class Origin(NamedTuple):
    """Where some settings were written."""

    top: Path | None
    """The folder that holds .eojeol, which patterns start from. Personal and editor settings have none."""
    base: Path
    """The folder that the names of files start from."""
    problem: Callable[[Mistake], Bilingual]
    """Puts the file and the line before a mistake's cause."""
    extenders: tuple[Path, ...] = ()
    """The files that led here, and this one."""

    def patterns(self, lines: tuple[str, ...]) -> Patterns:
        return Patterns(str(self.top or ""), lines if self.top else map(_anywhere, lines))

    def of_override(self, number: int) -> "Origin":
        def problem(mistake: Mistake) -> Bilingual:
            return self.problem(mistake._replace(keys=("overrides", number, *mistake.keys)))

        return self._replace(problem=problem)


class Layer(NamedTuple):
    settings: Settings
    origin: Origin
    scopes: tuple[Patterns, ...]
    """It applies to the files that all of these cover."""


class LayerReader:
    """Gathers layers, with what is wrong with them and the other files that they name."""

    def __init__(self, encoding: str | None = None) -> None:
        self.layers: list[Layer] = []
        self.problems: list[Bilingual] = []
        self.named_files: dict[Path, Stamp] = {}
        self._encoding = encoding
        self._extended = 0

    def add_config(self, path: Path) -> None:
        """The config.toml of a .eojeol folder, or the personal one."""
        try:
            self._add_file(path, path.parent.parent if path.parent.name == FOLDER else None, (), ())
        except EojeolError as error:
            self.problems.append(error.message)

    def add_given(self, settings: Settings) -> None:
        """Those of the editor or of the flags."""
        self._add(settings, Origin(None, Path(), lambda mistake: mistake.cause.after("settings: ")), ())

    def path_of(self, name: str, origin: Origin) -> Path:
        """A file that a setting names. Anyone may have written a project's, so those stay inside it."""
        path = Path(os.path.abspath(origin.base / os.path.expanduser(name)))
        if origin.top and not lies_within(path, project_around(origin.top)):
            raise FileError(path, _OUTSIDE)
        self.named_files[path] = stamp_of(path)
        return path

    def _add_file(
        self, path: Path, top: Path | None, extenders: tuple[Path, ...], scopes: tuple[Patterns, ...]
    ) -> None:
        file, unreadable = read_own_file(path, self._encoding)
        config = ConfigFile(file.text, str(path), is_personal=top is None)
        self.problems += unreadable + config.problems
        base = path.parent.parent if path.parent.name == FOLDER else path.parent
        self._add(config.settings, Origin(top, base, config.problem, (*extenders, path)), scopes)

    def _add(self, settings: Settings, origin: Origin, scopes: tuple[Patterns, ...]) -> None:
        for name in settings.extend:
            try:
                path = self.path_of(name, origin)
                self._extended += 1
                if path in origin.extenders or self._extended > _MOST_EXTENDED:
                    raise FileError(path, _ENDLESS)
                self._add_file(path, origin.top, origin.extenders, scopes)
            except EojeolError as error:
                self.problems.append(origin.problem(Mistake(error.message, ("extend", name))))
        self.layers.append(Layer(settings._replace(extend=(), overrides=()), origin, scopes))
        for number, (files, overriding) in enumerate(settings.overrides):
            self._add(overriding, origin.of_override(number), (*scopes, origin.patterns(files)))


def _anywhere(pattern: str) -> str:
    """A pattern that belongs to no workspace matches at any depth, unless it is an absolute path."""
    negation, rest = ("!", pattern[1:]) if pattern.startswith("!") else ("", pattern)
    if os.path.splitdrive(rest)[0]:
        return negation + "/" + rest.replace(os.sep, "/").lstrip("/")
    return pattern if rest.startswith(("/", "**/")) else f"{negation}**/{rest}"
