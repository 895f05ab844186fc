"""One XML part of a document, read as a stream of elements that know which bytes they came from.

A part is never serialised. It is changed by splicing its bytes, so all else in it stays as it was.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.parsers import expat

from eojeol.errors import FileError
from eojeol.office.refusals import damaged

_DEEPEST = 1000
_TAG = re.compile(rb"""<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""")
_ATTRIBUTE = re.compile(rb"""\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')""")
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)""")
_USUAL_ENCODINGS = ("utf", "ascii", "iso", "cp", "euc")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_ESCAPES_IN_A_VALUE = _ESCAPES | str.maketrans({'"': "&quot;", "'": "&apos;", "\n": "&#10;", "\t": "&#9;"})

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that XML cannot hold."""


class Splice(NamedTuple):
    """New bytes in place of `part.data[start:end]`."""

    part: "Part"
    start: int
    end: int
    data: bytes


class Element:
    """An element. It knows its parent and not its children, so those that nobody keeps are let go."""

    __slots__ = ("attributes", "content_end", "name", "parent", "part", "start", "tag")

    def __init__(
        self, part: "Part", tag: str, attributes: dict[str, str], start: int, parent: "Element | None"
    ) -> None:
        self.part, self.tag, self.attributes, self.start = part, tag, attributes, start
        self.name = tag.rpartition(":")[2]
        self.parent: Element = parent or self
        """The root is its own."""
        self.content_end = start

    def get(self, name: str, default: str = "") -> str:
        """An attribute, whatever its prefix."""
        if name in self.attributes:
            return self.attributes[name]
        return next((value for key, value in self.attributes.items() if key.endswith(f":{name}")), default)

    def ancestors(self) -> Iterator["Element"]:
        element = self
        while element.parent is not element:
            element = element.parent
            yield element

    @property
    def root(self) -> "Element":
        return [self, *self.ancestors()][-1]

    @property
    def prefix(self) -> str:
        """With its colon."""
        return self.tag.removesuffix(self.name)

    @property
    def content_start(self) -> int:
        return self.part.end_of_tag(self.start)

    @property
    def start_tag(self) -> bytes:
        return self.part.data[self.start : self.content_start]

    @property
    def end_tag(self) -> bytes:
        return f"</{self.tag}>".encode()

    @property
    def end(self) -> int:
        is_empty = self.start_tag.endswith(b"/>")
        return self.content_start if is_empty else self.part.end_of_tag(self.content_end)

    def span_of_value(self, name: str) -> tuple[int, int]:
        """Where an attribute's value stands, within its quotes."""
        attributes = _ATTRIBUTE.finditer(self.part.data, self.start, self.content_start)
        found = next(found for found in attributes if found[1].decode().rpartition(":")[2] == name)
        return found.start(2) + 1, found.end(2) - 1

    def given(self, attribute: str) -> Splice:
        """Adds an attribute, such as `xml:space="preserve"`."""
        at = self.start + len(f"<{self.tag}".encode())
        return Splice(self.part, at, at, f" {attribute}".encode())

    def extended(self, content: bytes) -> Splice:
        """Adds to the end of the content."""
        if self.start_tag.endswith(b"/>"):
            return Splice(self.part, self.end - len(b"/>"), self.end, b">" + content + self.end_tag)
        return Splice(self.part, self.content_end, self.content_end, content)


class Visitor:
    """Is told what a part holds, in order."""

    def enter(self, element: Element) -> "Visitor | None":
        """Returns who is told of the element's content, or None to pass over it."""
        return self

    def leave(self, element: Element) -> None:
        """Is told the end of each element that was not passed over."""

    def text(self, text: str, parent: Element, start: int, end: int) -> None:
        """All the text between two tags, with the bytes that it came from."""


class Part:
    """The bytes of a part, in UTF-8. `file` is the name of the document, for messages."""

    def __init__(self, name: str, data: bytes, file: str) -> None:
        self.name, self._file = name, file
        try:
            self.data = _in_utf8(data)
        except (ValueError, LookupError) as error:
            raise self.invalid(error) from None

    def end_of_tag(self, start: int) -> int:
        tag = _TAG.match(self.data, start)
        assert tag is not None
        return tag.end()

    def elements(self, *names: str) -> list[Element]:
        """The root, and then the elements that have one of these names."""
        finder = _Finder(names)
        self.walk(finder)
        return finder.found

    def walk(self, visitor: Visitor) -> None:
        parser = expat.ParserCreate()
        visitors = [visitor]
        elements: list[Element] = []
        chunks: list[str] = []
        text_start = passed_over = 0

        def text(chunk: str = "") -> None:
            nonlocal text_start
            if not passed_over:
                if not chunks:
                    text_start = parser.CurrentByteIndex
                chunks.append(chunk)

        def finish_text() -> None:
            visitors[-1].text("".join(chunks), elements[-1], text_start, parser.CurrentByteIndex)
            chunks.clear()

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal passed_over
            if len(elements) + passed_over >= _DEEPEST:
                english, korean = f"{self.name} is nested too deeply", f"{self.name}의 구조가 너무 깊습니다"
                raise damaged(self._file, english, korean)
            if passed_over:
                passed_over += 1
                return
            if chunks:
                finish_text()
            element = Element(
                self, tag, attributes, parser.CurrentByteIndex, elements[-1] if elements else None
            )
            elements.append(element)
            if inner := visitors[-1].enter(element):
                visitors.append(inner)
            else:
                passed_over = 1

        def end(_: str) -> None:
            nonlocal passed_over
            if passed_over:
                passed_over -= 1
                if not passed_over:
                    elements.pop().content_end = parser.CurrentByteIndex
                return
            if chunks:
                finish_text()
            visitors.pop()
            element = elements.pop()
            element.content_end = parser.CurrentByteIndex
            visitors[-1].leave(element)

        def refuse_declarations(*_: object) -> None:
            # No office program writes a document type, and without one there is no entity to expand.
            raise damaged(self._file, f"{self.name} has a DOCTYPE", f"{self.name}에 DOCTYPE 선언이 있습니다")

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = parser.StartCdataSectionHandler = text
        parser.StartDoctypeDeclHandler = refuse_declarations
        try:
            parser.Parse(self.data, True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            raise self.invalid(error) from None

    def invalid(self, error: object) -> FileError:
        english = f"{self.name} is not valid XML ({error})"
        return damaged(self._file, english, f"{self.name}의 XML이 올바르지 않습니다({error})")


class _Finder(Visitor):
    def __init__(self, names: Iterable[str]) -> None:
        self._names = frozenset(names)
        self.found: list[Element] = []

    def enter(self, element: Element) -> Visitor:
        if not self.found or element.name in self._names:
            self.found.append(element)
        return self


def escaped(text: str, *, is_a_value: bool = False) -> bytes:
    return text.translate(_ESCAPES_IN_A_VALUE if is_a_value else _ESCAPES).encode()


def spliced(data: bytes, splices: Iterable[Splice], start: int = 0, end: int | None = None) -> bytes:
    """`data[start:end]` with the splices. They overlap only in a document that no program would write."""
    result = bytearray()
    for splice in sorted(splices, key=lambda splice: (splice.start, splice.end)):
        if splice.start < start:
            raise splice.part.invalid("an element stands inside text")
        result += data[start : splice.start] + splice.data
        start = splice.end
    return bytes(result + data[start:end])


def changed_parts(splices: Iterable[Splice]) -> dict[str, bytes]:
    by_part: dict[Part, list[Splice]] = {}
    for splice in splices:
        by_part.setdefault(splice.part, []).append(splice)
    return {part.name: spliced(part.data, its_own) for part, its_own in by_part.items()}


def _in_utf8(data: bytes) -> bytes:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        declared = _DECLARED_ENCODING.match(data)
        encoding = codecs.lookup(declared[1].decode() if declared else "utf-8").name
    if encoding == "utf-8":
        return data
    if not encoding.startswith(_USUAL_ENCODINGS):
        raise LookupError(f"unknown encoding: {encoding}")
    data = data.decode(encoding).encode()
    declared = _DECLARED_ENCODING.match(data)
    return data[: declared.start(1)] + b"UTF-8" + data[declared.end(1) :] if declared else data
