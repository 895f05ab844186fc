"""Reads conventions.tsv."""

from pathlib import Path

from eojeol.lexicon.source import read_lines


def conventions(kind: str) -> dict[str, str]:
    rows = (line.columns(3) for line in read_lines(Path(__file__).with_suffix(".tsv")))
    return {key: value.strip("-") for row_kind, key, value in rows if row_kind == kind}
