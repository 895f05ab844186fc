"""Small office documents, made from their markup."""

import struct
import zipfile
import zlib
from io import BytesIO
from xml.sax.saxutils import escape

import pytest

from eojeol import office

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"
WRONG = "<w:p><w:r><w:t>좋은 글이다.</w:t></w:r></w:p><w:p/><w:p><w:r><w:t>봄이 또 됬다.</w:t></w:r></w:p>"


def texts(data, name):
    return [paragraph.text for paragraph in office.read_paragraphs(data, name)]


def read(data, name):
    return [(found.label(at), found.text) for at, found in enumerate(office.read_paragraphs(data, name), 1)]


def packed(parts, method=zipfile.ZIP_DEFLATED):
    data = BytesIO()
    with zipfile.ZipFile(data, "w", method) as file:
        for name, content in parts.items():
            file.writestr(name, content, zipfile.ZIP_STORED if name == "mimetype" else method)
    return data.getvalue()


def unpacked(data):
    with zipfile.ZipFile(BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


def saved(document):
    """The bytes of a document of python-docx, python-pptx or openpyxl."""
    document.save(data := BytesIO())
    return data.getvalue()


def relations(**targets):
    """Each has its kind for an id."""
    links = (
        f'<Relationship Id="{kind}" Type="{_RELATIONS}/{kind}" Target="{to}"/>'
        for kind, to in targets.items()
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def run(text, properties=""):
    properties = properties and f"<w:rPr>{properties}</w:rPr>"
    content = escape(text).replace("\t", '</w:t><w:tab/><w:t xml:space="preserve">')
    return f'<w:r>{properties}<w:t xml:space="preserve">{content}</w:t></w:r>'


def docx(body, prolog="", related=None, **options):
    """`related` has the markup of other parts, by their kind."""
    related = related or {}
    namespaces = f'xmlns:w="{WORD}" xmlns:r="{_RELATIONS}"'
    main = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    parts = {
        "[Content_Types].xml": f"""<Types xmlns="{_PACKAGE}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/word/document.xml" ContentType="{main}"/></Types>""",
        "_rels/.rels": relations(officeDocument="word/document.xml"),
        "word/document.xml": f"{prolog}<w:document {namespaces}><w:body>{body}</w:body></w:document>",
        **{f"word/{kind}.xml": xml for kind, xml in related.items()},
    }
    if related:
        parts["word/_rels/document.xml.rels"] = relations(**{kind: f"{kind}.xml" for kind in related})
    return packed(parts, **options)


def docx_with_a_note_and_a_header(text):
    """It has that text in each of them, and in the second paragraph."""
    paragraph, names = f"<w:p>{run(text)}</w:p>", f'xmlns:w="{WORD}"'
    body = f"""<w:p/><w:p>{run(text)}<w:r><w:footnoteReference w:id="2"/></w:r></w:p>
        <w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>"""
    separators = "".join(
        f'<w:footnote w:type="{kind}" w:id="{at}"><w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>'
        for at, kind in enumerate(("separator", "continuationSeparator"))
    )
    notes = f'<w:footnotes {names}>{separators}<w:footnote w:id="2">{paragraph}</w:footnote></w:footnotes>'
    return docx(body, related={"footnotes": notes, "header": f"<w:hdr {names}>{paragraph}</w:hdr>"})


def smart_art(text):
    paragraph = f"<a:p><a:r><a:t>{text}</a:t></a:r></a:p>"
    return (
        f'<dgm:dataModel><dgm:t>{paragraph}</dgm:t><dsp:dataModelExt relId="diagramDrawing"/></dgm:dataModel>'
    )


def hwpx(*sections):
    return packed(
        {
            f"Contents/section{at}.xml": f'<hs:sec xmlns:hp="p">{xml}</hs:sec>'
            for at, xml in enumerate(sections)
        }
    )


def odt(body, styles="", header=""):
    names = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "style", "text", "manifest"))
    names += f' xmlns:fo="{_ODF}:xsl-fo-compatible:1.0"'
    kind = "application/vnd.oasis.opendocument.text"
    files = {"/": kind, "content.xml": "text/xml", "styles.xml": "text/xml"}
    listed = (
        f'<manifest:file-entry manifest:full-path="{at}" manifest:media-type="{files[at]}"/>' for at in files
    )
    return packed(
        {
            "mimetype": kind,
            "META-INF/manifest.xml": f"<manifest:manifest {names}>{''.join(listed)}</manifest:manifest>",
            "content.xml": f"""<office:document-content {names}>
                <office:automatic-styles>{styles}</office:automatic-styles>
                <office:body><office:text>{body}</office:text></office:body></office:document-content>""",
            "styles.xml": f"""<office:document-styles {names}><office:master-styles>
                <style:master-page style:name="Standard"><style:header>{header}</style:header>
                </style:master-page></office:master-styles></office:document-styles>""",
        }
    )


def slides(*contents):
    """A slide is a list of paragraphs, and a paragraph one of runs. Every second run is bold."""
    deck = pytest.importorskip("pptx").Presentation()
    for paragraphs in contents:
        frame = deck.slides.add_slide(deck.slide_layouts[6]).shapes.add_textbox(0, 0, 9**7, 9**7).text_frame
        for number, runs in enumerate(paragraphs):
            paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
            for at, text in enumerate(runs):
                added = paragraph.add_run()
                added.text, added.font.bold = text, at % 2 == 1
    return saved(deck)


def workbook(cells, title="Sheet1"):
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.title = title
    for address, value in cells.items():
        book.active[address] = value
    return saved(book)


def xlsx(rows, strings):
    """With shared strings, as Excel writes it."""
    names = f'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="{_RELATIONS}"'
    kinds = {"workbook": "sheet.main", "sheet": "worksheet", "strings": "sharedStrings"}
    family = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    types = (f'<Override PartName="/xl/{at}.xml" ContentType="{family}.{kinds[at]}+xml"/>' for at in kinds)
    items = "".join(f"<si>{string}</si>" for string in strings)
    sheet = '<sheet name="Sheet1" sheetId="1" r:id="worksheet"/>'
    return packed(
        {
            "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{"".join(types)}</Types>',
            "_rels/.rels": relations(officeDocument="xl/workbook.xml"),
            "xl/workbook.xml": f"<workbook {names}><sheets>{sheet}</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": relations(worksheet="sheet.xml", sharedStrings="strings.xml"),
            "xl/sheet.xml": f"<worksheet {names}><sheetData>{rows}</sheetData></worksheet>",
            "xl/strings.xml": f'<sst {names} uniqueCount="{len(strings)}">{items}</sst>',
        }
    )


def hwp_record(tag, level, data=b""):
    size = min(len(data), 0xFFF)
    long_size = struct.pack("<L", len(data)) if size == 0xFFF else b""
    return struct.pack("<L", tag | level << 10 | size << 20) + long_size + data


def hwp_paragraph(text, level=0):
    return hwp_record(66, level) + hwp_record(67, level + 1, f"{text}\r".encode("utf-16-le", "surrogatepass"))


def hwp_mark(code):
    return chr(code) + "\0" * 6 + chr(code)


def hwp_control(kind, level, data=b""):
    return hwp_record(71, level, kind[::-1] + data)


def hwp_string(text):
    return struct.pack("<H", len(text)) + text.encode("utf-16-le")


def hwp(*sections, flags=1):
    streams = {"FileHeader": struct.pack("<32s4BL", b"HWP Document File", 0, 3, 0, 5, flags)}
    for number, section in enumerate(sections):
        streams[f"BodyText/Section{number}"] = zlib.compress(section, wbits=-15) if flags & 1 else section
    return compound_file(streams)


def compound_file(streams):
    """An OLE file of under 64 KiB, with one stream at its top and the others in BodyText."""
    none, last = 0xFFFFFFFF, 0xFFFFFFFE

    def entry(name, kind, right=none, child=none, start=last, size=0):
        encoded = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBB3L36xLQ", encoded, len(encoded), kind, 1, none, right, child, start, size)

    has_sections = len(streams) > 1
    entries = [
        entry("Root Entry", 5, child=1),
        entry("BodyText", 1, right=2, child=3 if has_sections else none),
    ]
    chain, content = [0xFFFFFFFD, 2, last], b""
    for number, (path, data) in enumerate(streams.items(), 2):
        data += bytes(4096)  # A shorter stream would belong in the mini stream.
        sectors = -(-len(data) // 512)
        right = number + 1 if 2 < number <= len(streams) else none
        entries.append(entry(path.rpartition("/")[2], 2, right, start=len(chain), size=len(data)))
        chain += [*range(len(chain) + 1, len(chain) + sectors), last]
        content += data.ljust(sectors * 512, b"\0")
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack("<16x5H10x", 0x3E, 3, 0xFFFE, 9, 6)
    header += struct.pack("<9L", 1, 1, 0, 4096, last, 0, last, 0, 0)
    listing = struct.pack(f"<{len(chain)}L", *chain)
    return (
        header.ljust(512, b"\xff")
        + listing.ljust(512, b"\xff")
        + b"".join(entries).ljust(1024, b"\0")
        + content
    )
