"""Where nouns and settings are kept."""

import os
import sys
from pathlib import Path

from eojeol.errors import Bilingual
from eojeol.links import destination, is_link
from eojeol.workspace.textfile import FileError

FOLDER = ".eojeol"
NOUNS = "nouns.txt"
CONFIG = "config.toml"
OVERLAY = "overlay.txt"
BASELINE = "baseline.txt"

_LEADS_OUTSIDE = Bilingual(
    "a link that leads out of the project, so it is neither read nor written",
    "프로젝트 밖을 가리키는 링크이므로 읽지도 쓰지도 않습니다",
)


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
    """The noun file that a word met in `folder` belongs in."""
    return home_for(folder, root) / NOUNS


def home_for(folder: Path, root: Path | None = None) -> Path:
    """The nearest .eojeol within the project, or else a new one at the project's top.

    The top is `root` if it is given, or else the top of the git checkout.
    """
    folders = upward(folder)
    top = Path(os.path.abspath(root)) if root else None
    if top not in folders:
        top = checkout_of(folder)
    within = folders[: folders.index(top) + 1] if top else folders
    return next((above for above in within if may_be_folder(above / FOLDER)), top or folders[0]) / FOLDER


def may_be_folder(path: str | Path) -> bool:
    """Like `os.path.isdir`, but it does not follow a link to find out."""
    return os.path.lexists(path) and (is_link(path) or os.path.isdir(path))


def refuse_outside_link(path: Path) -> None:
    """Raises if a file of a .eojeol folder is in truth outside its project, or among git's own files.

    Anyone may have written a cloned repository. The personal folder is the user's, and may link anywhere.
    """
    if path.parent.name != FOLDER or not (is_link(path.parent) or is_link(path)):
        return
    if not lies_within(path, project_around(Path(os.path.abspath(path)).parent.parent)):
        raise FileError(path, _LEADS_OUTSIDE)


def project_around(top: Path) -> Path:
    """How far the settings of a folder may reach: its git checkout, or else the folder itself."""
    checkout = checkout_of(top)
    # A home folder under git does not make one project of all that is in it.
    return checkout if checkout and checkout not in upward(Path(os.path.expanduser("~"))) else top


def lies_within(path: Path, top: Path) -> bool:
    """Whether a path, wherever its links lead, is one of the working files below `top`."""
    if not Path(os.path.abspath(path)).is_relative_to(top):
        return False
    real, real_top = destination(path), destination(top)
    if real is None or real_top is None or not Path(real).is_relative_to(real_top):
        return False
    return not any(name.lower() in (".git", "git~1") for name in Path(real).relative_to(real_top).parts)


def checkout_of(folder: Path) -> Path | None:
    """The top of the git checkout that holds a folder."""
    return next((above for above in upward(folder) if os.path.lexists(above / ".git")), None)
