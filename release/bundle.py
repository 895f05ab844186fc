"""What the builds for each platform have in common."""

import platform
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from release.project import VERSION

WINDOWS = "win32-x64"
_MACHINES = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}
THIS_PLATFORM = f"{sys.platform}-{_MACHINES.get(platform.machine().lower(), platform.machine().lower())}"
"""As VS Code names it: linux-x64, darwin-arm64, win32-x64."""


@dataclass(frozen=True)
class Bundle:
    """A folder with every command at its top, the Python that runs them, and licences/."""

    TEST_ONLY: ClassVar[str] = "-TEST-ONLY"

    folder: Path
    platform: str
    is_for_tests_only: bool = False

    @property
    def name(self) -> str:
        return f"eojeol-{VERSION}-{self.platform}{self.TEST_ONLY * self.is_for_tests_only}"
