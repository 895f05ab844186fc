"""The VS Code extension, as a .vsix for each platform that holds that platform's bundle."""

import os
import shutil
import tempfile
from pathlib import Path

from release.bundle import Bundle
from release.project import ROOT, VERSION
from release.steps import BuildError, result_of, run, step

_SOURCES = ROOT / "editors/vscode"
_PICTURE = ROOT / "docs/images/vscode.png"


def vsix(bundle: Bundle | None) -> Path:
    """With no bundle, the extension for any platform, which needs an installed eojeol-ls."""
    sources = [_SOURCES, _PICTURE, ROOT / "LICENSE", ROOT / "docs/sample.md"]
    compiled = step("extension", [*sources, os.environ.get("PICTURE_URL", "")], _compile)
    name = f"{bundle.name if bundle else f'eojeol-{VERSION}-no-server'}.vsix"

    def fill(folder: Path) -> None:
        # The repository has no public address for links to count from.
        options = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"]
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(compiled, scratch, dirs_exist_ok=True)
            if bundle:
                shutil.copytree(bundle.folder, Path(scratch, "server"))
                Path(scratch, "server/platform.txt").write_text(bundle.platform, "ascii")
                options += ["--target", bundle.platform]
            vsce = _SOURCES / "node_modules/@vscode/vsce/vsce"
            run("node", vsce, "package", *options, "--out", folder / name, folder=Path(scratch))

    inputs = [Path(__file__), result_of(compiled), *([result_of(bundle.folder)] if bundle else [])]
    return step(name.removesuffix(".vsix") + "-vsix", inputs, fill) / name


def _compile(folder: Path) -> None:
    if (npm := shutil.which("npm")) is None:
        raise BuildError("the VS Code extension needs Node.js 20 or later, with npm")
    if not _has_current_packages():
        run(npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", folder=_SOURCES)
    run(npm, "run", "build", "--", folder, folder=_SOURCES)


def _has_current_packages() -> bool:
    installed = _SOURCES / "node_modules/.package-lock.json"
    return (
        installed.exists() and installed.stat().st_mtime >= (_SOURCES / "package-lock.json").stat().st_mtime
    )
