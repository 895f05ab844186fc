"""The errors that a user can cause. Each prints as one line that names the cause."""

import errno
from os import PathLike, fspath

_SYSTEM_CAUSES = {
    errno.ENOENT: "그런 파일이나 폴더가 없습니다",
    errno.EACCES: "권한이 없습니다",
    errno.EPERM: "권한이 없습니다",
    errno.EEXIST: "같은 이름의 파일이 이미 있습니다",
    errno.EISDIR: "파일이 아니라 폴더입니다",
    errno.ENOTDIR: "폴더가 아닙니다",
    errno.ENOSPC: "디스크에 남은 공간이 없습니다",
    errno.EROFS: "읽기 전용 디스크입니다",
    errno.ELOOP: "링크가 꼬리를 물고 이어집니다",
    errno.ENAMETOOLONG: "이름이 너무 깁니다",
    errno.EFBIG: "파일이 너무 큽니다",
    errno.EIO: "입출력 오류가 났습니다",
}


class Bilingual(str):
    """A message in English, which also carries its Korean."""

    korean: str

    def __new__(cls, english: str, korean: str = "") -> "Bilingual":
        message = super().__new__(cls, english)
        message.korean = korean or english
        return message

    def after(self, prefix: str) -> "Bilingual":
        """The message behind something that is the same in both languages, such as a file's name."""
        return Bilingual(prefix + self, prefix + self.korean)


class EojeolError(Exception):
    """The job cannot be done, and the message says why."""

    @property
    def message(self) -> Bilingual:
        return bilingual(self.args[0] if len(self.args) == 1 else super().__str__())

    def __str__(self) -> str:
        return str(self.message)


class SourceError(EojeolError):
    """A mistake at one line of a dictionary source."""

    def __init__(self, path: str | PathLike[str], line: int, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path, self.line, self.cause = path, line, cause

    @property
    def message(self) -> Bilingual:
        return bilingual(self.cause).after(f"{self.path}:{self.line}: ")


class FileError(EojeolError):
    """A file cannot be read or written."""

    def __init__(self, path: str | PathLike[str], cause: str | OSError) -> None:
        if isinstance(cause, OSError):
            cause = system_cause(cause)
        super().__init__(path, cause)
        self.path, self.cause = path, cause

    @property
    def message(self) -> Bilingual:
        return bilingual(self.cause).after(f"{fspath(self.path)}: ")


class PackError(EojeolError):
    """A compiled pack is missing, damaged, stale or of another format."""


def bilingual(message: object) -> Bilingual:
    """Any text or error as a message. What has no Korean reads the same in both languages."""
    if isinstance(message, EojeolError):
        return message.message
    if isinstance(message, Exception) and len(message.args) == 1 and isinstance(message.args[0], Bilingual):
        return message.args[0]
    return message if isinstance(message, Bilingual) else Bilingual(str(message))


def in_language(message: object, language: str) -> str:
    both = bilingual(message)
    return both.korean if language == "ko" else str(both)


def system_cause(error: OSError) -> Bilingual:
    """Why the system refused, without the file's name."""
    return Bilingual((error.strerror or str(error)).lower(), _SYSTEM_CAUSES.get(error.errno or 0, ""))
