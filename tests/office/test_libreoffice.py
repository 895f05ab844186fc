"""LibreOffice opens the copies. It is one test, so that it is started once."""

from tests.office.builders import docx_with_a_note_and_a_header
from tests.office.libreoffice import opened_by_libreoffice
from tests.office.random_edits import as_docx, as_odt, as_pptx, as_xlsx, random_case

from eojeol.office import Edit, revise


def test_rejecting_gives_the_original_and_accepting_the_correction(shell):
    shell.need("soffice")
    case = random_case(24, 80)
    originals = {
        "a.docx": as_docx(case),
        "reviewed.docx": as_docx(case, with_own_changes=True),
        "a.pptx": as_pptx(case),
        "a.xlsx": as_xlsx(case),
        "a.odt": as_odt(case),
    }
    paths = [shell.write(name, revise(data, name, case.edits).data) for name, data in originals.items()]
    paths.append(shell.write("original.docx", originals["reviewed.docx"]))
    edits = [Edit(at, at + 2, "됐다", "까닭") for at in (0, 4, 8)]
    paths.append(
        shell.write("note.docx", revise(docx_with_a_note_and_a_header("됬다"), "a.docx", edits).data)
    )
    found = {path.name: read for path, read in opened_by_libreoffice(paths).items()}
    for name in originals:
        assert found[name]["lines"] == case.corrected, name
    assert found["a.docx"]["rejected"] == case.original
    assert found["reviewed.docx"]["rejected"] == found["original.docx"]["rejected"] != case.original
    assert sorted(found["a.docx"]["comments"]) == sorted(edit.reason for edit in case.edits)
    assert len(found["note.docx"]["comments"]) == 3
