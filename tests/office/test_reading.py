"""Each format is read as a person sees it."""

import struct

import pytest
from tests.office.builders import (
    docx,
    hwp,
    hwp_control,
    hwp_mark,
    hwp_paragraph,
    hwp_record,
    hwp_string,
    hwpx,
    odt,
    packed,
    read,
    run,
    saved,
    smart_art,
    texts,
    unpacked,
    xlsx,
)

from eojeol import office
from eojeol.prose import OPAQUE


def field(instruction, result=None):
    def step(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = "" if result is None else step("separate") + run(result)
    return f"{step('begin')}<w:r><w:instrText>{instruction}</w:instrText></w:r>{shown}{step('end')}"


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


DELETED_MARK = '<w:pPr><w:rPr><w:del w:id="1"/></w:rPr></w:pPr>'
EMOJI = """<w:r><mc:AlternateContent><mc:Choice><w16se:symEx w16se:char="1F34E"/></mc:Choice>
    <mc:Fallback><w:t>🍎</w:t></mc:Fallback></mc:AlternateContent></w:r>"""


@pytest.mark.parametrize(
    ("markup", "seen"),
    [
        (f"{DELETED_MARK}{run('사과')}</w:p><w:p>{DELETED_MARK}</w:p><w:p>", "사과"),
        (f'<w:pPr><w:framePr w:dropCap="drop"/></w:pPr>{run("사")}</w:p><w:p>{run("과")}', "사과"),
        (run("사") + run("숨은", "<w:vanish/>") + run("과", '<w:vanish w:val="0"/>'), "사과"),
        (run("사과") + run("숨은", '<w:rStyle w:val="Answer"/>'), "사과"),
        (run("사과", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>"), "사과"),
        (run("빨간 ") + EMOJI, "빨간 🍎"),
        (run("빨간 ") + field(" eq \\o\\ac(○,1)"), f"빨간 {OPAQUE}"),
        (run("빨간 ") + '<w:fldSimple w:instr="EQ \\f(1,2)"/>', f"빨간 {OPAQUE}"),
        (run("사과") + field('XE "과일"'), "사과"),
        (run("표 ") + field("SEQ 표", "2"), "표 2"),
        (run("빨간 ") + '<w:r><w:pict><v:shape style="width:9pt"/></w:pict></w:r>', f"빨간 {OPAQUE}"),
        (
            run("사과") + '<w:r><w:pict><v:shapetype/><v:shape style="position:absolute"/></w:pict></w:r>',
            "사과",
        ),
    ],
    ids=range(12),
)
def test_a_particle_stays_with_what_a_reader_sees_before_it(underlined, markup, seen):
    styles = """<w:styles><w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
        <w:style w:styleId="Answer"><w:basedOn w:val="Secret"/></w:style></w:styles>"""
    data = docx(f"<w:p>{markup}{run('를 보았다.')}</w:p>", related={"styles": styles})
    assert texts(data, "a.docx") == [f"{seen}를 보았다."]
    assert underlined(f"{seen}를 보았다.") == []


def test_a_paragraph_does_not_run_on_into_a_table():
    table = f"<w:tbl><w:tr><w:tc><w:p>{DELETED_MARK}{run('칸')}</w:p></w:tc></w:tr></w:tbl>"
    body = f"<w:p>{DELETED_MARK}{run('앞')}</w:p>{table}<w:p>{run('뒤')}</w:p>"
    assert read(docx(body), "a.docx") == [("body ¶1", "앞"), ("table ¶2", "칸"), ("body ¶3", "뒤")]


def test_a_field_that_is_never_closed_hides_only_its_paragraph():
    body = f'<w:p><w:r><w:fldChar w:fldCharType="begin"/></w:r></w:p><w:p>{run("본문")}</w:p>'
    assert texts(docx(body), "a.docx") == ["본문"]


def test_text_art_form_entries_and_smart_art_in_word():
    body = """<w:p><w:r><w:pict><v:shape><v:textpath string="글맵시"/></v:shape></w:pict></w:r>
        <w:r><w:fldChar><w:ffData><w:listEntry w:val="항목"/></w:ffData></w:fldChar></w:r>
        <w:r><w:drawing><dgm:relIds r:dm="diagramData"/></w:drawing></w:r></w:p>"""
    data = docx(body, related={"diagramData": smart_art("조직도")})
    assert texts(data, "a.docx") == ["글맵시", "항목", "조직도"]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "euc-kr", "utf-8-sig"])
def test_a_part_in_another_encoding(encoding):
    xml = unpacked(docx(f"<w:p>{run('됬다')}</w:p>"))["word/document.xml"].decode()
    declaration = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig").removesuffix("-be")}"?>'
    data = packed({"word/document.xml": (declaration + xml).encode(encoding)})
    assert texts(office.revise(data, "a.docx", [office.Edit(0, 1, "됐")]).data, "a.docx") == ["됐다"]


def test_numbers_captions_and_deleted_marks_in_hancom_office():
    def number(kind, numeral="DIGIT"):
        return f'<hp:autoNum num="1" numType="{kind}"><hp:autoNumFormat type="{numeral}"/></hp:autoNum>'

    section = f"""<hp:p><hp:t>표 </hp:t>{number("TABLE")}<hp:t>에서</hp:t></hp:p>
        <hp:p><hp:t>그림 </hp:t>{number("PICTURE", "ROMAN_CAPITAL")}<hp:t>에서</hp:t></hp:p>
        <hp:p>{number("FOOTNOTE")}<hp:t>각주</hp:t></hp:p>
        <hp:p><hp:t>사과<hp:deleteBegin/><hp:deleteEnd paraend="1"/></hp:t></hp:p><hp:p><hp:t>를</hp:t></hp:p>
        <hp:p><hp:checkBtn caption="동의함"/><hp:textart text="두␍␊줄"/></hp:p>"""
    seen = ["표 1에서", f"그림 {OPAQUE}에서", "각주", "사과를", "동의함", "두\n줄"]
    assert texts(hwpx(section), "a.hwpx") == seen


@pytest.mark.parametrize("compressed", [True, False])
def test_a_binary_hwp(compressed):
    table_number = hwp_control(b"atno", 3, struct.pack("<LH", 4, 1))
    note_number = hwp_control(b"atno", 3, struct.pack("<LH", 1, 1))
    # A tab's width may look like a surrogate pair.
    tab = "\t\ud83c\udf4e\0\0\0\0\t"
    first = [
        hwp_paragraph(f"{hwp_mark(16)}{hwp_mark(11)}를 본다{hwp_mark(17)}.{tab}🍎\x1e끝\n{hwp_mark(23)}"),
        hwp_control(b"head", 1) + hwp_paragraph("머리말", 2),
        hwp_control(b"tbl ", 1, struct.pack("<L", 1)),
        hwp_paragraph(f"표 {hwp_mark(18)}에서", 2) + table_number + hwp_paragraph("칸" * 3000, 2),
        hwp_control(b"fn  ", 1) + hwp_paragraph(f"{hwp_mark(18)} 각주", 2) + note_number,
        hwp_control(b"tdut", 1, hwp_string("본말") + hwp_string("덧말")),
    ]
    second = [
        hwp_paragraph(hwp_mark(15) + hwp_mark(11) * 2),
        hwp_control(b"tcmt", 1) + hwp_paragraph("숨은 설명", 2),
        hwp_control(b"gso ", 1, bytes(4)) + hwp_record(90, 3, bytes(32) + hwp_string("글맵시")),
        hwp_control(b"form", 1, bytes(4))
        + hwp_record(91, 2, hwp_string("Caption:wstring:2:동의 Value:int:0")),
        hwp_record(93, 1, bytes(4)) + hwp_paragraph("메모", 1),
    ]
    assert read(hwp(b"".join(first), b"".join(second), flags=int(compressed)), "a.hwp") == [
        ("body ¶1", f"{OPAQUE}를 본다.\t🍎 끝\n본말"),
        ("header ¶2", "머리말"),
        ("table ¶3", "표 1에서"),
        ("table ¶4", "칸" * 3000),
        ("footnote ¶5", "각주"),
        ("body ¶6", "글맵시"),
        ("body ¶7", "동의"),
    ]


@pytest.mark.parametrize("kind", ["hwp", "hwpx"])
def test_tracked_changes_written_by_python_hwpx(kind):
    document = pytest.importorskip("hwpx").HwpxDocument.new()
    first, second, _ = map(document.add_paragraph, ("빨간 사지운과를", "지운 문단", "끝"))
    document.tracking.delete(first, match="지운")
    document.tracking.insert(first, " 본다")
    document.tracking.delete(second)
    assert texts(document.to_bytes(format=kind), f"a.{kind}") == ["빨간 사과를 본다", "끝"]


def test_a_paragraph_of_an_hwp_runs_on_over_a_deleted_table_and_mark():
    deletion = hwp_record(70, 1, struct.pack("<LL3xB", 2, 11, 17))
    table = hwp_control(b"tbl ", 1, struct.pack("<L", 1)) + hwp_paragraph("칸", 2)
    section = hwp_paragraph(f"사과{hwp_mark(11)}") + deletion + table + hwp_paragraph("를")
    assert texts(hwp(section), "a.hwp") == ["사과를"]


def test_hancom_files_are_read_under_each_others_name():
    assert (
        texts(hwp(hwp_paragraph("글")), "a.hwpx")
        == texts(hwpx("<hp:p><hp:t>글</hp:t></hp:p>"), "a.hwp")
        == ["글"]
    )


def test_an_odt():
    styles = '<style:style style:name="T9"><style:text-properties text:display="none"/></style:style>'
    body = """<text:tracked-changes><text:p>지운 글</text:p></text:tracked-changes>
        <text:h>제목<text:s text:c="2"/>둘<text:tab/>셋<text:line-break/>넷</text:h>
        <text:p>표 <text:sequence>1</text:sequence>에서
            <text:span> 사<text:span text:style-name="T9">숨은</text:span></text:span><office:annotation>
            <text:p>메모</text:p></office:annotation>과<text:note text:note-class="endnote">
            <text:note-citation>i</text:note-citation> <text:note-body><text:p>미주</text:p></text:note-body>
            </text:note>를 <draw:frame text:anchor-type="as-char"><svg:title>그림</svg:title>
            <draw:text-box><text:p>상자</text:p></draw:text-box></draw:frame>에</text:p>
        <table:table><table:table-row><table:table-cell><text:p>칸</text:p></table:table-cell></table:table-row>
        </table:table><form:checkbox form:label="동의함"/>"""
    assert read(odt(body, styles, header="<text:p>머리말</text:p>"), "a.odt") == [
        ("body ¶1", "제목  둘\t셋\n넷"),
        ("body ¶2", f"표 1에서 사과를 {OPAQUE}에"),
        ("endnote ¶3", "미주"),
        ("body ¶4", "상자"),
        ("table ¶5", "칸"),
        ("body ¶6", "동의함"),
        ("header ¶7", "머리말"),
    ]


def test_slides_are_read_in_the_order_of_the_show():
    deck = pytest.importorskip("pptx").Presentation()
    for title in ("둘째", "첫째\v제목"):
        slide = deck.slides.add_slide(deck.slide_layouts[5])
        slide.shapes.title.text = title
    slide.notes_slide.notes_text_frame.text = "노트"
    slide.shapes.add_table(1, 1, 0, 0, 9, 9).table.cell(0, 0).text = "칸"
    box = slide.shapes.add_textbox(0, 0, 9, 9)
    box.text = "회사"
    deck.slide_master.shapes._spTree.append(box._element)
    order = deck.slides._sldIdLst
    order.insert(0, order[1])
    assert read(saved(deck), "a.pptx") == [
        ("slide 1", "첫째\n제목"),
        ("slide 1", "칸"),
        ("notes of slide 1", "노트"),
        ("master of slide 1", "회사"),
        ("slide 2", "둘째"),
    ]


def test_a_workbook_written_by_openpyxl():
    openpyxl = pytest.importorskip("openpyxl")
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "1분기 실적"
    sheet["A1"], sheet["B1"], sheet["AB7"], sheet["C9"] = 3, '="계산"', "같은 글", "같은 글"
    sheet["C9"].comment = openpyxl.comments.Comment("메모", "")
    sheet.oddFooter.center.text = "&B모두 &N쪽"
    chart = openpyxl.chart.BarChart()
    chart.title = "차트 제목"
    sheet.add_chart(chart, "D4")
    book.create_sheet("숨김").sheet_state = "hidden"
    book["숨김"]["A1"] = "숨은 글"
    assert read(saved(book), "a.xlsx") == [
        ("'1분기 실적'!AB7", "같은 글"),
        ("'1분기 실적'!C9", "같은 글"),
        ("footer of '1분기 실적'", f"모두 {OPAQUE}쪽"),
        ("note on '1분기 실적'!C9", "메모"),
        ("shape at '1분기 실적'!D4", "차트 제목"),
    ]


def test_cells_with_no_address_and_strings_with_escapes():
    rows = '<row/><row><c/><c t="s"><v>1</v></c><c t="inlineStr"><is><t>칸</t></is></c></row>'
    strings = ["<t/>", "<r><t>한_x000A_</t></r><r><t>글</t></r><rPh><t>읽기</t></rPh>"]
    assert read(xlsx(rows, strings), "a.xlsx") == [("Sheet1!B2", "한\n글"), ("Sheet1!C2", "칸")]
