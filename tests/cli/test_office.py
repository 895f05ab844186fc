import json
import zipfile
from io import BytesIO

import pytest

from eojeol.office import archive, read_paragraphs
from eojeol.prose import OPAQUE
from eojeol.workspace import FileError


def packed(parts, method=zipfile.ZIP_DEFLATED):
    data = BytesIO()
    with zipfile.ZipFile(data, "w", method) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return data.getvalue()


def docx(body, prolog="", **options):
    xml = f'{prolog}<w:document xmlns:w="w"><w:body>{body}</w:body></w:document>'
    return packed({"word/document.xml": xml}, **options)


def hwpx(*sections):
    return packed(
        {
            f"Contents/section{at}.xml": f'<hs:sec xmlns:hp="p">{xml}</hs:sec>'
            for at, xml in enumerate(sections)
        }
    )


def texts(data, name):
    return [paragraph.text for paragraph in read_paragraphs(data, name)]


def fixes(findings):
    return [
        (found["part"], found["text"][found["column"] - 1 : found["end_column"] - 1], found["suggestions"][0])
        for found in findings
    ]


WRONG = "<w:p><w:r><w:t>좋은 글이다.</w:t></w:r></w:p><w:p/><w:p><w:r><w:t>봄이 또 됬다.</w:t></w:r></w:p>"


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


def test_only_what_a_reader_sees_in_word_is_read():
    box = "<w:txbxContent><w:p><w:r><w:t>상자</w:t></w:r></w:p></w:txbxContent>"
    body = f"""<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>하</w:t></w:r>
        <w:del><w:r><w:delText>지운</w:delText><w:br/></w:r></w:del><w:moveFrom><w:r><w:t>옮긴</w:t></w:r></w:moveFrom>
        <w:r><w:instrText>PAGE</w:instrText><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r>
        <w:ins><w:r><w:t>나</w:t><w:tab/><w:t>둘</w:t><w:br/><w:t>&amp;</w:t></w:r></w:ins></w:p>"""
    assert texts(docx(body), "a.docx") == ["하나\t둘\n&", "상자"]


def test_only_what_a_reader_sees_in_hancom_office_is_read():
    first = """<hp:p><hp:run><hp:pic><hp:pos treatAsChar="0"/></hp:pic>
        <hp:t>하<hp:deleteBegin/>지운<hp:deleteEnd/><hp:markpenBegin/>나<hp:fwSpace/>둘<hp:lineBreak/></hp:t>
        <hp:pic><hp:pos treatAsChar="1"/></hp:pic><hp:t>를</hp:t></hp:run></hp:p>"""
    numbered = [f"<hp:p><hp:t>{number}</hp:t></hp:p>" for number in range(1, 12)]
    assert texts(hwpx(first, *numbered), "a.hwpx") == [f"하나 둘\n{OPAQUE}를", *map(str, range(1, 12))]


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
    assert done.out.endswith("1 problem, 1 to mend in the word processor\n")


def test_a_report_is_never_written_over_a_document(shell):
    path = shell.write("a.docx", data := docx(WRONG))
    assert (shell.check("--output", "a.docx").returncode, path.read_bytes()) == (2, data)


def test_an_hwp_or_a_pdf_is_told_what_to_be_saved_as(shell):
    shell.write("a.hwp", b"\xd0\xcf\x11\xe0\0")
    shell.write("b.PDF", b"%PDF-1.4\n")
    done = shell.check("a.hwp", "b.PDF")
    first, second = done.err.splitlines()
    assert done.returncode == 2 and ".hwpx로 저장하세요" in first and "b.PDF" in second and ".docx" in second


def test_a_named_doc_is_text_if_its_syntax_is_given(shell):
    shell.write("readme.doc", "봄이 또 됬다.\n")
    assert shell.paths("--syntax", "text", "readme.doc") == ["readme.doc"]
    assert shell.paths("--syntax", "text", ".") == []


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.docx", docx("&a;", '<!DOCTYPE d [<!ENTITY a "aaaa">]>'), "has a DOCTYPE"),
        ("a.docx", docx("&a;", '<!DOCTYPE d [<!ENTITY a SYSTEM "secret.txt">]>'), "has a DOCTYPE"),
        ("a.docx", docx("<a>" * 2000), "nested too deeply"),
        ("a.docx", docx("<w:p>"), "not valid XML"),
        ("a.docx", docx("", '<?xml version="1.0" encoding="nonsense"?>'), "not valid XML"),
        ("a.docx", docx("", method=zipfile.ZIP_BZIP2), "unusual way"),
        ("a.docx", docx(WRONG)[:-30], "damaged"),
        ("a.docx", b"\xd0\xcf\x11\xe0" + bytes(600), "password or DRM"),
        ("a.docx", hwpx(""), "word/document.xml is missing"),
        ("a.hwpx", docx(""), "section0.xml is missing"),
        ("a.hwpx", packed({"META-INF/manifest.xml": "<m><odf:encryption-data/></m>"}), "password"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_names_its_cause(name, data, cause):
    with pytest.raises(FileError, match=cause):
        texts(data, name)


def test_the_cap_on_unpacked_size_is_for_all_parts_together(monkeypatch):
    monkeypatch.setattr(archive, "UNPACKED_LIMIT", 1 << 20)
    assert texts(hwpx(" " * 600_000), "a.hwpx") == []
    with pytest.raises(FileError, match="limit of 1 MiB"):
        texts(hwpx(" " * 600_000, " " * 600_000), "a.hwpx")


def test_any_damaged_byte_gives_a_message_or_paragraphs():
    data, refused = docx(WRONG), 0
    for at in range(len(data)):
        for flip in (0x01, 0xFF):
            try:
                texts(data[:at] + bytes([data[at] ^ flip]) + data[at + 1 :], "a.docx")
            except FileError:
                refused += 1
    assert refused > len(data) // 2
