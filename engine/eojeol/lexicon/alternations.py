"""Turns a stem into its surface forms by the paradigms of alternations.txt: 고맙 → 고맙, 고마우, 고마워."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from eojeol.hangul import spell
from eojeol.lexicon.connections import Conditions, Connections, Features
from eojeol.lexicon.source import Line, Section, options_in, read_sections

_LAST_VOWEL = re.compile("([\u1161-\u1175])[^\u1161-\u1175]*$")


@dataclass(frozen=True)
class Alternation:
    replacements: tuple[str, str]
    """After a bright vowel, and after any other."""
    gives: Features
    when: Conditions
    cost: int
    fault: str
    line: Line


@dataclass(frozen=True)
class Paradigm:
    irregular: str
    stems: frozenset[str]
    unmarked: frozenset[str]
    """Stems that take it although a word list gives them no irregular class."""
    endings: tuple[str, ...]
    keeps_onset: bool
    adds: bool
    """Whether its rows only add to those of the next paradigm that fits."""
    rows: tuple[Alternation, ...]
    accepts: tuple[str, ...]
    rejects: tuple[str, ...]

    def is_for(self, stem: str, irregular: str) -> bool:
        if not irregular and stem in self.unmarked:
            return True
        return self.irregular == irregular and (not self.stems or stem in self.stems)


@dataclass(frozen=True)
class StemForm:
    surface: str
    rule: Alternation
    after: Conditions
    """What a rule asks of the sound before it, when that sound belongs to another morpheme."""


class Alternations:
    def __init__(self, path: Path, connections: Connections) -> None:
        sections, lists = read_sections(path)
        self._connections = connections
        self._bright = set(map(spell, lists.get("bright", ())))
        self.paradigms = [self._paradigm(section) for section in sections]

    def _paradigm(self, section: Section) -> Paradigm:
        section.allow_only("class", "stems", "unmarked", "ends", "keep", "adds")
        options = section.options
        if "ends" not in options:
            raise section.header.error("a paradigm needs `ends`")
        rows, examples = [], {"accepts": list[str](), "rejects": list[str]()}
        for line in section.lines:
            first, *rest = line.text.split()
            if first in examples:
                examples[first] += rest
            else:
                rows.append(self._row(first, rest, line))
        return Paradigm(
            irregular=options.get("class", ""),
            stems=frozenset(filter(None, options.get("stems", "").split(","))),
            unmarked=frozenset(filter(None, options.get("unmarked", "").split(","))),
            endings=tuple(spell(ending.strip("*")) for ending in options["ends"].split(",")),
            keeps_onset=options.get("keep") == "onset",
            adds="adds" in options,
            rows=tuple(rows),
            accepts=tuple(examples["accepts"]),
            rejects=tuple(examples["rejects"]),
        )

    def _row(self, replacement: str, words: list[str], line: Line) -> Alternation:
        options = options_in([word for word in words if "=" in word])
        for key in options.keys() - {"when", "cost", "fault"}:
            raise line.error(f"unknown option {key!r}")
        gives = self._connections.given((word for word in words if "=" not in word), line)
        if not gives:
            raise line.error("the form has no features")
        bright, _, dark = replacement.strip("-").partition("/")
        when = (self._connections.condition(options["when"], line),) if "when" in options else ()
        cost = line.number_in(options.get("cost", "0"))
        return Alternation(
            (spell(bright), spell(dark or bright)), gives, when, cost, options.get("fault", ""), line
        )

    def forms(self, stem: str, irregular: str, line: Line) -> Iterator[StemForm]:
        jamo = spell(stem)
        added: list[StemForm] = []
        for paradigm in self.paradigms:
            if jamo.endswith(paradigm.endings) and paradigm.is_for(stem, irregular):
                ending = next(filter(jamo.endswith, paradigm.endings))
                cut = len(jamo) - len(ending) + paradigm.keeps_onset
                forms = self._apply(paradigm, jamo[:cut], jamo[cut:])
                if not paradigm.adds:
                    return chain(forms, added)
                added += forms
        raise line.error(f"no paradigm of the class {irregular!r} fits the stem {stem}")

    def _apply(self, paradigm: Paradigm, kept: str, ending: str) -> Iterator[StemForm]:
        vowel = _LAST_VOWEL.search(kept)
        is_dark = not vowel or vowel[1] not in self._bright
        for row in paradigm.rows:
            surface = kept + row.replacements[is_dark].replace("~", ending)
            if not kept:
                yield StemForm(surface, row, row.when)
            elif self._connections.connects(self._connections.sounds(kept), row.when):
                yield StemForm(surface, row, ())
