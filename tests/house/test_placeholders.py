"""The checks for localisers."""

import pytest

from eojeol import Checker
from eojeol.fixing import fix
from eojeol.rules import catalog

RULES = [rule for rule in catalog().values() if rule.code == "placeholder"]


@pytest.fixture
def found(korean):
    def marked(text, syntax="po"):
        findings = korean.check(text, syntax)
        return [(f.rule, text[f.start : f.end], *f.suggestions) for f in findings if f.code == "placeholder"]

    return marked


def entry(example):
    original, _, translation = example.rpartition(" / ")
    return f'msgctxt "a"\nmsgid "{original}"\nmsgstr "{translation}"\n'


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.id)
def test_a_rule_reports_its_examples_and_spares_what_it_allows(found, rule):
    for wrong, right in rule.examples:
        ((name, marked, *suggestions),) = found(entry(wrong))
        assert name == rule.id
        assert [wrong.replace(marked, suggestion) for suggestion in suggestions] == ([right] if right else [])
    assert [found(entry(text)) for text in rule.allowed] == [[]] * len(rule.allowed)


@pytest.mark.parametrize(
    ("syntax", "text", "expected"),
    [
        ("json-messages", '["{{name}}가 왔습니다"]', ["이(가)"]),
        ("xml", '<string name="a"><xliff:g id="a">%1$s</xliff:g>와의 대화</string>', ["과(와)의"]),
        ("properties", "a={0}\\uB97C", ["\\uC744(\\uB97C)"]),
        ("renpy", 'e "[name]라고 합니다"', ["(이)라고"]),
        ("json-messages", '["`a`를 <a>글</a>을 %s(이)가 %s을/를 %d가지 %s이다"]', []),
        ("json", '["%s를"]', []),
        ("markdown", "%s를", []),
    ],
)
def test_a_particle_after_a_placeholder_of_a_message(found, syntax, text, expected):
    assert [suggestion for *_, suggestion in found(text, syntax)] == expected


def test_it_fails_no_run_by_default_and_is_never_fixed_unseen(korean):
    text = entry("Deleted %s %d / %s를 지웠습니다")
    assert [finding.severity for finding in korean.check(text, "po")] == ["hint", "hint"]
    findings = Checker(severities={"placeholder": "error"}).check(text, "po")
    assert [finding.severity for finding in findings] == ["error", "error"]
    assert fix(text, findings, lambda _: [], syntax="po", unsafe=True).text == text


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("%s and %s / %s 파일", ["lost"]),
        ("%d files / 파일 %s개", ["lost", "added"]),
        ("Hi {name} / {nmae} 님", ["lost", "added"]),
        ("<b>Save</b> it / <b>저장 항목", ["lost"]),
        ("%(a)s of %(b)s / %(b)s 중 %(a)s, %(a)s", []),
        ("%dx%d in %-5s / %3$s의 %1$d×%2$d", []),
        ("%1 of %L2 / %2 중 %1", []),
        ("100%% of <file> / <파일> 전부", []),
        ("Bad %-encoding, see <https://a.example/> / 잘못된 % 인코딩", []),
        ("%B %d / %m월 %e일", []),
        ("user.greeting / %s 님", []),
        ("{n, plural, one {file} other {files}} / {n, plural, other {파일}}", []),
    ],
)
def test_placeholders_and_tags_are_held_against_the_source_text(found, example, expected):
    assert [rule.removeprefix("placeholder-") for rule, *_ in found(entry(example))] == expected


@pytest.mark.parametrize(
    ("syntax", "text", "expected"),
    [
        ("po", 'msgid "a file"\nmsgid_plural "%d files"\nmsgstr[0] "파일"', 1),
        ("po", 'msgid "a file"\nmsgid_plural "%d files"\nmsgstr[0] "파일"\nmsgstr[1] "%d개"', 0),
        ("po", '#, fuzzy\nmsgid "%d files"\nmsgstr "파일"', 0),
        ("po", 'msgid "%d files"\nmsgstr ""', 0),
        ("xml", '<trans-unit>\n<source>Hi <x id="a"/></source>\n<target>안녕 <x id="b"/></target>', 2),
        (
            "xml",
            "<message><source>%n files</source><translation><numerusform>%n개</numerusform></translation>",
            0,
        ),
        ("xml", "<message><source>&lt;b&gt;a&lt;/b&gt;</source><translation>글</translation>", 1),
        ("renpy", "old 'Hi{w}'\nnew '{font=a.ttf}안녕{/font}'", 0),
        ("renpy", 'translate ko a:\n    # e "Hi [name]"\n    e "안녕"\n    e "안녕"', 1),
    ],
)
def test_each_format_that_has_the_source_text(found, syntax, text, expected):
    assert len(found(text, syntax)) == expected
