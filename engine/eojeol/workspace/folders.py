"""Where nouns and settings are kept."""

import os
import sys
from pathlib import Path

FOLDER = ".eojeol"
NOUNS = "nouns.txt"
CONFIG = "config.toml"
OVERLAY = "overlay.txt"


def personal_folder() -> Path:
    base = os.environ.get("XDG_CONFIG_HOME") or (os.environ.get("APPDATA") if sys.platform == "win32" else "")
    return Path(base or os.path.expanduser("~/.config"), "eojeol")


def personal_noun_file() -> Path:
    return personal_folder() / NOUNS


def upward(folder: Path) -> list[Path]:
    """A folder and all above it, the nearest first."""
    folder = Path(os.path.abspath(folder))
    return [folder, *folder.parents]


def noun_file_for(folder: Path, root: Path | None = None) -> Path:
    """The noun file that a word met in `folder` belongs in.

    That is the nearest one within the project, or else a new one at the project's top: `root` if it is
    given, or else the top of the git checkout.
    """
    folders = upward(folder)
    top = Path(os.path.abspath(root)) if root else None
    if top not in folders:
        top = next((above for above in folders if os.path.exists(above / ".git")), None)
    within = folders[: folders.index(top) + 1] if top else folders
    home = next((above for above in within if os.path.isdir(above / FOLDER)), top or folders[0])
    return home / FOLDER / NOUNS
