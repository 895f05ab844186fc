"""The honorific 시 for a thing: 커피 나오셨습니다."""

from collections.abc import Iterator
from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.style.advice import advice
from eojeol.checks.toolkit import Toolkit
from eojeol.checks.word_lists import listed_words
from eojeol.morphology.reading import Reading

RULE: Final = "honored-thing"
HONORIFIC: Final = "시/EP"
_SUBJECT_MARKS: Final = ("이/JKS", "가/JKS", "은/JX", "는/JX")


class HonoredThings:
    """Proposes the predicate without 시 where its subject is a listed thing."""

    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for index in passage.open_to_doubt if RULE in self._tools.enabled else ():
            word, column = passage.words[index], passage.verdicts[index].column
            reading = next((reading for reading in column if HONORIFIC in reading.analysis.split("+")), None)
            if reading is None or not _is_said_of_a_thing(passage, index, reading):
                continue
            plain = reading.analysis.replace(f"+{HONORIFIC}", "").replace("/VCP+어요/EF", "/VCP+에요/EF")
            if forms := self._tools.generator.forms(plain.split("+"), reading.attached_to(word.host)):
                yield advice(RULE, word.start, word.end, forms[0])


def _is_said_of_a_thing(passage: ParsedPassage, index: int, reading: Reading) -> bool:
    lemmas = [morpheme.partition("/")[0] for morpheme in reading.analysis.split("+")]
    predicate = "".join(lemmas[: lemmas.index("시")])
    things, is_copula = listed_words("style", "things"), "이/VCP" in reading.analysis
    if is_copula and predicate.removesuffix("이") in things:
        return True
    # A customer may be the subject of any other verb: 커피 드셨어요?
    if not (is_copula or predicate in listed_words("style", "said-of-things")):
        return False
    if passage.words[index].before is not None:
        return False
    subject, *rest = passage.verdicts[index - 1].column[0].analysis.split("+")
    is_marked = len(rest) == 1 and rest[0] in _SUBJECT_MARKS
    # 카드 있으세요? asks what the customer has.
    is_asked = passage.text.startswith("?", passage.words[index].end)
    return (
        subject.partition("/")[0] in things and (is_marked or (not rest and not is_copula)) and not is_asked
    )
