"""Reads the training text, and keeps the part that the scorer is fitted on away from the models."""

import gzip
import lzma
from collections.abc import Iterator
from pathlib import Path

RUN = 100
"""Lines are set aside in runs, so that neighbouring sentences of one document stay together."""
ONE_IN = 50


def training_lines(corpus: Path, name: str) -> Iterator[str]:
    """What a language model may learn from. `name` is a file such as `wikipedia` or `dialogue`."""
    return (line for number, line in enumerate(_lines(corpus, name)) if not _is_set_aside(number))


def set_aside_lines(corpus: Path, name: str) -> Iterator[str]:
    """What no language model has seen: a model rates its own training text too well to be weighed on it."""
    return (line for number, line in enumerate(_lines(corpus, name)) if _is_set_aside(number))


def numbered_set_aside_lines(corpus: Path, name: str) -> dict[int, str]:
    return {number: line for number, line in enumerate(_lines(corpus, name)) if _is_set_aside(number)}


def _is_set_aside(number: int) -> bool:
    return number // RUN % ONE_IN == 1


def _lines(corpus: Path, name: str) -> Iterator[str]:
    small, large = corpus / f"{name}.txt.gz", corpus / "large" / f"{name}.txt.xz"
    with (
        gzip.open(small, "rt", encoding="utf-8")
        if small.exists()
        else lzma.open(large, "rt", encoding="utf-8") as file
    ):
        yield from (line.rstrip("\n") for line in file)
