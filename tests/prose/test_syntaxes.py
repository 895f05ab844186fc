import json

import pytest

from eojeol.errors import EojeolError
from eojeol.prose import OPAQUE, passages, syntax_for

CASES = [
    (
        "text",
        "첫 줄\n둘째 줄.\n새 문장\n- 항목\n\n*별* 그대로",
        ["첫 줄\n둘째 줄.", "새 문장", "- 항목", "*별* 그대로"],
    ),
    ("text", "{name}을 %1$s를\\n다음 https://a.example로", ["□을 □를", "다음 □"]),
    (
        "commit",
        "제목\n\n본문 `코드`\n# 주석\n\n    코드\nSigned-off-by: 홍길동\n# ---- >8 ----\n+추가",
        ["제목", "본문 □"],
    ),
    (
        "python",
        "이름 = 1  # 주석이다\n# 첫 줄\n# 둘째 줄\n#\n# 새 문단",
        ["주석이다", "첫 줄\n둘째 줄", "새 문단"],
    ),
    ("python", r"""a = '첫째\n둘째 \'셋\' \uac00나' + b""", ["첫째", "둘째 '셋' 가나"]),
    ("python", """f"{d["키"]}을 {x:#x} {{나}}" % '%(이름)s를 {0:>3}도'""", ["□을 □ □", "키", "□를 □도"]),
    (
        "python",
        '"""요약 "가"\n    둘째 줄\n\n    >>> 코드\n    결과\n\n    :param x: 값\n    """',
        ['요약 "가"\n둘째 줄', "값"],
    ),
    ("python", 'a = 이름 + "을 고른다"\nb = ("앞 "\n "뒤")\nc = r"[가-힣]+"', ["을 고른다", "앞", "뒤"]),
    ("python", 'a = "열린 채\n이름 = 1', ["열린 채"]),
    ("javascript", "const 이름 = `${a ? `안쪽` : '다른'}을 본다`;", ["□을 본다", "안쪽", "다른"]),
    ("javascript", "a = /['가]\\/나/.test(b) / 2; c = '글' // 주석", ["글", "주석"]),
    ("javascript", "/**\n * 설명 {@link a}를\n * @param {string} name 이름\n */", ["설명 □를", "이름"]),
    (
        "javascript",
        "return (\n <p title=\"제목\" on={() => f('값')}>\n"
        "  {name}님 <b>굵게</b>\n  를 Don't\n </p>\n); 이름 = 1",
        ["제목", "값", "□님", "굵게", "□를 Don't"],
    ),
    ("typescript", "const f = <T>(이름: T) => 이름;\nif (a < 최대 && b > 최소) { g('글') }", ["글"]),
    ("java", 'char c = \'"\'; String s = "글" + x +\n "을"; /* 주석 */', ["글", "을", "주석"]),
    (
        "kotlin",
        'fun `시험 이름`() = "$name을 ${f("안")}도" /* 가 /* 나 */ 다 */',
        ["□을 □도", "안", "가 /* 나 */ 다"],
    ),
    ("go", 'a := `첫 줄\\`; b := "%v를"', ["첫 줄\\", "□를"]),
    (
        "rust",
        '/// 설명\n/// ```\n/// 코드\n/// ```\nfn f<\'a>() { r#"글 "가""#; "{}을" }',
        ["설명", '글 "가"', "□을"],
    ),
    ("c", 'printf("\\033[1m굵게\\033[0m를 %5.2f도\\t끝"); // 주석', ["굵게를 □도", "끝", "주석"]),
    ("cpp", 'R"x(글 )" 계속)x"; cout << a << "을";', ['글 )" 계속', "을"]),
    ("csharp", 'a = $"{f("안")}을"; b = @"경로\\"; // 주석', ["□을", "안", "경로\\", "주석"]),
    ("swift", 'let a = "\\(f(이름))을"', ["□을"]),
    ("shell", "echo \"${#a}를 $(f 인자)\" 인자#아님 '글' # 주석", ["□를 □", "글", "주석"]),
    ("json", '{"열쇠": "값\\n다음", "목록": ["\\uAC00나"]}', ["값", "다음", "가나"]),
    ("toml", "\"열쇠\" = '값' # 주석", ["값", "주석"]),
    (
        "yaml",
        "# 주석\n열쇠: 값: 계속 # 뒤\n목록:\n- 항목\n- \"열쇠\": '따옴'\n"
        "  글: |\n    첫 줄 # 글\n    열쇠: 아님\n  끝: {열쇠: 흐름}",
        ["주석", "값: 계속", "뒤", "항목", "따옴", "첫 줄 # 글", "열쇠: 아님", "흐름"],
    ),
    (
        "html",
        '<!DOCTYPE html>\n<p class="이름">첫 <b>굵게</b>를\n'
        ' 둘째<br>셋 <img alt="그림">도 <code>코드</code>를</p>',
        ["첫 굵게를\n둘째", "셋 □도 □를", "그림"],
    ),
    (
        "html",
        '<p>단추 <span class="icon"></span>을 <i class="fa"></i> 누름<a id="x"></a></p>',
        ["단추 □을 □ 누름"],
    ),
    (
        "html",
        "<!-- 주석\n\n주석 --><style>a{content:'꾸밈'}</style><pre>\n\n코드</pre>\n"
        "<script>이름 = '글'</script>{{ a }}을",
        ["글", "□을"],
    ),
    (
        "rst",
        "제목\n====\n\n**이름**\\ 을 ``코드``\\ 를 :func:`f`\\ 도 `링크 <a>`_\\ 에",
        ["제목", "이름을 □를 □도", "링크에"],
    ),
    (
        "rst",
        "예::\n\n    코드\n\n    코드\n\n글\n\n.. code-block:: py\n\n   코드\n\n.. 주석\n   주석",
        ["예::", "글"],
    ),
    (
        "rst",
        ".. note:: 안내\n   계속\n\n- 하나\n  계속\n- 둘\n\n:필드: 값\n\n>>> 코드\n결과",
        ["안내\n계속", "하나\n계속", "둘", "값"],
    ),
    ("rst", "**이름** 을 ``코드`` 를", ["이름", "□을 □", "□를"]),
    ("rst", "+----+----+\n| 가 | 나 |\n+====+====+\n| 다 | 라 |", ["가", "나", "다", "라"]),
    (
        "latex",
        "\\section{제목}본문 \\textbf{이름}을 $x$는 \\ref{그림}에 % 주석\n50\\%~정도",
        ["제목", "본문 이름을 □는 □에", "50% 정도"],
    ),
    ("latex", "그림~\\ref{a}\\을 \\LaTeX 은 말\\footnote{각주}이다", ["그림 □", "□ □은 말이다", "각주"]),
    (
        "latex",
        "앞\n\\begin{verbatim}\n코드\n\n코드\n\\end{verbatim}\n뒤 \\verb|코드|를 \\[ 수식 \\]",
        ["앞", "뒤 □를 □"],
    ),
    ("latex", "\\begin{tabular}{l|l}가 & 나\\\\\n\\item 다\\label{이름}를", ["가", "나", "다를"]),
    (
        "roff",
        '.TH 제목 1\n.\\" 주석\n\\fB이름\\fP을 \\s+2크게\\s0\n계속\n.ft 글꼴\n.BR 가 나',
        ["제목 1", "이름을 크게\n계속", "가나"],
    ),
    (
        "roff",
        ".TS\ntab(;);\nl l.\n가;나\n.TE\n.EQ\n수식\n.EN\n.de X\n정의\n..\n...글\n'따옴'",
        ["가", "나", "...글\n'따옴'"],
    ),
]


def without_quote(passage, source):
    return (
        passage.text.removeprefix(OPAQUE)
        if source[passage.starts[0] : passage.ends[0]] in "\"'`("
        else passage.text
    )


@pytest.mark.parametrize(("syntax", "source", "expected"), CASES)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_reader_sees(syntax, source, expected, newline):
    source = source.replace("\n", newline)
    found = passages(source, syntax)
    assert [without_quote(passage, source).replace(OPAQUE, "□").strip() for passage in found] == expected


@pytest.mark.parametrize(
    ("syntax", "source"),
    [("c", 'f(name, "을 고른다")'), ("json", '["을 고른다"]'), ("yaml", "a: '을 고른다'")],
)
def test_a_string_may_go_on_from_a_word_before_it(syntax, source):
    assert [passage.text for passage in passages(source, syntax)] == [OPAQUE + "을 고른다"]


@pytest.mark.parametrize("escaped", [False, True])
def test_a_notebook_is_read_cell_by_cell_and_points_into_its_json(escaped):
    cells = [
        {"cell_type": "markdown", "source": ["# 제목\n", "**굵게**\n", "둘째"]},
        {"source": "이름 = 1 // 주석", "outputs": [{"text": "결과", "source": "결과"}], "cell_type": "code"},
        {"cell_type": "raw", "source": "날것"},
    ]
    notebook = {"cells": cells, "metadata": {"kernelspec": {"language": "rust"}}}
    source = json.dumps(notebook, indent=1, ensure_ascii=escaped)
    found = list(passages(source, "notebook"))
    assert [passage.text for passage in found] == ["제목", "굵게\n둘째", "주석"]
    assert json.loads(f'"{source[found[2].starts[0] : found[2].ends[-1]]}"') == "주석"


@pytest.mark.parametrize(
    ("path", "language_id", "expected"),
    [
        ("docs/안내.MD", None, "markdown"),
        (".git/COMMIT_EDITMSG", None, "commit"),
        ("a.rst", "plaintext", "rst"),
        ("a.xyz", "plaintext", "unknown"),
        ("Untitled-1", "plaintext", "text"),
        ("CMakeLists.txt", None, "unknown"),
        ("a.srt", "plaintext", "srt"),
        ("package.json", None, "json"),
        ("src/ko-KR.json", "json", "json-messages"),
        ("public\\locales\\ko\\common.json", None, "json-messages"),
        ("config/locales/devise.ko.yml", None, "yaml-messages"),
        ("i18n/ko.toml", None, "toml-messages"),
        ("config.ko.toml", None, "toml"),
        ("docs/ko/_toc.yml", None, "yaml"),
        ("app_en.arb", "json", "json-messages"),
        ("messages_ko.properties", None, "properties"),
        ("application-dev.properties", None, "properties-data"),
        (".gitconfig", "properties", "properties-data"),
        ("a.txt", "latex", "latex"),
        ("a.mdx", "markdown", "mdx"),
        ("a.ipynb", "python", "python"),
        (None, "typescriptreact", "typescript"),
        ("a.png", None, None),
        (None, None, None),
    ],
)
def test_the_syntax_of_a_document(path, language_id, expected):
    assert syntax_for(path, language_id) == expected


def test_an_unknown_syntax_is_named():
    with pytest.raises(EojeolError, match="unknown syntax 'word'"):
        list(passages("글", "word"))
