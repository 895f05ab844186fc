"""The scorer: its weights, its contests, its decision, and what it says of itself."""

import pickle
import zlib
from math import exp

import pytest
from fitting.thresholds import Thresholds

from eojeol import Checker
from eojeol.checks.candidate import Candidate
from eojeol.lexicon.bundled import data_folder
from eojeol.prose import passages
from eojeol.scoring.contests import contests_of, doubt_of
from eojeol.scoring.decision import decide
from eojeol.scoring.weights import MODEL, UNFITTED, USUAL, Weights, carelessness_of, fitted_weights

WEIGHTS = Weights(
    [
        "# a comment",
        *(
            f"decision\t{name}\t{x}"
            for name, x in [("slope", 1), ("shift", 0), ("underline", 0.5), ("certain", 0.9)]
        ),
        *(f"trusted\t{rule}\t0" for rule in ("typo", "conjugation", "words-joined")),
        "typo\tbias\t-1",
        "typo\tsign\t2",
        "typo\tcarelessness\t0:-1 1:1",
        "typo\tgain\t0:0 10:5 20:6",
    ]
)


def candidate(start, end, text, score, rule="typo"):
    family = "split" if rule == "adverb-joined" else "typo"
    made = Candidate(rule=rule, family=family, start=start, end=end, text=text, features={})
    made.score, made.is_rechecked = score, True
    return made


def decided(text, *candidates, carelessness=USUAL):
    (contest,) = contests_of(list(candidates), WEIGHTS)
    doubt = doubt_of(contest, text)
    return decide(doubt, [rival.score for rival in doubt.rivals], WEIGHTS, carelessness)


def is_certain(text, *candidates):
    return decided(text, *candidates).sureness >= WEIGHTS.certain


@pytest.mark.parametrize(
    ("features", "score"),
    [
        ({}, -1),
        ({"sign": 1}, 1),
        ({"gain": 4}, 1),
        ({"gain": 15}, 4.5),
        ({"gain": 99}, 5),
        ({"gain": -9, "new": 1}, -1),
    ],
)
def test_a_score_is_a_sum_of_weights_and_of_points_on_curves(features, score):
    assert WEIGHTS.score("typo", features) == pytest.approx(score)


def test_a_new_check_is_underlined_before_it_is_fitted_but_never_certain():
    weights = fitted_weights()
    assert weights.score("a-new-family", {"gain": 9}) == UNFITTED
    assert weights.underline < weights.confidence(exp(UNFITTED)) < weights.certain


def test_rivals_that_each_fall_short_add_up_to_an_underline():
    assert not decided("가나", candidate(0, 2, "가다", -0.2)).underlined
    decision = decided("가나", candidate(0, 2, "가다", -0.2), candidate(0, 2, "가라", -0.3))
    assert decision.underlined
    assert [rival.word for rival in decision.offered] == ["가다", "가라"]
    assert decision.confidence == pytest.approx(1 - 1 / (1 + exp(-0.2) + exp(-0.3)))


def test_a_close_rival_keeps_a_fix_from_being_certain():
    best = candidate(0, 3, "가 나다", 8)
    assert is_certain("가나다", best)
    assert not is_certain("가나다", best, candidate(0, 3, "가나 다", 7))


def test_letters_change_unseen_only_for_a_known_error_that_no_space_would_mend():
    assert not is_certain("가나", candidate(0, 2, "가다", 20))
    known = candidate(0, 2, "가다", 20, "conjugation")
    assert is_certain("가나", known)
    assert not is_certain("가나", known, candidate(0, 2, "가 나", 1, "words-joined"))


def test_only_a_rule_of_measured_precision_makes_a_fix_certain():
    unmeasured = candidate(0, 3, "가 나다", 20, "adverb-joined")
    assert not is_certain("가나다", unmeasured)
    assert not is_certain("가나다", unmeasured, candidate(0, 3, "가 나다", 0.5, "words-joined"))
    assert is_certain("가나다", unmeasured, candidate(0, 3, "가 나다", 5, "words-joined"))


def test_a_fix_that_was_not_checked_in_place_is_not_certain():
    unchecked = candidate(0, 3, "가 나다", 20)
    unchecked.is_rechecked = False
    assert not is_certain("가나다", unchecked)


def test_a_rules_credit_makes_its_fix_surer_and_no_error_likelier():
    weights = Weights([*Thresholds().rows(), "trusted\twords-joined\t2", "trusted\tword-apart\t0"])
    assert weights.sureness(1.0, ["word-apart"]) == weights.confidence(1.0) == 0.5
    assert weights.sureness(1.0, ["words-joined", "typo"]) == pytest.approx(weights.confidence(exp(2)))


def test_a_careless_writer_makes_an_error_likelier_and_no_fix_surer():
    doubtful = candidate(0, 3, "가 나다", -0.5)
    careful, careless = (decided("가나다", doubtful, carelessness=level) for level in (0, 1))
    assert (careful.underlined, careful.is_likely, careless.underlined) == (False, True, True)
    assert careful.sureness == careless.sureness
    assert carelessness_of(1, 1000) == 0 < carelessness_of(20, 1000) < carelessness_of(200, 1000) == 1


def test_the_weights_were_fitted_on_these_models():
    rows = [
        line.split("\t") for line in (data_folder("scoring") / "weights.tsv").read_text("utf-8").splitlines()
    ]
    models = {
        path.name: f"{zlib.crc32(path.read_bytes()):08x}" for path in data_folder("models").glob("*.bin")
    }
    assert {row[1]: row[2] for row in rows if row[0] == MODEL} == models, "run `make fit`"


def test_a_wide_edit_that_fails_hides_no_hint():
    wide, unknown = candidate(0, 5, "가나다라", -2), candidate(3, 5, None, -3, "unknown-word")
    assert [contest.rivals for contest in contests_of([wide, unknown], WEIGHTS)] == [[unknown]]


@pytest.mark.parametrize(
    "text",
    ["전기를 아껴쓸 수 있다.", "사과를 착즙해서 마신다.", "이 프로그럠은 빠르다.", "그럴 때에야만 안다."],
)
def test_no_guess_at_other_letters_is_certain(korean, text):
    for finding in korean.check(text):
        assert not finding.certain or finding.suggestions[0].replace(" ", "") == finding.prose.replace(
            " ", ""
        )


def test_certain_is_a_threshold_on_the_confidence(korean):
    weights = fitted_weights()
    found = korean.check("슬기 를 모아 할수있다. 뷁쀍퉭스를 쓴다. 학생으로써 책를 읽는다.")
    assert {finding.certain for finding in found} == {True, False}
    for finding in found:
        assert 0 < finding.confidence <= 1
        assert finding.confidence >= weights.certain or not finding.certain
        assert finding.confidence >= weights.underline or not finding.underlined


def test_a_listed_misspelling_is_fixed_in_all_its_places_or_in_none(korean):
    uses = ["디렉토리를 만든다.", "디렉토리", "홈 디렉토리에서 연다.", "‘디렉토리’다.", "디렉토리명은 짧다."]
    text = "\n\n".join(uses)
    found = [finding for finding in korean.check(text) if "디렉터리" in finding.suggestions[0]]
    assert len(found) == 5
    assert len({finding.certain for finding in found}) == 1


def test_an_explanation_adds_up_to_the_findings_confidence(korean):
    text = "이 프로그럠은 **빠르다**. 프로그램을 켠다."
    (finding,) = korean.check(text)
    explained = korean.explain(text)
    assert [(e.text, e.outcome) for e in explained[:3]] == [
        ("이", "passed"),
        ("프로그럠은", "underlined"),
        ("빠르다", "passed"),
    ]
    assert text[explained[2].start : explained[2].end] == "빠르다"
    best = explained[1].edits[0]
    assert (best.rule, best.suggestion) == (finding.rule, finding.suggestions[0])
    assert sum(part.weight for part in best.contributions) == pytest.approx(best.score)
    assert sum(edit.probability for edit in explained[1].edits) == pytest.approx(
        finding.confidence, abs=0.001
    )


def test_a_word_that_passes_shows_the_edits_that_lost(korean):
    explained = korean.explain("우리는 지난여름에 대만 여행을 다녀와서 착즙한 주스를 마셨다.")
    weighed = [e for e in explained if e.edits]
    assert "passed" in {e.outcome for e in weighed} <= {"passed", "hint"}
    assert weighed
    assert all(0 < e.confidence < e.underline_threshold for e in weighed)


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("먼저 불린값을 본다.", "불린값"),
        ("메세지를 보낸다.", "메세지"),
        ("이 프로그럠은 빠르다.", "프로그럠"),
    ],
)
def test_an_underline_names_the_noun_that_would_silence_it(korean, text, term):
    assert [finding.term for finding in korean.check(text)] == [term]
    assert Checker([term]).check(text) == []


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("먼저 `stream` 을 연다.", "‘stream을’"),
        ("먼저 `stream`를 연다.", "‘stream을’"),
        ("이를 소유권(ownership) 이라고 한다.", "‘소유권(ownership)이라고’"),
    ],
)
def test_a_message_keeps_its_word_after_code_or_a_gloss(korean, text, quoted):
    (finding,) = korean.check(text)
    assert quoted in finding.message


def test_unsettled_findings_can_pass_between_processes(korean):
    from eojeol.prose import passages

    text = "이 프로그럠은 메세지를 보낸다."
    found = [finding for passage in passages(text, "text") for finding in korean.check_passage(passage, text)]
    assert korean.settle(pickle.loads(pickle.dumps(found)), text) == korean.check(text) != []


def test_a_rules_exception_weighs_against_the_same_edit_from_another_check():
    def objected(text):
        (passage,) = Checker()._doubt_finder.weighed(list(passages(text, "text")))
        return [(c.text, "a-rule-objects" in c.features) for c in passage.candidates if c.family == "join"]

    assert objected("잘 됐다.") == [("잘됐다", True)]
    assert objected("요즘 장사가 잘 된다.") == [("잘된다", False)]
