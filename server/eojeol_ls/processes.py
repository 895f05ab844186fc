"""Whether the editor's process is still there."""

import os
import sys


def is_alive(process_id: int) -> bool:
    try:
        return process_id > 0 and _is_running(process_id)
    except (OSError, OverflowError) as error:
        return isinstance(error, PermissionError)


def _is_running(process_id: int) -> bool:
    # On Windows no signal is harmless: 0 is Ctrl-C.
    if sys.platform == "win32":
        import _winapi

        handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process_id)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    os.kill(process_id, 0)
    return True
