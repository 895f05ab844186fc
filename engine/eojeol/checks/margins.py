"""By how much a correction has to beat the written word, beyond the price of the slip itself.

A pair is the margin in general text and in technical text. News and essays are full of rare words and
names; a manual has few, and more typos.
"""

from typing import Final

from eojeol.checks.junctions import first_tag, is_name, term_of
from eojeol.checks.names import NameCues
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.verdicts import NOTABLE, Typo
from eojeol.morphology.reading import Reading

# The benefit of the doubt that a word gets, by what it seems to be and where it stands.
FOR_A_WORD: Final = (280, 100)
FOR_AN_UNKNOWN_WORD: Final = (100, 0)
FOR_A_GUESS: Final = 150
"""A word that reads better as an unknown one than as the dictionary has it."""
FOR_A_NAME: Final = (150, -50)
FOR_ONE_SYLLABLE: Final = 500
FOR_AN_UNKNOWN_VERB: Final = -200
IN_QUOTES: Final = 300
BESIDE_A_NAME: Final = 300
WITH_A_TITLE: Final = 700
AMONG_RARE_WORDS: Final = (500, 0)
MOST_RARE: Final = 33
"""A passage with this percentage of names and rare words will have some that no list has."""
AFTER_LATIN_OR_DIGITS: Final = 200

# What makes a correction less believable than its cost alone says.
TO_A_COMPOUND: Final = 250
TO_A_NAME: Final = 150
TO_ANOTHER_ENDING: Final = 300
PER_HUNDRED_SURPRISE: Final = 20
FAR_FETCHED: Final = 1000
BY_A_FAR_FETCHED_SLIP: Final = (300, 0)
BY_A_SYLLABLE_LESS: Final = (300, 0)


def benefit_of_the_doubt(
    passage: ParsedPassage, index: int, reading: Reading, register: int, cues: NameCues
) -> int:
    word, verdicts, term = passage.words[index], passage.verdicts, term_of(reading)
    doubt = _within(FOR_A_WORD if verdicts[index].accepted else FOR_AN_UNKNOWN_WORD, register)
    if is_name(reading):
        doubt += _within(FOR_A_NAME, register)
    elif reading.guessed and verdicts[index].accepted:
        doubt += FOR_A_GUESS
    is_bare = reading.rest is None
    if is_bare and (reading.guessed or is_name(reading)) and cues.has_a_title(passage, index):
        doubt += WITH_A_TITLE
    elif cues.has_a_hint(passage, index, is_bare):
        doubt += BESIDE_A_NAME
    doubt += _within(AMONG_RARE_WORDS, register) * min(MOST_RARE, passage.rarity_around(index)) // MOST_RARE
    return (
        doubt
        + FOR_AN_UNKNOWN_VERB * term.endswith("-")
        + FOR_ONE_SYLLABLE * (len(word.text) == 1 or len(term) == 1)
        + IN_QUOTES * passage.opens_a_quotation(index)
        + AFTER_LATIN_OR_DIGITS * (not word.may_stand_alone)
    )


def price_of(typo: Typo, written: str, register: int) -> int:
    reading = typo.column[0]
    price = typo.price + typo.leaning.cost(register)
    if typo.price > FAR_FETCHED:
        price += _within(BY_A_FAR_FETCHED_SLIP, register)
        price += _within(BY_A_SYLLABLE_LESS, register) * (len(typo.text) < len(written))
    return (
        price
        + TO_A_NAME * is_name(reading)
        + TO_A_COMPOUND * _is_compound(reading)
        + PER_HUNDRED_SURPRISE * max(0, typo.surprise - NOTABLE // 2) // 100
    )


def _within(margins: tuple[int, int], register: int) -> int:
    return (margins[0] * (100 - register) + margins[1] * register) // 100


def _is_compound(reading: Reading) -> bool:
    return reading.rest is not None and first_tag(reading.rest.entry) in ("NNG", "NNP")
