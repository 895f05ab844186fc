"""Changes a list file that other processes may be changing too."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from eojeol.prose.lines import newline_of
from eojeol.workspace.textfile import FileError, TextFile, read_text, write_atomically


def edit_file(path: Path, change: Callable[[str], str]) -> None:
    """Replaces the text of a file, which need not exist yet, with `change(text)`, under a lock."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with _locked(Path(os.path.realpath(path)).parent):
            file = read_text(path) if path.exists() else TextFile("")
            text = change(file.text)
            if text != file.text:
                write_atomically(path, file.encode(text, path))
    except OSError as error:
        raise FileError(path, error) from None


def with_lines(text: str, lines: Sequence[str]) -> str:
    """The text with more lines, which end as its own do."""
    newline = newline_of(text)
    unfinished = lines and text and text[-1] not in "\r\n"
    return text + (newline if unfinished else "") + "".join(line + newline for line in lines)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Locks the folder, since the file is replaced and a lock on it would go with it."""
    if sys.platform == "win32":
        import msvcrt

        descriptor = os.open(folder / ".lock", os.O_RDWR | os.O_CREAT | os.O_TEMPORARY)
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
    try:
        if sys.platform == "win32":
            msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
        else:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
