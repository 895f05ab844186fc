"""Excel's .xlsx: SpreadsheetML, of ECMA-376. Numbers and the results of formulas are not read."""

import re
from collections.abc import Iterator, Sequence

from eojeol.office.archive import Archive
from eojeol.office.draft import Draft, Piece
from eojeol.office.editing import Placed
from eojeol.office.formats.drawing import DrawingCollector
from eojeol.office.formats.xlsx_cells import (
    SharedCell,
    SharedString,
    SharedStringCollector,
    StringCollector,
    rewritten_cells,
    unescaped,
)
from eojeol.office.markup import Element, Splice, Visitor, changed_parts
from eojeol.prose.passage import OPAQUE

_LONGEST_NAME, _LAST_ROW = 100, 9_999_999
"""Both are beyond Excel's own bounds. They keep short a place that every cell repeats."""
_ADDRESS = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_FORMULAS = ("f", "formula", "formula1", "formula2")
_MARGINS = {
    f"{pages}{part.title()}": part for pages in ("odd", "even", "first") for part in ("header", "footer")
}
_MARGIN_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|[0-9]+|.)')
_SHOWN_BY_CODE = {
    "&&": "&",
    **{f"&{code}": "\t" for code in "LCR"},
    **{f"&{code}": OPAQUE for code in "PNDTFAZG"},
}


class _SheetCollector(StringCollector):
    PARAGRAPHS = frozenset({"is"})

    def __init__(self, archive: Archive, sheet: str, strings: Sequence[SharedString], keys: set[str]) -> None:
        super().__init__(archive, "cell")
        self._sheet, self._strings, self._keys = sheet, strings, keys
        self._row = self._column = 0
        self._has_formula = False

    def enter(self, element: Element) -> Visitor | None:
        match element.name:
            case "row":
                self._row, self._column = min(int(element.get("r") or self._row + 1), _LAST_ROW), 0
            case "c":
                self._enter_cell(element)
            case "f":
                self._has_formula = True
            case "is" if self._has_formula:
                return None
        return super().enter(element)

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        if parent.name == "v":
            if parent.parent.attributes.get("t") == "s":
                self._add_shared(self._strings[int(text)], Splice(parent.part, start, end, b""))
        elif parent.name in _FORMULAS:
            for quoted in _QUOTED.findall(text):
                key = quoted.replace('""', '"')
                # A list to choose from has commas, and a criterion may have a sign or wildcards.
                self._keys.update(item.strip("<>=* ") for item in (key, *key.split(",")))
        elif parent.name in _MARGINS:
            shown = _MARGIN_CODE.sub(lambda code: _SHOWN_BY_CODE.get(code[0], ""), text)
            self.drafts.append(Draft(_MARGINS[parent.name], self._sheet, pieces=[Piece(shown)]))
        else:
            super().text(text, parent, start, end)

    def _enter_cell(self, cell: Element) -> None:
        """A cell need not give its address, if it is the next one."""
        address = _ADDRESS.fullmatch(cell.attributes.get("r", ""))
        self._column = _column_number(address[1]) if address else self._column + 1
        self._row = int(address[2]) if address else self._row
        self._has_formula = False
        if cell.attributes.get("t") in ("s", "inlineStr"):
            self.place = _place(self._sheet, self._column, self._row)

    def _add_shared(self, string: SharedString, number: Splice) -> None:
        string.uses += 1
        if not self._has_formula:
            self.archive.allowance.spend(sum(len(piece.text) for piece in string.pieces))
            self.drafts.append(
                SharedCell("cell", self.place, pieces=string.pieces, string=string, number=number)
            )


class _NoteCollector(StringCollector):
    PARAGRAPHS = frozenset({"text"})

    def __init__(self, archive: Archive, sheet: str, threads: set[str]) -> None:
        super().__init__(archive, "cell-note")
        self._sheet, self._threads = sheet, threads

    def enter(self, element: Element) -> Visitor | None:
        if element.name == "comment":
            self.place = f"{self._sheet}!{element.get('ref')}"
            if element.get("ref") in self._threads:
                return None  # It only stands in for a reviewer's comments.
        return super().enter(element)


class _ShapeCollector(DrawingCollector):
    """A shape is found by the cell under its top left corner."""

    def __init__(self, archive: Archive, sheet: str) -> None:
        super().__init__(archive, "shape", sheet)
        self._sheet, self._column = sheet, 1

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        if parent.parent.name == "from" and parent.name == "col":
            self._column = int(text) + 1
        elif parent.parent.name == "from" and parent.name == "row":
            self.place = _place(self._sheet, self._column, int(text) + 1)
        super().text(text, parent, start, end)


def read(archive: Archive) -> list[Draft]:
    main = archive.main_part("xl/workbook.xml")
    sheets = archive.part(main).elements("sheet")[1:]
    shared = SharedStringCollector(archive)
    for name in archive.related(main, "sharedStrings")[:1]:
        shared.collect(name)
    drafts: list[Draft] = []
    keys: set[str] = set()  # What a formula, a table or a hidden list repeats must go on matching it.
    for listed in sheets:
        if not (name := archive.linked_from(listed)):
            continue
        sheet = _as_in_a_formula(listed.get("name"))
        cells = _SheetCollector(archive, sheet, shared.strings, keys).collect(name)
        keys.update(_column_names(archive, name))
        if listed.get("state", "visible") == "visible":
            drafts += [*cells, *_beside_the_cells(archive, name, sheet)]
        else:
            keys.update(cell.text.strip() for cell in cells)
    for draft in drafts:
        if draft.part != "cell" or draft.text.strip() in keys:
            draft.freeze()
    return drafts


def _column_names(archive: Archive, sheet_part: str) -> Iterator[str]:
    """Excel calls a file damaged if a table's heading differs from the name of its column."""
    for table in filter(archive.claim, archive.related(sheet_part, "table")):
        for column in archive.part(table).elements("tableColumn")[1:]:
            yield unescaped(column.get("name")).strip()


def _beside_the_cells(archive: Archive, sheet_part: str, sheet: str) -> Iterator[Draft]:
    threads = {
        comment.get("ref")
        for name in filter(archive.claim, archive.related(sheet_part, "threadedComment"))
        for comment in archive.part(name).elements("threadedComment")
    }
    for name in archive.related(sheet_part, "comments"):
        yield from _NoteCollector(archive, sheet, threads).collect(name)
    for name in archive.related(sheet_part, "drawing"):
        yield from _ShapeCollector(archive, sheet).collect(name)


def _as_in_a_formula(sheet: str) -> str:
    sheet = sheet[:_LONGEST_NAME]
    return sheet if re.fullmatch(r"[^\W\d]\w*", sheet) else "'{}'".format(sheet.replace("'", "''"))


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _place(sheet: str, column: int, row: int) -> str:
    letters = ""
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{sheet}!{letters}{row}"


def write(archive: Archive, placed: Sequence[Placed], language: str) -> dict[str, bytes]:
    return changed_parts(rewritten_cells(placed))
