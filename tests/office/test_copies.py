"""Copies in which the fixes are made outright."""

import unicodedata
import zipfile
from io import BytesIO

import pytest
from tests.office.builders import (
    hwp,
    hwp_paragraph,
    hwpx,
    odt,
    packed,
    relations,
    saved,
    slides,
    smart_art,
    texts,
    unpacked,
    xlsx,
)
from tests.office.random_edits import as_odt, as_pptx, as_xlsx, random_case

from eojeol.errors import FileError
from eojeol.office import Edit, revise


def changed(original, copy):
    before, after = unpacked(original), unpacked(copy)
    assert list(before) == list(after)
    return [name for name in before if before[name] != after[name]]


def cells(data):
    sheet = pytest.importorskip("openpyxl").load_workbook(BytesIO(data)).active
    return [(cell.value, cell.data_type) for row in sheet.rows for cell in row]


def row(*numbers):
    return "<row>" + "".join(f'<c t="s"><v>{number}</v></c>' for number in numbers) + "</row>"


@pytest.mark.parametrize(
    ("name", "build", "part"),
    [
        ("a.pptx", as_pptx, "ppt/slides/slide1.xml"),
        ("a.xlsx", as_xlsx, "xl/strings.xml"),
        ("a.odt", as_odt, "content.xml"),
    ],
)
def test_edits_across_runs_change_one_part(name, build, part):
    case = random_case(1, 200)
    copy, refused = revise(original := build(case), name, case.edits)
    assert (texts(copy, name), refused, changed(original, copy)) == (case.corrected, [], [part])


def test_python_hwpx_passes_a_copy():
    library = pytest.importorskip("hwpx")
    from hwpx.tools.package_validator import validate_editor_open_safety

    case, document = random_case(2, 40), library.HwpxDocument.new()
    for first, *others in case.paragraphs:
        paragraph = document.add_paragraph(first)
        for at, text in enumerate(others):
            paragraph.add_run(text, bold=at % 2 == 0)
    copy = revise(original := document.to_bytes(), "a.hwpx", case.edits).data
    assert validate_editor_open_safety(copy).ok and changed(original, copy) == ["Contents/section0.xml"]
    reopened = library.HwpxDocument.open(BytesIO(copy)).paragraphs
    assert [paragraph.text for paragraph in reopened if paragraph.text] == case.corrected


def test_only_an_edited_paragraph_of_an_hwpx_loses_its_layout():
    layout = "<hp:linesegarray><hp:lineseg/></hp:linesegarray>"

    def section(text, first_layout, caption, art):
        own_change = "<hp:deleteBegin/>뺀<hp:deleteEnd/>"
        return hwpx(
            f"<hp:p><hp:t>{own_change}{text}</hp:t>{first_layout}</hp:p><hp:p><hp:t>글</hp:t>{layout}</hp:p>"
            f"<hp:p><hp:btn name='a' caption='{caption}'/><hp:textart text='{art}'/></hp:p>"
        )

    edits = [Edit(0, 4, "슬기를"), Edit(9, 11, "'됐다'"), Edit(15, 17, "책을")]
    copy = revise(section("슬기<hp:nbSpace/>를", layout, "됬다", "새␍␊책를"), "a.hwpx", edits).data
    assert unpacked(copy) == unpacked(section("슬기를", "", "&apos;됐다&apos;", "새␍␊책을"))


def test_each_letter_of_a_slide_keeps_its_format():
    copy = revise(slides([["또 ", "됬", "다"]]), "a.pptx", [Edit(2, 4, "됐다")]).data
    (paragraph,) = (
        pytest.importorskip("pptx").Presentation(BytesIO(copy)).slides[0].shapes[0].text_frame.paragraphs
    )
    assert [(run.text, run.font.bold) for run in paragraph.runs] == [
        ("또 ", False),
        ("됐", True),
        ("다", False),
    ]


def test_smart_art_changes_with_the_drawing_of_it():
    def deck(text):
        return packed(
            {
                "ppt/presentation.xml": '<p:presentation><p:sldId id="256" r:id="slide"/></p:presentation>',
                "ppt/_rels/presentation.xml.rels": relations(slide="slide.xml"),
                "ppt/slide.xml": '<p:sld><dgm:relIds r:dm="diagramData"/></p:sld>',
                "ppt/_rels/slide.xml.rels": relations(diagramData="data.xml", diagramDrawing="drawing.xml"),
                "ppt/data.xml": smart_art(text),
                "ppt/drawing.xml": f"<dsp:drawing><a:p><a:r><a:t>{text}</a:t></a:r></a:p></dsp:drawing>",
            }
        )

    assert texts(deck("됬다"), "a.pptx") == ["됬다"]
    assert unpacked(revise(deck("됬다"), "a.pptx", [Edit(0, 2, "됐다")]).data) == unpacked(deck("됐다"))


def test_cells_that_share_a_string_are_edited_apart():
    data = xlsx(row(0, 0, 0), ["<t>됬다</t>"])
    copy = revise(data, "a.xlsx", [Edit(0, 2, "됐다"), Edit(8, 10, "되었다")]).data
    assert cells(copy) == [("됐다", "s"), ("됬다", "s"), ("되었다", "s")]
    assert b'uniqueCount="3"' in unpacked(copy)["xl/strings.xml"]
    alike = revise(data, "a.xlsx", [Edit(at, at + 2, "됐다") for at in (0, 4, 8)]).data
    assert changed(data, alike) == ["xl/strings.xml"] and texts(alike, "a.xlsx") == ["됐다"] * 3


@pytest.mark.parametrize("fix", ["=1+1", "12", "_x0041_"])
def test_a_text_cell_stays_text(fix):
    inline = '<row><c t="inlineStr"><is><t>됬다</t></is></c></row>'
    copy = revise(xlsx(row(0) + inline, ["<t>됬다</t>"]), "a.xlsx", [Edit(0, 2, fix), Edit(4, 6, fix)]).data
    assert texts(copy, "a.xlsx") == [fix, fix] and [kind for _, kind in cells(copy)] == ["s", "s"]


def test_a_cell_that_a_formula_or_a_table_names_stays():
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.Workbook()
    for value in ("책를", "됬다", "할수", '=COUNTIF(A2:A3,"됬다")'):
        book.active.append([value])
    book.active.add_table(openpyxl.worksheet.table.Table(displayName="Books", ref="A1:A3"))
    edits = [Edit(0, 2, "책을"), Edit(4, 6, "됐다"), Edit(8, 10, "할 수")]
    copy, refused = revise(saved(book), "a.xlsx", edits)
    assert refused == edits[:2]
    assert [value for value, _ in cells(copy)] == ["책를", "됬다", "할 수", '=COUNTIF(A2:A3,"됬다")']


def test_a_cell_that_a_hidden_sheet_repeats_stays():
    book = pytest.importorskip("openpyxl").Workbook()
    book.create_sheet("목록").sheet_state = "hidden"
    book.active["A1"] = book["목록"]["A1"] = "됬다"
    assert revise(data := saved(book), "a.xlsx", [edit := Edit(0, 2, "됐다")]) == (data, [edit])


def test_decomposed_text_stays_decomposed():
    old, new = (unicodedata.normalize("NFD", text) for text in ("됬다", "됐다"))
    copy = revise(odt(f"<text:p>{old}</text:p>"), "a.odt", [Edit(0, len(old), "됐다")]).data
    assert texts(copy, "a.odt") == [new]


@pytest.mark.parametrize(
    "edit",
    [
        Edit(1, 3, "겹침"),
        Edit(3, 4, "2"),
        Edit(4, 9, "문단"),
        Edit(-1, 1, "밖"),
        Edit(99, 100, "밖"),
        Edit(4, 5, "\0"),
        Edit(4, 5, "쪽\n"),
    ],
    ids=repr,
)
def test_an_edit_that_cannot_be_made_is_handed_back(edit):
    data = odt("<text:p>됬다 <text:page-number>1</text:page-number>쪽</text:p><text:p>둘째</text:p>")
    copy, refused = revise(data, "a.odt", [Edit(0, 2, "됐다"), edit])
    assert (texts(copy, "a.odt"), refused) == (["됐다 1쪽", "둘째"], [edit])


def test_other_entries_are_copied_without_being_unpacked():
    original = BytesIO(odt("<text:p>됬다</text:p>"))
    with zipfile.ZipFile(original, "a") as file:
        file.writestr("Pictures/그림.bmp", bytes(9999), zipfile.ZIP_BZIP2)
    copy = revise(original.getvalue(), "a.odt", [Edit(0, 2, "됐다")]).data
    assert changed(original.getvalue(), copy) == ["content.xml"]
    assert copy[30:].startswith(b"mimetypeapplication/")
    assert revise(original.getvalue(), "a.odt", []).data == original.getvalue()


def test_an_hwp_gets_advice():
    with pytest.raises(FileError, match=r"save it as \.hwpx"):
        revise(hwp(hwp_paragraph("됬다")), "a.hwp", [])
