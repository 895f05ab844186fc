"""The copy of a .docx, read back with ElementTree and python-docx."""

from io import BytesIO
from xml.etree import ElementTree

import pytest
from tests.office.builders import (
    WORD,
    docx,
    docx_with_a_note_and_a_header,
    packed,
    run,
    saved,
    texts,
    unpacked,
)
from tests.office.random_edits import as_docx, random_case

from eojeol.office import Edit, revise

W = f"{{{WORD}}}"


def part(data, name="document"):
    return ElementTree.fromstring(unpacked(data)[f"word/{name}.xml"])


def letters(element, left_out, marks=()):
    """Each character with its format and the writer's own changes, without our "ins" or our "del"."""
    kind = element.tag.removeprefix(W)
    if kind in ("ins", "del") and element.get(f"{W}author") == "eojeol":
        if kind == left_out:
            return []
    elif kind in ("ins", "del", "hyperlink"):
        marks = (*marks, kind)
    elif kind == "r" and element.find(f"{W}rPr/{W}b") is not None:
        marks = (*marks, "bold")
    text = {"t": element.text, "delText": element.text, "tab": "\t", "p": "\n"}.get(kind) or ""
    own = [(letter, marks) for letter in text]
    return own + [letter for child in element for letter in letters(child, left_out, marks)]


def bold(data):
    return "".join(letter for letter, marks in letters(part(data), "del") if "bold" in marks)


def comments(data):
    return ["\n".join("".join(line.itertext()) for line in comment) for comment in part(data, "comments")]


@pytest.mark.parametrize("seed", range(10))
def test_rejecting_gives_the_original_and_accepting_the_correction(seed):
    case = random_case(seed, 30)
    original = as_docx(case, with_own_changes=True)
    copy, refused = revise(original, "a.docx", case.edits)
    assert refused == []
    assert letters(part(copy), "ins") == letters(part(original), "ins")
    assert texts(copy, "a.docx") == case.corrected
    assert comments(copy) == [edit.reason for edit in case.edits]
    ids = {kind: [found.get(f"{W}id") for found in part(copy).iter(W + kind)] for kind in ("ins", "del")}
    assert len({*ids["ins"], *ids["del"]}) == len(ids["ins"]) + len(ids["del"])
    listed = [comment.get(f"{W}id") for comment in part(copy, "comments")]
    for mark in ("commentRangeStart", "commentRangeEnd", "commentReference"):
        assert [found.get(f"{W}id") for found in part(copy).iter(W + mark)] == listed
    assert part(copy).find(f".//{W}ins/{W}ins") is None and all(map(len, part(copy).iter(f"{W}ins")))
    assert all(len(found) > len(found.findall(f"{W}rPr")) for found in part(copy).iter(f"{W}r"))


def test_each_letter_keeps_its_format():
    data = docx(
        f"<w:p>{run('봄이 ')}{run('됬', '<w:b/>')}{run('다. 할')}{run('수있', '<w:b/>')}{run('다')}</w:p>"
    )
    copy = revise(data, "a.docx", [Edit(3, 5, "됐다"), Edit(7, 11, "할 수 있다")]).data
    assert (texts(copy, "a.docx"), bold(copy)) == (["봄이 됐다. 할 수 있다"], "됐수 있")
    assert "word/comments.xml" not in unpacked(copy)


def test_a_tab_is_deleted_as_a_tracked_change():
    data = docx("<w:p>" + run("슬기\t를") + "</w:p>")
    copy = revise(data, "a.docx", [Edit(0, 4, "슬기를", "까닭")]).data
    assert texts(copy, "a.docx") == ["슬기를"] and letters(part(copy), "ins") == letters(part(data), "ins")


def test_the_writers_inserted_paragraph_mark_stays():
    mark = '<w:pPr><w:rPr><w:ins w:id="1" w:author="글쓴이"></w:ins></w:rPr></w:pPr>'
    copy = revise(docx(f"<w:p>{mark}{run('됬다')}</w:p>"), "a.docx", [Edit(0, 2, "됐다")]).data
    assert mark.encode() in unpacked(copy)["word/document.xml"]


def test_a_change_of_format_stays_on_the_old_text_alone():
    change = '<w:b/><w:rPrChange w:id="1" w:author="글쓴이"><w:rPr><w:i/></w:rPr></w:rPrChange>'
    copy = revise(docx(f"<w:p>{run('또 됬다', change)}</w:p>"), "a.docx", [Edit(2, 3, "됐")]).data
    assert len({found.get(f"{W}id") for found in part(copy).iter(f"{W}rPrChange")}) == 3
    assert bold(copy) == "또 됐다" and part(copy).find(f".//{W}ins//{W}rPrChange") is None


def test_the_writers_comments_and_all_other_parts_stay():
    python_docx = pytest.importorskip("docx")
    document = python_docx.Document()
    document.add_comment(document.add_paragraph("또 됬다").runs, "확인 바람", author="글쓴이")
    original = saved(document)
    copy = revise(original, "a.docx", [Edit(2, 4, "됐다", "<까닭> & \0")]).data
    found = [(comment.author, comment.text) for comment in python_docx.Document(BytesIO(copy)).comments]
    assert found == [("글쓴이", "확인 바람"), ("eojeol", "<까닭> & ")]
    before, after = unpacked(original), unpacked(copy)
    assert list(before) == list(after)
    assert {name for name in before if before[name] != after[name]} == {
        "word/document.xml",
        "word/comments.xml",
    }


def test_a_comment_on_a_note_or_a_header_stands_in_the_body():
    edits = [Edit(4, 6, "됐다", "하나"), Edit(8, 10, "됐다", "둘")]
    copy = revise(docx_with_a_note_and_a_header("됬다"), "a.docx", edits).data
    assert texts(copy, "a.docx") == ["됬다", "됐다", "됐다"]
    assert comments(copy) == ["각주 ¶2: ‘됬다’ → ‘됐다’\n하나", "머리말 ¶3: ‘됬다’ → ‘됐다’\n둘"]
    on_the_note, on_the_header = (comment.get(f"{W}id") for comment in part(copy, "comments"))
    references = [paragraph.find(f".//{W}commentReference") for paragraph in part(copy).iter(f"{W}p")]
    assert [reference.get(f"{W}id") for reference in references] == [on_the_header, on_the_note]


def test_a_text_box_changes_with_its_copy_for_older_programs():
    box = f"<w:txbxContent><w:p>{run('됬다')}</w:p></w:txbxContent>"
    choices = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    alternatives = f'<mc:AlternateContent xmlns:mc="mc">{choices}</mc:AlternateContent>'
    data = docx(f"<w:p><w:r><w:t>책를</w:t>{alternatives}</w:r></w:p>")
    copy = revise(data, "a.docx", [Edit(0, 2, "책을", "하나"), Edit(4, 6, "됐다", "둘")]).data
    assert "".join(letter for letter, _ in letters(part(copy), "del")).split() == ["책을", "됐다", "됐다"]
    assert comments(copy) == ["하나", "‘됬다’ → ‘됐다’\n둘"]
    assert part(copy).find(f".//{W}txbxContent//{W}commentReference") is None


@pytest.mark.parametrize(
    "markup",
    [
        '<w:r><w:pict><v:textpath xmlns:v="v" string="됬다"/></w:pict></w:r>',
        f"<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:sdtContent>{run('됬다')}</w:sdtContent></w:sdt>",
    ],
    ids=["text art", "bound control"],
)
def test_what_cannot_be_tracked_gets_its_fix_in_the_comment(markup):
    edits = [Edit(0, 2, "됐다", "까닭")]
    copy, refused = revise(docx(f"<w:p>{markup}</w:p>"), "a.docx", edits)
    assert (texts(copy, "a.docx"), refused, comments(copy)) == (["됬다"], edits, ["‘됬다’ → ‘됐다’\n까닭"])


def test_a_document_with_no_prefix_and_no_listings():
    xml = f'<document xmlns="{WORD}"><body><p><r><t><![CDATA[또 됬]]>&#45796;</t></r></p></body></document>'
    copy = revise(packed({"word/document.xml": xml}), "a.docx", [Edit(2, 4, "됐다", "까닭")]).data
    assert "".join(letter for letter, _ in letters(part(copy), "del")) == "\n또 됐다"
    assert comments(copy) == ["까닭"]
