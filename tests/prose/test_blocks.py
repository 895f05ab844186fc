"""What the server relies on, for any text in any syntax."""

import random
import re
import unicodedata

import pytest

from eojeol.prose import LOOKAHEAD, SYNTAXES, blocks, passages
from eojeol.prose.pins import pins
from eojeol.prose.placement import source_span, source_suggestion

PIECES = [
    *[
        "글",
        "한글 ",
        "\u1112\u1161\u11ab",
        "\u1161",
        "a",
        "1",
        " ",
        "    ",
        "\t",
        "\xa0",
        "\u200b",
        "😀",
        "\u2028",
    ],
    *["\n", "\n", "\n", "\n", "\n\n", "\r\n", "\r", "\ud800", "\0", "\ufeff"],
    *"`*_~[]()<>{}$%&|\\\"'#:!=+-./;@,",
    *[
        "```",
        "---\n",
        "+++\n",
        "a: ",
        "- ",
        "> ",
        "1. ",
        "# ",
        "|-|-|",
        "$$",
        "<!--",
        "-->",
        "](a)",
        "![",
        "[^1]",
    ],
    *["<p>", "</p>", "<b>", "<pre>", "</pre>", "<script>", "</script>", "<a b=", "&amp;", "http://", "/>"],
    *['"""', 'f"', 'r#"', '"#', "${", "/*", "*/", "//", "\\n", "\\u", ": |\n", "::\n", ".. ", "``", ">>> "],
    *["\\begin{verbatim}", "\\end{verbatim}", "\\emph{", "\\item ", ".TS\n", ".TE\n", ".B ", '\\"', "..\n"],
    *["```{note}\n", ":::", '=== "', "{% highlight %}", "{% endhighlight %}", "[[", "]]", "a.md", "을(를)"],
    *["----\n", "====\n", "[source]\n", "link:a[", "<<", ">>", "#let ", "#f(", "#f[", "* ", "footnote:["],
    *["#+begin_src\n", "#+end_src\n", "[fn::", 'msgid "', 'msgstr "', '"\n"', "<string name=", "</string>"],
    *["<![CDATA[", "]]>", "0 --> 1\n", "Dialogue:,,,,,,,,,", "<?php ", "?>", "<<A\n", "\nA\n", "--[[", "--"],
    *[
        "\\footnote{",
        "#footnote[",
        "\u1112\u119e",
        " 이 ",
        "<source>",
        '<group translate="no">',
        "label a:\n",
    ],
    *["eojeol: ignore[a] ", "eojeol: off[b] "],
    *[f"eojeol: {switch} " for switch in ("off", "on", "ignore", "ignore-next-line")],
]


def texts(generator, count):
    return ("".join(generator.choices(PIECES, k=generator.randint(0, 40))) for _ in range(count))


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_blocks_are_whole_lines_that_tile_the_source_and_hold_their_passages(syntax):
    for source in texts(random.Random(1), 200):
        found = list(blocks(source, syntax))
        assert [0] + [block.end for block in found] == [block.start for block in found] + [len(source)], (
            source
        )
        assert [passage for block in found for passage in block.passages] == list(passages(source, syntax))
        for block in found:
            assert block.start < block.end, source
            assert block.end == len(source) or source[block.end - 1] in "\r\n", source
            assert source[block.end - 1 : block.end + 1] != "\r\n", source
            for passage in block.passages:
                starts, ends = list(passage.starts), list(passage.ends)
                assert len(passage.text) == len(starts) == len(ends) > 0, source
                assert starts == sorted(starts) and block.start <= starts[0] and ends[-1] <= block.end, source
                assert all(start < end for start, end in zip(starts, ends, strict=True)), source
                assert unicodedata.is_normalized("NFC", passage.text), source
                assert not set(passage.text) & set("\r\t\xa0\u200b"), source


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_scanning_restarts_at_any_block_and_reads_nothing_before_it(syntax):
    for source in texts(random.Random(2), 150):
        found = list(blocks(source, syntax))
        for number, block in enumerate(found, 1):
            masked = "x" * (block.end - 1) + "\n" + source[block.end :]
            assert list(blocks(masked, syntax, block.end, block.state)) == found[number:], source


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_an_edit_changes_no_block_far_before_it(syntax):
    generator = random.Random(3)
    for source, other in zip(texts(generator, 200), texts(generator, 200), strict=True):
        found = list(blocks(source, syntax))
        for number, block in enumerate(found[LOOKAHEAD:-1], 1):
            edited = source[: block.end + 1] + other
            assert list(blocks(edited, syntax))[:number] == found[:number], (source, edited)


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_spacing_a_passage_out_only_adds_spaces_to_its_source(syntax):
    for source in texts(random.Random(4), 100):
        assert all(0 <= pin.start <= pin.end <= len(source) for pin in pins(source, syntax)), source
        for passage in passages(source, syntax):
            for word in re.finditer("[가-힣]{2,}", passage.text):
                start, end = source_span(passage, *word.span())
                spaced = source_suggestion(passage, source, *word.span(), " ".join(word[0]))
                assert spaced.replace(" ", "") == source[start:end].replace(" ", ""), source
                assert len(spaced) == end - start + len(word[0]) - 1, source


@pytest.mark.parametrize(("syntax", "gap"), [("csv", ","), ("tsv", "\t")])
def test_records_of_figures_are_one_block(syntax, gap):
    figures = f'2024-01-02{gap}"1,200"{gap}-0.5%\r\n' * 100
    found = list(blocks(f"{figures}7{gap}사과\n{figures}", syntax))
    assert [[passage.text for passage in block.passages] for block in found] == [[], ["사과"], []]


def test_a_quoted_field_may_begin_with_a_line_of_figures():
    found = passages('1,2\n3,"4\n\n사과, 배"\n', "csv")
    assert [passage.text for passage in found] == ["사과, 배"]
