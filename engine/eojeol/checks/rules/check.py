"""Proposes what the pattern rules and the confusion sets write, each edit with its evidence."""

from typing import Final

from eojeol.checks.candidate import ADVICE, OBJECTION, SPACING_RULE, WORD_RULE, Candidate, Features, signs
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.rules.cases import holds
from eojeol.checks.rules.clashes import Clashes
from eojeol.checks.rules.evidence import clues_of, measures_of, nearness
from eojeol.checks.rules.matcher import Hit, Matcher
from eojeol.checks.rules.rulebook import bundled_rulebook
from eojeol.checks.rules.wording import word_candidate
from eojeol.checks.rules.writer import Rewritten, Writer
from eojeol.checks.toolkit import Toolkit
from eojeol.finding import Variant
from eojeol.model.bigrams import NAT

WORTH_PROPOSING: Final = -4.0
"""The measured log odds below which the models never make up for a case."""
FOR_EACH_CUE: Final = 9.0
"""The most that a cue is ever worth in those odds."""
MOST_EVIDENCE: Final = 10.0


class Rules:
    def __init__(self, tools: Toolkit) -> None:
        self._tools = tools
        self.matcher = Matcher(tools.reader, bundled_rulebook(tools.enabled))
        self._writer = Writer(tools, self.matcher)
        self._clashes = Clashes(tools, self.matcher)

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        found: dict[tuple[int, int, str | None, bool], Candidate] = {}
        excepted: list[Hit] = []
        for hit in self.matcher.hits(passage, excepted):
            for candidate in self._candidates(hit, passage):
                # Where two rules write the same, the one that is better borne out speaks for both.
                edit = candidate.start, candidate.end, candidate.text, hit.case.is_a_clash
                if edit not in found or _standing(candidate) > _standing(found[edit]):
                    found[edit] = candidate
        for hit in excepted:
            for objection in self._objections(hit, passage):
                found.setdefault((objection.start, objection.end, objection.text, False), objection)
        return list(found.values())

    def _objections(self, hit: Hit, passage: ParsedPassage) -> list[Candidate]:
        """An exception cannot vouch for what is no word."""
        words = [index for index in hit.sentence.words[hit.first : hit.end] if index >= 0]
        if hit.case.is_advice or hit.case.is_a_clash or not all(passage.verdicts[n].accepted for n in words):
            return []
        return [
            word_candidate(hit, OBJECTION, made.text, {}) for made in self._writer.rewritten(hit, passage)
        ]

    def _candidates(self, hit: Hit, passage: ParsedPassage) -> list[Candidate]:
        if hit.case.is_advice:
            return self._advice(hit, passage)
        if hit.case.is_a_clash:
            return self._clashes.mending(hit, passage, self._writer.rewritten(hit, passage))
        evidence = _evidence(hit)
        if evidence is None:
            return []
        candidates = []
        for made in self._writer.rewritten(hit, passage):
            written = hit.sentence.written(hit.first, hit.end)
            moves_spaces = made.text.replace(" ", "") == written.replace(" ", "")
            features = evidence | self._of_the_words(hit, made, passage)
            candidates.append(
                word_candidate(hit, SPACING_RULE if moves_spaces else WORD_RULE, made.text, features)
            )
        return candidates

    def _advice(self, hit: Hit, passage: ParsedPassage) -> list[Candidate]:
        """It is not weighed, since what it marks is no error."""
        texts = [made.text for made in self._writer.rewritten(hit, passage)[:1]]
        variant = hit.case.lines.get("variant")
        if variant and passage.is_quoted(hit.sentence.starts[hit.first]):
            return []
        if not texts and hit.case.conditions.rewrites and not variant:
            return []
        candidate = word_candidate(hit, ADVICE, texts[0] if texts else None, {})
        if variant:
            group, form, most_share = variant[0].text.split()
            candidate.variant = Variant(group, form, float(most_share))
        return [candidate]

    def _of_the_words(self, hit: Hit, made: Rewritten, passage: ParsedPassage) -> Features:
        """What the dictionary and the bigrams say of the words as written and as rewritten."""
        indexes = hit.sentence.words[hit.first : hit.end]
        features: Features = {}
        if min(indexes) < 0 or not made.verdicts:
            return features
        first, last = indexes[0], indexes[-1]
        meant = passage.in_place_of(first, last, [verdict.column for verdict in made.verdicts])[0]
        features["bigram-gain"] = _clipped((passage.as_written(first, last)[0] - meant) / NAT)
        features["register"] = passage.register / 100
        written = hit.sentence.written(hit.first, hit.end)
        if len(written) == len(made.text):
            changed = [(old, new) for old, new in zip(written, made.text, strict=True) if old != new]
            if len(changed) == 1 and " " not in changed[0]:
                features["slip-price"] = self._tools.corrections.errors.slip_of_syllable(*changed[0])[0] / NAT
        return signs(
            features,
            written_is_no_word=not all(passage.verdicts[index].accepted for index in indexes),
            meant_is_no_word=not all(verdict.accepted for verdict in made.verdicts),
            by_another_reading=hit.token is not hit.sentence.tokens[hit.first],
        )


def _evidence(hit: Hit) -> Features | None:
    """None where too little speaks for the edit to weigh it."""
    case, conditions, tokens = hit.case, hit.case.conditions, hit.sentence.tokens
    own, tokens[hit.first] = tokens[hit.first], hit.token
    is_cued = holds(conditions.cues_for, tokens, hit.first, hit.end)
    is_countered = holds(conditions.cues_against, tokens, hit.first, hit.end)
    tokens[hit.first] = own
    near_for, near_against = nearness(hit, conditions.near_for), nearness(hit, conditions.near_against)
    # A pattern that asks for words around the marked ones is a cue in itself.
    has_context = hit.high - hit.low > hit.end - hit.first
    support = max(0.0, is_cued + has_context + near_for - near_against)
    if is_countered and case.members is not None and not is_cued:
        return None
    features = signs(
        {f"case:{case.name}": 1.0, "near-for": near_for, "near-against": near_against},
        cue_for=is_cued,
        cue_against=is_countered,
        has_context=has_context,
        in_a_set=case.members is not None,
        written_is_seldom_meant=case.members is not None and not case.members[0].is_suggested,
    )
    measures = measures_of(case.name)
    if measures is not None:
        context = measures.context(clues_of(hit))
        odds = measures.balance + measures.slip_rate + context
        if odds + FOR_EACH_CUE * support < WORTH_PROPOSING:
            return None
        features["measured-odds"] = _clipped(odds)
        features["measured-context"] = _clipped(context)
        features["slip-rate"] = measures.slip_rate
    return features


def _standing(candidate: Candidate) -> float:
    return candidate.features.get("measured-odds", 0.0) + candidate.features.get("cue-for", 0.0)


def _clipped(evidence: float) -> float:
    return max(-MOST_EVIDENCE, min(MOST_EVIDENCE, round(evidence, 2)))
