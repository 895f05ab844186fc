"""Where a frozen program starts: it runs the command whose name it has."""

import multiprocessing
import os
import sys
from configparser import ConfigParser
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    # PyInstaller points this at its own libraries, which git and the like must not load.
    if (original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None)) is None:
        os.environ.pop("LD_LIBRARY_PATH", None)
    else:
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
    multiprocessing.freeze_support()

    entry_points = ConfigParser()
    entry_points.read(Path(__file__).parent.glob("eojeol-*.dist-info/entry_points.txt"), "utf-8")
    commands = entry_points["console_scripts"]
    module, function = commands.get(Path(sys.executable).name, commands["eojeol"]).split(":")
    sys.exit(getattr(import_module(module), function)())
