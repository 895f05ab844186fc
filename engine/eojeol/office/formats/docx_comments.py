"""What a reviewer adds to a .docx: signed and numbered marks, and the part that holds the comments."""

import posixpath
import re
import time
from collections.abc import Iterator, Sequence
from itertools import count

from eojeol.office.archive import Archive, relations_part
from eojeol.office.markup import NOT_XML, Element, Part, Splice, escaped, spliced

_AUTHOR = "eojeol"
_ID = re.compile(rb"""(:id\s*=\s*["'])([0-9]{1,10})(?=["'])""")
_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_STRICT = "http://purl.oclc.org/ooxml/"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"


class Annotations:
    """Makes the marks of one revision. Their ids are those that the document has not used."""

    def __init__(self, archive: Archive, main: str) -> None:
        self._archive, self._main = archive, main
        listed = archive.related(main, "comments")
        self._is_listed = bool(listed)
        self._name = listed[0] if listed else posixpath.join(posixpath.dirname(main), "comments.xml")
        if self._name in archive:
            archive.part(self._name)
        used = {int(found[2]) for part in archive.unpacked.values() for found in _ID.finditer(part.data)}
        self._ids = (number for number in count(1) if number not in used)
        # Word writes the local time, though with a Z.
        self._signature = f'w:author="{_AUTHOR}" w:date="{time.strftime("%Y-%m-%dT%H:%M:00Z")}"'.encode()
        self._comments: list[bytes] = []

    def tracked(self, kind: str, runs: bytes) -> bytes:
        name = kind.encode()
        return b'<w:%b w:id="%d" %b>%b</w:%b>' % (name, next(self._ids), self._signature, runs, name)

    def renumbered(self, markup: bytes) -> bytes:
        """A copy of the writer's own marks, which may not share their ids."""
        return _ID.sub(lambda found: b"%b%d" % (found[1], next(self._ids)), markup)

    def comment(self, lines: Sequence[str]) -> tuple[bytes, bytes]:
        """Adds a comment, and gives the marks that go before and after its text."""
        key = b'w:id="%d"' % next(self._ids)
        runs = [
            b'<w:r><w:t xml:space="preserve">%b</w:t></w:r>' % escaped(NOT_XML.sub("", line))
            for line in lines
        ]
        body = b"<w:p><w:r><w:annotationRef/></w:r>%b</w:p>" % b"</w:p><w:p>".join(runs)
        self._comments.append(b"<w:comment %b %b>%b</w:comment>" % (key, self._signature, body))
        reference = b"<w:r><w:commentReference %b/></w:r>" % key
        return b"<w:commentRangeStart %b/>" % key, b"<w:commentRangeEnd %b/>" % key + reference

    def parts(self, root: Element) -> dict[str, bytes]:
        """The comments, and the listings that lead to them. `root` is that of any part with text."""
        if not self._comments:
            return {}
        namespace = _namespace(root)
        comments = self._root(self._name, f'<w:comments xmlns:w="{namespace}"/>')
        splices = [*declare_prefix(comments), comments.extended(b"".join(self._comments))]
        parts = {self._name: spliced(comments.part.data, splices)}
        if not self._is_listed:
            parts |= self._link(is_strict=namespace.startswith(_STRICT))
        return parts | self._content_type()

    def _link(self, *, is_strict: bool) -> dict[str, bytes]:
        root = self._root(relations_part(self._main), f'<Relationships xmlns="{_PACKAGE}/relationships"/>')
        taken = {link.get("Id") for link in root.part.elements("Relationship")}
        key = next(key for number in count(1) if (key := f"rId{number}") not in taken)
        kind = f"{_STRICT}officeDocument/relationships" if is_strict else _RELATIONS
        return _with_child(root, f'Relationship Id="{key}" Type="{kind}/comments" Target="comments.xml"')

    def _content_type(self) -> dict[str, bytes]:
        root = self._root("[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types"/>')
        if _CONTENT_TYPE.encode() in root.part.data:
            return {}
        return _with_child(root, f'Override PartName="/{_value(self._name)}" ContentType="{_CONTENT_TYPE}"')

    def _root(self, name: str, if_missing: str) -> Element:
        archive = self._archive
        new = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{if_missing}'.encode()
        return (archive.part(name) if name in archive else Part(name, new, archive.name)).elements()[0]


def declare_prefix(root: Element) -> Iterator[Splice]:
    """New markup has the prefix w, which a program other than Word may not have used."""
    if "xmlns:w" not in root.attributes:
        yield root.given(f'xmlns:w="{_namespace(root)}"')


def _namespace(root: Element) -> str:
    return _value(root.attributes.get(f"xmlns:{root.prefix}".rstrip(":"), _WORD))


def _value(text: str) -> str:
    return escaped(text, is_a_value=True).decode()


def _with_child(root: Element, child: str) -> dict[str, bytes]:
    return {root.part.name: spliced(root.part.data, [root.extended(f"<{root.prefix}{child}/>".encode())])}
