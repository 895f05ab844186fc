"""Finds another tool's program, such as git or one of HFST's."""

import os
import sys
from pathlib import Path


def on_path(tool: str) -> Path | None:
    """Unlike `shutil.which` on Windows, it neither looks in the working folder nor takes a batch file.

    That folder may be a stranger's, and nothing that came with it may run.
    """
    name = f"{tool}.exe" if sys.platform == "win32" else tool
    programs = (Path(folder.strip('"'), name) for folder in os.get_exec_path())
    return next(
        (p for p in programs if p.is_absolute() and os.path.isfile(p) and os.access(p, os.X_OK)), None
    )
