import random
import re
import unicodedata

import cmarkgfm
import pytest

from eojeol.prose import OPAQUE, passages


def seen(source, syntax="markdown"):
    return [passage.text.replace(OPAQUE, "□").strip() for passage in passages(source, syntax)]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**이름**를", ["이름를"]),
        ('**"이름"**은 _기울임_을 ~~지움~~도', ['"이름"은', "□기울임을 지움도"]),
        ('**이름** 을 **"이름"** 을 _이름_ 을', ['이름 을 "이름"', "□을", "□이름", "□을"]),
        ("*가**나**다* ***라***", ["가나다 라"]),
        ("가로*세로 사용자_이름_목록 3~4개", ["가로*세로 □ 3~4개"]),
        ("`config` 를 `` a`b ``도", ["□ 를 □도"]),
        ("짝 없는 ` 표", ["짝 없는 ` 표"]),
        ('[링크](https://a.example/(b) "제목")를 [참조][ref]도', ["링크를 참조도"]),
        ("[속보][단독]정부", ["[속보]□정부"]),
        ("[가](a)[나](b)", ["가", "나"]),
        ("슬기 ![그림 *설명*](a.png) 를", ["슬기 □ 를", "그림 설명"]),
        ("[![배지](a.svg '제목')](b) 옆", ["□ 옆", "배지", "제목"]),
        ("슬기 [](a) 를", ["슬기 □ 를"]),
        ("주소 https://a.example/문서_이름 과 www.a.example에서.", ["주소 □과 □."]),
        ("(https://a.example/b). <https://a.example>로 a.b@c.example로", ["(□). □로 □로"]),
        ("$x_가$는 $$y$$도", ["□는 □도"]),
        ("값은 $10에서 $20 사이", ["값은 $10에서 $20 사이"]),
        ("{name}을 %s를 {{ 변수 }}가 50%의", ["□을 □를 □가 50%의"]),
        ("각주[^1]를 본다", ["각주를 본다"]),
        ("<b>굵게</b>를 <Suspense>가 <kbd>엔터</kbd>를", ["굵게를 □가 □를"]),
        ("스트림<sup>stream</sup>을 m<sup>2</sup>를", ["스트림을 m□를"]),
        ("첫째<br>둘째", ["첫째", "둘째"]),
        ("슬기 <!-- 주석 --> 를 이<!-- -->름", ["슬기", "를 이름"]),
        ("<파일명>을 a <b 이고 c> d", ["<파일명>을 a <b 이고 c> d"]),
        ("가&nbsp;나&amp;&#45796; \\*별\\*", ["가 나&다 *별*"]),
        ("가\xa0나\u3000다\t라\u200b마", ["가 나 다 라마"]),
        ("가  \n나\\\n다 \n   라", ["가", "나", "다\n라"]),
        ("# 제목 {#이름}\n본문\n\n밑줄\n===\n다음", ["제목", "본문", "밑줄", "다음"]),
        ("- 하나\n  이어짐\n- [x] 둘\n1. 셋", ["하나\n이어짐", "둘", "셋"]),
        ("그해는\n2024. 겨울", ["그해는\n2024. 겨울"]),
        ("> 인용\n> > 안쪽\n게으른 줄", ["인용", "안쪽\n게으른 줄"]),
        ("| 가 | `a|b` 나 |\n|---|---|\n| 다\\|라 | 마 |", ["가", "□ 나", "다|라", "마"]),
        ("가 | 나\n--|--\n다 | 라", ["가", "나", "다", "라"]),
        ("```py\n코드\n\n~~~\n코드\n```\n글", ["글"]),
        ("````\n```\n코드\n````\n글\n```\n열린 채", ["글"]),
        ("- 항목\n\n  ```\n  코드\n\n  코드\n  ```\n\n      코드\n\n  글", ["항목", "글"]),
        ("> ```\n> 코드\n\n글", ["글"]),
        ("    코드\n\n\t코드\n\n글\n    이어짐", ["글\n이어짐"]),
        ("$$\n수식\n$$\n글\n\n$$\n짝 없음\n\n글", ["글", "글"]),
        ("<!--\n주석\n\n주석\n--> 뒤\n<pre>\n코드\n\n코드\n</pre>", ["뒤"]),
        ("<table>\n    <tr><td>가</td><td>나</td></tr>\n</table>", ["가", "나"]),
        ('[이름]: https://a.example "제목"\n[^1]: 각주\n\n    이어짐', ["각주", "이어짐"]),
        ("!!! note\n    안내\n\n::: tip 요령\n내용\n:::", ["안내", "요령", "내용"]),
        ("---\n제목: 값이다\ntags: [하나, 둘]\n---\n본문", ["값이다", "본문"]),
        ('+++\n"제목" = "값이다"\n+++\n본문', ["□값이다", "본문"]),
        ("---\n본문\n\n---\n제목: 값", ["본문", "제목: 값"]),
        ("\x1b[1;31m붉은\x1b[0m색", ["붉은색"]),
        ("\ufeff# 제목", ["제목"]),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_reader_sees(source, expected, newline, form):
    assert seen(unicodedata.normalize(form, source).replace("\n", newline)) == expected


def test_mdx_has_modules_and_expressions_and_no_indented_code():
    source = (
        "import 가 from '나'\n\n<Note a={() => 1 > 0}>\n\n    {user.name + '님 '}을 {/* 주석 */}\n\n</Note>"
    )
    assert seen(source, "mdx") == ["□을"]


def test_each_character_knows_its_source():
    source = "> **가**&amp;`x` \r\n> " + unicodedata.normalize("NFD", "한글")
    (passage,) = passages(source, "markdown")
    spans = [source[start:end] for start, end in zip(passage.starts, passage.ends, strict=True)]
    assert spans == ["가", "&amp;", "`x`", " \r\n> ", *(unicodedata.normalize("NFD", s) for s in "한글")]
    assert passage.code == {2: "x"}


def test_markup_that_opens_is_told_from_markup_that_closes():
    (passage,) = passages("가**나**다[라](a)<b>마</b>", "markdown")
    assert passage.openings == [1, 7, 13]


def test_a_plain_paragraph_stores_no_offsets():
    (passage,) = passages("\n그냥 글이다.\n둘째 줄\n", "markdown")
    assert (passage.starts, passage.ends) == (range(1, 13), range(2, 14))


def test_prose_and_code_are_told_apart_as_commonmark_does():
    prefixes = ["", "", "", "> ", ">", "- ", "1. ", "  ", "    ", "\t", "-   "]
    bodies = ["{}", "{}", "# {}", "```", "~~~", "````", "", "", "***", "**{}**", "`{}`", "[{}](a)"]
    generator = random.Random(1)
    for _ in range(2000):
        lines = [
            "".join(generator.choices(prefixes, k=generator.randint(0, 2)))
            + generator.choice(bodies).format(chr(0xAC00 + number))
            for number in range(6)
        ]
        source = "\n".join(lines) + "\n"
        expected = re.sub("(?s)<code.*?</code>", "", cmarkgfm.markdown_to_html(source))
        assert re.findall("[가-힣]", "".join(seen(source))) == re.findall("[가-힣]", expected), source
