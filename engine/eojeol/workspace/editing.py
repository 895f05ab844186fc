"""Changes a list file that other processes may be changing too."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from eojeol.prose.lines import newline_of
from eojeol.workspace.folders import refuse_outside_link
from eojeol.workspace.list_file import read_list
from eojeol.workspace.textfile import (
    FileError,
    TextFile,
    decode,
    refuse_special_file,
    write_atomically,
)


def edit_file(path: Path, change: Callable[[str], str]) -> None:
    """Replaces the text of a file, which need not exist yet, with `change(text)`, under a lock."""
    with _editing(path):
        file = read_list(path).whole() if path.exists() else TextFile("")
        text = change(file.text)
        if text != file.text:
            write_atomically(path, _readably_encoded(file, text, path))


def create_file(path: Path) -> None:
    """Makes an empty file, unless there is one."""
    with _editing(path):
        if not path.exists():
            write_atomically(path, b"")


def with_lines(text: str, lines: Sequence[str]) -> str:
    """The text with more lines, which end as its own do."""
    newline = newline_of(text)
    unfinished = lines and text and text[-1] not in "\r\n"
    return text + (newline if unfinished else "") + "".join(line + newline for line in lines)


def _readably_encoded(file: TextFile, text: str, path: Path) -> bytes:
    """In the file's own encoding, unless rare syllables would keep it from being known for CP949."""
    data = file.encode(text, path)
    with suppress(FileError):
        if file.encoding.startswith("utf") or decode(data, path).text == text:
            return data
    return text.encode()


@contextmanager
def _editing(path: Path) -> Iterator[None]:
    refuse_outside_link(path)
    refuse_special_file(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with _locked(Path(os.path.realpath(path)).parent):
            yield
    except OSError as error:
        raise FileError(path, error) from None


if sys.platform == "win32":

    @contextmanager
    def _locked(folder: Path) -> Iterator[None]:
        """Windows cannot lock a folder. One mutex serves all: it leaves no file, and ends with its owner."""
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateMutexW.restype = ctypes.c_void_p
        mutex = ctypes.c_void_p(kernel.CreateMutexW(None, False, "eojeol-editing"))
        if not mutex:
            raise ctypes.WinError(ctypes.get_last_error())
        try:
            # In short waits, between which Ctrl-C is heard.
            while kernel.WaitForSingleObject(mutex, 100) == 0x102:  # WAIT_TIMEOUT
                pass
            yield
        finally:
            kernel.ReleaseMutex(mutex)
            kernel.CloseHandle(mutex)

else:

    @contextmanager
    def _locked(folder: Path) -> Iterator[None]:
        """Locks the folder, since the file is replaced and a lock on it would go with it."""
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)
