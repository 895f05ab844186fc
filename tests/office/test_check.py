"""`eojeol check` on office documents."""

import json

import pytest
from tests.office.builders import WRONG, docx, hwp, hwp_paragraph, hwpx, slides, workbook

from eojeol.prose import OPAQUE


def fixes(findings):
    return [
        (found["part"], found["text"][found["column"] - 1 : found["end_column"] - 1], found["suggestions"][0])
        for found in findings
    ]


def test_a_docx_written_by_python_docx(shell):
    document = pytest.importorskip("docx").Document()
    paragraph = document.add_paragraph("봄이 또 됬")
    paragraph.add_run("다.").bold = True
    document.add_table(1, 2).cell(0, 1).text = "어제 책를 읽었다."
    document.sections[0].header.paragraphs[0].text = "민족의 슬기 를 모아"
    document.sections[0].footer.paragraphs[0].text = "누구나 할수있다."
    document.save(shell.folder / "보고서.docx")
    assert fixes(shell.findings(".")) == [
        ("body", "됬다", "됐다"),
        ("table", "책를", "책을"),
        ("header", "슬기 를", "슬기를"),
        ("footer", "할수있다", "할 수 있다"),
    ]


def test_a_docx_written_by_pandoc(shell):
    shell.need("pandoc")
    source = "[봄이 또 **됬**](https://example.com)다.[^1] `됬다`를 쓰고 $x$를 푼다.\n"
    source += "\n    됬다\n\n[^1]: 어제 책를 읽었다.\n"
    assert shell.run("pandoc", "-o", "a.docx", stdin=source).returncode == 0
    findings = shell.findings("a.docx")
    assert fixes(findings) == [("body", "됬다", "됐다"), ("footnote", "책를", "책을")]
    assert findings[0]["text"] == f"봄이 또 됬다. {OPAQUE}를 쓰고 {OPAQUE}를 푼다."


def test_an_hwpx_written_by_python_hwpx(shell):
    document = pytest.importorskip("hwpx").HwpxDocument.new()
    document.page.set_header(text="민족의 슬기 를 모아")
    paragraph = document.add_paragraph("봄이 또 됬")
    paragraph.add_run("다.", bold=True)
    paragraph.add_footnote("누구나 할수있다.")
    document.add_table(1, 2).set_cell_text(0, 1, "어제 책를 읽었다.")
    document.save_to_path(shell.folder / "보고서.hwpx")
    assert fixes(shell.findings(".")) == [
        ("header", "슬기 를", "슬기를"),
        ("body", "됬다", "됐다"),
        ("footnote", "할수있다", "할 수 있다"),
        ("table", "책를", "책을"),
    ]


def test_paragraphs_are_not_checked_as_one(shell):
    shell.write("a.hwpx", hwpx("<hp:p><hp:t>민족의 슬기</hp:t></hp:p><hp:p><hp:t>를</hp:t></hp:p>"))
    assert not [found for found in shell.findings("a.hwpx") if found["end_line"] != found["line"]]


def test_every_format_gives_the_paragraph_and_its_text(shell):
    shell.write("a.docx", docx(WRONG))
    heading, line, carets, _ = shell.check("a.docx").out.splitlines()
    assert heading.startswith("a.docx:2:6: ") and line == "본문 ¶2 | 봄이 또 됬다."
    assert carets.startswith("        |         ^^^^")
    annotation = shell.check("a.docx", "--format", "github").out
    assert "line=" not in annotation and "%0A본문 ¶2: 봄이 또 됬다." in annotation
    (result,) = json.loads(shell.check("a.docx", "--format", "sarif").out)["runs"][0]["results"]
    assert "fixes" not in result and result["locations"][0]["logicalLocations"][0]["name"] == "본문 ¶2"
    assert shell.findings("--stdin-filename", "b.docx", stdin=docx(WRONG))[0]["paragraph"] == 2


def test_fix_leaves_the_file_alone_and_says_why(shell):
    shell.speak_english()
    path = shell.write("a.docx", data := docx(WRONG))
    shell.write("~$a.docx", b"\5owner\0\0")
    done = shell.check("--fix", "--unsafe-fixes", "--syntax", "text", ".")
    assert (done.returncode, path.read_bytes()) == (1, data)
    assert done.out.endswith("1 problem, 1 to mend in a copy, with `eojeol revise`\n")


def test_a_report_is_never_written_over_a_document(shell):
    path = shell.write("a.docx", data := docx(WRONG))
    assert (shell.check("--output", "a.docx").returncode, path.read_bytes()) == (2, data)


def test_a_named_doc_is_text_if_its_syntax_is_given(shell):
    shell.write("readme.doc", "봄이 또 됬다.\n")
    assert shell.paths("--syntax", "text", ".") == []
    shell.write("notes.hwp", "봄이 또 됬다.\n")
    assert shell.paths("--syntax", "text", "readme.doc", "notes.hwp") == ["readme.doc", "notes.hwp"]


def test_a_walk_names_slides_and_cells(shell):
    shell.write("a.hwp", hwp(hwp_paragraph("봄이 또 됬다.")))
    shell.write("b.pptx", slides([["좋은 글이다."]], [["어제 책를 읽었다."]]))
    shell.write("c.xlsx", workbook({"B7": "누구나 할수있다."}))
    places = [(found["path"], found["part"], found.get("place")) for found in shell.findings(".")]
    assert places == [("a.hwp", "body", None), ("b.pptx", "slide", "2"), ("c.xlsx", "cell", "Sheet1!B7")]
    out = shell.check(".").out
    assert "슬라이드 2 | 어제" in out and "Sheet1!B7 | 누구나" in out


def test_the_name_of_a_sheet_stays_text(shell):
    shell.write("a.xlsx", workbook({"A1": "봄이 또 됬다."}, title="<b>\u202e"))
    assert "'<b>\\u202e'!A1 |" in shell.check("a.xlsx").out
    page = shell.check("a.xlsx", "--format", "html").out
    assert "&lt;b&gt;" in page and "<b>\\u202e" not in page
