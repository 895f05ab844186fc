"""Compiles the Korean sources (dictionaries/ko) into a pack.

word lists + grammar → forms with named classes → numbered entries, the matrix, and costs
"""

import gc
import json
from array import array
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import astuple, dataclass, replace
from itertools import pairwise
from pathlib import Path

from eojeol.compiler.costs import ContextModel, cost_of, read_spacing_rules
from eojeol.compiler.flat_trie import compile_flat_trie, compile_forms, unspelt_entries
from eojeol.compiler.frequencies import IN_A_TECHNICAL_LIST, TECHNICAL, Frequencies
from eojeol.compiler.indexes import compile_crossings, compile_headwords, compile_near_words
from eojeol.compiler.lookalikes import Lookalikes, group_lookalikes
from eojeol.compiler.roles import compile_roles
from eojeol.compiler.syllables import compile_syllable_model, pairs_in
from eojeol.compiler.tables import compile_tables, fault_prices
from eojeol.compiler.word_lists import Vocabulary, mistake_forms, read_vocabulary
from eojeol.hangul import CODAS, spell
from eojeol.lexicon.connections import END, START, Conditions, Connections, Features
from eojeol.lexicon.flat_layout import NAME as FLAT_TRIE
from eojeol.lexicon.flat_layout import UNSPELT
from eojeol.lexicon.grammar import GRAMMAR_FILES, Fault, Form, Grammar
from eojeol.lexicon.near_words import EOJEOLS, LONG, NOUNS
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.lexicon.pack_writer import PackContents, write_pack
from eojeol.lexicon.source import read_lines, read_sections

CLOSED_CLASSES = ("endings.txt", "particles.txt", "auxiliaries.txt", "nominals.txt", "wrong-forms.txt")
UNKNOWN_SOUND = "?"
COMMON = {"NNG": 5e-7, "NNP": 5e-6}
"""The frequency from which a noun is worth finding from a whole wrong syllable."""


@dataclass(frozen=True)
class Inventory:
    """Every form that the sources describe."""

    grammar: Grammar
    vocabulary: Vocabulary
    closed: list[Form]
    forms: list[Form]
    groups: dict[str, list[str]]
    """The classes of each unit, the chief one first."""
    lookalikes: Mapping[str, Lookalikes]
    """The words that have no forms here, by the name of the one whose forms they copy."""


def read_inventory(source: Path, *, abridged: bool = False) -> Inventory:
    """An abridged one leaves out the forms of lookalikes."""
    grammar = Grammar(source / "grammar")
    vocabulary = read_vocabulary(source, grammar)
    closed = closed_forms(source, grammar)
    words, lookalikes = (
        group_lookalikes(vocabulary.words.items(), _special_words(source, grammar, closed))
        if abridged
        else (list(vocabulary.words.values()), {})
    )
    forms = closed + [form for word in words for form in grammar.open_forms(word)]
    forms += _outside_forms(source / "grammar/outside.txt", grammar)
    groups: dict[str, list[str]] = {}
    for form in forms:
        if len(form.units) == 1 and form.group not in groups.setdefault(form.units[0], []):
            groups[form.units[0]].append(form.group)
    forms += [form for mistake in vocabulary.mistakes for form in mistake_forms(mistake, grammar)]
    for form in forms:
        for unit in form.units:
            if unit not in groups:
                groups[unit] = [
                    form.group if len(form.units) == 1 else unit.partition("/")[2].partition("-")[0]
                ]
    return Inventory(
        grammar, vocabulary, closed, list(dict.fromkeys(grammar.fuse(forms))), groups, lookalikes
    )


def _special_words(source: Path, grammar: Grammar, closed: list[Form]) -> set[str]:
    """The words that a paradigm or a closed form names, and those that are cost contexts of their own."""
    path = source / "counts/contexts.tsv"
    contexts = (
        {line.text.partition("\t")[0].partition(":")[0] for line in read_lines(path)}
        if path.exists()
        else set()
    )
    return contexts.union(
        (form.units[0] for form in closed),
        *(paradigm.stems | paradigm.unmarked for paradigm in grammar.alternations.paradigms),
    )


def closed_forms(source: Path, grammar: Grammar) -> list[Form]:
    sections = [section for name in CLOSED_CLASSES for section in read_sections(source / "grammar" / name)[0]]
    return [form for section in sections for form in grammar.closed_forms(section)]


def _outside_forms(path: Path, grammar: Grammar) -> Iterator[Form]:
    """A form named `<latin>ㄹ` for each kind and each last sound."""
    sounds = {coda: grammar.connections.sounds(spell(coda or "ㅏ")) for coda in CODAS}
    sounds[UNKNOWN_SOUND] = frozenset().union(*sounds.values())
    for section in read_sections(path)[0]:
        after, gives = grammar.classes_of(section)
        group = section.options.get("class", section.name)
        for kind in (line.text for line in section.lines):
            for coda, features in sounds.items():
                yield Form(
                    f"<{kind}>{coda}", f"/{section.name}", (f"<{kind}>",), group, after, gives | features
                )


class Classes:
    """Numbers for the left and right classes, in the order that they are met."""

    def __init__(self) -> None:
        self.left: dict[Conditions, int] = {END: 0}
        self.right: dict[Features, int] = {START: 0}

    def of(self, form: Form) -> tuple[int, int]:
        return self.left.setdefault(form.after, len(self.left)), self.right.setdefault(
            form.gives, len(self.right)
        )

    def matrix(self, connections: Connections) -> list[list[int]]:
        return [
            [number for left, number in self.left.items() if connections.connects(right, left)]
            for right in self.right
        ]


def compile_korean(source: Path, output: Path) -> None:
    # A million small objects and no cycles: collecting would take a third of the time.
    gc.disable()
    try:
        write_pack(output, _contents(source))
    finally:
        gc.enable()


def _contents(source: Path) -> PackContents:
    inventory = read_inventory(source, abridged=True)
    rules = read_spacing_rules(source / "grammar/spacing.txt")
    model = ContextModel(source / "counts/contexts.tsv", inventory.groups, rules)
    join, gap = model.matrices()
    tables = compile_tables(source, inventory.grammar, inventory.vocabulary)
    faults = {
        fault: number
        for number, fault in enumerate(dict.fromkeys(f.fault for f in inventory.forms if f.fault), 1)
    }
    classes, frequencies = Classes(), Frequencies(source, inventory.vocabulary)
    entries = list(
        _entries(
            inventory,
            frequencies,
            model,
            join,
            classes,
            faults,
            fault_prices(tables, faults),
        )
    )

    optional = [
        [model.members(before, line), model.members(after, line)] for before, after, _, line in rules.optional
    ]
    documents = {
        "tables": tables,
        "roles": compile_roles(source),
        "registers": {"mixed": TECHNICAL},
        "faults": ["\t".join(astuple(fault)) for fault in faults],
        "contexts": {
            "names": model.names,
            "optional": optional,
            "kinds": {kind: model.members(names, line) for kind, (names, line) in rules.kinds.items()},
            "allomorphs": _allomorphs(inventory.closed),
        },
        "classes": {
            "left": list(classes.left),
            "right": [sorted(features) for features in classes.right],
            "empty_endings": [
                [f.analysis, f.group, f.after, sorted(f.gives), sorted(f.keeps)]
                for f in inventory.closed
                if not f.surface and "bound" not in f.gives
            ],
        },
    }
    files = {
        f"{name}.json": json.dumps(value, ensure_ascii=False).encode() for name, value in documents.items()
    }
    files |= {name: (source / "grammar" / name).read_bytes() for name in GRAMMAR_FILES}
    files |= compile_near_words(NOUNS, _common_nouns(inventory.vocabulary, frequencies))
    files |= compile_headwords(inventory.vocabulary.headwords)
    common = source / "counts/common-words.tsv"
    files |= compile_near_words(
        EOJEOLS, [line.text for line in read_lines(common)] if common.exists() else []
    )
    arrays = {"join_costs": join, "gap_costs": gap} | _syllable_models(source, inventory.vocabulary)
    settings: dict[str, object] = {
        "kind": "korean",
        "name": source.name,
        "normalization": "NFD",
        "joiner": "+",
    }
    matrix = classes.matrix(inventory.grammar.connections)
    arrays |= compile_crossings(entries, set(matrix[EDGE]))
    arrays |= compile_flat_trie(entries, frequencies.technical_shares())
    files |= compile_forms(entries)
    settings[FLAT_TRIE], settings[UNSPELT] = True, unspelt_entries(entries)
    inner_rights = {entry.right for entry in entries if not entry.analysis.startswith("/S")}
    first_only = set(classes.left.values()).difference(*(matrix[right] for right in inner_rights))
    settings["first_only"] = sorted(first_only)
    return PackContents(entries, matrix, settings, len(model.names), arrays, files)


def _entries(
    inventory: Inventory,
    frequencies: Frequencies,
    model: ContextModel,
    join: "array[int]",
    classes: Classes,
    faults: dict[Fault, int],
    prices: dict[Fault, int],
) -> Iterator[Entry]:
    size = len(model.names)
    shares = [model.share_of(context) for context in range(size)]
    for form in _without_needless_faults(inventory.forms):
        contexts = [model.context_of(unit) for unit in form.units]
        cost = form.cost + sum(join[first * size + second] for first, second in pairwise(contexts))
        if not form.surface.startswith("<"):
            cost += sum(
                cost_of(frequencies.of(u) / shares[c]) for u, c in zip(form.units, contexts, strict=True)
            )
        if form.fault:
            cost += prices[form.fault]
        fault = faults[form.fault] if form.fault else 0
        entry = Entry(form.surface, form.analysis, *classes.of(form), contexts[0], contexts[-1], cost, fault)
        yield entry
        name = form.units[0].partition(":")[0]
        if name in inventory.lookalikes and not (form.fault and form.fault.wrong):
            yield from _copies(
                entry, form.units[0], inventory.lookalikes[name], frequencies, shares[contexts[0]]
            )


def _copies(
    model: Entry, unit: str, lookalikes: Lookalikes, frequencies: Frequencies, share: float
) -> Iterator[Entry]:
    """`unit` is the model's first, and `share` is that of its context."""
    length = len(unit.partition(":")[0])
    ending, fused, role = model.surface[len(lookalikes.head) :], model.analysis[length:], unit[length:]
    rest = model.cost - cost_of(frequencies.of(unit) / share)
    for head, name in lookalikes.others:
        cost = rest + cost_of(frequencies.of(name + role) / share)
        yield Entry(
            head + ending, name + fused, model.left, model.right, model.enter, model.leave, cost, model.fault
        )


def _common_nouns(vocabulary: Vocabulary, frequencies: Frequencies) -> Iterator[str]:
    """With the spellings that are usual in a trade, since those are mistyped too."""
    for name, word in vocabulary.words.items():
        is_common = word.tag in COMMON and frequencies.of(name) > COMMON[word.tag]
        if is_common and len(word.lemma) >= LONG - (word.line.path.name in IN_A_TECHNICAL_LIST):
            yield word.lemma
    yield from (mistake.wrong.lemma for mistake in vocabulary.mistakes if mistake.fault.severity)


def _without_needless_faults(forms: list[Form]) -> Iterable[Form]:
    """A wrong form that coincides with a right one of the same morpheme would never be chosen."""
    surfaces = {form.surface for form in forms if form.fault}
    right = {form for form in forms if not form.fault and form.surface in surfaces}
    return (form for form in forms if not form.fault or replace(form, fault=None) not in right)


def _allomorphs(closed: list[Form]) -> dict[str, str]:
    """를/JKO → 을/JKO: each morpheme's unit, where the two differ."""
    return {
        form.analysis: form.units[0]
        for form in closed
        if len(form.units) == 1 and form.analysis != form.units[0]
    }


def _syllable_models(source: Path, vocabulary: Vocabulary) -> dict[str, "array[int]"]:
    def counted(name: str) -> dict[str, int]:
        lines = read_lines(source / name) if (source / name).exists() else ()
        return {pair: line.number_in(count) for line in lines for pair, count in [line.columns(2)]}

    words = vocabulary.words.values()
    text = pairs_in(word.lemma for word in words if word.tier != "rare")
    text.update(counted("counts/syllables.tsv"))
    nouns = pairs_in(word.lemma for word in words if word.tag in ("NNG", "NNP"))
    return (
        compile_syllable_model("text", text)
        | compile_syllable_model("noun", nouns)
        | compile_syllable_model("name", counted("imported/name-syllables.tsv"))
    )
