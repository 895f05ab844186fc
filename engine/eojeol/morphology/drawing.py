"""Draws the lattice of a sentence in Graphviz's DOT language."""

from collections.abc import Callable, Iterator
from itertools import islice

from eojeol.hangul import compose, decompose, readable
from eojeol.lexicon.pack import EDGE
from eojeol.morphology.choosing import every_reading
from eojeol.morphology.reader import Reader
from eojeol.morphology.tagging import MOST_READINGS, Analyzer
from eojeol.morphology.words import WordFinder


def lattice_as_dot(reader: Reader, sentence: str, show: Callable[[str], str] = str) -> str:
    """A node for each place between morphemes and an edge for each morpheme, the chosen ones in red.

    `show` is given each line of a label, to spell out what must not be printed.
    """
    lines = ["digraph lattice {", "  rankdir=LR;", "  node [shape=point, width=0.1];"]
    for number, chosen in enumerate(Analyzer(reader).analyze(compose(sentence), in_parts=False)):
        edges = dict.fromkeys(_edges(reader, chosen.surface, chosen.morphemes))
        for start, end, label, is_chosen in edges:
            if is_chosen or (start, end, label, True) not in edges:
                style = ", color=red, fontcolor=red, penwidth=2" if is_chosen else ""
                tail, head = (
                    (f"w{number}" if not start else f"w{number}_{start}"),
                    (f"w{number + 1}" if end < 0 else f"w{number}_{end}"),
                )
                lines.append(f"  {tail} -> {head} [label={_quoted(label, show)}{style}];")
    return "\n".join([*lines, "}"])


def _edges(reader: Reader, eojeol: str, chosen: str) -> Iterator[tuple[int, int, str, bool]]:
    """Start, end (-1 for the eojeol's end), label, and whether the edge is on the chosen path."""
    words = WordFinder(reader).words(eojeol, {})
    drawn = False
    if len(words) == 1:
        jamo = decompose(words[0].text)
        for path in islice(
            every_reading(reader.lexicon, jamo, words[0].host.right if words[0].host else EDGE), MOST_READINGS
        ):
            analysis = "+".join(entry.analysis for entry in path)
            is_chosen = (
                not drawn
                and f"+{analysis}+" in f"+{chosen}+"
                and chosen.count("/") - chosen.count("/S") == analysis.count("/")
            )
            drawn |= is_chosen
            place = 0
            for entry in path:
                end = place + len(entry.surface)
                yield (
                    place,
                    -1 if end == len(jamo) else end,
                    f"{readable(entry.surface)}\n{entry.analysis}",
                    is_chosen,
                )
                place = end
    if not drawn:
        yield 0, -1, f"{eojeol}\n{chosen}", True


def _quoted(label: str, show: Callable[[str], str]) -> str:
    """Graphviz reads HTML's entities in a label, and so & is one too."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return '"' + "\\n".join(show(line).translate(escapes) for line in label.split("\n")) + '"'
