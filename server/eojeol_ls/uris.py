"""What a document's URI says about its file."""

import os
from pathlib import Path
from urllib.parse import unquote

from pygls.uris import to_fs_path


def path_of(uri: str) -> Path | None:
    """None for a document that is no file, such as an unsaved buffer."""
    try:
        path = to_fs_path(uri)
    except ValueError:
        return None
    return Path(path) if path and os.path.isabs(path) and "\0" not in path else None


def name_of(uri: str) -> str:
    return unquote(uri.partition("#")[0].partition("?")[0].rpartition("/")[2])
