"""Regenerates imported/standard.tsv from hunspell-dict-ko, as npm's dictionary-ko 2.0.0 ships it.

python dictionaries/ko/tools/import_standard.py PATH/index.dic
"""

import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from conventions import conventions
from generated import HANGUL, write_table
from mecab_dictionary import mecab_rows

# The file's numeric flags. Numerals, pronouns, counters and auxiliaries are in grammar/ instead.
TAGS = {
    "NNG": (10, 25),
    "NP": (8, 21),
    "MAG": (67,),
    "VV": (33, 34, 35, 36, 37, 42, 43, 44, 45, 64),
    "VV-러": (50,),
    "VV-르": (52,),
    "VV-우": (54,),
    "VV-ㄷ": (55,),
    "VV-ㅂ": (56, 58),
    "VV-ㅅ": (60,),
    "VV-준": (65,),
    "VA": (47, 48, 49),
    "VA-러": (51,),
    "VA-르": (53,),
    "VA-ㅂ": (57, 59),
    "VA-ㅅ": (61,),
    "VA-ㅎ": (62, 63),
    "VA-준": (66,),
}
ROOTS = conventions("root")
TAG_OF_FLAG = {str(flag): tag for tag, flags in TAGS.items() for flag in flags}


def corrected(lemma: str, tag: str) -> str:
    """The file leaves many compounds of irregular verbs unmarked, and marks 어떡하다 as lacking 어떡해."""
    if tag in ("VV", "VA"):
        irregular = next((irregular for root, irregular in ROOTS.items() if lemma.endswith(root)), "")
        return f"{tag}-{irregular}" if irregular else tag
    return tag.removesuffix("-준") if lemma.endswith("하") else tag


def lemmas(path: Path) -> Iterator[tuple[str, str]]:
    mecab: dict[str, set[str]] = {}
    for row in mecab_rows():
        mecab.setdefault(row.surface, set()).add(row.tag)
    for line in unicodedata.normalize("NFC", path.read_text("utf-8")).splitlines()[1:]:
        word, _, flag = line.partition("/")
        if not HANGUL.fullmatch(word):
            continue
        if tag := TAG_OF_FLAG.get(flag):
            if tag.startswith("V"):
                word = word[:-1]
            yield word, corrected(word, tag)
            if tag == "MAG" and "MAJ" in mecab.get(word, ()):
                yield word, "MAJ"
        elif not flag:
            # Words that take no suffix have no flag, so their tag comes from mecab-ko-dic.
            tags = mecab.get(word, set())
            if word.endswith("적"):
                yield word, "NNG"
            elif len(word) > 1:
                yield from ((word, tag) for tag in tags & {"IC", "MM"})


def main() -> None:
    write_table(
        "imported/standard.tsv",
        "Standard words: lemma, tag. From hunspell-dict-ko 0.7.94 (GPL-3.0-or-later); see ../NOTICE.md.",
        sorted(set(lemmas(Path(sys.argv[1])))),
    )


if __name__ == "__main__":
    main()
