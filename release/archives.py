"""The standalone archives: a bundle, with the documentation and the editors' snippets."""

import shutil
import tarfile
import tempfile
from pathlib import Path

from release.bundle import WINDOWS, Bundle
from release.libreoffice import oxt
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
    "editors/zed",
)
_LAUNCHERS = ROOT / "release/launchers"


def archive(bundle: Bundle) -> Path:
    """A .zip for Windows and a .tar.gz for the rest. It unpacks into one folder, eojeol/."""
    name = bundle.name + (".zip" if bundle.platform == WINDOWS else ".tar.gz")
    extension = oxt()

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            top = Path(shutil.copytree(bundle.folder, Path(scratch, "eojeol")))
            for extra in _BESIDE_THE_COMMANDS:
                (shutil.copytree if (ROOT / extra).is_dir() else shutil.copy)(ROOT / extra, top / extra)
            shutil.copy(extension, top / "editors")
            _add_launcher(top, bundle.platform)
            if bundle.platform == WINDOWS:
                shutil.make_archive(str(folder / bundle.name), "zip", scratch)
            else:
                with tarfile.open(folder / name, "w:gz", compresslevel=6) as packed:
                    packed.add(top, top.name, filter=_without_owner)

    extras = [_LAUNCHERS, extension, *(ROOT / extra for extra in _BESIDE_THE_COMMANDS)]
    return step(f"{bundle.name}-archive", [Path(__file__), result_of(bundle.folder), *extras], fill) / name


def _add_launcher(top: Path, platform: str) -> None:
    """What starts `eojeol serve` at a double click. Each system knows such a file by its extension."""
    if platform == WINDOWS:
        (top / "start.bat").write_text((_LAUNCHERS / "start.bat").read_text("ascii"), "ascii", newline="\r\n")
    else:
        launcher = top / ("start.command" if platform.startswith("darwin") else "start.sh")
        shutil.copyfile(_LAUNCHERS / "start.sh", launcher)
        launcher.chmod(0o755)


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member
