"""What a model made of the underlines in edited text: labels.tsv, and sampled.tsv for single lines."""

import zlib
from collections import defaultdict
from functools import cache
from pathlib import Path

from eojeol.lexicon.source import read_lines

RIGHT, UNSURE = "=", "?"
"""The verdicts that are no correction."""
SAMPLED_WORDS = 590_000
"""The set-aside words whose underlines were read for sampled.tsv."""


def verdict_on(written: str, line: str) -> str:
    """Empty if there is none."""
    return _by_line().get(checksum_of(line), {}).get(written) or _anywhere().get(written, "")


def is_sampled(line: str) -> bool:
    return checksum_of(line) in _by_line()


def checksum_of(line: str) -> str:
    return f"{zlib.crc32(line.encode()):08x}"


@cache
def _anywhere() -> dict[str, str]:
    lines = read_lines(Path(__file__).with_name("labels.tsv"))
    return {written: verdict for line in lines for written, verdict in [line.columns(2)]}


@cache
def _by_line() -> dict[str, dict[str, str]]:
    verdicts = defaultdict[str, dict[str, str]](dict)
    for line in read_lines(Path(__file__).with_name("sampled.tsv")):
        checksum, written, verdict = line.columns(3)
        verdicts[checksum][written] = verdict
    return dict(verdicts)
