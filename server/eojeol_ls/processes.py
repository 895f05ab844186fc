"""Whether the editor's process is still there."""

import os
import sys


def is_alive(process_id: int) -> bool:
    # On Windows there is no harmless signal, so only the end of input tells that the editor has gone.
    if sys.platform == "win32":
        return True
    try:
        os.kill(process_id, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True
