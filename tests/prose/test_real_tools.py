"""Fixes random documents, and asks each format's own tool whether anything but the prose has changed.

Errors are put into prose, code, labels and paths alike. A tool's reading is reduced to an outline: its
structure, code and link targets, without the prose.
"""

import ast
import gettext
import html
import io
import json
import os
import random
import re
import shutil
import subprocess
from urllib.parse import unquote

import cmarkgfm
import pytest

WRONG_WORDS = ["됬다", "할수있다", "책를"]
PROSE = ["준비가 됬다.", "누구나 할수있다.", "책를 읽는다.", "사과 를 먹는다.", "맞는 글이다."]
AFTER_MARKUP = [" 를 본다.", " 에서 본다.", "\n를 본다.", " 그리고 됬다.", ". 할수있다."]

# In a template, P is a paragraph's text, L one line of prose, W a wrong word, and N a name that is
# wrong too, and is the same throughout one use of the template.
MARKDOWN = (
    [
        "`W`",
        "**사과**",
        "_사과_",
        '**"사과"**',
        "[사과](N.md)",
        "![그림](그림/N.png)",
        "https://a.example/N",
        "<kbd>W</kbd>",
    ],
    [
        "P",
        "# L",
        "- L\n- `W`",
        "> L",
        "```\nW\n```",
        "P\n\n    W",
        "| L | `W` |\n|-|-|\n| L | L |",
        "<pre>\nW\n\nW\n</pre>",
        "## N\n\n[위](#N)",
        "[사과][N]를 본다.\n\n[N]: N.md",
        "[N]\n\n[N]: a.md",
        "L[^N]\n\n[^N]: L",
    ],
)
RST = (
    ["``W``", "**사과**", "*사과*", "`사과 <N.html>`__", ":sub:`W`", "https://a.example/N"],
    [
        "P",
        "- L\n- ``W``",
        "예::\n\n   W",
        ".. code::\n\n   W",
        ".. note:: L",
        ".. image:: N.png",
        "할수있다\n========\n\nP",
        "N\n====================\n\n`N`_ 를 본다.",
        ".. _N: a.html\n\nN_ 를 본다.",
        "+----------+\n| 할수있다 |\n+----------+",
        "========  ==\n할수있다  ab\n========  ==",
        ".. |N| replace:: 글\n\n|N| 를 본다.",
    ],
)
ASCIIDOC = (
    [
        "`W`",
        "`+W+`",
        "``W``",
        "*사과*",
        "_사과_",
        "#사과#",
        "**사과**",
        "link:N.html[사과]",
        "https://a.example/N",
        "image:N.png[]",
        "`책` *를*",
        "pass:[<code>W</code>]",
    ],
    [
        "P",
        "== L",
        "* L\n* `W`",
        "[source]\n----\nW\n\nW\n----",
        "....\nW\n....",
        "[literal]\nW",
        "P\n\n W",
        "NOTE: L",
        "|===\n|L |`W`\n|===",
        "[[N]]\nL\n\n<<N>> 를 본다.",
        "== N\n\n<<_N>>",
        "== N\n\n<<N>>",
        "image::N.png[]",
        "말:: L",
        "할수있다\n----\n\nP",
        "====\nP\n====",
        ".L\n----\nW\n----",
    ],
)
TYPST = (
    [
        "`W`",
        "*사과*",
        "_사과_",
        '#link("N.html")[사과]',
        "#이름",
        '$"W"$',
        "https://a.example/N",
        '#raw("W")',
    ],
    [
        "P",
        "= L",
        "- L\n- `W`",
        "```\nW\n\nW\n```",
        "= L <N>\n@N 를 본다.",
        "#let N = [L]\n#N 를 본다.",
        "#block[\nP\n\nP\n]",
        '#{\n  let N = "W"\n\n  raw(N)\n}',
        "/* W */ L",
    ],
)
ORG = (
    [
        "=W=",
        "~W~",
        "*사과*",
        "/사과/",
        "_사과_",
        "[[file:N.org][사과]]",
        "[[./N.png]]",
        "https://a.example/N",
        "src_sh{W}",
    ],
    [
        "P",
        "* L :N:",
        "- L\n- =W=",
        "#+begin_src sh\nW\n\nW\n#+end_src",
        ": W",
        "| L | =W= |",
        "#+begin_quote\nP\n#+end_quote",
        "* L\n:PROPERTIES:\n:CUSTOM_ID: N\n:END:\n[[#N][사과]]",
        "<<N>> [[N]]",
        "L[fn:N]\n\n[fn:N] L\n\n",
    ],
)
PO = (
    [],
    [
        'msgid "N"\nmsgstr "L"',
        'msgctxt "W"\nmsgid "N"\nmsgstr ""\n"누구나 할"\n"수있다. 사과 "\n"를 먹는다."',
        '#, c-format\nmsgid "N %s %d\\n"\nmsgstr "%s 를 %d개 \\"W\\" 자료/N.txt\\n"',
        '#: N.c:1\nmsgid "N"\nmsgstr "``W`` 를 본다."',
    ],
)
PYTHON = (
    [],
    [
        'N = "L"  # L',
        "open('자료/N.txt')",
        'def N():\n    """L\n\n    >>> W\n    """\n    return f"{N} L"',
        'f(\n    # L\n    """L"""\n)',
        'a = {\n    "W":\n    """L""",\n}',
        'a = """\n# L\n"""',
        'a = (\n    "L"\n    """L"""\n)',
        'a = "L" \\\n    """L"""',
        "# L\n# L",
    ],
)


def document(grammar, seed, size):
    generator = random.Random(seed)
    inline, templates = grammar
    numbers = iter(range(0xAC00, 0xD7A4, 28))

    def expand(template):
        name = generator.choice(WRONG_WORDS[:2]) + "9" + chr(next(numbers))
        fill = {
            "N": lambda: name,
            "W": lambda: generator.choice(WRONG_WORDS),
            "L": lambda: generator.choice(PROSE),
            "P": lambda: expand(f"L {generator.choice(inline)}{generator.choice(AFTER_MARKUP)}"),
        }
        return re.sub("(?<![A-Z])[NWLP](?![A-Z])", lambda letter: fill[letter[0]](), template)

    parts = [*templates, *generator.choices([*templates, *["P"] * len(inline)], k=size)]
    generator.shuffle(parts)
    return "\n\n".join(map(expand, parts)) + "\n"


def run(*command, text):
    if not shutil.which(command[0]) and not os.environ.get("CI"):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout


def html_outline(page, anchors):
    """The tags and the code, and for each link within the page whether it leads anywhere."""
    parts = re.findall(r"(?s)<(?:pre|code|kbd)\b.*?</(?:pre|code|kbd)>|<[^<>]*>", page)
    links = [unquote(html.unescape(link)) in anchors for link in re.findall('href="#([^"]*)"', page)]
    return [re.sub(r'(?<=<h\d) id="[^"]*"', "", part) for part in parts], links


def cmark(text):
    page = cmarkgfm.github_flavored_markdown_to_html(
        text, cmarkgfm.Options.CMARK_OPT_UNSAFE | cmarkgfm.Options.CMARK_OPT_FOOTNOTES
    )
    return html_outline(page, [title.replace(" ", "-") for title in re.findall(r"<h\d>(.*?)</h", page)])


def asciidoctor(text):
    page = run("asciidoctor", "--embedded", "-", text=text).decode()
    return html_outline(page, re.findall('id="([^"]*)"', page))


def docutils(text):
    from docutils import core, nodes

    tree = core.publish_doctree(text, settings_overrides={"report_level": 2, "warning_stream": io.StringIO()})
    return [
        (node.tagname, node.get("refuri"), node.get("uri"), is_code and node.astext())
        for node in tree.findall(nodes.Element)
        for is_code in [node.tagname in ("literal", "literal_block", "subscript")]
    ]


def without_prose(value):
    """Of a tree of pandoc's or Typst's: all but its text, its spaces and the anchors made from them."""
    if isinstance(value, list):
        return [part for part in map(without_prose, value) if part is not None]
    if not isinstance(value, dict):
        return value
    if value.get("t") in ("Str", "Space", "SoftBreak") or value.get("func") in ("text", "space"):
        return None
    return {key: without_prose(part) for key, part in value.items()}


def pandoc(text):
    return without_prose(json.loads(run("pandoc", "-f", "org-auto_identifiers", "-t", "json", text=text)))


def typst(text):
    import typst

    program = f"#let 이름 = [글]\n#metadata[\n{text}\n] <all>".encode()
    return without_prose(json.loads(typst.query(program, "<all>", field="value", ignore_system_fonts=True)))


def msgfmt(text):
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    compiled = run("msgfmt", "--check-format", "-o", "-", "-", text=header + text)
    catalogue = gettext.GNUTranslations(io.BytesIO(compiled))._catalog
    return {key: re.findall(r"%\w|\n|``.*?`` |\S+\.txt", message) for key, message in catalogue.items()}


def python(text):
    tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.body[0].value.value = ast.get_docstring(node).partition(">>>")[2]
    return ast.dump(tree)


FORMATS = [
    ("markdown", MARKDOWN, cmark),
    ("rst", RST, docutils),
    ("asciidoc", ASCIIDOC, asciidoctor),
    ("typst", TYPST, typst),
    ("org", ORG, pandoc),
    ("po", PO, msgfmt),
    ("python", PYTHON, python),
]


@pytest.mark.parametrize(("syntax", "grammar", "outline"), FORMATS, ids=[name for name, *_ in FORMATS])
@pytest.mark.parametrize("seed", range(3))
def test_fixing_changes_nothing_but_prose(fixed, syntax, grammar, outline, seed):
    source = document(grammar, seed, size=80)
    result = fixed(source, syntax)
    assert outline(result.text) == outline(source)
    assert result.count >= 10
    if syntax != "python":
        assert "준비가 됬다" not in result.text


@pytest.mark.parametrize(("syntax", "grammar", "outline"), FORMATS, ids=[name for name, *_ in FORMATS])
def test_the_tool_notices_a_fix_that_is_blind_to_the_format(syntax, grammar, outline):
    source = document(grammar, 0, size=20)
    assert outline(source.replace("됬다", "됐다")) != outline(source)
