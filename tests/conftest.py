import gc
import os
import tempfile
from pathlib import Path

import pytest

from eojeol import Checker

KOREAN_SOURCES = Path(__file__).parents[1] / "dictionaries" / "ko"

# No test may touch the real cache.
_CACHE = tempfile.TemporaryDirectory(prefix="eojeol-cache-")
os.environ["EOJEOL_CACHE_DIR"] = _CACHE.name


def pytest_collection_finish():
    # As in the commands: the collector would walk the checkers' caches, and the tests, again and again.
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def korean():
    return Checker()


@pytest.fixture(scope="session")
def underlined(korean):
    return lambda text: [finding for finding in korean.check(text) if finding.underlined]


@pytest.fixture(scope="session")
def corrected(underlined):
    """The text with every first suggestion applied."""

    def correct(text):
        for finding in reversed(underlined(text)):
            text = text[: finding.start] + "".join(finding.suggestions[:1]) + text[finding.end :]
        return text

    return correct
