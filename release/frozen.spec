# PyInstaller's recipe. frozen.py runs it in a folder that holds plan.json.
import json
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

plan = json.loads(Path("plan.json").read_text("utf-8"))
# eojeol opens no connection and serves no TLS, and readline is under the GPL.
UNUSED = ["_ssl", "ssl", "_hashlib", "readline", "_curses", "sqlite3", "tkinter", "_uuid", "setuptools"]
# Every Linux with glibc has these, and an old copy would break the programs that eojeol starts.
ON_EVERY_LINUX = ("libgcc_s.so", "libstdc++.so", "libz.so")

found = Analysis(
    [plan["entry"]],
    pathex=[plan["site"]],
    hiddenimports=plan["imports"],
    datas=[
        *collect_data_files("eojeol", excludes=["**/*.so"]),
        *collect_data_files("eojeol_ls"),
        *collect_data_files("eojeol_web"),
        *copy_metadata("eojeol"),
    ],
    excludes=UNUSED,
    # Modules stay files, so that the program itself is small enough to copy for each command.
    noarchive=True,
)
files = [entry for entry in found.binaries + found.datas if not entry[0].startswith(ON_EVERY_LINUX)]
if sys.platform == "linux":
    # These only repeat NumPy's libraries, which it finds where they are.
    files = [entry for entry in files if entry[2] != "SYMLINK"]

from_the_system = [
    source
    for name, source, kind in files
    if kind == "BINARY" and not source.startswith(plan["site"]) and "python" not in name.lower()
]
Path("system-libraries.json").write_text(json.dumps(from_the_system), "utf-8")

COLLECT(EXE(PYZ(found.pure), found.scripts, name="eojeol", exclude_binaries=True), files, name="eojeol")
