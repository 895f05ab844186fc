"""A ZIP archive of XML parts, read as one from a stranger must be."""

import posixpath
import re
import zlib
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from eojeol.errors import Bilingual, FileError
from eojeol.office.markup import Element, Part
from eojeol.office.refusals import LOCKED, UNOPENABLE, Allowance, damaged

_ENCRYPTED = 1
_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
"""The stream in which Microsoft Office keeps a document that has a password."""
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError)


class Relation(NamedTuple):
    """A link from one part of a Microsoft Office file to another."""

    kind: str
    target: str


class Archive:
    """An open file. Each part is unpacked once, when it is first asked for."""

    def __init__(self, data: bytes, name: str, *, is_for_editing: bool = False) -> None:
        self.data, self.name, self.is_for_editing = data, name, is_for_editing
        self.allowance = Allowance(name)
        try:
            self._packed = ZipFile(BytesIO(data))
        except _ZIP_ERRORS:
            raise FileError(name, LOCKED if _ENCRYPTED_PACKAGE in data else UNOPENABLE) from None
        self.entries = self._packed.infolist()
        self.names = {entry.filename.lower().replace("\\", "/"): entry for entry in self.entries}
        """The entries by their names in lower case, since programs differ on that."""
        self.unpacked: dict[str, Part] = {}
        self._relations: dict[str, dict[str, Relation]] = {}
        self._claimed: set[str] = set()

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.names

    def part(self, name: str) -> Part:
        if name.lower() not in self.unpacked:
            self.unpacked[name.lower()] = Part(name, self._unpack(name), self.name)
        return self.unpacked[name.lower()]

    def claim(self, name: str) -> bool:
        """True the first time only, so that a part is read once however many links lead to it."""
        is_new = name.lower() not in self._claimed
        self._claimed.add(name.lower())
        return is_new

    def main_part(self, usual_name: str) -> str:
        """Its root is named as the part usually is, unless a file of another kind was renamed."""
        name = next(iter(self.related("", "officeDocument")), usual_name)
        root = posixpath.basename(usual_name).removesuffix(".xml")
        if not re.search(rf"[<:]{root}[\s/>]".encode(), self.part(name).data):
            cause = Bilingual(
                "its content is not what its extension says; give it its own extension again",
                "내용이 확장자와 맞지 않습니다. 원래 확장자로 되돌리세요",
            )
            raise FileError(self.name, cause)
        return name

    def related(self, source: str, kind: str) -> list[str]:
        """The parts of one kind that a part links to."""
        return sorted({found.target for found in self.relations(source).values() if found.kind == kind})

    def linked_from(self, element: Element, attribute: str = "id") -> str:
        """The part that an attribute such as `r:id` leads to, or nothing."""
        key = next(
            (value for name, value in element.attributes.items() if name.endswith(f":{attribute}")), ""
        )
        relation = self.relations(element.part.name).get(key)
        return relation.target if relation else ""

    def relations(self, source: str) -> dict[str, Relation]:
        """The links of a part within the archive, by their ids."""
        if source not in self._relations:
            listing, folder = relations_part(source), posixpath.dirname(source)
            links = self.part(listing).elements("Relationship")[1:] if listing in self else []
            self._relations[source] = {
                link.get("Id"): Relation(
                    link.get("Type").rpartition("/")[2],
                    posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target")))).lstrip("/"),
                )
                for link in links
                if link.get("TargetMode") != "External"
            }
        return self._relations[source]

    def refuse_if_encrypted(self) -> None:
        """OpenDocument and .hwpx say so in a manifest."""
        manifest = "META-INF/manifest.xml"
        if manifest in self and b"encryption-data" in self.part(manifest).data:
            raise FileError(self.name, LOCKED)

    def _unpack(self, part: str) -> bytes:
        entry = self.names.get(part.lower())
        if entry is None:
            raise damaged(self.name, f"{part} is missing", f"{part} 항목이 없습니다")
        if entry.flag_bits & _ENCRYPTED:
            raise FileError(self.name, LOCKED)
        # zipfile puts no bound on what the other methods unpack at one stroke.
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            english, korean = f"{part} is packed in an unusual way", f"{part}의 압축 방식을 알 수 없습니다"
            raise damaged(self.name, english, korean)
        try:
            with self._packed.open(entry) as stream:
                data = stream.read(self.allowance.left + 1)
        except _ZIP_ERRORS:
            raise FileError(self.name, UNOPENABLE) from None
        self.allowance.spend(len(data))
        return data


def relations_part(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")
