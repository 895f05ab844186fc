"""The LibreOffice extension. It holds no code, only the settings that point LibreOffice at `eojeol serve`."""

import zipfile
from pathlib import Path

from release.project import ROOT, VERSION
from release.steps import step

_SOURCES = ROOT / "editors/libreoffice"
_NAME = f"eojeol-{VERSION}.oxt"


def oxt() -> Path:
    def fill(folder: Path) -> None:
        with zipfile.ZipFile(folder / _NAME, "w") as archive:
            for file in sorted(_SOURCES.rglob("*.*")):
                text = file.read_text("utf-8").replace("@VERSION@", VERSION)
                archive.writestr(zipfile.ZipInfo(file.relative_to(_SOURCES).as_posix()), text)

    return step("oxt", [Path(__file__), _SOURCES, VERSION], fill) / _NAME


if __name__ == "__main__":
    print(oxt())
