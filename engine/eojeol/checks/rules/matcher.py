"""Turns a parsed passage into sentences of tokens, and finds where the rulebook's cases match them."""

from typing import Final

from eojeol.checks.junctions import first_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rules.cases import Case, holds
from eojeol.checks.rules.keys import ATTACHED, FOREIGN, NUMBER, Keys
from eojeol.checks.rules.morphs import is_bound
from eojeol.checks.rules.patterns import Pattern
from eojeol.checks.rules.rulebook import Rulebook
from eojeol.checks.rules.tokens import Sentence, Token
from eojeol.checks.verdicts import Verdict
from eojeol.lexicon.pack import Entry
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading
from eojeol.morphology.words import Word
from eojeol.prose.passage import OPAQUE
from eojeol.regex import regex

CLOSE: Final = 300
"""A reading that costs this much more than the best does not show what a marked word may be."""
REMEMBERED_OTHERS: Final = 500
_RECENT: Final = 16
"""Two `match` lines of a case find the same place within so many hits of each other."""
_NO_TOKENS: Final[list[Token]] = []
_BETWEEN: Final = regex(rf"[0-9A-Za-z{OPAQUE}](?:[\w{OPAQUE}.+#%/-]*[\w{OPAQUE}+#%]|,\d{{3}})*|\S")


class Hit:
    """A case that matches. `first` to `end` are the marked tokens, and `low` to `high` all its own."""

    def __init__(self, case: Case, pattern: Pattern, sentence: Sentence, first: int) -> None:
        self.case = case
        self.pattern = pattern
        self.sentence = sentence
        self.first = first
        self.end = first + len(pattern.marked)
        self.low = first
        self.high = self.end
        # The first marked token as it was matched, which may be another reading than the sentence has.
        self.token = sentence.tokens[first]

    def holds_with(self, place: int, token: Token) -> bool:
        """Whether it would still match with another token there."""
        tokens = self.sentence.tokens
        own, tokens[place] = tokens[place], token
        matches = self.pattern.extent(tokens, self.first, self.end) is not None
        matches = matches and not holds(self.case.conditions.exceptions, tokens, self.first, self.end)
        tokens[place] = own
        return matches

    def reaches_over_a_host(self) -> bool:
        """In 1과 2뿐 the figure has no token, but 1과 and 뿐 are no neighbours unless a pattern says so."""
        sentence = self.sentence
        for place in range(self.first + 1, self.end):
            between = sentence.text[sentence.ends[place - 1] : sentence.starts[place]]
            wanted = self.pattern.marked[place - self.first].wanted
            if between.strip() and not any(ATTACHED in condition.keys for condition in wanted):
                return True
        return False


class Matcher:
    def __init__(self, reader: Reader, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.keys = Keys(reader, rulebook.keys, rulebook.triggers_by_key)
        self._reader = reader
        self._others: dict[str, Token] = {}

    def hits(self, passage: ParsedPassage, excepted: list[Hit] | None = None) -> list[Hit]:
        """Those where an exception holds go into `excepted` instead."""
        found: list[Hit] = []
        for sentence in self.sentences(passage):
            for place in range(len(sentence.tokens)):
                own = sentence.tokens[place]
                self._pull(own, sentence, place, found, excepted)
                for token in _likely_tokens(passage, sentence.words[place]):
                    if token is not own:
                        self._pull(token, sentence, place, found, excepted)
        return found

    def _pull(
        self, token: Token, sentence: Sentence, place: int, found: list[Hit], excepted: list[Hit] | None
    ) -> None:
        """Tries the triggers of a token, which may be another reading than the sentence has there."""
        own, last = sentence.tokens[place], -1
        sentence.tokens[place] = token
        for number in token.triggers:
            trigger = None if number == last else self.rulebook.trigger(number)
            last = number
            if trigger is not None and (
                token is own or (not trigger.distance and trigger.case.takes_any_reading)
            ):
                _try(trigger.case, trigger.pattern, sentence, place - trigger.distance, found, excepted)
        sentence.tokens[place] = own

    def hits_of(self, case: Case, passage: ParsedPassage, offset: int = -1) -> list[Hit]:
        """Those of one case, which need not be the rulebook's; only close to an offset if that is given."""
        found: list[Hit] = []
        for sentence in self.sentences(passage):
            for place in range(len(sentence.tokens)):
                if offset >= 0 and not sentence.starts[place] - 1 <= offset <= sentence.ends[place] + 1:
                    continue
                own = sentence.tokens[place]
                likely = _likely_tokens(passage, sentence.words[place]) if case.takes_any_reading else []
                for token in [own, *[other for other in likely if other is not own]]:
                    sentence.tokens[place] = token
                    for pattern in case.matches:
                        _try(case, pattern, sentence, place, found, None)
                sentence.tokens[place] = own
        return found

    def token(self, text: str, reading: Reading, host: Entry | None) -> Token:
        return self.keys.token(reading, host, self.keys.of_spelling(text))

    def sentences(self, passage: ParsedPassage) -> list[Sentence]:
        """What stands in round brackets is a sentence of its own, and the one around it goes on after it."""
        text, words = passage.text, passage.words
        readings = self._in_context(passage)
        found = [Sentence(text)]
        unclosed, end = found.copy(), 0
        for index in range(len(words) + 1):
            start = words[index].start if index < len(words) else len(text)
            if end < start and (index == len(words) or words[index].before is not None):
                for other in _BETWEEN.finditer(text, end, start):
                    if other[0] == "(":
                        found.append(Sentence(text))
                        unclosed.append(found[-1])
                    elif other[0] == ")" and len(unclosed) > 1:
                        unclosed.pop()
                    else:
                        unclosed[-1].add(self._other(other[0]), other.start(), other.end(), -1)
            if index < len(words):
                end = words[index].end
                self._add_word(unclosed[-1], passage, index, readings[index])
        return found

    def _add_word(self, sentence: Sentence, passage: ParsedPassage, index: int, reading: Reading) -> None:
        word, verdict = passage.words[index], passage.verdicts[index]
        if not verdict.is_well_formed:
            sentence.add(self._other("?!"), word.start, word.end, -1)
            return
        # API를 is one word, and so is 함수(function)를.
        leans = reading.attached_to(word.host) is not None and is_bound(first_tag(reading.entry))
        if leans and sentence.tokens:
            last = sentence.tokens[-1]
            if last.lemma in (NUMBER, FOREIGN) or (last.reading is not None and last.ending[-3:] == "NNG"):
                sentence.drop_last()
        sentence.add(self._token_of(word, verdict, reading), word.start, word.end, index)

    def _token_of(self, word: Word, verdict: Verdict, reading: Reading) -> Token:
        """Those of the likely readings are kept with the verdict."""
        if verdict.tokens is None:
            spelling = self.keys.of_spelling(word.text)
            verdict.tokens = [
                self.keys.token(likely, word.host, spelling)
                for likely in verdict.column
                if self._reader.alone(likely) <= verdict.cost + CLOSE
            ]
        for token in verdict.tokens:
            if token.reading is reading:
                return token
        return self.token(word.text, reading, word.host)

    def _in_context(self, passage: ParsedPassage) -> list[Reading]:
        """The likeliest reading of each word between its neighbours."""
        words, verdicts = passage.words, passage.verdicts
        readings: list[Reading] = []
        while len(readings) < len(words):
            first = last = len(readings)
            if len(verdicts[first].column) == 1:
                readings.append(verdicts[first].column[0])
                continue
            while words[last].after is None and len(verdicts[last + 1].column) > 1:
                last += 1
            readings += passage.as_written(first, last)[1]
        return readings

    def _other(self, text: str) -> Token:
        token = self._others.get(text)
        if token is None:
            if len(self._others) >= REMEMBERED_OTHERS:
                self._others.clear()
            token = self._others[text] = self.keys.token_of_other(text)
        return token


def _likely_tokens(passage: ParsedPassage, index: int) -> list[Token]:
    """A wrong word is often misread, so a marked word may match by any of its likely readings."""
    tokens = None if index < 0 else passage.verdicts[index].tokens
    return _NO_TOKENS if tokens is None else tokens


def _try(
    case: Case, pattern: Pattern, sentence: Sentence, first: int, found: list[Hit], excepted: list[Hit] | None
) -> None:
    end = first + len(pattern.marked)
    extent = pattern.extent(sentence.tokens, first, end)
    if extent is None:
        return
    if holds(case.conditions.exceptions, sentence.tokens, first, end):
        if excepted is None:
            return
        found = excepted
    for earlier in found[-_RECENT:]:
        if earlier.case is case and earlier.sentence is sentence and earlier.first == first:
            return
    hit = Hit(case, pattern, sentence, first)
    hit.low, hit.high = extent
    found.append(hit)
