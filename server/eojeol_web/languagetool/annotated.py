"""The field `data`: a document in which the client has told the text from the markup."""

import json
from collections.abc import Iterator
from dataclasses import replace

from eojeol.checker import Checker
from eojeol.errors import Bilingual, EojeolError
from eojeol.finding import Finding
from eojeol.prose import Passage
from eojeol.prose.edits import edits
from eojeol.prose.placement import source_span, source_suggestion

_MALFORMED = Bilingual(
    'data must be JSON with "text", or with an "annotation" list whose items have "text" or "markup"',
    'data는 "text"나 "annotation" 목록이 있는 JSON이어야 하고, 항목마다 "text"나 "markup"이 필요합니다',
)
_CLOSERS = ("</", "]", "}", ")")
_EMPHASIS = "*_~=`"


class Annotated:
    """Markup is transparent: **책**를 is read as 책를, and a suggestion leaves the stars where they are."""

    def __init__(self, data: str) -> None:
        written: list[str] = []
        read: list[str] = []
        starts: list[int] = []
        ends: list[int] = []
        openings: list[int] = []
        open_emphasis: set[str] = set()
        self._interpreted: set[int] = set()
        at = 0
        for piece, reading in _pieces(data):
            end = at + len(piece)
            if reading is None:
                starts += range(at, end)
                ends += range(at + 1, end + 1)
            elif reading:
                self._interpreted.update(range(len(starts), len(starts) + len(reading)))
                starts += [at] + [end] * (len(reading) - 1)
                ends += [end] * len(reading)
            elif not piece.startswith(_CLOSERS):
                if not piece.strip(_EMPHASIS):
                    open_emphasis ^= {piece}
                if piece in open_emphasis or piece.strip(_EMPHASIS):
                    openings.append(at)
            written.append(piece)
            read.append(piece if reading is None else reading)
            at = end
        self.source = "".join(written)
        self._prose = Passage("".join(read), starts, ends, openings=openings)

    def check(self, checker: Checker) -> Iterator[Finding]:
        """With offsets into the source."""
        for finding in checker.check(self._prose.text, "text"):
            span = finding.start, finding.end
            possible = [text for text in finding.suggestions if not self._changes_markup(*span, text)]
            if possible or (not finding.suggestions and self._interpreted.isdisjoint(range(*span))):
                start, end = source_span(self._prose, *span)
                suggestions = (source_suggestion(self._prose, self.source, *span, text) for text in possible)
                yield replace(finding, start=start, end=end, suggestions=tuple(suggestions))

    def _changes_markup(self, start: int, end: int, suggestion: str) -> bool:
        """What markup is interpreted as is not written anywhere, so it cannot be mended."""
        for kind, first, stop, _, _ in edits(self._prose.text[start:end], suggestion):
            if kind == "insert" and self._interpreted.issuperset((start + first - 1, start + first)):
                return True
            if kind != "equal" and not self._interpreted.isdisjoint(range(start + first, start + stop)):
                return True
        return False


def _pieces(data: str) -> Iterator[tuple[str, str | None]]:
    """Each piece of the source, and if it is markup, how it is read."""
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        raise EojeolError(_MALFORMED) from None
    annotation = document.get("annotation", [document]) if isinstance(document, dict) else None
    if not isinstance(annotation, list):
        raise EojeolError(_MALFORMED)
    for item in annotation:
        match item:
            case {"text": str(text)}:
                yield text, None
            case {"markup": str(markup), "interpretAs": str(reading)}:
                yield markup, reading
            case {"markup": str(markup)}:
                yield markup, ""
            case _:
                raise EojeolError(_MALFORMED)
