"""From a morpheme in a source to its forms: surfaces with named classes, ready to be numbered."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from eojeol.hangul import decompose, spell
from eojeol.lexicon.alternations import Alternations
from eojeol.lexicon.connections import Conditions, Connections, Features
from eojeol.lexicon.source import Line, Section, read_sections

GRAMMAR_FILES = ("connections.txt", "alternations.txt", "open-classes.txt")
"""What `Grammar` reads. A pack carries a copy, so that users' words get their classes the same way."""

_CLASS_OPTIONS = ("after", "gives", "inflects", "class", "cost")
_MORPHEME = re.compile(r"[^/+\s]+/[A-Z]+(?:-[^/+\s]+)?")


@dataclass(frozen=True, slots=True)
class Fault:
    """Why a form is wrong. `wrong` and `right` are given for a listed mistake."""

    reason: str
    wrong: str = ""
    right: str = ""
    severity: str = ""


@dataclass(frozen=True, slots=True)
class Form:
    surface: str
    analysis: str
    units: tuple[str, ...]
    """What is counted in training: the morphemes, under one name for all the forms of each."""
    group: str
    """The cost context of a unit too rare to have its own."""
    after: Conditions
    gives: Features
    cost: int = 0
    fault: Fault | None = None
    keeps: Features = frozenset()
    """For an empty form: the features of the form before it that stay visible."""


@dataclass(frozen=True, slots=True)
class Lexeme:
    """A row of a word list. The tag may carry an irregular class: VA-ㅂ."""

    lemma: str
    tag: str
    marks: frozenset[str]
    tier: str
    line: Line

    @property
    def name(self) -> str:
        return f"{self.lemma}/{self.tag}"


class Grammar:
    def __init__(self, folder: Path) -> None:
        self.connections = Connections(folder / "connections.txt")
        self.alternations = Alternations(folder / "alternations.txt", self.connections)
        self.derivations: dict[str, str] = {}
        self.marks: set[str] = set()
        self.faults_used = {
            row.fault: row.line for p in self.alternations.paradigms for row in p.rows if row.fault
        }
        self._templates: dict[str, list[Section]] = {}
        self._classes: dict[int, tuple[Section, Conditions, Features]] = {}
        for section in read_sections(folder / "open-classes.txt")[0]:
            if section.name == "derivations":
                self.derivations = {
                    words[0]: words[-1] for words in (line.text.split() for line in section.lines)
                }
                continue
            section.allow_only(*_CLASS_OPTIONS, "with", "short", "tier", "ends", "role")
            self.classes_of(section)
            self._templates.setdefault(section.name, []).append(section)
            self.marks.update(filter(None, [section.options.get("with")]))

    def classes_of(self, section: Section) -> tuple[Conditions, Features]:
        if id(section) not in self._classes:
            after = self.connections.condition(section.options.get("after", "start"), section.header)
            gives = self.connections.given(section.options.get("gives", "").split(","), section.header)
            self._classes[id(section)] = (section, (after,), gives)
        return self._classes[id(section)][1:]

    def open_forms(self, word: Lexeme) -> Iterator[Form]:
        tag, _, irregular = word.tag.partition("-")
        if tag not in self._templates:
            raise word.line.error(
                f"unknown tag {tag!r}; a listed word is one of {', '.join(self._templates)}"
            )
        for mark in word.marks - self.marks:
            raise word.line.error(
                f"unknown feature {mark!r}; a word may have {', '.join(sorted(self.marks))}"
            )
        for template in self._templates[tag]:
            if _fits(word, template.options):
                if irregular and "inflects" not in template.options:
                    raise word.line.error(f"a word tagged {tag} has no irregular class")
                role = template.options.get("role")
                unit = f"{word.name}:{role}" if role else word.name
                yield from self._forms(template, word.lemma, word.name, (unit,), irregular, word.line)
                if not role:
                    return

    def closed_forms(self, section: Section) -> Iterator[Form]:
        """The forms of the morphemes that a section lists."""
        section.allow_only(*_CLASS_OPTIONS, "forms", "swapped", "absorbs", "keeps", "fault")
        self.faults_used |= {
            section.options[key]: section.header for key in ("fault", "swapped") if key in section.options
        }
        self.classes_of(section)
        places = section.options.get("forms", "").split(",")
        for place in filter(None, places):
            self.connections.condition(place, section.header)
        for line in section.lines:
            for item in line.text.split():
                variants = item.split(",")
                if len(variants) != len(places):
                    raise line.error(f"{item!r} should have {len(places)} comma-separated form(s)")
                yield from self._variants(section, variants, places, line)

    def _variants(
        self, section: Section, variants: list[str], places: list[str], line: Line
    ) -> Iterator[Form]:
        options = section.options
        irregular = options.get("inflects", "")
        units: tuple[str, ...] = ()
        for index, variant in enumerate(variants):
            notation, _, analysis = variant.partition("=")
            analysis = analysis or f"{notation}/{section.name}"
            if not notation or not all(map(_MORPHEME.fullmatch, analysis.split("+"))):
                raise line.error(f"{variant!r} is neither a form nor form=lemma/TAG+lemma/TAG")
            units = units or tuple(analysis.split("+"))
            for form in self._forms(section, notation, analysis, units, irregular, line):
                if "fault" in options:
                    form = replace(form, fault=Fault(options["fault"]))
                if "absorbs" in options:
                    keeps = self.connections.given(options.get("keeps", "").split(","), section.header)
                    form = replace(
                        form, surface=form.surface.removeprefix(decompose(options["absorbs"])), keeps=keeps
                    )
                if not places[index]:
                    yield form
                    continue
                yield replace(form, after=(*form.after, places[index]))
                if "swapped" in options:
                    yield replace(
                        form, after=(*form.after, places[index - 1]), fault=Fault(options["swapped"])
                    )

    def _forms(
        self,
        section: Section,
        notation: str,
        analysis: str,
        units: tuple[str, ...],
        irregular: str,
        line: Line,
    ) -> Iterator[Form]:
        after, gives = self.classes_of(section)
        group = section.options.get("class", section.name)
        cost = section.header.number_in(section.options.get("cost", "0"))
        surface = spell(notation)
        if "inflects" not in section.options:
            yield Form(surface, analysis, units, group, after, gives | self.connections.sounds(surface), cost)
            return
        for stem in self.alternations.forms(notation, irregular, line):
            rule = stem.rule
            fault = Fault(rule.fault) if rule.fault else None
            yield Form(
                stem.surface,
                analysis,
                units,
                group,
                after + stem.after,
                gives | rule.gives | {"bound"},
                cost + rule.cost,
                fault,
            )

    def fuse(self, forms: Iterable[Form], others: Iterable[Form] = ()) -> list[Form]:
        """Get rid of empty surfaces, which a trie cannot hold, by fusing each with its neighbours.

        A stem that has vanished joins each ending after it (사과 + 다 is 사과 + 이다), and an ending that
        has vanished joins each stem before it (가 is 가 + 어). `others` lends further empty endings.
        """
        forms = list(forms)
        solid = [form for form in forms if form.surface]
        empty = [form for form in (*forms, *others) if not form.surface]
        connects = self.connections.connects
        endings = [form for form in solid if form.group.startswith("E")]
        solid += [
            _joined(stem, ending)
            for stem in empty
            if "bound" in stem.gives
            for ending in endings
            if connects(stem.gives, ending.after) and not ending.fault
        ]
        stems = [form for form in solid if "bound" in form.gives]
        for ending in empty:
            if "bound" not in ending.gives:
                solid += [_joined(stem, ending) for stem in stems if connects(stem.gives, ending.after)]
        return solid


def _fits(word: Lexeme, options: dict[str, str]) -> bool:
    return (
        ("with" not in options or options["with"] in word.marks)
        and ("short" not in options or len(word.lemma) == 1)
        and ("ends" not in options or word.lemma.endswith(tuple(options["ends"].split(","))))
        and word.tier in options.get("tier", word.tier).split(",")
    )


def _joined(first: Form, second: Form) -> Form:
    return Form(
        first.surface + second.surface,
        f"{first.analysis}+{second.analysis}",
        first.units + second.units,
        first.group,
        first.after,
        second.gives | (first.gives & second.keeps),
        first.cost + second.cost,
        first.fault or second.fault,
    )
