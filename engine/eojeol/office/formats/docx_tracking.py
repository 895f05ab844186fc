"""Writes edits into a .docx as tracked changes, each with its reason as a comment.

A change or a comment can begin only between two runs. So the run is closed where one falls, and opened again
after it with the same properties.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from eojeol.errors import in_language
from eojeol.office.archive import Archive
from eojeol.office.draft import Form, Source
from eojeol.office.editing import Change, Placed, Spot
from eojeol.office.formats.docx_comments import Annotations, declare_prefix
from eojeol.office.markup import Element, Part, Splice, changed_parts, escaped

MAIN_PART = "word/document.xml"
_PROPERTIES_TAG = re.compile(rb"\s*<(?P<end>/?)(?:[\w.-]+:)?rPr(?:\s[^>]*?)?(?P<empty>/?)>")
_FORMAT_CHANGE = re.compile(rb"(?s)<((?:[\w.-]+:)?rPrChange)\b.*</\1>")
_SEAM = b"\0"
"""Marks where one of the writer's own insertions was cut. No XML has this byte."""
_SEAM_OR_EMPTY_HALF = re.compile(rb"<([\w.:-]+)\s[^<>]*(?<!/)>\0+</\1>|\0")
_TEXT = b'<w:t xml:space="preserve">%b</w:t>'
_DELETED_TEXT = b'<w:delText xml:space="preserve">%b</w:delText>'


class _Cut(NamedTuple):
    """A place in a piece, and the change or the end of a comment that falls there."""

    spot: Spot
    what: Change | bytes


def write(archive: Archive, placed: Sequence[Placed], language: str) -> dict[str, bytes]:
    main = archive.main_part(MAIN_PART)
    annotations = Annotations(archive, main)
    cuts: defaultdict[Source, list[_Cut]] = defaultdict(list)
    far_comments: defaultdict[Element, list[bytes]] = defaultdict(list)
    hosts = _Hosts(archive.part(main))
    for edit in placed:
        own = [_Cut(change.spot, change) for change in edit.changes or ()]
        host = hosts.of(edit.draft.element)
        ends = edit.ends if host is edit.draft.element else None
        if edit.edit.reason and host:
            opening, closing = annotations.comment(_comment(edit, language, is_beside_it=bool(ends)))
            if ends:
                own = [_Cut(ends[0], opening), *own, _Cut(ends[1], closing)]
            else:
                far_comments[host].append(opening + closing)
        for cut in own:
            cuts[cut.spot.source].append(cut)
    splices = [_Run(source.element, annotations).cut(source, its_own) for source, its_own in cuts.items()]
    splices += [host.extended(b"".join(marks)) for host, marks in far_comments.items()]
    roots = {element.part: element.root for element in (*(source.element for source in cuts), *far_comments)}
    if not roots:
        return {}
    splices += [splice for root in roots.values() for splice in declare_prefix(root)]
    parts = {name: _SEAM_OR_EMPTY_HALF.sub(b"", data) for name, data in changed_parts(splices).items()}
    return parts | annotations.parts(next(iter(roots.values())))


class _Hosts:
    """Finds the paragraph of the body in which a comment can stand.

    Word allows none in a text box, a header or a footer. LibreOffice 7.4 opens no file with one in a note.
    """

    def __init__(self, main: Part) -> None:
        self._main = main

    def of(self, element: Element | None) -> Element | None:
        for outer in (element, *element.ancestors()) if element else ():
            if outer.name in ("footnote", "endnote"):
                element = self._references.get((f"{outer.name}Reference", outer.get("id")))
                break
        outward = (element, *element.ancestors()) if element and element.part is self._main else ()
        return next((outer for outer in reversed(outward) if outer.name == "p"), None) or self._first

    @cached_property
    def _references(self) -> dict[tuple[str, str], Element]:
        found = self._main.elements("footnoteReference", "endnoteReference")
        return {(reference.name, reference.get("id")): reference for reference in found}

    @cached_property
    def _first(self) -> Element | None:
        return next(iter(self._main.elements("p")[1:]), None)


def _comment(edit: Placed, language: str, *, is_beside_it: bool) -> list[str]:
    """Its lines. What the place and the tracked change do not show is spelled out."""
    fix, reason = edit.edit.fix, edit.edit.reason.splitlines()
    if is_beside_it and edit.changes is not None:
        return reason
    quote = f"‘{edit.old}’" if fix is None else f"‘{edit.old}’ → ‘{fix}’"
    if edit.draft.part not in ("body", "table"):
        quote = f"{in_language(edit.draft.paragraph().label(edit.number), language)}: {quote}"
    return [quote, *reason]


class _Run:
    """Cuts a run at one of its children."""

    def __init__(self, child: Element, annotations: Annotations) -> None:
        self._child, self._run, self._annotations = child, child.parent, annotations
        self._data = child.part.data
        self._head_end = _end_of_properties(self._run)
        self._head = self._data[self._run.start : self._head_end]

    def cut(self, source: Source, cuts: list[_Cut]) -> Splice:
        """What stands in place of the child."""
        text, at = cuts[0].spot.text, 0
        kept: list[bytes] = []
        between: list[bytes] = []
        for (_, _, offset), what in sorted(cuts, key=lambda cut: cut.spot.offset):
            kept.append(self._content(source, text[at:offset], _TEXT))
            at = max(at, offset)
            if isinstance(what, bytes):
                between.append(what)
            else:
                removed = self._content(source, text[at : at + what.removed], _DELETED_TEXT)
                between.append(self._deletion(removed) + self._insertion(what.added))
                at += what.removed
        middle = between[0] + b"".join(
            self._whole(content) + marks for content, marks in zip(kept[1:], between[1:], strict=True)
        )
        return self._spliced(kept[0], middle, self._content(source, text[at:], _TEXT))

    def _spliced(self, before: bytes, middle: bytes, after: bytes) -> Splice:
        """No empty run is left at either end."""
        child, run = self._child, self._run
        start, end = child.start, child.end
        if before or self._data[self._head_end : start].strip():
            before += run.end_tag
        else:
            start = run.start
        if after or self._data[end : run.content_end].strip():
            after = self._annotations.renumbered(self._head) + after
        else:
            end = run.end
        return Splice(child.part, start, end, before + middle + after)

    def _content(self, source: Source, text: str, form: bytes) -> bytes:
        if not text:
            return b""
        is_blank = source.form is Form.BLANK
        return self._data[self._child.start : self._child.end] if is_blank else form % escaped(text)

    def _whole(self, content: bytes) -> bytes:
        return self._annotations.renumbered(self._head) + content + self._run.end_tag if content else b""

    def _deletion(self, content: bytes) -> bytes:
        return self._annotations.tracked("del", self._whole(content)) if content else b""

    def _insertion(self, text: str) -> bytes:
        if not text:
            return b""
        run = _FORMAT_CHANGE.sub(b"", self._head) + _TEXT % escaped(text) + self._run.end_tag
        insertion, outer = self._annotations.tracked("ins", run), self._run.parent
        if outer.name not in ("ins", "moveTo"):
            return insertion
        # The writer's own insertion makes way, as it does when Word is typed into.
        return _SEAM + outer.end_tag + insertion + self._annotations.renumbered(outer.start_tag) + _SEAM


def _end_of_properties(run: Element) -> int:
    """A tracked change of format has the old properties inside the new."""
    data, start, depth = run.part.data, run.content_start, 0
    if _PROPERTIES_TAG.match(data, start):
        for tag in _PROPERTIES_TAG.finditer(data, start):
            depth += -1 if tag["end"] else 0 if tag["empty"] else 1
            if not depth:
                return tag.end()
    return start
