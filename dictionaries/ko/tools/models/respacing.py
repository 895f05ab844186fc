"""Puts back the spaces that loosely edited text leaves out (할수, 두번째), lest a model learn the habit."""

from collections.abc import Iterator
from pathlib import Path

from eojeol.model.word_counts import WordCounts
from models.sources import WORD, Source, sources


def missing_spaces(counts: WordCounts) -> dict[str, str]:
    """Solid forms that editors all but never pass, each with its spaced form."""
    spaced: dict[str, str] = {}
    for pair in counts.starting_with(""):
        if " " not in pair:
            continue
        word = pair.replace(" ", "")
        apart, solid = counts.counts(pair), counts.counts(word)
        # A word of its own, such as a name, is far commoner in fair text than the pair that spells it.
        if (
            apart.edited >= 8 * solid.edited
            and apart.edited + apart.fair >= 2 * solid.fair + 2
            and (apart.edited > 0 or (solid.fair == 0 and apart.fair >= 6))
            and (word not in spaced or counts.total(pair) > counts.total(spaced[word]))
        ):
            spaced[word] = pair
    return spaced


def respaced_sources(corpus: Path, counts: WordCounts) -> Iterator[tuple[Source, list[str]]]:
    """Each source that the models of context learn from, with its lines."""
    spaced = missing_spaces(counts)
    is_sound = spaced.keys().isdisjoint
    for source in sources():
        if source.ngram_weight or source.detector_weight:
            yield (
                source,
                [
                    line
                    if is_sound(WORD.findall(line))
                    else WORD.sub(lambda word: spaced.get(word[0], word[0]), line)
                    for line in source.lines(corpus)
                ],
            )
