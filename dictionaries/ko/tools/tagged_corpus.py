"""The training text, tagged by Kiwi (so model-labelled), and cached between runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from corpus import training_lines
from generated import CACHE

EDITED = ("sentences", "dialogue", "phrases")
TECHNICAL = "technical"
"""Not edited: it teaches vocabulary, and never where a space belongs."""
PROSE = {
    "essays": 1,
    "narration": 1,
    "translated": 1,
    "speeches": 3,
    "python_docs": 2,
    "microsoft_docs": 2,
    "court": 16,
    "press": 20,
}
"""Well-edited running text. One line in so many is tagged, so that no one kind of text decides."""


@dataclass(frozen=True, slots=True)
class Token:
    start: int
    end: int
    tag: str
    form: str


def tagged_lines(corpus: Path, name: str) -> Iterator[tuple[str, list[Token]]]:
    cached = CACHE / "tagged" / f"{name}.tsv"
    if not cached.exists():
        lines = training_lines(corpus, name)
        if name in PROSE:
            # Notices and decisions repeat their lines.
            lines = islice(dict.fromkeys(lines), 0, None, PROSE[name])
        _tag([line.replace("\t", " ") for line in lines], cached)
    with open(cached, encoding="utf-8") as file:
        for row in file:
            text, *tokens = row.rstrip("\n").split("\t")
            fields = (token.split(" ", 3) for token in tokens if token)
            yield text, [Token(int(start), int(end), tag, form) for start, end, tag, form in fields]


def _tag(lines: list[str], target: Path) -> None:
    from kiwipiepy import Kiwi

    rows = (
        "\t".join([line, *(f"{t.start} {t.end} {t.tag} {t.form}" for t in tokens)]) + "\n"
        for line, tokens in zip(lines, Kiwi(num_workers=-1).tokenize(lines), strict=True)
    )
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text("".join(rows), encoding="utf-8")
