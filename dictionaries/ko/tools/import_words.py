"""Regenerates the lower tiers, their frequencies, and the single words that are written apart.

    python dictionaries/ko/tools/import_words.py CORPUS LEXICON

It takes 표준국어대사전 whole, and of the other candidates those that the training text bears out.
"""

import gc
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from candidates import Candidate, Candidates, Origin
from evidence import Evidence
from generated import SOURCE, write_table
from rivals import Rivals
from shadows import Shadows
from solid_words import solid_words
from standard_dictionary import StandardDictionary
from word_counts import HELP, MANUALS, SPOKEN, WRITTEN, Counts, Text

from eojeol.compiler.frequencies import PER_WORD
from eojeol.compiler.word_lists import Vocabulary, read_vocabulary
from eojeol.lexicon.bundled import KOREAN, PACKS
from eojeol.lexicon.grammar import Grammar
from eojeol.lexicon.pack import Pack
from eojeol.morphology.reader import Reader

GENERAL_MIX = np.array([0, 0.2, 0.04, 0, 0.21, 0.35, 0, 0.2])
"""The part of each genre in general text. The examples are counted in context, by train.py."""
_NO_USES = np.zeros(len(GENERAL_MIX))
UNUSED = 0.2
LEAST_IN_MANUALS = 3
IN_USE = {"NNP": (80, 40), "": (15, 6)}
"""How often a word of two syllables, and a longer one, must be written to form compounds."""
LISTED_AND_USED = (6, 2)
LISTED_AND_SPOKEN = 15
TAKES_A_VERB = 3
MOSTLY_APART = 0.25
"""A term that is no single word, and is written apart this often, is not made likelier as one."""


class Selection:
    """The words that stay, each with its true uses."""

    def __init__(
        self, candidates: Candidates, evidence: Evidence, shadows: Shadows, doubtful: set[str]
    ) -> None:
        self._evidence, self._trusted = evidence, candidates.trusted.words
        self.words: list[tuple[Candidate, Counts]] = []
        self.shadowed: list[tuple[Candidate, str, str]] = []
        is_used = (evidence.uses.sum(axis=1) >= UNUSED).tolist()
        for word in candidates:
            if not is_used[evidence.stems.numbers[word.name]] and _is_harmless(word):
                self.words.append((word, _NO_USES))
                continue
            if not self._is_borne_out(word, evidence.of(word), doubtful):
                continue
            if shadow := shadows.of(word):
                self.shadowed.append((word, shadow.kind, shadow.meant))
                continue
            uses = shadows.true_uses(word)
            if self._is_borne_out(word, uses, doubtful):
                self._mark(word, uses)
                self.words.append((word, uses))

    def _is_borne_out(self, word: Candidate, uses: Counts, doubtful: set[str]) -> bool:
        if word.origin is Origin.ANALYSERS and not word.is_attested and word.tag != "NNP":
            return word.lemma not in doubtful and (len(word.lemma) > 2 or uses.sum() >= 1)
        if word.origin is not Origin.LIST:
            return True
        # A foreign name is listed because its spelling is settled, and a long one hides nothing.
        if word.tag == "NNP" and len(word.lemma) > 3:
            return True
        is_used = (
            uses[WRITTEN].sum() >= LISTED_AND_USED[len(word.lemma) > 2] or uses[SPOKEN] >= LISTED_AND_SPOKEN
        )
        return bool(is_used and self._with_case(word).sum() >= 1 and not self._is_a_compound(word.lemma))

    def _is_a_compound(self, lemma: str) -> bool:
        return any(
            f"{lemma[:seam]}/NNG" in self._trusted and f"{lemma[seam:]}/NNG" in self._trusted
            for seam in range(2, len(lemma) - 1)
        )

    def _with_case(self, word: Candidate) -> Counts:
        counts: Counts = self._evidence.with_case[self._evidence.stems.numbers[word.name]]
        return counts

    def _mark(self, word: Candidate, uses: Counts) -> None:
        """발골 is in no dictionary as a verb, but the text has 발골하다."""
        number = self._evidence.stems.numbers[word.name]
        is_only_a_noun = self._evidence.stem_of(word.lemma) in ("", word.name)
        if word.tag == "NNG" and word.origin is not Origin.TRUSTED and len(word.lemma) > 1 and is_only_a_noun:
            for mark, counts in (("hada", self._evidence.with_hada), ("doeda", self._evidence.with_doeda)):
                if min(counts[number][WRITTEN].sum(), uses.sum()) >= TAKES_A_VERB:
                    word.marks |= {mark}
        # The trusted verb brings the mark itself, and the uses of an adjective (다양한) make no verb.
        if any(f"{word.lemma}하/{tag}" in self._trusted for tag in ("VV", "VA")):
            word.marks -= {"hada"}


def _is_harmless(unused: Candidate) -> bool:
    """What the text never has is no common mistake, but a short headword may be one all the same."""
    if unused.is_headword:
        return len(unused.lemma) > 3
    return unused.tag == "NNP" and unused.origin is Origin.ANALYSERS and len(unused.lemma) > 2


def is_attested(word: Candidate, uses: Counts) -> bool:
    if uses is _NO_USES:
        return word.is_attested
    least = IN_USE.get(word.tag, IN_USE[""])[len(word.lemma) > 2]
    return word.is_attested or (word.origin is not Origin.TEXT and uses[WRITTEN].sum() >= least)


def write_lists(selection: Selection) -> None:
    def rows(words: Iterable[Candidate]) -> list[tuple[str, str, str]]:
        return sorted((word.lemma, word.tag, " ".join(sorted(word.marks))) for word in words)

    untrusted = [
        (word, is_attested(word, uses)) for word, uses in selection.words if word.origin is not Origin.TRUSTED
    ]
    kept = {word.lemma for word, _ in selection.words}
    columns = "lemma, tag, features. See ../NOTICE.md."
    write_table(
        "imported/dictionary.tsv",
        f"The single words of 표준국어대사전: {columns}",
        rows(word for word, _ in selection.words if word.is_headword),
    )
    write_table(
        "imported/attested.tsv",
        f"Words in use beyond the standard list: {columns}",
        rows(word for word, is_used in untrusted if is_used),
    )
    write_table(
        "imported/rare.tsv",
        f"Other names and rare words: {columns}",
        rows(word for word, is_used in untrusted if not is_used and not word.is_headword),
    )
    write_table(
        "imported/shadowed.tsv",
        "Headwords that are left out, since they spell a common mistake: lemma, tag, kind, what is meant.",
        sorted(
            (w.lemma, w.tag, kind, meant)
            for w, kind, meant in selection.shadowed
            if w.is_headword and w.lemma not in kept
        ),
    )


def unit_counts(
    selection: Selection, evidence: Evidence, vocabulary: Vocabulary, grammar: Grammar
) -> Iterator[tuple[str, int, int]]:
    """A noun's uses before 하다 and 되다 go to its roots, if it has them."""
    counts: dict[str, Counts] = defaultdict(lambda: np.zeros(len(GENERAL_MIX)))
    for word, uses in selection.words:
        # Without its neighbours, a word of one syllable cannot be told from a stray particle.
        if (
            uses is _NO_USES
            or len(word.lemma) == 1
            or uses.sum() < UNUSED
            or _is_mostly_apart(word, evidence)
        ):
            continue
        if lexeme := vocabulary.words.get(word.name):
            number, rest = evidence.stems.numbers[word.name], uses
            units = {form.units[0] for form in grammar.open_forms(lexeme)} if word.tag == "NNG" else set()
            for role, before in (("하", evidence.with_hada), ("되", evidence.with_doeda)):
                if f"{word.name}:{role}" in units:
                    taken = np.minimum(rest, before[number])
                    counts[f"{word.name}:{role}"] += taken
                    rest = rest - taken
            counts[word.name] += rest
        elif word.tag == "VV" and word.lemma[-1] in "하되" and f"{word.lemma[:-1]}/NNG" in vocabulary.words:
            counts[f"{word.lemma[:-1]}/NNG:{word.lemma[-1]}"] += uses
    totals = evidence.text.counts.sum(axis=0, dtype=np.float64)
    for unit, uses in sorted(counts.items()):
        general = round(PER_WORD * (uses / totals) @ GENERAL_MIX)
        in_manuals = uses[[MANUALS, HELP]].sum()
        technical = round(PER_WORD * (in_manuals - 1) / totals[[MANUALS, HELP]].sum())
        if general > 1 or in_manuals >= LEAST_IN_MANUALS:
            yield unit, general, technical if in_manuals >= LEAST_IN_MANUALS else 0


def _is_mostly_apart(word: Candidate, evidence: Evidence) -> bool:
    if word.is_headword or len(word.lemma) < 3:
        return False
    apart = (evidence.apart.get((word.name, seam)) for seam in range(1, len(word.lemma)))
    return any(
        counts is not None and counts[WRITTEN].sum() > MOSTLY_APART * evidence.of(word)[WRITTEN].sum()
        for counts in apart
    )


def write_all(
    dictionary: StandardDictionary,
    candidates: Candidates,
    evidence: Evidence,
    grammar: Grammar,
    reader: Reader,
) -> Selection:
    doubtful = {word.lemma for word in dictionary.doubtful}
    selection = Selection(
        candidates,
        evidence,
        Shadows(evidence, Rivals(candidates, evidence), reader, candidates.trusted),
        doubtful,
    )
    write_lists(selection)
    vocabulary = read_vocabulary(SOURCE, grammar)
    write_table(
        "counts/words.tsv",
        "Morpheme, and its uses in 100 million eojeols of general text and of manuals. See ../NOTICE.md.",
        unit_counts(selection, evidence, vocabulary, grammar),
    )
    write_table(
        "rules/solid-words.tsv",
        "Single words of 표준국어대사전, split at a seam: word, tag, "
        "counts solid and apart in well-edited text, and in all text. See ../NOTICE.md.",
        sorted(solid_words((word for word, _ in selection.words), evidence, vocabulary, grammar)),
    )
    return selection


def main() -> None:
    gc.disable()
    grammar, dictionary = Grammar(SOURCE / "grammar"), StandardDictionary(Path(sys.argv[2]))
    # The last build teaches only tails and known faults, so it does no harm that the sources have moved on.
    reader = Reader(Pack(PACKS / KOREAN))
    candidates = Candidates(dictionary, grammar)
    evidence = Evidence(Text(Path(sys.argv[1])), candidates, grammar, reader)
    write_all(dictionary, candidates, evidence, grammar, reader)


if __name__ == "__main__":
    main()
