"""What is prose in each format, what of it is safe to fix, and how a fix is written there."""

import unicodedata
from functools import partial

import pytest

from eojeol.prose import OPAQUE, passages
from eojeol.prose.lines import locate, starts_of_lines
from eojeol.workspace.textfile import decode

# An unsafe passage is shown with ! before it.
SEEN = [
    ("markdown", "```{note} 제목\n:class: 이름\n\n본문\n```\n뒤\n```\n코드\n```", ["제목", "본문", "뒤"]),
    ("markdown", "````{tab-set}\n```{code-cell}\n코드\n```\n:::{tip}\n요령\n:::\n````\n뒤", ["요령", "뒤"]),
    ("markdown", '=== "탭"\n\n    본문\n\n        코드', ['"탭"', "본문"]),
    ("markdown", '{{< code file="a" >}}\n글 {% highlight c %}코드{% endhighlight %}를', ["□\n글 □를"]),
    (
        "markdown",
        "---\ntitle: 제목\nslug: 주소\nseo:\n  description: 설명\nstate: 값\n---",
        ["제목", "설명", "!값"],
    ),
    (
        "markdown",
        "메모.txt를 src/main.c가 a_b함수를 Node.js는 읽기/쓰기",
        ["□를 □가 □함수를 Node.js는 읽기/쓰기"],
    ),
    ("markdown", "C#을 했다.git을 1.5배 @minsu가 #태그 뒤", ["C#을 했다.git을 1.5배 □가 □뒤"]),
    ("markdown", "{{< katex >}}\n\n글", ["글"]),
    ("typst", "#eq[$ x $]\n을 $ y $ 를", ["□을 □를"]),
    ("mdx", '<Tab title="제목" value="값">\n본문\n</Tab>', ["□\n본문\n□", "제목"]),
    (
        "python",
        '"""설명"""\nx = "값"  # 주석\ndef f():\n    r"""설명"""\n    g("""값""")',
        ["설명", "!값", "주석", "설명", "!값"],
    ),
    ("javascript", 'a = <p title="제목" id="이름">글</p>', ["제목", "!이름", "글"]),
    ("json-messages", '{"열쇠": "{이름}님의 글"}', ["□님의 글"]),
    ("yaml-messages", "ko:\n  열쇠: 글\n  긴것: |\n    본문", ["글", "본문"]),
    ("unknown", "글", ["!글"]),
    ("diff", "제목\n---\n@@ -1 +1 @@\n 그대로\n-뺀 줄\n+넣은 줄", ["제목", "!넣은 줄"]),
    (
        "asciidoc",
        "= 제목\n:a: 값\n\n[[이름]]\n.표제\n[source,c]\n----\n코드\n\n코드\n----\n// 주석\nNOTE: 글\n둘째\n"
        "\n* 항목\n말:: 뜻",
        ["제목", "표제", "글\n둘째", "항목", "말", "뜻"],
    ),
    (
        "asciidoc",
        "**이름**을 ``코드``를 https://a.example[링크^]를 <<a,절>>에 말footnote:[각주]을 {name}도",
        ["이름을 □를 링크를 절에 말을 □도", "각주"],
    ),
    (
        "asciidoc",
        "옛 제목\n----\n\n글\n\n|===\n|가 |나\n|===\n====\n예제\n====",
        ["옛 제목", "글", "가", "나", "예제"],
    ),
    (
        "typst",
        '#set text(font: "글꼴")\n= 제목 <이름>\n*이름*을 `코드`를 $x$는 // 주석\n- #f(a: [안])도 [괄호]\n'
        "```\n코드\n\n```",
        ["!글꼴", "제목", "이름을 □를 □는", "안", "□도 [괄호]"],
    ),
    ("typst", "#let f(값) = {\n  이름\n\n  [글 #값.길이]\n}\n뒤", ["글 □", "뒤"]),
    (
        "org",
        "#+TITLE: 제목\n* TODO 할 일 :꼬리:\n[[a][링크]]를 말[fn::각주]이\n#+BEGIN_SRC c\n코드\n\n코드\n"
        "#+END_SRC\n"
        "- 말 :: 뜻\n| 가 | 나 |\n: 코드",
        ["제목", "할 일", "링크를 말이", "각주", "말", "뜻", "가", "나"],
    ),
    (
        "po",
        'msgid ""\nmsgstr "Last-Translator: 이름\\n"\n\nmsgid "열쇠"\nmsgid_plural "b"\nmsgstr[0] ""\n'
        '"저장했습"\n'
        '"니다\\n%s을 <b>굵게</b>도 \\"끝\\""',
        ["!열쇠", "저장했습니다", '□을 굵게도 "끝"'],
    ),
    ("po", 'msgid "a"\nmsgstr ":ref:`절 <이름>`\\\\ 을 **사과** 를"', ["절□을", "□사과", "를"]),
    ("po", '#: a.md:1\nmsgid "a"\nmsgstr "**사과** 를"', ["사과 를"]),
    (
        "xml",
        "<resources>\n<!-- 주석 -->\n"
        '<string name="이름">\\\'<xliff:g id="a">이름</xliff:g>\\\'을 &lt;b>굵게&lt;/b>\\n끝</string>\n'
        '<plurals name="a">\n<item>항목</item>\n</plurals>\n<string-array name="a_values">\n<item>값</item>',
        ["'□'을 굵게", "끝", "항목", "!값"],
    ),
    (
        "xml",
        '<data name="a">\n<value><![CDATA[글]]></value>\n</data>\n'
        '<data name="b" type="c"><value>값</value></data>',
        ["글", "!값"],
    ),
    ("properties", "# 주석\n열쇠\\ 끝 = \\uAC00나 \\\n   {0}을\\n다음", ["주석", "가나 □을", "다음"]),
    ("strings", '/* 주석 */\n"열쇠" = "%@을 \\UAC00나";', ["주석", "□을 가나"]),
    ("csv", '가,"나,""다""\n라",마', ["!가", '!나,"다"\n라', "!마"]),
    ("tsv", '가\t"나, 다\n라', ["!가", '!"나, 다', "!라"]),
    ("srt", "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>이름</i>을\n둘째\n\n2", ["이름을", "둘째"]),
    ("vtt", "WEBVTT 머리\n\nNOTE 주석\n\n이름\n00:01.000 --> 00:02.000\n<v 화자>이<00:01.500>름", ["이름"]),
    (
        "smi",
        "<SAMI><STYLE><!--\n.KR {Name:한국어}\n--></STYLE>\n<SYNC Start=1><P>첫째<br>둘째\n<SYNC Start=2>셋",
        ["첫째", "둘째", "셋"],
    ),
    (
        "ass",
        "Style: 본문,맑은고딕\nFormat: Name, Text\nDialogue: 화자,{\\i1}이름{\\i0}을, 또\\N둘째",
        ["이름을, 또", "둘째"],
    ),
    (
        "ruby",
        '=begin\n설명\n=end\na = "#{f("안")}을" =~ /\'/ # 주석\nb = <<~A\n  글\nA',
        ["설명", "!□을", "!안", "주석", "!글"],
    ),
    (
        "php",
        "<p>밖</p>\n<?php # 주석\n$이름 = ['열쇠' => \"{$a}을\"]; // 끝 ?>밖",
        ["!밖", "주석", "!□을", "끝", "!밖"],
    ),
    ("dart", "/// 설명\nvar a = '${f('안')}을' + r'\\'; // 주석", ["설명", "!□을", "!안", "주석"]),
    ("lua", "--[==[ 설명 ]] 계속 ]==]\n이름 = [[글]] - 1 --- 주석", ["설명 ]] 계속", "!글", "주석"]),
    (
        "sql",
        "-- 주석\nSELECT \"이름\" FROM 표 WHERE a LIKE '값' ESCAPE '\\' /* 설명 */",
        ["주석", "!값", "설명"],
    ),
    (
        "javascript",
        "// 합을 구한다\n// return 합 + 1; // 덧붙인 말\n\n// x = 1 이면 끝난다",
        ["합을 구한다", "덧붙인 말", "x = 1 이면 끝난다"],
    ),
    (
        "python",
        "# 함수(function)\n\n# TODO: 정리\n\n# if 문이다.",
        ["함수(function)", "TODO: 정리", "if 문이다."],
    ),
    ("latex", "제\\,1\\,장 책\\cite{a}을 \\cite{b}는", ["제", "□장 책을 □는"]),
    ("typst", "책#footnote[각주 [글]]을 말#cite(<a>)도", ["책을 말도", "각주 [글]"]),
    (
        "po",
        'msgctxt "a"\nmsgid ""\nmsgstr "글"\n\nmsgid "하나"\nmsgid_plural "여럿"',
        ["글", "!하나", "!여럿"],
    ),
    ("xml", "<message><translation>파일 %L1개 중 %Ln개, %n개</translation>", ["파일 □개 중 □개, □개"]),
    ("xml", '<segment><target><bpt id="1">[굵게]</bpt>글<ph>값</ph>을</target>', ["□글□을"]),
    ("vtt", "0 --> 1\n \n{가 나} 첫째\n \n둘째\n\nNOTE 주석", ["{가 나} 첫째", "둘째"]),
    ("srt", "0 --> 1\n첫째\n \n번호", ["첫째"]),
    ("text", "\u1112\u119e\u11ab글은 옛말, 가ㆍ나", ["□ 옛말, 가ㆍ나"]),
    ("text", "{a} 이 문서 [정리] 이 명령 `a` 이 없다", ["이 문서 [정리]", "이 명령 □ 이 없다"]),
    ("xml-messages", '<a id="열쇠" text="글">본문</a>\n<a translate="no">값</a>', ["글", "본문", "!값"]),
    ("csv-messages", '열쇠,글,"둘째"', ["!열쇠", "글", "둘째"]),
    ("tsv-messages", "첫 글\t둘째", ["첫 글", "둘째"]),
    (
        "astro",
        '---\n// 주석\nconst a = "값"\n---\n<p title="제목">{a}을 {b.map((c) => <i>항목</i>)}</p>',
        ["주석", "!값", "제목", "□을 □", "항목"],
    ),
    (
        "terraform",
        '# 주석\n이름 = "${f("안")}을" // 둘째\n/* 셋째 */ a = <<-A\n  글\n  A',
        ["주석", "!□을", "!안", "둘째", "셋째", "!글"],
    ),
    (
        "renpy",
        'define e = Character("이름")\nlabel 시작:\n    # 주석\n'
        '    e happy "[name]님, {b}굵게{/b}를{w} 본다\\n둘째"\n'
        '    "화자" "대사" with a\n    menu:\n        "고른다" if b == "값":\n            "서술"\n'
        'image a:\n    "그림"\ntranslate korean b:\n    # e "원문"\n    e "번역"',
        ["!이름", "주석", "□님, 굵게를 본다", "둘째", "대사", "고른다", "!값", "서술", "!그림", "번역"],
    ),
]


@pytest.mark.parametrize(("syntax", "source", "expected"), SEEN)
def test_a_reader_sees(syntax, source, expected):
    for form, newline in (("NFC", "\n"), ("NFD", "\r\n")):
        text = unicodedata.normalize(form, source).replace("\n", newline)
        seen = []
        for passage in passages(text, syntax):
            quoted = text[passage.starts[0] : passage.ends[0]] in "\"'[>+= "
            shown = passage.text.removeprefix(OPAQUE) if quoted else passage.text
            if any("가" <= letter <= "힣" for letter in shown):
                seen.append("!" * (not passage.safe) + shown.replace(OPAQUE, "□").strip())
        assert seen == expected


# Each holds {}, which is where prose stands.
SAMPLES = {
    "asciidoc": "== 제목\n\n* {}\n",
    "typst": "= 제목\n\n#box[{}]\n",
    "org": "* 제목\n- {}\n",
    "diff": "@@ -0,0 +1 @@\n+{}\n",
    "po": 'msgid "a"\nmsgstr ""\n"{}"\n',
    "xml": '<resources>\n<string name="a">{}</string>\n</resources>\n',
    "properties": "a = \\\n  {}\n",
    "strings": '\n"a" = "{}";\n',
    "csv": 'a,b\n1,"{}"\n',
    "tsv": "a\tb\n1\t{}\n",
    "srt": "1\n00:00:01,000 --> 00:00:02,000\n{}\n",
    "vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\n{}\n",
    "smi": "<SAMI>\n<SYNC Start=1><P Class=KRCC>{}\n",
    "ass": "[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{}\n",
    "ruby": "a = 1\n# {}\n",
    "php": "<?php\n// {}\n",
    "dart": "var a;\n/// {}\n",
    "lua": "a = 1\n-- {}\n",
    "sql": "select 1;\n-- {}\n",
    "astro": "---\n---\n<p>{}</p>\n",
    "terraform": "a = 1\n# {}\n",
    "renpy": 'label a:\n    e "{}"\n',
}


@pytest.mark.parametrize("syntax", SAMPLES)
def test_the_findings_are_the_same_in_any_encoding_and_with_crlf(korean, syntax):
    def findings(data):
        text = decode(data, "a").text
        place = partial(locate, starts_of_lines(text))
        return [(place(f.start), place(f.end), f.suggestions[0]) for f in korean.check(text, syntax)]

    source = SAMPLES[syntax].format("준비가 됬다. 누구나 할수있다.")
    expected = findings(source.encode())
    assert [suggestion for *_, suggestion in expected] == ["됐다", "할 수 있다"]
    for encoding in ("utf-8", "utf-8-sig", "cp949", "utf-16"):
        for newline in ("\n", "\r\n"):
            assert findings(source.replace("\n", newline).encode(encoding)) == expected, (encoding, newline)


@pytest.mark.parametrize(
    ("syntax", "wrong", "right"),
    [
        (
            "po",
            'msgid "a"\nmsgstr "할"\n"수있다. 됬"\n"다."',
            'msgid "a"\nmsgstr "할 "\n"수 있다. 됐"\n"다."',
        ),
        ("po", 'msgid "a"\nmsgstr "사과 "\n"를 먹는다"', 'msgid "a"\nmsgstr "사과"\n"를 먹는다"'),
        ("properties", "a=\\ud560\\\n  \\uc218\\uc788\\ub2e4", "a=\\ud560 \\\n  \\uc218 \\uc788\\ub2e4"),
        ("properties", "a=\\uB42C\\uB2E4", "a=\\uB410\\uB2E4"),
        ("xml", '<string name="a">할<b>수</b>있다</string>', '<string name="a">할 <b>수</b> 있다</string>'),
        ("asciidoc", "할**수**있다. link:a[책]를 본다.", "할 **수** 있다. link:a[책]을 본다."),
        ("org", "*할수있다* [[a][책]]를 본다.", "*할 수 있다* [[a][책]]을 본다."),
        ("markdown", "# 할수있다\n\n[위](#다른-곳)", "# 할 수 있다\n\n[위](#다른-곳)"),
        (
            "markdown",
            "# 할수있다 {#할수있다}\n\n[위](#할수있다)",
            "# 할 수 있다 {#할수있다}\n\n[위](#할수있다)",
        ),
        ("markdown", "`a`와 메모.txt 를 할수있다", "`a`와 메모.txt를 할 수 있다"),
        ("latex", "책\\footnote{됬다}를 책\\cite{a}를", "책\\footnote{됐다}을 책\\cite{a}을"),
        ("typst", "책#footnote[됬다]를 본다.", "책#footnote[됐다]을 본다."),
        ("markdown", "![할수있다](할수있다.png)", "![할 수 있다](할수있다.png)"),
        ("markdown", "{{< note >}}\n됬다\n{{< /note >}}", "{{< note >}}\n됐다\n{{< /note >}}"),
        ("xml-messages", '<a text="됬다">됬다</a>', '<a text="됐다">됐다</a>'),
        ("rst", "할수있다\n==========\n\n됬다\n====", "할 수 있다\n==========\n\n됐다\n===="),
    ],
)
def test_a_fix_is_written_in_the_way_of_the_format(fixed, syntax, wrong, right):
    assert fixed(wrong, syntax).text == right


def test_an_unsafe_fix_is_reported_and_counted_but_applied_only_on_request(fixed):
    source = 'f("됬다")  # 됬다'
    result = fixed(source, "python")
    assert (result.text, result.count, result.held_back) == ('f("됬다")  # 됐다', 1, 1)
    assert [(finding.suggestions[0], finding.safe) for finding in result.remaining] == [("됐다", False)]
    assert fixed(source, "python", unsafe=True) == ('f("됐다")  # 됐다', 2, [], 0)


def test_a_heading_that_a_link_points_to_is_reported_but_never_changed(fixed):
    source = "# 할수있다\n\n[위](#할수있다)"
    result = fixed(source, "markdown", unsafe=True)
    assert (result.text, len(result.remaining)) == (source, 1)


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("markdown", "\u1112\u119e\u11ab글을 ㅎㆍㄴ글로 쓴다."),
        (
            "markdown",
            "나랏말\u110a\u119e미 듕귁에 달아 문\u110d\u119e와로 서르 \u1109\u119e\u1106\u119e\u11ba디",
        ),
        ("markdown", "| 합 계 | 제 목 |\n|-|-|\n| 성 명 | 비 고 |"),
        ("text", "1. 일 시: 내일\n\n제 목 : 회의\n\n[공 지 사 항]\n\n합 계 1,000원"),
        ("json-messages", '["{date} 이 문서를 만들었습니다.", "{name}은(는) 이 방에 들어갈 수 없습니다."]'),
        ("json-messages", '["%s와(과) 같이 쓸 수 없습니다.", "바뀌면(저장할 때마다) 이 명령을 부른다."]'),
        ("latex", "\\item[정리] 이 명령은 제\\,1\\,장에 있다."),
    ],
)
def test_what_is_only_set_in_an_unusual_way_is_not_underlined(korean, syntax, source):
    assert [finding for finding in korean.check(source, syntax) if finding.underlined] == []


def test_two_syllables_that_are_no_label_are_still_joined(corrected):
    assert corrected("책 을") == "책을"
