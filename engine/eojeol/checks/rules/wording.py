"""Makes a hit's edit into a candidate, with the message of its rule or its set."""

from eojeol.checks.candidate import Candidate, Features
from eojeol.checks.rules.matcher import Hit
from eojeol.lexicon.rule_source import ANY_SET, in_both_languages
from eojeol.rules import listed_rules


def word_candidate(hit: Hit, family: str, text: str | None, features: Features) -> Candidate:
    """For the marked words."""
    sentence, rule, members = hit.sentence, hit.case.rule, hit.case.members
    start, end = sentence.starts[hit.first], sentence.ends[hit.end - 1]
    candidate = Candidate(rule=rule.id, family=family, start=start, end=end, text=text, features=features)
    if "says" in rule.fields:
        candidate.message = in_both_languages(rule.fields["says"][0])
    elif members is not None:
        written, meant = members
        meanings = {
            "ko": f"{meant.shown}: {meant.ko} / {written.shown}: {written.ko}",
            "en": f"{meant.shown}: {meant.en} / {written.shown}: {written.en}",
        }
        candidate.message = {
            language: template.replace("{meanings}", meanings[language])
            for language, template in listed_rules()[ANY_SET].message.items()
        }
    return candidate
