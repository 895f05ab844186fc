"""Writes what is kept ready, so that a start need not work it out from the rules."""

import json
from pathlib import Path

from eojeol.checks.rules.rulebook import bundled_index
from eojeol.rules import listed_tables


def write_prepared(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for make in (bundled_index, listed_tables):
        text = json.dumps(make(), ensure_ascii=False, separators=(",", ":"))
        (folder / f"{make.__name__}.json").write_text(text, "utf-8")
