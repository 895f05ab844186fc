"""The shape of a check, and the list of them all."""

from collections.abc import Callable, Iterable
from typing import Protocol

from eojeol.checks.candidate import Candidate
from eojeol.checks.marks.after_punctuation import SpacesAfterPunctuation
from eojeol.checks.marks.dates import Dates
from eojeol.checks.marks.stray_marks import StrayMarks
from eojeol.checks.marks.unpaired import UnpairedMarks
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rules.check import Rules
from eojeol.checks.spacing.beside_digits import SpacesBesideDigits
from eojeol.checks.spacing.extra_space import ExtraSpaces
from eojeol.checks.spacing.missing_space import MissingSpaces
from eojeol.checks.spacing.numerals import SplitNumerals
from eojeol.checks.spacing.titles import JoinedTitles
from eojeol.checks.spelling.known_errors import KnownErrors
from eojeol.checks.spelling.latin_mode import LatinMode
from eojeol.checks.spelling.malformed import StrayLetters
from eojeol.checks.spelling.misspelling import Misspellings
from eojeol.checks.spelling.repeated_word import RepeatedWords
from eojeol.checks.spelling.vocative import Vocatives
from eojeol.checks.spelling.wrong_particle import WrongParticles
from eojeol.checks.style.listed_phrases import ListedPhrases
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
    Rules,
    SpacesBesideDigits,
    SplitNumerals,
    JoinedTitles,
    Vocatives,
    SpacesAfterPunctuation,
    LatinMode,
    RepeatedWords,
    WrongParticles,
    StrayMarks,
    UnpairedMarks,
    Dates,
    ListedPhrases,
)


def checks_for(tools: Toolkit) -> list[Check]:
    checks = [make(tools) for make in CHECKS]
    if tools.enabled:
        from eojeol.checks.style.official_forms import OfficialForms

        checks.append(OfficialForms(tools))
    return checks
