"""The standalone archives: a bundle, with the documentation and the editors' snippets."""

import shutil
import tarfile
import tempfile
from pathlib import Path

from release.bundle import WINDOWS, Bundle
from release.project import ROOT
from release.steps import result_of, step

_BESIDE_THE_COMMANDS = (
    "LICENSE",
    "README.md",
    "README.ko.md",
    "docs",
    "editors/emacs",
    "editors/helix",
    "editors/neovim",
)


def archive(bundle: Bundle) -> Path:
    """A .zip for Windows and a .tar.gz for the rest. It unpacks into one folder, eojeol/."""
    name = bundle.name + (".zip" if bundle.platform == WINDOWS else ".tar.gz")

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            top = Path(shutil.copytree(bundle.folder, Path(scratch, "eojeol")))
            for extra in _BESIDE_THE_COMMANDS:
                (shutil.copytree if (ROOT / extra).is_dir() else shutil.copy)(ROOT / extra, top / extra)
            if bundle.platform == WINDOWS:
                shutil.make_archive(str(folder / bundle.name), "zip", scratch)
            else:
                with tarfile.open(folder / name, "w:gz", compresslevel=6) as packed:
                    packed.add(top, top.name, filter=_without_owner)

    inputs = [Path(__file__), result_of(bundle.folder), *(ROOT / extra for extra in _BESIDE_THE_COMMANDS)]
    return step(f"{bundle.name}-archive", inputs, fill) / name


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member
