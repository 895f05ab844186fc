"""What a document's URI says about its file."""

import os
import re
import sys
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

_FILE_URI = re.compile(r"file:(?://(?P<host>[^/?#]*)|(?!//))(?P<path>/[^?#]*)", re.IGNORECASE)
_DRIVE = re.compile(r"/?([A-Za-z]):(?=[/\\]|$)")


def path_of(uri: str) -> Path | None:
    """None for a document that is no file here, such as an unsaved buffer."""
    if not (parts := _FILE_URI.match(uri)):
        return None
    try:
        # A name need not be UTF-8, and must reach the file system as the bytes that it has there.
        host, path = (os.fsdecode(unquote_to_bytes(part or "")) for part in parts.groups())
    except UnicodeError:
        return None
    if host.lower() == "localhost":
        host = ""
    if sys.platform == "win32":
        path = windows_path(host, path)
    elif host and host.lower() != os.uname().nodename.lower():
        return None
    return Path(os.path.normpath(path)) if os.path.isabs(path) and "\0" not in path else None


def windows_path(host: str, path: str) -> str:
    """Editors write a drive in either case, and some as the host. Windows itself gives a capital."""
    if drive := _DRIVE.match(host + path):
        path = f"{drive[1].upper()}:{(host + path)[drive.end() :] or '/'}"
    elif host:
        path = f"//{host}{path}"
    return path.replace("/", "\\")


def name_of(uri: str) -> str:
    return unquote(uri.partition("#")[0].partition("?")[0].rpartition("/")[2])
