"""Puts the edits of mined.tsv and proofread.tsv back on their sentences, which only the shared data has."""

import lzma
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from corpus import ONE_IN, RUN, numbered_set_aside_lines

from fitting.documents import Document, Edit, Line
from fitting.labels import checksum_of

HELD_OUT_SOURCES = (
    "woowacourse/woowa-writing-5",
    "ruby/www.ruby-lang.org",
    "DjangoGirls/tutorial",
    "DaePokPung/EquestriaAtWar-Korean-Translation",
    "seoulpm/seoulpm-advent-calendar",
    "kev0960/ModooCode",
    "8percent/8percent.github.io",
)
"""These are only ever scored."""
DETECTOR_SOURCES = (
    "laravelkr/docs",
    "rorlakr/rails-guides",
    "yceffort/blog",
    "TheIndieStone/ProjectZomboidTranslations",
    "joshua1988/joshua1988.github.io",
    "Meet-Coder-Study/posting-review",
)
"""The detector learns from these and rates them too well, so the scorer must not be fitted on them."""
ERRORS = ("spelling", "split", "join", "real-word", "punctuation")
MOST_ALIKE = 3
"""One search and replace can make a thousand rows, which say no more than a few."""


def mined(shared: Path, *, held_out: bool) -> Iterator[Document]:
    """A document for each source, of its sentences that have a definite error."""
    edits = defaultdict[str, list[Edit]](list)
    for checksum, start, end, right, kind in _rows("mined.tsv"):
        edits[checksum].append(_edit(start, end, right, kind))
    lines = defaultdict[str, list[Line]](list)
    seen = defaultdict[tuple[str, str, str], int](int)
    with lzma.open(shared / "eval/mined.tsv.xz", "rt", encoding="utf-8") as file:
        for source, text, _ in (row.split("\t") for row in file):
            own = sorted(set(edits.get(checksum_of(text), ())))
            changes = [(source, *_core(text[e.start : e.end], e.right)) for e in own if e.kind in ERRORS]
            for change in changes:
                seen[change] += 1
            if (source in HELD_OUT_SOURCES) == held_out and any(seen[c] <= MOST_ALIKE for c in changes):
                lines[source].append(Line(text, tuple(own)))
    for source, found in lines.items():
        yield Document(source.replace("/", "_"), "corrected", tuple(found))


def proofread(shared: Path, *, held_out: bool) -> Iterator[Document]:
    """A document for each run of lines that was proofread in full. Every second one is held out."""
    edits = defaultdict[tuple[str, int], dict[tuple[int, str], list[Edit]]](dict)
    for name, number, checksum, *edit in _rows("proofread.tsv"):
        own = edits[name, int(number) // RUN // ONE_IN].setdefault((int(number), checksum), [])
        own += [_edit(*edit)] if edit else []
    texts = {name: numbered_set_aside_lines(shared / "corpus", name) for name in {name for name, _ in edits}}
    for (name, run), rows in edits.items():
        if any(checksum_of(texts[name][number]) != checksum for number, checksum in rows):
            raise ValueError(f"{name} is not the text that proofread.tsv was made on")
        if run % 2 == held_out:
            lines = (Line(texts[name][number], tuple(own)) for (number, _), own in rows.items())
            yield Document(f"{name}-{run}", "proofread", tuple(lines))


def _rows(name: str) -> list[list[str]]:
    lines = Path(__file__).with_name(name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def _edit(start: str, end: str, right: str, kind: str) -> Edit:
    return Edit(int(start), int(end), right, kind if kind in ERRORS else "unscored")


def _core(wrong: str, right: str) -> tuple[str, str]:
    """Both texts up to a little past their last difference, so that particles do not tell edits apart."""
    while len(wrong) > 3 and len(right) > 3 and wrong[-2:] == right[-2:]:
        wrong, right = wrong[:-1], right[:-1]
    return wrong, right
