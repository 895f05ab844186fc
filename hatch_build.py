"""Compiles the bundled dictionaries when a wheel is built, editable ones too."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class DictionaryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, str(Path(self.root, "engine")))
        from eojeol.dictionary.bundled import build_stale

        build_stale()
        build_data["artifacts"].append("/engine/eojeol/packs/")
