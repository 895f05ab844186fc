"""Tries the readers and the copies on real documents: python -m tests.office.samples FOLDER

The Hangul of each is compared with what an independent reader finds, syllable by syllable but in any order,
since programs differ on where a note or a text box comes. Then every finding is fixed in a copy, which
LibreOffice or python-hwpx must open.
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import docx
import hwpx
import openpyxl
import pptx
from hwpkit.extract import extract_text_from_hwp
from hwpx.tools.package_validator import validate_editor_open_safety
from tests.office.builders import unpacked
from tests.office.libreoffice import opened_by_libreoffice

from eojeol import Checker, EojeolError, office


def by_python_docx(path):
    main = docx.Document(path).part
    kinds = ("footnotes", "endnotes", "header", "footer")
    parts = [main, *(link.target_part for link in main.rels.values() if link.reltype.endswith(kinds))]
    seen = "//*[local-name()='t'][not(ancestor::*[local-name()='Fallback'])]/text()"
    return "".join(text for part in parts for text in docx.oxml.parse_xml(part.blob).xpath(seen))


def by_python_hwpx(path):
    """Its text has what is deleted, and lacks the captions of forms and the base of a ruby."""
    with hwpx.TextExtractor(path) as extractor:
        text = extractor.extract_text(include_nested=True)
    sections = (data.decode() for name, data in unpacked(path.read_bytes()).items() if "/section" in name)
    for xml in sections:
        for deleted in re.findall("<hp:deleteBegin [^>]*>([^<]*)", xml):
            text = text.replace(deleted, "", 1)
        text += "".join(re.findall(' caption="[^"]*"|<hp:mainText>[^<]*', xml))
    return text


def by_python_pptx(path):
    def texts(shapes):
        for shape in shapes:
            if shape.has_text_frame:
                yield shape.text_frame.text
            elif getattr(shape, "has_table", False):
                yield from (cell.text for cell in shape.table.iter_cells())
            yield from texts(getattr(shape, "shapes", ()))

    slides = list(pptx.Presentation(path).slides)
    notes = [slide.notes_slide for slide in slides if slide.has_notes_slide]
    layouts = (page for slide in slides for page in (slide.slide_layout, slide.slide_layout.slide_master))
    shapes = [shape for page in slides + notes for shape in page.shapes]
    for layout in {page.part.partname: page for page in layouts}.values():
        shapes += (shape for shape in layout.shapes if not shape.is_placeholder)
    return "".join(texts(shapes))


def by_openpyxl(path):
    sheets = (sheet for sheet in openpyxl.load_workbook(path) if sheet.sheet_state == "visible")
    cells = [cell for sheet in sheets for row in sheet.rows for cell in row]
    notes = [cell.comment.text for cell in cells if cell.comment]
    return "".join([cell.value for cell in cells if cell.data_type == "s"] + notes)


def by_element_tree(path):
    parts = unpacked(path.read_bytes())
    return "".join(
        text for name in ("content.xml", "styles.xml") for text in ElementTree.XML(parts[name]).itertext()
    )


READERS = {
    ".docx": by_python_docx,
    ".hwp": extract_text_from_hwp,
    ".hwpx": by_python_hwpx,
    ".odt": by_element_tree,
    ".pptx": by_python_pptx,
    ".xlsx": by_openpyxl,
}


def syllables(text):
    return Counter(re.findall("[가-힣]", text))


def text_of(data, path):
    return office.text_of(office.read_paragraphs(data, path.name))


def problems_of_reading(path, text):
    ours, theirs = syllables(text), syllables(READERS[path.suffix](path))
    print(f"{path.name}: {ours.total():,} syllables")
    if ours != theirs:
        yield f"only we read {dict(ours - theirs)}, and only the other {dict(theirs - ours)}"


def problems_of_copying(path, text, findings, copy):
    edits = [office.Edit(f.start, f.end, next(iter(f.suggestions), None), f.message) for f in findings]
    data, refused = office.revise(path.read_bytes(), path.name, edits)
    copy.write_bytes(data)
    print(f"    {len(edits):,} edits, {len(refused):,} refused")
    for edit in reversed(edits):
        if edit.fix is not None and edit not in refused:
            text = text[: edit.start] + edit.fix + text[edit.end :]
    if text_of(data, path) != text:
        yield "the copy does not have the corrected text"
    if path.suffix == ".hwpx" and not validate_editor_open_safety(data).ok:
        yield "python-hwpx does not pass the copy"


def problems_in_libreoffice(copies):
    found = opened_by_libreoffice([*copies, *copies.values()])
    for path, copy in copies.items():
        if len(found[copy]["lines"]) != len(found[path]["lines"]):
            yield f"{path.name}: LibreOffice reads another number of lines in the copy"
        if found[copy].get("rejected") != found[path].get("rejected"):
            yield f"{path.name}: rejecting all changes does not give the original"


def main(folder):
    checker, problems, copies = Checker(), [], {}
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(path for path in Path(folder).iterdir() if path.suffix in READERS):
            try:
                text = text_of(path.read_bytes(), path)
            except EojeolError as error:
                print(error)
                continue
            found = list(problems_of_reading(path, text))
            if path.suffix in office.REVISABLE:
                findings = [finding for finding in checker.check(text, "text") if finding.underlined]
                found += problems_of_copying(path, text, findings, copy := Path(scratch, path.name))
                if path.suffix != ".hwpx":
                    copies[path] = copy
            problems += (f"{path.name}: {problem}" for problem in found)
        problems += problems_in_libreoffice(copies)
    print(*problems, f"{len(problems)} problems; LibreOffice opened {len(copies)} copies", sep="\n")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
