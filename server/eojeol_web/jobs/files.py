"""A file that was dropped on the page: its text, and its corrected copy. Both stay in memory."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from eojeol import office
from eojeol.errors import Bilingual, FileError
from eojeol.office import Edit
from eojeol.prose import syntax_for
from eojeol.prose.lines import newline_of
from eojeol.workspace import SIZE_LIMIT, Settings, TextFile
from eojeol.workspace.textfile import decode
from eojeol_web.utf16 import Utf16

_TOO_LARGE = Bilingual(
    f"larger than the limit of {SIZE_LIMIT >> 20} MiB", f"크기 제한({SIZE_LIMIT >> 20} MiB)을 넘습니다"
)


class Opened(NamedTuple):
    text: str
    """With the line ends of a browser's text field, which are always LF."""
    syntax: str
    copy: str
    """What a download is: a `text` file, an office file `revised` or `tracked`, or its `plain` text."""


class Copy(NamedTuple):
    name: str
    data: bytes
    skipped: int = 0
    """How many changes the format could not take."""


def read_file(name: str, data: bytes, declared: str) -> Opened:
    """`declared` is the syntax that the settings give it, if any."""
    if not _is_office(name, data, declared):
        return Opened(_with_lf(_decoded(name, data).text), declared or syntax_for(name) or "unknown", "text")
    text = _with_lf(office.text_of(office.read_paragraphs(data, name)))
    if not office.can_revise(data, name):
        return Opened(text, "text", "plain")
    return Opened(text, "text", "tracked" if office.extension_of(name) in office.TRACKED else "revised")


def revise_file(name: str, data: bytes, changes: Sequence[Edit], settings: Settings) -> Copy:
    """`changes` are in order, and count the UTF-16 units of the text that `read_file` gave."""
    if not _is_office(name, data, settings.syntax):
        file = _decoded(name, data)
        return Copy(office.name_of_copy(name), file.encode(_changed(file.text, changes), name))
    text = office.text_of(office.read_paragraphs(data, name))
    if not office.can_revise(data, name):
        return Copy(
            office.name_of_copy(f"{name}.txt"), _changed(text, changes).encode("utf-8-sig", "replace")
        )
    revised = office.revise(data, name, _placed(text, changes), settings.language)
    return Copy(office.name_of_copy(name), revised.data, len(revised.refused))


def _is_office(name: str, data: bytes, declared: str) -> bool:
    if declared and not office.is_packed(data):
        return False
    return office.extension_of(name) in (*office.EXTENSIONS, *office.UNREADABLE)


def _decoded(name: str, data: bytes) -> TextFile:
    if len(data) > SIZE_LIMIT:
        raise FileError(name, _TOO_LARGE)
    return decode(data, name)


def _with_lf(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _placed(text: str, changes: Sequence[Edit]) -> list[Edit]:
    """The changes with offsets into `text`."""
    utf16 = Utf16(_with_lf(text))
    lost_returns = [found.start() - before for before, found in enumerate(re.finditer("\r\n", text))]

    def offset(units: int) -> int:
        return utf16.offset(units) + bisect_left(lost_returns, utf16.offset(units))

    return [change._replace(start=offset(change.start), end=offset(change.end)) for change in changes]


def _changed(text: str, changes: Sequence[Edit]) -> str:
    parts: list[str] = []
    at, newline = 0, newline_of(text)
    for change in _placed(text, changes):
        parts += text[at : change.start], (change.fix or "").replace("\n", newline)
        at = change.end
    return "".join(parts) + text[at:]
