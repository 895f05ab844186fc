"""The settings, nouns, overlays and baseline that apply to a folder, each read once."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from eojeol.errors import EojeolError, bilingual
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.prose.lines import split_lines
from eojeol.workspace.folders import BASELINE, CONFIG, NOUNS, OVERLAY
from eojeol.workspace.layers import Layer, LayerReader, Origin
from eojeol.workspace.list_file import read_own_file
from eojeol.workspace.noun_file import NounFile
from eojeol.workspace.settings import Mistake, Settings, Terms
from eojeol.workspace.stamps import stamp_of

if TYPE_CHECKING:
    from eojeol.workspace.baseline import Baseline


class Sources:
    """`files` come the weakest first, and `given` lies over them all."""

    def __init__(
        self, files: Sequence[Path], given: Settings, nouns: Sequence[str | NounFile], encoding: str | None
    ) -> None:
        self.given_nouns = [noun for noun in nouns if isinstance(noun, str)]
        self.noun_files = [file for file in nouns if isinstance(file, NounFile)]
        self.overlay: list[str] = []
        self.pack_builds: list[object] = []
        self.bad_lines: list[str] = []
        """The lines of nouns and overlays that are read, and hold no word."""
        self._encoding = encoding
        self._baseline_file = next((path for path in reversed(files) if path.name == BASELINE), None)
        self._reader = LayerReader(encoding)
        self.failures = self._reader.problems
        """Every worse problem."""
        self.named_files = self._reader.named_files
        for path in files:
            if path.name == CONFIG:
                self._reader.add_config(path)
            elif path.name in (NOUNS, OVERLAY):
                self._add_words(path)
        self._reader.add_given(given)
        self.layers = [self._opened(layer) for layer in self._reader.layers]

    @cached_property
    def baseline(self) -> "Baseline":
        from eojeol.workspace.baseline import Baseline

        return Baseline(self._baseline_file)

    def are_named_files_unchanged(self) -> bool:
        return all(stamp_of(path) == stamp for path, stamp in self.named_files.items())

    def _add_words(self, path: Path) -> None:
        try:
            file, unreadable = read_own_file(path, self._encoding)
            self.failures += unreadable
            if path.name == NOUNS:
                self.noun_files.append(NounFile(file, path))
                self.bad_lines += self.noun_files[-1].problems
            else:
                self._add_overlay(path, split_lines(file.text))
        except EojeolError as error:
            self.failures.append(error.message)

    def _add_overlay(self, path: Path, lines: list[str]) -> None:
        from eojeol.lexicon.overlay import overlay_problems

        self.overlay += lines
        problems = overlay_problems(open_bundled(KOREAN), lines)
        self.bad_lines += (bilingual(cause).after(f"{path}:{number}: ") for number, cause in problems)

    def _opened(self, layer: Layer) -> Layer:
        """The layer with only the packs that open, and with the terms of its glossaries under its own."""
        settings, origin = layer.settings, layer.origin
        packs: list[str] = []
        terms: Terms = ()
        for key, names in (("packs", settings.packs), ("glossaries", settings.glossaries)):
            for name in names:
                try:
                    if key == "packs":
                        packs.append(self._open_pack(name, origin))
                    else:
                        terms += self._read_glossary(self._reader.path_of(name, origin))
                except EojeolError as error:
                    self.failures.append(origin.problem(Mistake(error.message, (key, name))))
        opened = settings._replace(packs=tuple(packs), terms=terms + settings.terms, glossaries=())
        return layer._replace(settings=opened)

    def _open_pack(self, pack: str, origin: Origin) -> str:
        from eojeol.interop.checker import ForeignChecker
        from eojeol.lexicon import registry
        from eojeol.lexicon.pack import HEADER

        pack = registry.pack_in_project(pack, origin.base) if origin.top else pack
        folder = ForeignChecker(pack).folder
        # Unlike the times of its files, its checksums survive a fresh clone. An old pack has none.
        header = (folder / HEADER).read_bytes()
        self.pack_builds.append(header if b'"checksums"' in header else registry.stamp_of(folder))
        return pack

    def _read_glossary(self, path: Path) -> Terms:
        from eojeol.workspace.glossary_file import parse_glossary

        terms, problems = parse_glossary(read_own_file(path, self._encoding).whole().text, path)
        self.failures += problems
        return tuple(terms.items())
