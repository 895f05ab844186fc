"""What the analyser reports."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Analysis:
    """One eojeol, `text[start:end]`, and its morphemes: 고맙/VA-ㅂ+었/EP+다/EF."""

    surface: str
    morphemes: str
    start: int
    end: int
