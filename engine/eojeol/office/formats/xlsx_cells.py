"""The text cells of a workbook. Most hold only the number of a string that all sheets share."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from eojeol.office.archive import Archive
from eojeol.office.collector import Collector
from eojeol.office.draft import Draft, Piece, Source
from eojeol.office.editing import Placed, new_texts
from eojeol.office.markup import NOT_XML, Element, Splice, escaped, spliced

_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(f"\r|(?={_ESCAPE.pattern})_|{NOT_XML.pattern}")


@dataclass(eq=False, slots=True)
class SharedString:
    element: Element
    pieces: list[Piece]
    table: list["SharedString"] = field(repr=False)
    """All of them."""
    uses: int = 0
    """By all cells, also those of hidden sheets."""


@dataclass(eq=False, slots=True)
class SharedCell(Draft):
    string: SharedString | None = None
    number: Splice | None = None
    """Where the cell names its string."""


class StringCollector(Collector):
    """Reads Excel's rich text, which is the same in a shared string, a cell and a note."""

    # rPh holds a pronunciation.
    SKIPPED = frozenset(("rPr", "rPh"))

    def write(self, text: str, source: Source | None = None) -> None:
        super().write(unescaped(text), source)


class SharedStringCollector(StringCollector):
    PARAGRAPHS = frozenset({"si"})

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive, "cell")
        self.strings: list[SharedString] = []

    def leave(self, element: Element) -> None:
        finished = self.open[-1:] if element.name == "si" else []
        super().leave(element)
        self.strings += (SharedString(element, draft.pieces, self.strings) for draft in finished)


def unescaped(text: str) -> str:
    """Excel writes a control character as _x000D_."""
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


def rewritten_cells(placed: Sequence[Placed]) -> Iterator[Splice]:
    """A string is changed where it is if all its cells agree. Otherwise each new text is added as another."""
    by_cell: defaultdict[Draft, list[Placed]] = defaultdict(list)
    for edit in placed:
        if edit.changes:
            by_cell[edit.draft].append(edit)
    versions: defaultdict[SharedString, defaultdict[bytes, list[Splice]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for cell, edits in by_cell.items():
        splices = [splice for source, text in new_texts(edits).items() for splice in _rewritten(source, text)]
        if isinstance(cell, SharedCell) and cell.string and cell.number:
            item = cell.string.element
            versions[cell.string][spliced(item.part.data, splices, item.start, item.end)].append(cell.number)
        else:
            yield from splices
    added: list[bytes] = []
    for string, texts in versions.items():
        item = string.element
        for text, numbers in texts.items():
            if len(numbers) == string.uses:
                yield Splice(item.part, item.start, item.end, text)
            else:
                yield from (
                    number._replace(data=b"%d" % (len(string.table) + len(added))) for number in numbers
                )
                added.append(text)
    if added:
        yield from _extended(next(iter(versions)).table, added)


def _extended(table: Sequence[SharedString], added: Sequence[bytes]) -> Iterator[Splice]:
    root = table[0].element.parent
    yield root.extended(b"".join(added))
    if root.get("uniqueCount"):
        yield Splice(root.part, *root.span_of_value("uniqueCount"), b"%d" % (len(table) + len(added)))


def _rewritten(source: Source, text: str) -> Iterator[Splice]:
    element = source.element
    if text != text.strip() and not element.get("space"):
        yield element.given('xml:space="preserve"')
    text = _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    yield Splice(element.part, source.start, source.end, escaped(text))
