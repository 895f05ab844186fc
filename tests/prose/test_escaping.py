"""Puts arbitrary text in the place of a word, and has each format's own parser read it back.

Either the parser reads what it read before with that text for the word, or the fix is held back.
"""

import ast
import csv
import gettext
import io
import json
import random
import re
import sqlite3
import string
import tomllib
from contextlib import closing
from html.parser import HTMLParser
from xml.etree import ElementTree

import cmarkgfm
import pytest
import yaml
from tests.prose.test_real_tools import run

from eojeol import Checker
from eojeol.fixing import fix
from eojeol.prose import passages
from eojeol.prose.placement import source_span, source_suggestion
from eojeol.prose.typed import typed_replacement

WORD = "낱말"
USUAL = [
    "R&D",
    "C++",
    "C#",
    "I/O",
    "Wi-Fi",
    "Node.js",
    "100%",
    "it's",
    'a "b"',
    "a, b",
    "a: b",
    "a #b",
    "true",
]
TRAPS = [
    "1. a",
    "12",
    "a]]>b",
    "a*/b",
    "&amp;",
    "<b>",
    "a_",
    "{0}",
    "\\n",
    '"""',
    "a --> b",
    "(C)",
    "a::",
    "$a$",
]
PIECES = [*string.punctuation, *"aab1 ", "글", "é"]


def replacements(count):
    generator = random.Random(1)
    drawn = ("".join(generator.choices(PIECES, k=generator.randint(1, 5))) for _ in range(count))
    signs = (form.format(sign) for sign in string.punctuation for form in ("{0}a{0}", "{0} a"))
    return [
        text for text in dict.fromkeys(" ".join(t.split()) for t in (*USUAL, *TRAPS, *signs, *drawn)) if text
    ]


def placed(source, syntax, text):
    """The source with the text for the word, or None if that is held back."""
    (passage,) = (passage for passage in passages(source, syntax) if WORD in passage.text)
    span = passage.text.index(WORD), passage.text.index(WORD) + len(WORD)
    start, end = source_span(passage, *span)
    new = source_suggestion(passage, source, *span, text)
    return None if new == source[start:end] else source[:start] + new + source[end:]


def filled(tree, text):
    if isinstance(tree, dict):
        return {key: filled(value, text) for key, value in tree.items()}
    if isinstance(tree, list | tuple):
        return [filled(part, text) for part in tree]
    return tree.replace(WORD, text) if isinstance(tree, str) else tree


def page(markup):
    """The tags, attributes and text of some HTML."""
    events = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: events.append(
        [name, [a for a in attributes if a[0] != "id"]]
    )
    parser.handle_endtag = parser.handle_data = parser.handle_comment = events.append
    parser.feed(markup)
    parser.close()
    return events


def cmark(text):
    return page(
        cmarkgfm.markdown_to_html_with_extensions(
            text, cmarkgfm.Options.CMARK_OPT_UNSAFE, ["table", "strikethrough"]
        )
    )


def xml(text):
    return [[node.tag, node.attrib, node.text, node.tail] for node in ElementTree.fromstring(text).iter()]


def android(text):
    value = ElementTree.fromstring(text).text
    assert not re.search(r"""^[@?]|['"]""", re.sub(r"\\.", "_", value)), "aapt would refuse or drop it"
    return re.sub(r"\\(.)", r"\1", value)


def docutils(text):
    from docutils import core, nodes

    tree = core.publish_doctree(text, settings_overrides={"report_level": 2, "warning_stream": io.StringIO()})
    return [node.astext() if isinstance(node, nodes.Text) else node.tagname for node in tree.findall()]


def python(text):
    return [
        getattr(node, "value", 0) if isinstance(node, ast.Constant) else type(node)
        for node in ast.walk(ast.parse(text))
    ]


def sqlite(text):
    with closing(sqlite3.connect(":memory:")) as database:
        return database.execute(text).fetchall()


def notebook(text):
    return cmark("".join(json.loads(text)["cells"][0]["source"]))


def front_matter(text):
    return yaml.safe_load(text.split("---\n")[1])


def delimited(delimiter):
    return lambda text: list(csv.reader(io.StringIO(text), delimiter=delimiter))


# The word stands at @.
IN_PROCESS = [
    ("markdown", cmark, ["@", "글 @ 글", "# @", "- @을", "**@**는", "글**@** 글", "[@](a)", "|a|\n|-|\n|@|"]),
    (
        "markdown",
        cmark,
        ["<div>@</div>", '글 <img alt="@">', "![@](a.png)", '![a](a.png "@")', "글\n@", "[글]@"],
    ),
    ("markdown", front_matter, ["---\ntitle: @\n---\n", "---\ntitle: '@'\n---\n"]),
    ("notebook", notebook, ['{"cells": [{"cell_type": "markdown", "source": ["글\\n", "@ 글"]}]}']),
    ("html", page, ["<p>@</p>", '<img alt="@">', "<img alt='@'>"]),
    ("xml", xml, ["<a>@</a>", "<a b='@'/>", "<a><![CDATA[@]]></a>", "<a>글<![CDATA[@]]></a>"]),
    ("xml", android, ['<string name="a">@ 글</string>', '<string name="a"><![CDATA[@]]></string>']),
    ("xml-messages", xml, ["<a>@</a>", '<a text="@"/>']),
    (
        "yaml",
        yaml.safe_load,
        ["a: @", "a: 글 @ 글", "- '@'", 'a: "@"', "a: [@, b]", "a: [b,\n  @]", "a: |\n  @\n"],
    ),
    ("json", json.loads, ['{"a": "@"}']),
    ("json-messages", json.loads, ['{"a": "글 @"}']),
    ("toml", tomllib.loads, ['a = "@"', "a = '@'", 'a = """@"""', "a = '''@'''"]),
    ("csv", delimited(","), ["a,@,b", 'a,"@",b']),
    ("csv", delimited(";"), ["a;@;b"]),
    ("tsv", delimited("\t"), ["a\t@\tb", 'a\t"@"']),
    ("python", python, ["a = '@'", 'a = r"@"', 'a = f"@ {b}"', '"""@"""', 'r"""@"""', "a = 1  # @\nb = 2"]),
    ("sql", sqlite, ["select '@', 1", "select 1 /* @ */, 2"]),
]


@pytest.mark.parametrize(
    ("syntax", "parse", "template"),
    [(syntax, parse, template) for syntax, parse, templates in IN_PROCESS for template in templates],
)
def test_a_parser_reads_back_what_was_written(syntax, parse, template):
    source = template.replace("@", WORD)
    written = {text: new for text in replacements(150) if (new := placed(source, syntax, text))}
    for text, new in written.items():
        assert filled(parse(new), WORD) == filled(parse(source), text), new
    assert "Wi-Fi" in written and len(written) > 30


UNKNOWN_TO_PANDOC = r"\newcommand{\textasciigrave}{^^60}\newcommand{\textbar}{|}"


def pandoc(reader, preamble=""):
    def parse(text):
        markup = run("pandoc", "-f", reader, "--wrap=none", text=preamble + text).decode()
        return page(re.sub("</?span>", "", markup).replace("’", "'"))

    return parse


def asciidoctor(text):
    return page(run("asciidoctor", "--embedded", "-", text=text).decode().replace("&#8217;", "'"))


def typst(text):
    import typst

    def flattened(node):
        if "children" in node:
            return "".join(map(flattened, node["children"]))
        if node["func"] == "smartquote":
            return '"' if node.get("double", True) else "'"
        if node["func"] in ("text", "symbol", "space"):
            return node.get("text", " ")
        return f"<{node['func']}>" + (flattened(node["body"]) if "body" in node else "")

    program = f"#metadata[\n{text}\n] <all>".encode()
    return flattened(json.loads(typst.query(program, "<all>", field="value", ignore_system_fonts=True))[0])


def msgfmt(text):
    numbers = iter(range(10_000))
    text = re.sub('(?m)^msgid "', lambda key: f"{key[0]}{next(numbers):04}", text)
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    compiled = run("msgfmt", "--check-format", "-o", "-", "-", text=header + text)
    return list(gettext.GNUTranslations(io.BytesIO(compiled))._catalog.values())


def printed_by(*command):
    return lambda text: run(*command, text=text).decode()


# These start slowly, so each reads one document that has all the replacements.
AT_ONCE = [
    ("rst", docutils, ["@", "글 @ 글", "- @ 글", "**@** 글", "`@ <a>`__", '.. csv-table::\n\n   "글 @", b']),
    ("asciidoc", asciidoctor, ["@", "글 @ 글", "*@* 글", "link:a[@]", "|===\n|@ |b\n|==="]),
    (
        "latex",
        pandoc("latex-smart", UNKNOWN_TO_PANDOC),
        ["@", "글 \\textbf{@} 글", "\\begin{itemize}\\item @\\end{itemize}"],
    ),
    ("org", pandoc("org"), ["@", "글 @ 글", "*@* 글", "| @ | b |"]),
    ("typst", typst, ["@", "글 @ 글", "*@* 글", "#strong[@]", "#strong[글]@"]),
    ("po", msgfmt, ['#, c-format\nmsgid "%s"\nmsgstr "@ %s"']),
    ("javascript", printed_by("node"), ['console.log("@")', "console.log(`@`)", "/* @ */ console.log(1)"]),
    ("ruby", printed_by("ruby", "-Ku"), ['puts "@"', "puts '@'", "puts %q(@)", "puts <<~A\n  @\nA"]),
    ("shell", printed_by("bash"), ['echo x"@"', "echo x'@'"]),
]


@pytest.mark.parametrize(("syntax", "parse", "templates"), AT_ONCE, ids=[syntax for syntax, *_ in AT_ONCE])
def test_a_tool_reads_back_what_was_written(syntax, parse, templates):
    cases = [
        (source, text, new)
        for source in (template.replace("@", WORD) for template in templates)
        for text in replacements(40)
        if (new := placed(source, syntax, text))
    ]
    texts = (text for _, text, _ in cases)

    def each_filled(tree):
        if isinstance(tree, list | tuple):
            return list(map(each_filled, tree))
        return re.sub(WORD, lambda _: next(texts), tree) if isinstance(tree, str) else tree

    expected = each_filled(parse("\n\n".join(source for source, _, _ in cases) + "\n"))
    assert filled(parse("\n\n".join(new for *_, new in cases) + "\n"), WORD) == expected
    assert len(cases) > 30 * len(templates)


@pytest.mark.parametrize(
    ("syntax", "template", "text", "expected"),
    [
        ("markdown", "@는", "R&D, C++, C#, I/O, a_b", "R&D, C++, C#, I/O, a_b"),
        ("markdown", "**@**는", "C++", None),
        ("latex", "@", "50% R&D", r"50\% R\&D"),
        ("xml", '<string name="a">@</string>', "it's R&D", r"it\'s R&amp;D"),
        ("yaml", "a: '@'", "it's", "it''s"),
        ("json", '["@"]', "100%", "100%"),
        ("json-messages", '["@"]', "100%", None),
        ("properties", "a = @", "it's a\\b", "it's a\\\\b"),
        ("properties", "a = {0} @", "it's", "it''s"),
        ("strings", '"a" = "@";', '"a"', r"\"a\""),
        ("roff", "@", ".NET a\\b", r"\&.NET a\eb"),
        ("roff", '.SH "@"', '"a"', r"\(dqa\(dq"),
        ("vtt", "0 --> 1\n@", "R&D <a>", "R&amp;D &lt;a&gt;"),
        ("srt", "0 --> 1\n@", "R&D", "R&D"),
        ("srt", "0 --> 1\n@", "<a>", None),
        ("ass", "Dialogue:,,,,,,,,,@", "{a}", None),
        ("javascript", "a = <p>@</p>", "{a}<b", "&#123;a&#125;&lt;b"),
        ("html", "<script>// @</script>", "</script>", None),
        ("java", "// @", "C:\\users", None),
        ("renpy", "e '@'", "[it's]", r"[[it\'s]"),
        ("commit", "@", "#1", None),
        ("text", "@", "a\tb", None),
    ],
)
def test_how_a_text_is_written(syntax, template, text, expected):
    assert placed(template.replace("@", WORD), syntax, text) == (expected and template.replace("@", expected))


def test_a_term_is_escaped_or_else_reported_with_no_fix():
    checker = Checker(terms={"연구개발": "R&D", "절반": "50%", "user": "사용자·고객"}, language="en")

    def fixed(text, syntax):
        return fix(text, checker.check(text, syntax), lambda new: checker.check(new, syntax), syntax=syntax)

    result = fixed('<string name="a">연구개발 부서의 절반</string>', "xml")
    assert result.text == '<string name="a">R&amp;D 부서의 절반</string>'
    ((suggestions, message),) = ((finding.suggestions, finding.message) for finding in result.remaining)
    assert not suggestions and "write it yourself" in message
    assert fixed("a=\\uC0C8 user", "properties").text == r"a=\uC0C8 \uC0AC\uC6A9\uC790\u00B7\uACE0\uAC1D"


@pytest.mark.parametrize(
    ("syntax", "source", "typed", "expected"),
    [
        ("json", '["«됬다»"]', '"됐다"', r"\"됐다\""),
        ("csv", "a,«됬다»", "됐다, 끝", None),
        ("markdown", "«할**수**있다»", "할 수 있다", "할 **수** 있다"),
        ("markdown", "«할**수**있다»", "할 **수** 있다", "할 **수** 있다"),
        ("markdown", "«`a` 를»", "`a`도", "`a`도"),
        ("markdown", "«`a` 를»", "그것도", None),
        ("markdown", "«됬다»", "됬다", "됬다"),
        ("markdown", '글 <img alt="«됬다»"> 글', '"됐다"', "&quot;됐다&quot;"),
    ],
)
def test_a_typed_replacement_is_prose(syntax, source, typed, expected):
    start, end = source.index("«"), source.index("»") - 1
    assert typed_replacement(re.sub("[«»]", "", source), syntax, start, end, typed) == expected
