"""How often writers make each kind of error, counted in their own corrections."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, takewhile
from operator import eq

from fitting.documents import Document

from eojeol.hangul import letters
from eojeol.model.particles import particles
from models.corrections import Correction, correction_of, swapped_particle
from models.seam_rates import Seam, SeamRates
from models.slips import SlipCounts, Slips, kind_of_slip, rows
from models.sources import WORD

LEAST_WRITERS = 2
"""A change of syllables is a habit if so many sources have it."""
LONGEST_HABIT = 2
PRIOR_USES = 30
Pair = tuple[str, str]
"""What was meant, and what was written."""


class Rates:
    """Each is a share of the chances in sentences that have an error, so far above that of running text."""

    def __init__(self, corrected: Iterable[Document], count_of: Callable[[str], int]) -> None:
        by_source = {document.name: list(map(correction_of, document.lines)) for document in corrected}
        corrections = [correction for found in by_source.values() for correction in found]
        seams = [seam for correction in corrections for seam in _seams(correction)]
        self.dropped = SeamRates([seam for is_space, seam in seams if is_space], count_of)
        self.added = SeamRates([seam for is_space, seam in seams if not is_space], count_of)
        # One writer's habit counts once.
        replaced = [
            sorted({(right, wrong) for correction in found for _, wrong, right in correction.replacements()})
            for found in by_source.values()
        ]
        self.mistaken = _mistaken_particles(chain.from_iterable(replaced))
        """For the index of each particle, those that are written for it, each as often as it is."""
        slips = [[pair for pair in pairs if not swapped_particle(*pair)] for pairs in replaced]
        text = " ".join(word for correction in corrections for word in WORD.findall(correction.meant))
        self.slips = Slips(_slip_counts(chain.from_iterable(slips), text))
        self.habits = _habits(slips, text)
        """For one or two syllables, what is written for them, and how often."""


def _mistaken_particles(replaced: Iterable[Pair]) -> dict[int, list[int]]:
    names = [particle.after_coda or "-" for particle in particles()]
    mistaken = {
        names.index(meant): [names.index(name) for name in written.split()]
        for meant, written in rows("particle")
    }
    for right, wrong in replaced:
        if swap := swapped_particle(wrong, right):
            mistaken[swap[0]].append(swap[1])
    return mistaken


def _slip_counts(slips: Iterable[Pair], text: str) -> SlipCounts:
    uses = Counter(pair for char in text.replace(" ", "") for pair in enumerate(letters(char)))
    counts = SlipCounts(Counter(), Counter(), uses)
    for right, wrong in slips:
        if kind := kind_of_slip(right, wrong):
            counts.kinds[kind] += 1
        if kind == "other_letter":
            meant, typed = map(letters, _core(right, wrong))
            counts.letters.update((at, meant[at], typed[at]) for at in range(3) if meant[at] != typed[at])
    return counts


def _habits(by_source: Iterable[list[Pair]], text: str) -> dict[str, list[tuple[str, float]]]:
    writers = Counter(core for slips in by_source for core in {_core(*slip) for slip in slips})
    habits = defaultdict[str, list[tuple[str, float]]](list)
    for (right, wrong), made in sorted(writers.items()):
        if made >= LEAST_WRITERS and 0 < len(right) <= LONGEST_HABIT and len(wrong) <= LONGEST_HABIT + 1:
            habits[right].append((wrong, made / (text.count(right) + PRIOR_USES)))
    return dict(habits)


def _core(right: str, wrong: str) -> Pair:
    """What differs. A lost or added syllable keeps the one before it, to say where."""
    start = _shared(right, wrong)
    shared_end = _shared(right[start:][::-1], wrong[start:][::-1])
    if start + shared_end == min(len(right), len(wrong)):
        start = max(0, start - 1)
    return right[start : len(right) - shared_end], wrong[start : len(wrong) - shared_end]


def _shared(first: str, second: str) -> int:
    """The length of the beginning that both have."""
    return sum(1 for _ in takewhile(bool, map(eq, first, second)))


def _seams(correction: Correction) -> Iterator[tuple[bool, Seam]]:
    """Each place between two syllables of the corrected text, and whether it has a space."""
    if correction.written.replace(" ", "") != correction.meant.replace(" ", ""):
        return
    spaces = set(accumulate(map(len, correction.written.split(" "))))
    before = None
    for word in WORD.finditer(correction.meant):
        place = word.start() - correction.meant.count(" ", 0, word.start())
        if before and correction.meant[before.end() : word.start()] == " ":
            yield True, Seam(before[0], word[0], place not in spaces)
        for at in range(1, len(word[0])):
            yield False, Seam(word[0][:at], word[0][at:], place + at in spaces)
        before = word
