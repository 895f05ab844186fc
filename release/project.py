"""What pyproject.toml says of the package, and where builds go."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
DIST = ROOT / "dist"

_SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
_PROJECT = _SETTINGS["project"]
BUILD_REQUIREMENTS: list[str] = _SETTINGS["build-system"]["requires"]
VERSION: str = _PROJECT["version"]
DEPENDENCIES: list[str] = _PROJECT["dependencies"]
COMMANDS: dict[str, str] = _PROJECT["scripts"]
"""Each command's entry point, as `module:function`."""
PYTHON_VERSIONS: list[str] = [
    name.rpartition(" ")[2] for name in _PROJECT["classifiers"] if "Python :: 3." in name
]
