"""Words that are each right but cannot all belong together, such as an object with no verb to take it.

Where a `clash` rule matches and no likely reading of its words escapes it, each small change that does is a
candidate. They are rivals, since only one of the words needs to change.
"""

from typing import Final

from eojeol.checks.candidate import CLASH, Candidate, Features, signs
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rules.evidence import clues_of, measures_of
from eojeol.checks.rules.matcher import Hit, Matcher
from eojeol.checks.rules.rewrites import SLIP
from eojeol.checks.rules.wording import word_candidate
from eojeol.checks.rules.writer import Rewritten
from eojeol.checks.spelling.misspelling import features_of
from eojeol.checks.toolkit import Toolkit
from eojeol.model.bigrams import NAT
from eojeol.morphology.context import Column

ANOTHER_READING: Final = 500
"""A reading that keeps the rule, and costs less than this more, ends the search for a change."""
DEAREST_CHANGE: Final = 700
"""A change that makes the words this much less likely, with the price of any slip, is not proposed."""
NO_ESCAPE: Final = 1 << 20


class Clashes:
    def __init__(self, tools: Toolkit, matcher: Matcher) -> None:
        self._tools = tools
        self._matcher = matcher
        self._usual_cases: dict[str, str] = tools.reader.document("roles")["usual_cases"]

    def mending(self, hit: Hit, passage: ParsedPassage, rewritten: list[Rewritten]) -> list[Candidate]:
        words = hit.sentence.words
        places = [place for place in range(hit.low, hit.high) if words[place] >= 0]
        if any(self._cost_of_another_reading(hit, passage, place) < ANOTHER_READING for place in places):
            return []
        usual = {self._usual_case(passage, words[place]) for place in places}
        changes: list[tuple[int, str, int, Features]] = []
        for made in rewritten:
            if len(made.verdicts) == 1:
                cost = self._cost_of_escape(hit, passage, hit.first, made.text, made.verdicts[0].column)
                new = made.rewrite.new
                features = signs(
                    {f"to:{new}": 1.0, f"{hit.case.name}:{new}": 1.0}, usual_case=new[1:] in usual
                )
                changes.append((hit.first, made.text, cost, features))
        if any(rewrite.new == SLIP for rewrite in hit.case.conditions.rewrites):
            changes += [change for place in places for change in self._slips(hit, passage, place)]
        shared = {
            f"case:{hit.case.name}": 1.0,
            f"register-of:{hit.case.rule.id}": passage.register / 100,
            "words-in-the-match": float(len(places)),
        }
        if measures := measures_of(hit.case.name):
            shared["measured-odds"] = round(measures.balance + measures.context(clues_of(hit)), 2)
        candidates = []
        for place, text, cost, features in changes:
            if cost < DEAREST_CHANGE:
                candidate = word_candidate(hit, CLASH, text, features | shared | {"gain": -cost / NAT})
                candidate.start, candidate.end = hit.sentence.starts[place], hit.sentence.ends[place]
                candidate.low, candidate.high = hit.sentence.starts[places[0]], hit.sentence.ends[places[-1]]
                candidates.append(candidate)
        return candidates

    def _cost_of_another_reading(self, hit: Hit, passage: ParsedPassage, place: int) -> int:
        index = hit.sentence.words[place]
        word, verdict = passage.words[index], passage.verdicts[index]
        if not verdict.accepted and not verdict.column[0].guessed:
            return 0
        # The verdict keeps only the readings that its neighbours could favour.
        readings = verdict.column + verdict.compounds + [m.reading for m in verdict.spaced + verdict.faulty]
        readings += self._tools.reader.read(word.text) if word.host is None else []
        return self._cost_of_escape(hit, passage, place, word.text, readings)

    def _cost_of_escape(self, hit: Hit, passage: ParsedPassage, place: int, text: str, column: Column) -> int:
        """How much more than the written word the best of the readings that keep the rule costs."""
        index = hit.sentence.words[place]
        host = passage.words[index].host
        escapes = [r for r in column if not hit.holds_with(place, self._matcher.token(text, r, host))]
        if not escapes:
            return NO_ESCAPE
        return passage.in_place_of(index, index, [escapes])[0] - passage.as_written(index, index)[0]

    def _usual_case(self, passage: ParsedPassage, index: int) -> str:
        """The particle that an intransitive verb is mostly found with."""
        morphemes = self._matcher.keys.morphemes(passage.verdicts[index].column[0].analysis)
        is_derived = len(morphemes) > 1 and morphemes[1][1] == "XSV"
        return self._usual_cases.get(morphemes[0][0] + (morphemes[1][0] if is_derived else ""), "")

    def _slips(self, hit: Hit, passage: ParsedPassage, place: int) -> list[tuple[int, str, int, Features]]:
        index = hit.sentence.words[place]
        word = passage.words[index]
        return [
            (
                place,
                found.text,
                found.price + self._cost_of_escape(hit, passage, place, found.text, found.column),
                signs(features_of(found, word.text), to_another_word=True),
            )
            for found in self._tools.corrections.near(word, passage.verdicts[index])
        ]
