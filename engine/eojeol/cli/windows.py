"""What Windows leaves to a program, or does in a way of its own. Only there is this module imported."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import wintypes

assert sys.platform == "win32"

import msvcrt  # noqa: E402

_VIRTUAL_TERMINAL_PROCESSING = 4
_kernel = ctypes.WinDLL("kernel32")


def _handle(descriptor: int) -> wintypes.HANDLE:
    return wintypes.HANDLE(msvcrt.get_osfhandle(descriptor))


def _console_mode(descriptor: int) -> int | None:
    mode = wintypes.DWORD()
    return mode.value if _kernel.GetConsoleMode(_handle(descriptor), ctypes.byref(mode)) else None


def is_console(descriptor: int) -> bool:
    """isatty is true of any character device, and so of NUL."""
    return _console_mode(descriptor) is not None


def enable_escapes(descriptor: int) -> bool:
    """Asks the console to obey escape sequences, which the classic one otherwise shows. Says if it will."""
    mode = _console_mode(descriptor)
    return mode is not None and bool(
        _kernel.SetConsoleMode(_handle(descriptor), mode | _VIRTUAL_TERMINAL_PROCESSING)
    )


def is_same_stream(one: int, other: int) -> bool:
    """No pipe has a file number here, so to sameopenfile all pipes are one."""
    if os.fstat(one).st_ino:
        return os.path.sameopenfile(one, other)
    return bool(ctypes.WinDLL("kernelbase").CompareObjectHandles(_handle(one), _handle(other)))


@contextmanager
def ctrl_c_ignored() -> Iterator[None]:
    """A process that is started meanwhile goes on ignoring it."""
    _kernel.SetConsoleCtrlHandler(None, True)
    try:
        yield
    finally:
        _kernel.SetConsoleCtrlHandler(None, False)
