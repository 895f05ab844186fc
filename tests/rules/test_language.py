"""The rule language itself, on small rules of its own."""

from itertools import count

import pytest

from eojeol.checks.passage_parser import PassageParser
from eojeol.checks.rules import keyrings
from eojeol.checks.rules.indexing import index_of
from eojeol.checks.rules.matcher import Matcher
from eojeol.checks.rules.notation import Classes
from eojeol.checks.rules.rulebook import Rulebook
from eojeol.checks.rules.tokens import STOP
from eojeol.checks.rules.writer import Writer
from eojeol.checks.toolkit import Toolkit
from eojeol.errors import SourceError
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.rule_source import read_rules
from eojeol.lexicon.source import read_lines
from eojeol.morphology.reader import Reader
from eojeol.scoring.weights import fitted_weights

EXAMPLES = "says ㄱ | a\nfixes {가→나}\nallows 나\n"
CLASSES = """@fruit = 사과 배
    포도
@food = @fruit 밥
@counted = [number] | [determiner]
@loop = @loop
"""


@pytest.fixture(scope="module")
def tools():
    return Toolkit(Reader(open_bundled(KOREAN)), fitted_weights().slip_prices, frozenset())


@pytest.fixture
def book(tmp_path):
    def read(text):
        (tmp_path / "classes.txt").write_text(CLASSES, "utf-8")
        (tmp_path / "rules.txt").write_text(text, "utf-8")
        files = {"rules.txt": read_rules(read_lines(tmp_path / "rules.txt"))}
        classes = Classes(read_lines(tmp_path / "classes.txt"))
        found = Rulebook(index_of(files, classes), files.__getitem__, classes, frozenset())
        assert all(case.matches and case.conditions for case in found.cases)
        return found

    return read


@pytest.fixture
def run(tools, book):
    """Each hit's marked words, or with `write` what it writes."""

    def hits(lines, text):
        matcher = Matcher(
            tools.reader, book(lines if lines.startswith("word") else f"[a]\n{lines}\n{EXAMPLES}")
        )
        passage, writer = PassageParser(tools).parsed(text, {}, None), Writer(tools, matcher)
        if "write" in lines or lines.startswith("word"):
            return [made.text for hit in matcher.hits(passage) for made in writer.rewritten(hit, passage)]
        return [hit.sentence.written(hit.first, hit.end) for hit in matcher.hits(passage)]

    return hits


@pytest.mark.parametrize(
    ("pattern", "text", "marked"),
    [
        ("<걸리->", "사흘이 걸렸고 돌에 걸린다.", ["걸렸고", "걸린다"]),
        ("<사용하->", "사용했지만 사용이 어렵다.", ["사용했지만"]),
        ("<받+어+드리->", "뜻을 받아드렸다.", ["받아드렸다"]),
        ("<@food -을>", "포도를 사고 밥을 먹고 사과는 둔다.", ["포도를", "밥을"]),
        ("<@food !@fruit>", "포도와 밥과 사과", ["밥과"]),
        ("<+었 -습니다>", "먹었습니다. 먹습니다. 갔습니다.", ["먹었습니다", "갔습니다"]),
        ("<수/NNB>", "할 수 있다.", ["수"]),
        ('<"*ㄴ지">', "간지 가지 먹은지", ["간지", "먹은지"]),
        ('<"안*">', "안된다 불안 앉다", ["안된다"]),
        ("<object> [transitive]", "파일을 삭제한다. 파일을 삭제된다.", ["파일을"]),
        ("<사과> any{0,1} [먹-]", "사과를 잘 먹는다. 사과도 아주 잘 먹는다.", ["사과를"]),
        ("<사과> any* [먹-]", "사과가 있다. 밥을 먹는다.", []),
        ("^ <사과>", "사과가 좋다. 사과는 붉고 사과도 달다.", ["사과가", "사과는"]),
        ("<좋-> $", "좋고 또 좋다.", ["좋다"]),
        ('<좋-> ["?"]', "좋다. 좋니?", ["좋니"]),
        ("@counted <개>", "3개와 세 개를 샀다. 큰 개가 있다.", ["개와", "개를"]),
        ("[사과] <먹->", "사과를(붉은 것) 먹는다.", ["먹는다"]),
        ("[밥] <먹->", "사과(밥을 먹은 뒤)", ["먹은"]),
        ("[만들-] <object>", "만든 API를 쓴다.", ["를"]),
        ('<"그"> <"중*">', "그 중에서 하나", ["그 중에서"]),
        ("<사과>\nunless [붉-] <>", "붉은 사과와 푸른 사과를", ["사과를"]),
    ],
)
def test_a_pattern_marks_its_words(run, pattern, text, marked):
    assert run(f"match {pattern}", text) == marked


@pytest.mark.parametrize(
    ("lines", "text", "written"),
    [
        ('match <"*는데*">\nwrite "*는데*" → "*는 데*"', "고치는데도", ["고치는 데도"]),
        ('match <"*ㄴ"> [수]\nwrite "*ㄴ" → "*ㄹ"', "사용한 수 있다", ["사용할"]),
        ('match <noun> <"별로">\nwrite join', "종류 별로", ["종류별로"]),
        ("match <낳->\nwrite 낳- → 낫-", "낳았고 낳고", ["나았고", "낫고"]),
        ("match <사과>\nwrite 사과 → 밥", "사과를", ["밥을"]),
        ("match <-을>\nwrite -을 → -이/JKS, -으로/JKB", "서버를", ["서버가", "서버로"]),
        ("match <되/XSV>\nwrite 되/XSV → 하/XSV", "처리되고 처리되어", ["처리하고", "처리해"]),
        ("match <+시>\nwrite +시 → nothing", "나오셨습니다", ["나왔습니다"]),
        ('match <"이*">\ngives [이] [@fruit]\nwrite "이*" → "이 *"', "이포도는 이상하다", ["이 포도는"]),
    ],
)
def test_a_rule_writes_its_edit(run, lines, text, written):
    assert run(lines, text) == written


@pytest.mark.parametrize(
    ("first", "second", "text", "meant"),
    [
        ("붙이-", "부치-", "붙였습니다", "부쳤습니다"),
        ("낳-", "낫-", "낳으면", "나으면"),
        ("들리-", "들르-", "들려서", "들러서"),
        ("담-", "담그-", "담는다", "담근다"),
        ("받+어+드리-", "받아들이-", "받아드릴", "받아들일"),
        ("보안", "보완", "보안하셨다", "보완하셨다"),
        ("돛", "닻", "돛으로", "닻으로"),
        ('"미쳐"', '"미처"', "미쳐", "미처"),
    ],
)
def test_a_member_of_a_set_is_swapped_in_any_inflection(run, first, second, text, meant):
    lines = f"word {first} | ㄱ | a\nword {second} | ㄴ | b\nfixes {{가→나}}\nallows 나\n"
    assert run(lines, text) == [meant]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("match <가>\n", r"1: expected \[id\]"),
        (f"[a]\nmatch [가]\n{EXAMPLES}", "2: mark the word"),
        (f"[a]\nmatch <가> (@fruit\n{EXAMPLES}", r"2: expected \)"),
        (f"[a]\nmatch <가> 나\n{EXAMPLES}", "2: unexpected"),
        (f"[a]\nmatch <@none>\n{EXAMPLES}", "2: @none is not defined"),
        (f"[a]\nmatch <@loop>\n{EXAMPLES}", "defined by itself"),
        (f"[a]\nmatch <!가>\n{EXAMPLES}", "2: the marked word"),
        (f"[a]\nmatch <가>\nwrite 가 나\n{EXAMPLES}", "3: expected `join`"),
        (f"[a]\nunless <가>\n{EXAMPLES}", "2: `unless` comes before"),
        (f"[a]\nfind 가\n{EXAMPLES}", "2: expected one of"),
        ("[a]\nmatch <가>\nsays ㄱ | a\nallows 나\n", "1: the rule lacks `fixes`"),
        (f"[a]\nmatch <가>\n{EXAMPLES}[b]\nalso a\nmatch <나>\n{EXAMPLES}", "6: another rule has the id a"),
        ("word 대개 | 대부분\n", "1: expected `word"),
        ("word 대개 | 대부분 | mostly\nfixes {대게→대개}\nallows 대개\n", "1: a rule needs"),
    ],
)
def test_a_mistake_names_its_line(book, text, cause):
    with pytest.raises(SourceError, match=cause):
        book(text)


def test_keys_work_the_same_once_the_bits_have_run_out(run, monkeypatch):
    monkeypatch.setattr(keyrings, "_BITS", {STOP: keyrings.bit_of(STOP)})
    monkeypatch.setattr(keyrings, "_NEXT_BIT", count(keyrings.MOST_BITS))
    assert run("match [object] <VV !adnominal>", "밥을 먹고 물을 마시는 사람") == ["먹고"]
    assert run('match <"제"> <attached "의">\nwrite join', "나의 제 2의 고향") == ["제2의"]


def test_a_match_may_reach_further_than_a_machine_word_has_bits(run):
    line = "match <사과> ([배]{12,12}){6,6} [밥]"
    assert run(line, "사과 " + "배와 " * 72 + "밥") == ["사과"]
    assert run(line, "사과 " + "배와 " * 71 + "밥") == []
