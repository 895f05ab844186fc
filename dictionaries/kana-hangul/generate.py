"""Writes kana.csv from syllables.txt: python dictionaries/kana-hangul/generate.py"""

import unicodedata
from collections.abc import Iterator
from pathlib import Path

FOLDER = Path(__file__).parent
# The context IDs of matrix.def. Only an entry's left side tells the three kinds of syllable apart.
WORD_START, INITIAL, MEDIAL, ANYWHERE = range(4)
IN_WORD = ANYWHERE
# Every entry costs the same, so the fewest entries win: きゃん is 갼, not 기 + 얀.
COST = 10

NIEUN, SIOT = "\u11ab", "\u11ba"
# Scripts mix, as in サボって, and a long vowel is not written, as in コーン.
CODAS = {"": "", "ー": ""} | {
    length + kana: coda
    for length in ("", "ー")
    for kana, coda in zip("んンっッ", (NIEUN, NIEUN, SIOT, SIOT), strict=True)
}
# After no syllable. MeCab prints nothing for *.
ALONE = {"ー": "*", "っ": "*", "ッ": "*", "ん": "응", "ン": "응"}
TO_KATAKANA = {code: code + ord("ア") - ord("あ") for code in range(ord("ぁ"), ord("ゖ") + 1)}


def entries() -> Iterator[tuple[str, int, str]]:
    for line in (FOLDER / "syllables.txt").read_text(encoding="utf-8").splitlines():
        if not line or line.startswith("#"):
            continue
        hiragana, *forms = line.split()
        contexts = (INITIAL, MEDIAL) if len(forms) == 2 else (ANYWHERE,)
        for kana in dict.fromkeys((hiragana, hiragana.translate(TO_KATAKANA))):
            for context, hangul in zip(contexts, forms, strict=True):
                for ending, coda in CODAS.items():
                    yield kana + ending, context, unicodedata.normalize("NFC", hangul + coda)
    yield from ((kana, ANYWHERE, hangul) for kana, hangul in ALONE.items())


def table() -> str:
    rows = [f"{kana},{context},{IN_WORD},{COST},{hangul}\n" for kana, context, hangul in entries()]
    # MeCab skips a space as if it were not there. For the next kana to begin a word (やまだ たろう is
    # 야마다 다로우), the entry before must take the space in.
    rows += (
        f"{kana} ,{context},{WORD_START},{COST - 1},{hangul} \n"
        for kana, context, hangul in entries()
        if hangul != "*"
    )
    return "".join(rows)


if __name__ == "__main__":
    (FOLDER / "kana.csv").write_text(table(), encoding="utf-8", newline="\n")
