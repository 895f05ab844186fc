"""What a word's sentence says of the member that is meant: the sets' cues, and weights from the corpus."""

from collections.abc import Sequence
from functools import cache
from typing import Final

from eojeol.checks.confusion.sets import Member, sets_folder
from eojeol.checks.confusion.swaps import Use

MEASURED: Final = "measured.tsv"
NEARNESS: Final = [1.0, 0.7, 0.4]
"""What a cue counts for at each distance, and so how far cues and clues reach."""
REACH: Final = len(NEARNESS)
RECURRENCE: Final = 2.0
"""A word that recurs counts as two cues, at any distance: 오든 눈이 오든."""


class Neighbour:
    """A word nearby, and the lemma that it begins with."""

    def __init__(self, text: str, lemma: str) -> None:
        self.text = text
        self.lemma = lemma


class Measures:
    """What the corpus says of one member written for another. All are natural logarithms."""

    def __init__(
        self, *, frequency: float, slip_rate: float, bias: float, weights: str, sign: int = 1
    ) -> None:
        # How much commoner the member meant is.
        self.frequency = frequency
        # How often unedited text has the one written where the other is meant.
        self.slip_rate = slip_rate
        self._bias = bias
        # Each is `clue=weight`, as the file has them. As a dictionary they would take ten times the room.
        self._weights = f" {weights} "
        # -1 if the weights are those of the other member.
        self._sign = sign

    def context(self, clues: list[str]) -> float:
        """How much likelier the clues are beside the member meant."""
        total = 0.0
        for clue in clues:
            place = self._weights.find(f" {clue}=")
            if place >= 0:
                start = place + len(clue) + 2
                total += float(self._weights[start : self._weights.index(" ", start)])
        return self._bias + self._sign * total


class _Cues:
    """A member's cues."""

    def __init__(self, listed: str) -> None:
        self.all = frozenset(listed.split())
        self._listed = listed

    def may_be_in(self, neighbour: Neighbour) -> bool:
        """A word that answers to a cue begins or ends with a character of it."""
        text, lemma, known = neighbour.text, neighbour.lemma, self._listed
        return text[0] in known or text[-1] in known or lemma[:1] in known


def clues_of(use: Use, before: Sequence[str], after: Sequence[str]) -> list[str]:
    """What the corpus weights are for. The neighbours are listed from the word outwards."""
    clues = [f"+{morpheme}" for morpheme in use.others[:2]] or ["+"]
    clues += [f"<{before[0]}", f"<-{before[0][-1]}"] if before else ["^"]
    clues += [f">{after[0][:2]}", f">{after[0][0]}-", f">-{after[0][-1]}"] if after else ["$"]
    # A noun of one syllable is known by the whole word, and a longer one by its start.
    return clues + sorted({word[:2] for word in (*before, *after)})


def support(member: Member, word: str, use: Use, sides: tuple[list[Neighbour], list[Neighbour]]) -> float:
    """The summed nearness of those of the member's cues that the word and its two sides have."""
    listed = _cues_of(member.cues)
    cues = listed.all
    if not cues:
        return 0.0
    found = {cue: 1.0 for morpheme in use.others if (cue := f"+{morpheme.partition('/')[0]}") in cues}
    for mark, edge, side in (("<", "^", sides[0]), (">", "$", sides[1])):
        if not side and edge in cues:
            found[edge] = 1.0
        for distance, neighbour in enumerate(side):
            for cue in _cues_in(neighbour, mark, distance == 0) if listed.may_be_in(neighbour) else ():
                if cue in cues:
                    found[cue] = max(found.get(cue, 0.0), NEARNESS[distance])
            if neighbour.text == word and "=" in cues:
                found["="] = RECURRENCE
    return sum(found.values(), 0.0)


@cache
def _cues_of(listed: str) -> _Cues:
    return _Cues(listed)


def _cues_in(neighbour: Neighbour, mark: str, is_adjacent: bool) -> list[str]:
    """Every cue that a neighbour on one side answers to, as the sets write them."""
    text, lemma = neighbour.text, neighbour.lemma
    names = [text, lemma, lemma.removesuffix("하"), *[text[:length] for length in range(2, len(text))]]
    ends = [f"-{text[-length:]}" for length in range(1, min(4, max(2, len(text))))]
    return names + ends + [mark + name for name in (names + ends if is_adjacent else names)]


@cache
def measures_of(written: str, meant: str) -> Measures | None:
    """By the members' names. None for a set that is newer than the measurements."""
    is_turned = (written, meant) not in _rows()
    row = _rows().get((meant, written) if is_turned else (written, meant))
    if row is None:
        return None
    frequency, forward, backward, bias, weighted = row.split("\t")
    sign = -1 if is_turned else 1
    slip_rate = float(backward if is_turned else forward)
    return Measures(
        frequency=sign * float(frequency),
        slip_rate=slip_rate,
        bias=sign * float(bias),
        weights=weighted,
        sign=sign,
    )


@cache
def _rows() -> dict[tuple[str, str], str]:
    lines = (sets_folder() / MEASURED).read_text("utf-8").splitlines()
    rows = ((line + "\t" * (6 - line.count("\t"))).split("\t", 2) for line in lines if line[0] != "#")
    return {(first, second): rest for first, second, rest in rows}
