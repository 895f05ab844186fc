"""Prints the rows of the model-written lists that 표준국어대사전 speaks against. It changes nothing.

python dictionaries/ko/tools/audit_lists.py LEXICON
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from generated import SOURCE
from standard_dictionary import StandardDictionary, rows

from eojeol.compiler.word_lists import ONE_WORD, PHRASES, read_mistakes
from eojeol.lexicon.source import Line, read_lines


def doubts(folder: Path) -> Iterator[tuple[str, Line]]:
    dictionary = StandardDictionary(folder)
    right = {_key(word.lemma, word.tag) for word in dictionary.words}
    pronounced = {_key(word.lemma, word.tag) for word in dictionary.words if word.sounds}
    doubtful = {_key(word.lemma, word.tag) for word in dictionary.doubtful} - right
    pointers = {wrong for wrong, _, _, may_be_right in rows(folder, "wrong_to_right") if may_be_right == "0"}
    for mistake in read_mistakes(SOURCE):
        wrong, meant = (_key(word.lemma, word.tag) for word in (mistake.wrong, mistake.right))
        if wrong in pronounced:
            yield "the wrong form is a word", mistake.wrong.line
        elif wrong in right and meant not in right and meant not in dictionary.phrases:
            yield "only the wrong form is listed", mistake.wrong.line
        if meant in doubtful or (meant in pointers and meant not in pronounced):
            yield "the right form seems wrong", mistake.wrong.line
    for path in sorted(SOURCE.glob("vocabulary/*.tsv")):
        for line in read_lines(path):
            lemma, tag, _ = line.columns(2, 3)
            word = _key(lemma.replace(" ", ""), tag)
            if path == SOURCE / PHRASES:
                if word in right:
                    yield "the phrase is also a word", line
            elif path == SOURCE / ONE_WORD and word not in dictionary.spellings:
                yield "it is a phrase" if word in dictionary.phrases else "it is no headword", line
            elif tag != "NNP" and (word in doubtful or (word in pointers and word not in pronounced)):
                yield "the word seems wrong", line


def _key(lemma: str, tag: str) -> str:
    return lemma + "다" * (tag[0] == "V")


def main() -> None:
    for doubt, line in doubts(Path(sys.argv[1])):
        print(f"{line.path.name}:{line.number}", doubt, line.text, sep="\t")


if __name__ == "__main__":
    main()
