"""Where `eojeol revise` writes. It replaces no file but an earlier report."""

import os
import stat
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from eojeol import office
from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.recognition import may_be_replaced
from eojeol.cli.language import say
from eojeol.errors import FileError
from eojeol.workspace.textfile import refuse_special_file, write_atomically


class Destinations(NamedTuple):
    """An .hwp gets no copy, and a .docx no report."""

    original: str
    copy: str | None
    report: str | None

    @classmethod
    def of(cls, document: InputFile, output: str | None) -> "Destinations":
        name, extension = output or office.name_of_copy(document.name), office.extension_of(document.name)
        copy = name if office.can_revise(document.packed, document.name) else None
        report = name if not copy and office.extension_of(name) == ".html" else f"{name}.html"
        if copy and office.extension_of(copy) != extension:
            raise FileError(
                copy,
                say(f"the copy's name must end in {extension}", f"교정본의 확장자는 {extension}여야 합니다"),
            )
        if not os.path.isdir(os.path.dirname(name) or os.curdir):
            raise FileError(name, say("there is no such folder", "그런 폴더가 없습니다"))
        destinations = cls(document.name, copy, None if extension in office.TRACKED else report)
        destinations._refuse_to_replace()
        return destinations

    def _refuse_to_replace(self) -> None:
        if self.report:
            refuse_special_file(self.report)
        taken = [self.copy] if self.copy and os.path.lexists(self.copy) else []
        taken += [self.report] if self.report and not may_be_replaced(self.report, by_a_patch=False) else []
        if taken:
            cause = say(
                "exists already, and is left alone; remove it, or give another name with --output",
                "이미 있는 파일이어서 덮어쓰지 않았습니다. 지우거나 --output으로 다른 이름을 정하세요",
            )
            raise FileError(taken[0], cause)

    def write_copy(self, data: bytes) -> None:
        assert self.copy
        self._create(self.copy, data)

    def write_report(self, page: str) -> None:
        assert self.report
        data = page.encode(errors="backslashreplace")
        if os.path.isfile(self.report) and may_be_replaced(self.report, by_a_patch=False):
            write_atomically(self.report, data)
        else:
            self._create(self.report, data)

    def lines(self) -> Iterator[str]:
        if self.copy:
            yield say(f"Copy: {self.copy}", f"교정본: {self.copy}")
        if self.report:
            yield say(f"Report: {self.report}", f"보고서: {self.report}")

    def _create(self, path: str, data: bytes) -> None:
        """Fails if the name was taken meanwhile. The file's mode gives others no more than the original's."""
        try:
            mode = os.stat(self.original).st_mode & 0o666 | stat.S_IRUSR | stat.S_IWUSR
            os.close(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode))
        except OSError as error:
            raise FileError(path, error) from None
        try:
            write_atomically(path, data, unless_changed_from=b"")
        finally:
            with suppress(OSError):
                if not os.path.getsize(path):
                    os.unlink(path)
