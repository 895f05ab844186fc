"""The bundled rules and sets by their patterns alone, before the scorer has its say."""

import re
from functools import cache

import pytest

from eojeol.checks.passage_parser import PassageParser
from eojeol.checks.rules.cases import Case, holds
from eojeol.checks.rules.keys import BUILT_IN
from eojeol.checks.rules.matcher import Matcher
from eojeol.checks.rules.rulebook import bundled_rulebook
from eojeol.checks.rules.writer import Writer
from eojeol.checks.toolkit import Toolkit
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.rule_source import bundled_rules
from eojeol.morphology.reader import Reader
from eojeol.rules import catalog
from eojeol.scoring.weights import fitted_weights

BOOK = bundled_rulebook(frozenset(catalog()))
NEGATION = re.compile(r'(?<=[\[< ])!(?:"[^"]*"|[^\s"\]>])+')


def name_of(rule):
    return "/".join([rule.id, *(member.word for member in rule.members)])


def cases_of(rule):
    return [case for case in BOOK.cases if case.rule is rule]


def each_rule(condition=lambda rule: True):
    return pytest.mark.parametrize("rule", list(filter(condition, bundled_rules())), ids=name_of)


@cache
def machinery():
    tools = Toolkit(Reader(open_bundled(KOREAN)), fitted_weights().slip_prices, frozenset())
    matcher = Matcher(tools.reader, BOOK)
    return PassageParser(tools), matcher, Writer(tools, matcher)


def hits(case, text):
    """Each with the texts that it would make."""
    parser, matcher, writer = machinery()
    passage = parser.parsed(text, {}, None)
    for hit in matcher.hits_of(case, passage):
        start, end = hit.sentence.starts[hit.first], hit.sentence.ends[hit.end - 1]
        texts = [text[:start] + made.text + text[end:] for made in writer.rewritten(hit, passage)]
        if texts or case.is_a_clash or case.is_advice:
            yield hit, texts


def matched(case, texts):
    return {(text, hit.first) for text in texts for hit, _ in hits(case, text)}


def changed(case, **lines):
    other = Case(case.rule, case.name, case.classes)
    other.own_lines = case.lines | lines
    return other


@each_rule()
def test_each_example_gets_its_edit(rule):
    made = {
        wrong: [t for case in cases_of(rule) for _, texts in hits(case, wrong) for t in texts]
        for wrong, _ in rule.corrections()
    }
    assert [
        (wrong, made[wrong])
        for wrong, right in rule.corrections()
        if right != wrong and right not in made[wrong]
    ] == []


@each_rule(lambda rule: rule.cases)
def test_each_match_has_an_example(rule):
    examples = [wrong for wrong, _ in rule.corrections()]
    lines = [(case, line) for case in cases_of(rule) for line in case.lines["match"]]
    assert [line.text for case, line in lines if not matched(changed(case, match=[line]), examples)] == []


@each_rule(lambda rule: rule.cases)
def test_each_exception_has_an_example_that_fails_without_it(rule):
    allowed, needless = rule.values("allows"), []
    for case in cases_of(rule):
        without = [
            (line.text, changed(case, unless=[other for other in case.lines["unless"] if other is not line]))
            for line in case.lines.get("unless", ())
        ]
        for line in case.lines["match"]:
            for found in NEGATION.finditer(line.text):
                looser = line._replace(text=line.text[: found.start()] + line.text[found.end() :])
                without.append((found[0], changed(case, match=[looser, *case.lines["match"]])))
        needless += [text for text, other in without if matched(other, allowed) <= matched(case, allowed)]
        found = [hit for text in allowed for hit, _ in hits(case, text)]
        for line, cue in zip(case.lines.get("against", ()), case.conditions.cues_against, strict=True):
            if not any(holds([cue], hit.sentence.tokens, hit.first, hit.end) for hit in found):
                needless.append(line.text)
    assert needless == []


@each_rule(lambda rule: rule.cases)
def test_the_triggers_find_all_that_the_patterns_do(rule):
    parser, matcher, _ = machinery()
    for wrong, _ in rule.corrections():
        passage = parser.parsed(wrong, {}, None)
        triggered = {(hit.case.name, hit.first) for hit in matcher.hits(passage) if hit.case.rule is rule}
        assert triggered == {
            (c.name, hit.first) for c in cases_of(rule) for hit in matcher.hits_of(c, passage)
        }


def test_no_two_sets_have_the_same_two_words():
    names = [case.name for case in BOOK.cases]
    assert sorted({name for name in names if names.count(name) > 1}) == []


def test_every_line_parses():
    assert all(case.matches and case.conditions for case in BOOK.cases)
    assert all(BOOK.classes.phrase(name, line) for name, line in BOOK.classes.lines.items())


def test_every_key_is_one_that_a_word_can_have():
    matcher = machinery()[1]
    reader = Reader(open_bundled(KOREAN))
    names = {*BUILT_IN, "any", *matcher.keys.roles.kinds}

    def can_be_had(key):
        lemma, _, tag = key.strip("+-").partition("/")
        if key[0] in '"@' or key in names or lemma.isdigit() or re.fullmatch("[A-Z]{2,3}", lemma):
            return True
        tags = [tag] if tag else TAGS["stem" if key[-1] == "-" else "bound" if key[0] in "+-" else "free"]
        for stored in (f"{lemma}/{tag}" for tag in tags):
            if reader.lexicon.entries_beginning(stored) and matcher.keys.morphemes(stored)[0][0] == lemma:
                return True
        if key[-1] == "-" and "어" in lemma[1:-1]:
            return all(map(can_be_had, (f"{stem}-" for stem in lemma.split("어", 1))))
        word = lemma + "고" * (key[-1] == "-")
        readings = [r for text in (word, word + "하고") for r in reader.read(text) if not r.mends]
        return any(key in matcher.token(word, reading, None).keys for reading in readings)

    assert " ".join(sorted(key for key in BOOK.keys if not can_be_had(key))) == ""


TAGS = {
    "stem": ["VV", "VA", "VX", "VCN"],
    "free": ["NNG", "NNP", "NNB", "NP", "NR", "MAG", "MAJ", "MM", "IC", "XR", "XPN"],
    "bound": [
        "JKS",
        "JKC",
        "JKO",
        "JKG",
        "JKB",
        "JKV",
        "JKQ",
        "JX",
        "JC",
        "EP",
        "EC",
        "EF",
        "ETM",
        "ETN",
        "XSN",
        "XSV",
        "XSA",
        "VCP",
        "NNG",
        "NNB",
        "MAG",
    ],
}
