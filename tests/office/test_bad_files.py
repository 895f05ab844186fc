"""A locked, damaged or oversized file gets a message that names the cause."""

import random
import struct
import zipfile
from contextlib import suppress

import pytest
from tests.office.builders import (
    WRONG,
    compound_file,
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
    texts,
    xlsx,
)

from eojeol.errors import FileError
from eojeol.office import Edit, refusals, revise
from eojeol.office.formats.hwp import read_section

SECTION = b"".join(
    [
        hwp_paragraph(f"표 {hwp_mark(18)}{hwp_mark(23)}{hwp_mark(11)}"),
        hwp_control(b"atno", 1, struct.pack("<LH", 4, 1)),
        hwp_control(b"tdut", 1, hwp_string("본말")),
        hwp_control(b"gso ", 1, bytes(4)),
        hwp_record(90, 2, bytes(32) + hwp_string("글맵시")),
        hwp_record(91, 2, hwp_string("Caption:wstring:2:동의")),
        hwp_paragraph("상자", 2),
    ]
)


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
        ("a.odt", packed({"META-INF/manifest.xml": "<m><manifest:encryption-data/></m>"}), "password"),
        ("a.odt", odt('<text:p><text:s text:c="9999999999"/></text:p>'), "limit of 64 MiB"),
        ("a.xlsx", compound_file({"EncryptedPackage": b""}), "locked with a password"),
        ("a.xlsx", xlsx('<row><c t="s"><v>7</v></c></row>', []), "damaged"),
        ("a.pptx", docx(""), "not what its extension says"),
        ("a.hwp", hwp(b"", flags=0x3), "locked with a password"),
        ("a.hwp", hwp(b"", flags=0x5), "for distribution; check its original"),
        ("a.hwp", hwp(b"", flags=0x11), "DRM"),
        ("a.hwp", b"HWP Document File V3.00 \x1a", "older format.*save it as .hwpx"),
        ("a.hwp", hwp(hwp_paragraph("글")[:-1]), "cut short"),
        ("a.hwp", hwp(), "damaged"),
        ("a.hwp", b"", "damaged"),
        ("a.xls", compound_file({"Workbook": b""}), "save it as .xlsx"),
        ("a.PDF", b"%PDF-1.4", "save its original as .docx"),
        ("a.txt", b"", "not an office document"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_names_its_cause(name, data, cause):
    with pytest.raises(FileError, match=cause):
        texts(data, name)


def test_the_cap_on_unpacked_size_is_for_all_parts_together(monkeypatch):
    monkeypatch.setattr(refusals, "UNPACKED_LIMIT", 1 << 20)
    assert texts(hwpx(" " * 600_000), "a.hwpx") == []
    with pytest.raises(FileError, match="limit of 1 MiB"):
        texts(hwpx(" " * 600_000, " " * 600_000), "a.hwpx")


def test_the_cap_holds_for_an_hwp_and_for_a_string_that_many_cells_show(monkeypatch):
    monkeypatch.setattr(refusals, "UNPACKED_LIMIT", 1 << 16)
    assert texts(hwp(bytes(40_000)), "a.hwp") == []
    with pytest.raises(FileError, match="limit of"):
        texts(hwp(bytes(40_000), bytes(40_000)), "a.hwp")
    with pytest.raises(FileError, match="limit of"):
        texts(xlsx('<row><c t="s"><v>0</v></c></row>' * 100, [f"<t>{'글' * 1000}</t>"]), "a.xlsx")


def test_any_damaged_byte_gives_a_message_or_a_copy():
    data, refused = docx(WRONG), 0
    for at in range(len(data)):
        for flip in (0x01, 0xFF):
            try:
                revise(
                    data[:at] + bytes([data[at] ^ flip]) + data[at + 1 :],
                    "a.docx",
                    [Edit(0, 1, "흰", "까닭")],
                )
            except FileError:
                refused += 1
    assert refused > len(data) // 2


def test_markup_inside_the_text_of_a_run_is_not_edited():
    data = docx("<w:p><w:r><w:t>됬<w:x/>다</w:t></w:r></w:p>")
    with pytest.raises(FileError, match="damaged"):
        revise(data, "a.docx", [Edit(0, 2, "됐어")])


def mutants(data, count, *, within):
    generator = random.Random(24)
    for _ in range(count):
        mutant = bytearray(data)
        for _ in range(generator.randint(1, 3)):
            at, size = generator.randrange(within), generator.choice((1, 2, 4))
            mutant[at : at + size] = generator.choice(
                (generator.randbytes(size), b"\xff" * size, bytes(size))
            )
        yield bytes(mutant[: generator.choice((None, None, None, generator.randrange(len(data))))])


def test_fuzzed_records_give_a_message_or_text_that_can_be_printed():
    read = []
    for section in mutants(SECTION, 5000, within=len(SECTION)):
        with suppress(FileError):
            read.append("".join(draft.text for draft in read_section(section, "a.hwp")).encode())
    assert 500 < len(read) < 4500 and len(set(read)) > 100


def test_a_fuzzed_container_gives_a_message_or_paragraphs():
    read = []
    for data in mutants(hwp(SECTION), 1500, within=1536):
        with suppress(FileError):
            read.append(texts(data, "a.hwp"))
    assert 150 < len(read) < 1350
