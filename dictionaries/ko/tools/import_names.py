"""Writes the given names, and the places and roads that no other list has.

python dictionaries/ko/tools/import_names.py LEXICON
"""

import csv
import lzma
import sys
import textwrap
from pathlib import Path

from generated import HANGUL, SOURCE, write_table

from eojeol.compiler.word_lists import LISTS, PLACES
from eojeol.lexicon.source import read_lines

SHORTEST_ROAD = 4
"""A shorter one is too often a slip for a noun with 로."""
LEAST_BIRTHS = 20
NAMES_A_LINE = 36


def rows(lexicon: Path, name: str) -> list[dict[str, str]]:
    with lzma.open(lexicon / f"{name}.tsv.xz", "rt", encoding="utf-8") as file:
        return [row for row in csv.DictReader(file, delimiter="\t") if HANGUL.fullmatch(row["name"])]


def main() -> None:
    lexicon = Path(sys.argv[1])
    paths = [path for _, pattern in LISTS if pattern != PLACES for path in SOURCE.glob(pattern)]
    listed = {line.text.partition("\t")[0] for path in paths for line in read_lines(path)}
    places = {
        row["name"]
        for row in rows(lexicon, "place_names")
        if row["kind"] != "road" or len(row["name"]) >= SHORTEST_ROAD
    }
    write_table(PLACES, "Places and roads: lemma, tag.", [(name, "NNP") for name in sorted(places - listed)])

    names = [row["name"] for row in rows(lexicon, "given_names") if int(row["births"]) >= LEAST_BIRTHS]
    lines = textwrap.wrap(" ".join(sorted(name for name in names if len(name) == 2)), 3 * NAMES_A_LINE)
    description = (
        "Given names of two syllables. They are evidence that a word is a name, and no words themselves."
    )
    write_table("rules/lists/given-names.txt", description, [[line] for line in ["[names]", *lines]])


if __name__ == "__main__":
    main()
