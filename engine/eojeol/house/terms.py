"""The entries of `[terms]`: which are verbs, and what the dictionary has to learn for them."""

from collections.abc import Mapping
from typing import NamedTuple

from eojeol.house.choices import OFF
from eojeol.house.cutting import RUN, Cutter
from eojeol.house.phrases import clean_term, split_last_word

_DERIVING = ("하다", "되다", "시키다")


class Term(NamedTuple):
    avoided: str
    preferred: str
    """Empty where there is only a word to avoid."""
    is_verb: bool
    is_final: bool
    """Whether `preferred` is not itself to be avoided."""
    message: str
    """The team's own, or empty."""
    severity: str


def terms_of(glossary: Mapping[str, object], cutter: Cutter, severity: str) -> list[Term]:
    """`severity` is for those that have none of their own.

    A term that is off or stands for itself is left out, so that a folder can undo an entry from above it.
    """
    entries = dict(clean_term(*pair) for pair in glossary.items())
    live = {
        avoided: each for avoided, each in entries.items() if each.use != avoided and each.severity != OFF
    }
    return [
        Term(
            avoided=avoided,
            preferred=entry.use,
            is_verb=_are_verbs(avoided, entry.use, cutter),
            is_final=entry.use not in live,
            message=entry.message,
            severity=entry.severity or severity,
        )
        for avoided, entry in live.items()
    ]


def words_of_terms(terms: list[Term], cutter: Cutter) -> tuple[list[str], list[str]]:
    """The nouns and the overlay lines that let the words of the terms inflect."""
    nouns, lines = [], []
    for term in terms:
        for phrase in filter(None, (term.avoided, term.preferred)):
            lead, word = split_last_word(phrase)
            nouns += [run for run in RUN.findall(lead) if not cutter.reader.accepts(run)]
            if not term.is_verb:
                # A word to avoid is found as a verb too: 머지했다. A lone syllable would fit anywhere.
                is_known = cutter.reader.accepts(word + ("한다" if phrase == term.avoided else "들"))
                nouns += [word + "-"] if len(word) > 1 and not is_known else []
            elif not cutter.stem_of(word):
                root = next((word.removesuffix(end) for end in _DERIVING if word[1:].endswith(end)), "")
                nouns += [root + "-"] if root else []
                lines += [] if root else [f"+ {word[:-1]} VV"]
    return nouns, lines


def _are_verbs(avoided: str, preferred: str, cutter: Cutter) -> bool:
    """람다 and 캐나다 are not."""
    words = [split_last_word(phrase)[1] for phrase in (avoided, preferred) if phrase]
    return all(word[1:].endswith("다") for word in words) and any(
        word.endswith(_DERIVING) or cutter.stem_of(word) for word in words
    )
