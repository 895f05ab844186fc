"""A user's changes to the Korean dictionary: nouns, and the lines of an overlay.

    + 깃깔나 VA                         a word, with the classes of its tag (open-classes.txt)
    + 리베이스 NNG hada                 … and features
    + 당께 EF after=plain&predicate     a morpheme with classes of its own (connections.txt)
    - 사과 NNG                          hide a bundled morpheme

They go through the same grammar as the bundled words, of which the pack carries a copy.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from eojeol.errors import Bilingual, SourceError
from eojeol.hangul import compose, readable, spell
from eojeol.lexicon.connections import Conditions, Features
from eojeol.lexicon.grammar import Form, Grammar, Lexeme
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.noun_index import NounIndex
from eojeol.lexicon.pack import Entry, Pack
from eojeol.lexicon.source import Line, Section, options_in

USER_WORD_COST, USER_ROOT_COST = 800, 450
"""Within its class, a user's word is as likely as a fairly common one."""
ADD, REMOVE = "+", "-"
_EVERY_KIND_OF_NOUN = ("말", "말-", "낱말", "낱말-")
_TAG = re.compile(r"[A-Z]{2,3}(?:-\S+)?")
_LEMMA = re.compile("[ㄱ-ㅎ]?[가-힣]+|[ㄱ-ㅎ]")
_NOT_A_CHANGE = Bilingual(
    "expected `+ LEMMA TAG [features or options]` or `- LEMMA TAG`",
    "`+ 표제어 태그 [자질이나 옵션]` 또는 `- 표제어 태그` 꼴로 적어야 합니다",
)


@dataclass(frozen=True)
class Description:
    """An entry with its classes by name."""

    surface: str
    analysis: str
    after: str
    gives: str


class _Names:
    """What the numbers in a pack stand for."""

    def __init__(self, pack: Pack) -> None:
        classes = json.loads((pack.folder / "classes.json").read_bytes())
        self.grammar = Grammar(pack.folder)
        self.lefts: list[Conditions] = [tuple(conditions) for conditions in classes["left"]]
        self.rights: list[Features] = [frozenset(features) for features in classes["right"]]
        self.contexts = {
            name: n
            for n, name in enumerate(json.loads((pack.folder / "contexts.json").read_bytes())["names"])
        }
        self.empty_endings = [
            Form("", analysis, (analysis,), group, tuple(after), frozenset(gives), keeps=frozenset(keeps))
            for analysis, group, after, gives, keeps in classes["empty_endings"]
        ]


_names = cache(_Names)
_as_bundled = cache(Lexicon)
"""It reads the flat trie, which is all that the static site has of the entries."""


def overlay_problems(pack: Pack, lines: Sequence[str]) -> list[tuple[int, str]]:
    """The number and cause of each line that `apply_overlay` would pass over."""
    problems = []
    for line in _lines(lines):
        try:
            _parse(line, _names(pack))
        except SourceError as error:
            problems.append((line.number, error.cause))
    return problems


def apply_overlay(
    lexicon: Lexicon, nouns: Iterable[str], lines: Sequence[str], index: NounIndex | None = None
) -> "list[Description]":
    """Lay the changes over `lexicon`, and describe what they added, but for the many nouns of `index`."""
    names = _names(lexicon.pack)
    added: dict[str, list[Form]] = {"": [form for noun in nouns for form in _noun_forms(noun, names.grammar)]}
    for line in _lines(lines):
        try:
            morpheme, forms = _parse(line, names)
        except SourceError:
            continue
        if forms:
            added.setdefault(morpheme, []).extend(forms)
        else:
            added.pop(morpheme, None)
            lexicon.remove(morpheme)
    forms = names.grammar.fuse([form for forms in added.values() for form in forms], names.empty_endings)
    samples = [form for noun in _EVERY_KIND_OF_NOUN if index for form in _noun_forms(noun, names.grammar)]
    numbering = _Numbering(lexicon, names, forms + samples)
    for form in forms:
        lexicon.add(numbering.entry(form))
    if index:
        lexicon.add_nouns(index, partial(_indexed_entries, index, numbering, names.grammar))
    return [
        Description(readable(f.surface), f.analysis, " & ".join(f.after), ",".join(sorted(f.gives)))
        for f in forms
    ]


def describe(pack: Pack, lemma: str) -> list[Description]:
    """The bundled entries that are written `lemma`, or that are forms of a morpheme of that name."""
    names = _names(pack)
    forms = (
        entry for key in pack.analyses.keys(f"{lemma}/") if "+" not in key for entry in pack.entries_for(key)
    )
    described = (
        Description(
            readable(e.surface),
            e.analysis,
            " & ".join(names.lefts[e.left]),
            ",".join(sorted(names.rights[e.right])),
        )
        for e in (*pack.entries(spell(lemma)), *forms)
        if not e.fault
    )
    return list(dict.fromkeys(described))


def is_root(pack: Pack, noun: str) -> bool:
    """Whether the dictionary lists a verb that is made of the noun, as 병합하다 is."""
    rights = _names(pack).rights
    return any("hada" in rights[entry.right] for entry in _as_bundled(pack).stored_entries(spell(noun)))


def stem_spellings(pack: Pack, stem: str) -> set[str]:
    """The jamo that the forms of a verb may begin with: as a regular verb, and as the pack inflects it."""
    regular = Lexeme(stem, "VV", frozenset(), "standard", Line(Path("settings"), 1, stem))
    spellings = {form.surface for form in _names(pack).grammar.open_forms(regular) if not form.fault}
    # The last syllables may be a verb of their own, which then lends its class: 알아 + 듣.
    for at in range(len(stem)):
        entries = (e for e in _as_bundled(pack).entries_beginning(f"{stem[at:]}/V") if "+" not in e.analysis)
        spellings.update(spell(stem[:at]) + entry.surface for entry in entries if entry.surface)
    return spellings


def _lines(lines: Sequence[str]) -> Iterator[Line]:
    for number, text in enumerate(lines, 1):
        if text := compose(text).partition("#")[0].strip():
            yield Line(Path("overlay"), number, text)


def _parse(line: Line, names: _Names) -> tuple[str, list[Form]]:
    """The morpheme that a line is about, and its forms; none, if the line removes it."""
    sign, lemma, tag, *rest = (
        [*line.text.split(), "", ""] if len(line.text.split()) < 3 else line.text.split()
    )
    if sign not in (ADD, REMOVE) or not _TAG.fullmatch(tag) or (sign == REMOVE and rest):
        raise line.error(_NOT_A_CHANGE)
    if not _LEMMA.fullmatch(lemma):
        raise line.error(
            Bilingual(f"the lemma {lemma!r} is not Hangul", f"표제어가 한글이 아닙니다: {lemma!r}")
        )
    morpheme, grammar = f"{lemma}/{tag}", names.grammar
    if sign == REMOVE:
        return morpheme, []
    if not any("=" in word for word in rest):
        forms = list(grammar.open_forms(Lexeme(lemma, tag, frozenset(rest), "standard", line)))
    else:
        base, _, irregular = tag.partition("-")
        options = options_in(rest) | ({"inflects": irregular} if irregular else {})
        section = Section(line, base, options, [Line(line.path, line.number, f"{lemma}={morpheme}")])
        section.allow_only("after", "gives", "inflects", "absorbs")
        if base not in names.contexts:
            raise line.error(Bilingual(f"unknown tag {base!r}", f"알 수 없는 품사 태그입니다: {base!r}"))
        forms = list(grammar.closed_forms(section))
    return morpheme, [form for form in forms if not form.fault]


def _noun_forms(noun: str, grammar: Grammar) -> Iterator[Form]:
    """Each run of Hangul in a name is a noun, and the last one takes 하다 if the line ends in a hyphen."""
    runs = re.findall("[가-힣]+", noun)
    for index, run in enumerate(runs, 1):
        marks = frozenset(grammar.derivations.values() if noun.endswith("-") and index == len(runs) else ())
        yield from grammar.open_forms(Lexeme(run, "NNG", marks, "user", Line(Path("nouns"), 1, noun)))


class _Numbering:
    """Gives forms the numbers of their classes, adding to the lexicon those classes that the pack lacks.

    Every row of the matrix has to know a new left class, so `forms` must show them all at the start.
    """

    def __init__(self, lexicon: Lexicon, names: _Names, forms: Iterable[Form]) -> None:
        self._lexicon, self._contexts = lexicon, names.contexts
        self._connects = connects = names.grammar.connections.connects
        self._lefts = lefts = {conditions: number for number, conditions in enumerate(names.lefts)}
        self._rights = {features: number for number, features in enumerate(names.rights)}
        unknown = sorted({form.after for form in forms} - lefts.keys())
        new_lefts = {after: number for number, after in enumerate(unknown, len(lefts))}
        lefts |= new_lefts
        for features, right in self._rights.items() if new_lefts else ():
            more = (number for after, number in new_lefts.items() if connects(features, after))
            lexicon.set_followers(right, [*lexicon.followers(right), *more])

    def entry(self, form: Form) -> Entry:
        if form.gives not in self._rights:
            self._rights[form.gives] = self._lexicon.new_right_class(
                [number for after, number in self._lefts.items() if self._connects(form.gives, after)]
            )
        enter = self._contexts[form.group]
        return Entry(
            surface=form.surface,
            analysis=form.analysis,
            left=self._lefts[form.after],
            right=self._rights[form.gives],
            enter=enter,
            leave=self._contexts.get(form.units[-1], enter) if len(form.units) > 1 else enter,
            cost=USER_ROOT_COST if ":" in form.units[0] else USER_WORD_COST,
        )


def _indexed_entries(index: NounIndex, numbering: _Numbering, grammar: Grammar, surface: str) -> list[Entry]:
    if not index.has_surface(surface):
        return []
    return list(
        map(numbering.entry, _noun_forms(compose(surface) + "-" * index.takes_hada(surface), grammar))
    )
