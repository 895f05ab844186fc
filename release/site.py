"""`make site`: the page as static files, with the engine in a Pyodide worker."""

import hashlib
import json
import shutil
import sys
from importlib import metadata
from pathlib import Path

from eojeol_web.application import CONTENT_POLICY, PAGE
from release import licences, site_contents
from release.project import BUILD, ROOT
from release.site_contents import PYODIDE
from release.site_packing import in_gzip, in_xz, packed
from release.site_toolchain import PYTHON, WEB, libraries, marisa_trie, toolchain
from release.steps import BuildError

SITE = BUILD / "site"
MOST_BYTES = 30_000_000
_CHARSET = '<meta charset="utf-8">\n'
_ABOUT_LICENCES = """\
eojeol's code is under Apache-2.0. Its Korean dictionary is under GPL-3.0-or-later, and the dictionary's
sources are in the repository that this site is built from.
Pyodide's are at https://github.com/pyodide/pyodide.
"""


def build() -> None:
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.copytree(PAGE, SITE)
    for script in (WEB / "site").glob("*.js"):
        shutil.copy(script, SITE)
    shutil.copy(PYODIDE / "pyodide.mjs", SITE / "pyodide.js")
    # A static host sends no headers of ours.
    policy = f'<meta http-equiv="Content-Security-Policy" content="{CONTENT_POLICY}; worker-src \'self\'">\n'
    _rewrite("index.html", (SITE / "index.html").read_text("utf-8").replace(_CHARSET, _CHARSET + policy))
    _rewrite("parts.json", json.dumps(_write_parts(), separators=(",", ":")))
    _name_the_small_files()
    size = sum(file.stat().st_size for file in SITE.rglob("*") if file.is_file())
    _gather_licences()
    print(f"{size / 1e6:.1f} MB in {SITE.relative_to(ROOT)}, and the licences")
    if size > MOST_BYTES:
        raise BuildError(f"A visit would download {size:,} bytes, and may download {MOST_BYTES:,}.")


def _write_parts() -> list[dict[str, object]]:
    """Each is named for its contents, so that a new version downloads only those that differ."""
    (SITE / "parts").mkdir()
    parts: list[dict[str, object]] = []
    for contents, compress in (
        (site_contents.runtime, in_gzip),
        (site_contents.dependencies, in_xz),
        (site_contents.engine, in_xz),
        (site_contents.dictionary, in_xz),
        (site_contents.models, in_xz),
    ):
        files = contents()
        data = packed(contents.__name__, files, compress)
        url = f"parts/{contents.__name__}-{hashlib.sha256(data).hexdigest()[:12]}.bin"
        (SITE / url).write_bytes(data)
        parts.append({"url": url, "size": len(data), "files": [(path, len(files[path])) for path in files]})
    return parts


def _name_the_small_files() -> None:
    """For the service worker, which a browser replaces when its text changes."""
    files = sorted(file for file in SITE.iterdir() if file.is_file())
    version = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]
    names = ["./", *(file.name for file in files if file.name != "offline.js")]
    constants = f"const VERSION = {json.dumps(version)};\nconst FILES = {json.dumps(names)};\n\n"
    _rewrite("offline.js", constants + (SITE / "offline.js").read_text("utf-8"))


def _gather_licences() -> None:
    (emscripten,) = toolchain().glob("lib/emscripten-*")
    parts = {
        "eojeol": [ROOT / "LICENSE", ROOT / "dictionaries/ko/COPYING", ROOT / "dictionaries/ko/NOTICE.md"],
        "marisa_trie": [marisa_trie() / "LICENSE", marisa_trie() / "COPYING.md"],
        "Emscripten": [emscripten / "LICENSE"],
        "musl": [emscripten / "system/lib/libc/musl/COPYRIGHT"],
        "libc++": [emscripten / "system/lib/libcxx/LICENSE.TXT"],
        "Python": [toolchain() / f"lib/python{PYTHON}/LICENSE.txt", *ROOT.glob("release/licences/Python/*")],
    }
    parts |= {folder.name: list(folder.iterdir()) for folder in (ROOT / "release/site-licences").iterdir()}
    for package in metadata.distributions(path=[str(libraries())]):
        parts[package.name] = [Path(str(file.locate())) for file in licences.files_of(package)]
    texts = (
        f"\n\n{'=' * 100}\n{part}: {file.name}\n\n{file.read_text('utf-8')}"
        for part in sorted(parts, key=lambda part: (part != "eojeol", part.lower()))
        for file in parts[part]
    )
    # The mark tells a browser the encoding, which a static host may not.
    (SITE / "licences.txt").write_text(_ABOUT_LICENCES + "".join(texts), "utf-8-sig")


def _rewrite(name: str, text: str) -> None:
    (SITE / name).write_text(text, "utf-8")


if __name__ == "__main__":
    try:
        build()
    except BuildError as error:
        sys.exit(str(error))
