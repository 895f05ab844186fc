"""Lists the English words and names whose keys also type a Korean word, in rules/lists/latin-words.txt.

    list_latin_words.py SHARED [WORD-LIST]

They come from the corpus, and from an English word list: by default that of Debian's wamerican.
"""

import sys
from collections import Counter
from pathlib import Path

from corpus import training_lines
from generated import write_table

from eojeol.checks.spelling.latin_mode import LATIN_WORD, LatinMode
from eojeol.checks.toolkit import Toolkit
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.morphology.reader import Reader

FILES = ("wikipedia", "python_docs", "microsoft_docs", "libreoffice", "mdn", "technical")
LEAST_USES = 2
LONGEST = 8
"""A longer row of the corpus that types a Korean word was typed in the wrong mode."""


def main(shared: str, english: str = "/usr/share/dict/american-english") -> None:
    uses = Counter(
        word.lower()
        for name in FILES
        for line in training_lines(Path(shared) / "corpus", name)
        for word in LATIN_WORD.findall(line)
    )
    words = {word for word, count in uses.items() if count >= LEAST_USES and len(word) <= LONGEST}
    words.update(LATIN_WORD.findall(Path(english).read_text("utf-8").lower()))
    check = LatinMode(Toolkit(Reader(open_bundled(KOREAN)), {}, frozenset()))
    both = [word for word in sorted(words) if check.korean(word) or check.korean(word.capitalize())]
    write_table(
        "rules/lists/latin-words.txt",
        "English words and names whose keys also type a Korean word. From the corpus, and from SCOWL.",
        [["[words]"], *([word] for word in both)],
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
