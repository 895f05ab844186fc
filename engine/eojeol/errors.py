"""The errors that a user can cause. Each prints as one line that names the cause."""

from os import PathLike


class EojeolError(Exception):
    """The job cannot be done, and the message says why."""


class SourceError(EojeolError):
    """A mistake at one line of a dictionary source."""

    def __init__(self, path: str | PathLike[str], line: int, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path, self.line, self.cause = path, line, cause

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.cause}"


class PackError(EojeolError):
    """A compiled pack is missing, damaged, stale or of another format."""
