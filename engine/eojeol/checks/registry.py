"""The shape of a check, and the list of them all."""

from collections.abc import Callable, Iterable
from typing import Protocol

from eojeol.checks.candidate import Candidate
from eojeol.checks.confusion.confused_words import ConfusedWords
from eojeol.checks.grammar.context_rules import ContextRules
from eojeol.checks.grammar.repeated_word import RepeatedWords
from eojeol.checks.grammar.sentence_rules import SentenceRules
from eojeol.checks.grammar.vocative import Vocatives
from eojeol.checks.grammar.wrong_particle import WrongParticles
from eojeol.checks.marks.after_punctuation import SpacesAfterPunctuation
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.spacing.beside_digits import SpacesBesideDigits
from eojeol.checks.spacing.extra_space import ExtraSpaces
from eojeol.checks.spacing.missing_space import MissingSpaces
from eojeol.checks.spacing.moved_space import MovedSpaces
from eojeol.checks.spacing.numerals import SplitNumerals
from eojeol.checks.spacing.titles import JoinedTitles
from eojeol.checks.spelling.known_errors import KnownErrors
from eojeol.checks.spelling.latin_mode import LatinMode
from eojeol.checks.spelling.malformed import StrayLetters
from eojeol.checks.spelling.misspelling import Misspellings
from eojeol.checks.toolkit import Toolkit


class Check(Protocol):
    """Finds the edits of one kind that may be right."""

    def propose(self, passage: ParsedPassage) -> Iterable[Candidate]: ...


CHECKS: tuple[Callable[[Toolkit], Check], ...] = (
    StrayLetters,
    KnownErrors,
    MissingSpaces,
    Misspellings,
    ExtraSpaces,
    ContextRules,
    # After the three checks whose candidates it combines.
    MovedSpaces,
    SpacesBesideDigits,
    SplitNumerals,
    JoinedTitles,
    Vocatives,
    SpacesAfterPunctuation,
    LatinMode,
    RepeatedWords,
    ConfusedWords,
    WrongParticles,
    # Last, since it judges no sentence in which the others have something to mend.
    SentenceRules,
)


def checks_for(tools: Toolkit) -> list[Check]:
    checks = [make(tools) for make in CHECKS]
    if tools.enabled:
        from eojeol.checks.style.doubled_meaning import DoubledMeanings
        from eojeol.checks.style.honored_things import HonoredThings
        from eojeol.checks.style.voice import DoubledVoice

        # Advice on style is opt-in. It mends no error, so it holds back no other check.
        checks += [DoubledVoice(tools), HonoredThings(tools), DoubledMeanings(tools)]
    return checks
