import re

import pytest

from eojeol.prose import blocks, ignore_comment, passages, replacement


def words(source, syntax):
    return re.findall("[가-힣]+", " ".join(passage.text for passage in passages(source, syntax)))


@pytest.mark.parametrize(
    ("syntax", "source", "expected"),
    [
        ("markdown", "가\n나 <!-- eojeol: ignore -->\n다", "가 다"),
        ("markdown", "가\n\n<!-- eojeol: ignore-next-line -->\n\n나\n다", "가 다"),
        ("markdown", "가 <!-- eojeol: off --> 나\n\n# 다\n\n라 <!--eojeol:on--> 마", "가 마"),
        ("markdown", "가\n\n<!-- eojeol: ignore-file -->\n<!-- eojeol: on -->\n나", ""),
        ("markdown", "`<!-- eojeol: off -->` 가\n```\n<!-- eojeol: ignore-file -->\n```\n나", "가 나"),
        ("markdown", "<!-- eojeol: office -->\n가 eojeol: off\n\n나", "가 나"),
        ("markdown", "---\n# eojeol: ignore-file\na: 가\n---\n나", ""),
        ("mdx", "{/* eojeol: off */}\n가\n\n{/* eojeol: on */}\n나", "나"),
        ("text", "가\neojeol: off\n나\n\neojeol: on\n다", "가 다"),
        ("python", 'a = "가"  # eojeol: ignore\nb = "eojeol: off 나"\n# 다', "나 다"),
        ("c", '/* eojeol: ignore-next-line */\nf("가");\nf("나");', "나"),
        ("yaml", "a: 가 # eojeol: ignore\nb: 나", "나"),
        ("html", "<p>가</p>\n<!-- eojeol: off -->\n<p>나</p>", "가"),
        ("rst", ".. eojeol: off\n\n가\n\n.. eojeol: on\n\n나", "나"),
        ("latex", "가 % eojeol: ignore\n나", "나"),
        ("roff", '.\\" eojeol: ignore-next-line\n가\n나', "나"),
    ],
)
def test_switches(syntax, source, expected):
    assert words(source, syntax) == expected.split()


@pytest.mark.parametrize(
    ("syntax", "source", "expected"),
    [
        ("markdown", "앞\n여기  \n뒤", "앞\n여기 <!-- eojeol: ignore -->  \n뒤"),
        ("markdown", "| 여기 |\r\n|-|", "| 여기 | <!-- eojeol: ignore -->\r\n|-|"),
        ("markdown", "---\na: 여기\n---\n뒤", "---\n# eojeol: ignore-next-line\na: 여기\n---\n뒤"),
        ("mdx", "여기", "여기 {/* eojeol: ignore */}"),
        ("latex", "여기\n뒤", "여기 % eojeol: ignore\n뒤"),
        ("python", 'if a:\r\n  f("여기")', 'if a:\r\n  # eojeol: ignore-next-line\r\n  f("여기")'),
        ("python", '"""앞\n여기"""', '# eojeol: off\n"""앞\n여기"""\n# eojeol: on\n'),
        ("python", 'a = \\\n  "여기"\n', '# eojeol: off\na = \\\n  "여기"\n# eojeol: on\n'),
        ("yaml", "a: |\n  여기\nb: 뒤", "# eojeol: off\na: |\n  여기\n# eojeol: on\nb: 뒤"),
        ("rst", "앞\n\n여기\n", "앞\n\n.. eojeol: ignore-next-line\n\n여기\n"),
        ("typst", "여기\n뒤", "여기 // eojeol: ignore\n뒤"),
        ("asciidoc", "여기\n\n뒤", "// eojeol: ignore-next-line\n여기\n\n뒤"),
        ("org", "|앞|\n|여기|\n뒤", "# eojeol: off\n|앞|\n|여기|\n# eojeol: on\n뒤"),
        ("po", 'msgid "a"\nmsgstr "여기"\n', '# eojeol: off\nmsgid "a"\nmsgstr "여기"\n# eojeol: on\n'),
        ("xml", " <a>여기</a>\n<a>뒤</a>", " <!-- eojeol: ignore-next-line -->\n <a>여기</a>\n<a>뒤</a>"),
        ("properties", "a=여기\nb=뒤", "# eojeol: ignore-next-line\na=여기\nb=뒤"),
        ("sql", "select '여기'", "-- eojeol: ignore-next-line\nselect '여기'"),
        ("json", '["여기"]', '["여기"]'),
        ("text", "여기", "여기"),
    ],
)
def test_the_comment_that_ignores_a_line(syntax, source, expected):
    changed = source
    for offset, text in reversed(ignore_comment(source, syntax, source.index("여기"))):
        changed = changed[:offset] + text + changed[offset:]
    assert changed == expected
    assert changed == source or "여기" not in words(changed, syntax)
    assert ("뒤" in source) == ("뒤" in words(changed, syntax))


def rules_off(source, syntax):
    """The rules a, b and c that are off at each Hangul letter."""
    return [
        "".join(rule for rule in "abc" if passage.ignores(passage.starts[at], rule))
        for passage in passages(source, syntax)
        for at, letter in enumerate(passage.text)
        if "가" <= letter <= "힣"
    ]


@pytest.mark.parametrize(
    ("syntax", "source", "expected"),
    [
        ("markdown", "가\n나 <!-- eojeol: ignore[a, b] -->\n다", ["", "ab", ""]),
        ("markdown", "<!-- eojeol: off[a,b] -->\n가\n\n나 <!-- eojeol: on[a] --> 다", ["ab", "ab", "b"]),
        ("markdown", "<!-- eojeol: off[a] -->\n가\n\n<!-- eojeol: on -->\n나", ["a", ""]),
        ("markdown", "<!-- eojeol: ignore-file[c] -->\n가\n\n나", ["c", "c"]),
        ("python", "# eojeol: ignore-next-line[a]\n# eojeol: ignore-next-line[b]\n'가'\n'나'", ["ab", ""]),
        ("notebook", '{"cells":[{"cell_type":"code","source":"# 가 eojeol: ignore[a]\\n# 나"}]}', ["a", ""]),
    ],
)
def test_a_switch_can_name_rules(syntax, source, expected):
    assert rules_off(source, syntax) == expected


@pytest.mark.parametrize(("syntax", "source"), [("markdown", "가"), ("go", 'f("가")'), ("go", "`\n가`")])
def test_comments_that_each_ignore_one_rule_add_up(syntax, source):
    for rule in "ab":
        for offset, text in reversed(ignore_comment(source, syntax, source.index("가"), rule=rule)):
            source = source[:offset] + text + source[offset:]
    assert rules_off(source, syntax) == ["ab"]


def test_the_comment_is_the_same_from_a_later_start():
    source = "- 앞\n\n    여기"
    first = next(blocks(source, "markdown"))
    resumed = ignore_comment(source, "markdown", 9, first.end, first.state)
    assert resumed == ignore_comment(source, "markdown", 9) != []


@pytest.mark.parametrize(
    ("original", "suggestion", "expected"),
    [
        ("됬다", "됐다", "됐다"),
        ("\u1103\u116c\u11bb\u1103\u1161", "됐다", "\u1103\u116b\u11bb\u1103\u1161"),
        ("\\ub42c\\ub2e4", "됐다", "\\ub410\\ub2e4"),
        ("\\UB42C&#45796;", "됐다", "\\UB410&#45796;"),
        ("&#xB42C;", "됐", "&#xB410;"),
        ("할\xa0수있다", "할 수 있다", "할\xa0수 있다"),
        ("할\r\n수있다", "할\n수 있다", "할\r\n수 있다"),
    ],
)
def test_a_replacement_is_written_as_the_original_was(original, suggestion, expected):
    assert replacement(original, suggestion) == expected
