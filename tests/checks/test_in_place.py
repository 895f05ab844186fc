"""A finding holds wherever the lines break, and its suggestion is good Korean where it will stand."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eojeol.lexicon.rule_source import bundled_rules
from eojeol.lexicon.source import read_lines

ROWS = [
    line.text.split("\t") for path in sorted(Path(__file__).parent.glob("*.tsv")) for line in read_lines(path)
]
WRONG = [row[0] for row in ROWS if len(row) == 2]
WRONG += [wrong for rule in bundled_rules() for wrong, _ in rule.corrections()]


def seen(findings):
    return [
        (f.start, f.end, f.rule, f.severity, f.confidence, f.message, [s.split() for s in f.suggestions])
        for f in findings
    ]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(WRONG), min_size=1, max_size=3), st.randoms(use_true_random=False))
def test_wrapping_a_paragraph_changes_no_finding(korean, sentences, chance):
    text = " ".join(sentence for sentence in sentences if not {"`", "*", "<", "[", "$"} & set(sentence))
    # A line that began with a figure or a mark could be an item of a list.
    wrapped = "".join(
        "\n" if char == " " and text[at + 1 : at + 2].isalpha() and chance.random() < 0.5 else char
        for at, char in enumerate(text)
    )
    assert seen(korean.check(wrapped)) == seen(korean.check(text))


def test_a_fix_that_removes_a_line_break_is_never_made_unseen(korean):
    (joined,) = korean.check("모두의 슬기\n를 모은다.")
    assert (joined.suggestions[0], joined.certain) == ("슬기를", False)
    assert korean.check("모두의 슬기 를 모은다.")[0].certain


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("그러면 안되.", "그러면 안 돼."),
        ("무엇을 해야할 지 모르겠다.", "무엇을 해야 할지 모르겠다."),
        ("이건 내꺼 맞아.", "이건 내 거 맞아."),
        ("불을 키지마세요.", "불을 켜지 마세요."),
        ("어제는 돈을 않냈다.", "어제는 돈을 안 냈다."),
        ("드디어 일이 됫다.", "드디어 일이 됐다."),
    ],
)
def test_a_fix_goes_all_the_way_in_one_finding(underlined, corrected, wrong, right):
    assert len(underlined(wrong)) == 1
    assert corrected(wrong) == right


def test_a_message_holds_up_no_halfway_form_as_right(underlined):
    (finding,) = underlined("그러면 안되.")
    assert "‘안 돼’" in finding.message
    assert "‘안돼’" not in finding.message


def test_a_certain_fix_leaves_nothing_to_underline_there(korean):
    left, fixes = [], 0
    for text in WRONG:
        for finding in (finding for finding in korean.check(text) if finding.certain):
            fixed, fixes = text[: finding.start] + finding.suggestions[0] + text[finding.end :], fixes + 1
            end = finding.start + len(finding.suggestions[0])
            left += [
                fixed for f in korean.check(fixed) if f.underlined and f.start < end and finding.start < f.end
            ]
    assert fixes > 100
    assert left == []


@pytest.mark.parametrize("before", ["", "끝났다. ", "Warning\n", "NOTE ", "(API) ", "%s\n"])
@pytest.mark.parametrize("sentence", ["이 기능은 아직 지원하지 않습니다.", "이 경우는 다르다."])
def test_the_determiner_that_opens_a_sentence_is_not_made_a_genitive(korean, before, sentence):
    assert [s for f in korean.check(before + sentence) for s in f.suggestions if "의" in s] == []
