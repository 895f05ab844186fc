"""What the package exports: its classes, and functions that share one default checker."""

import functools

from eojeol.analysis import Analysis
from eojeol.checker import Checker
from eojeol.errors import EojeolError
from eojeol.finding import Finding

__all__ = ["Analysis", "Checker", "EojeolError", "Finding", "analyze", "check", "generate"]


@functools.cache
def _default_checker() -> Checker:
    return Checker()


def check(text: str, syntax: str = "markdown") -> list[Finding]:
    """The findings in `text`, in order."""
    return _default_checker().check(text, syntax)


def analyze(text: str) -> list[Analysis]:
    """Each eojeol of `text` with its likeliest morphemes."""
    return _default_checker().analyze(text)


def generate(analysis: str) -> list[str]:
    """The ways to write an analysis such as `고맙/VA+었/EP+다/EF`, the best first."""
    return _default_checker().generate(analysis)
