"""The files of the training text, and how far each is trusted."""

import re
from dataclasses import dataclass
from pathlib import Path

from corpus import set_aside_lines, training_lines

GRADES = ("edited", "fair", "unedited")
WORD = re.compile("[가-힣]+")


@dataclass(frozen=True)
class Source:
    name: str
    grade: str
    is_counted: bool
    """Whether the word counts include it."""
    ngram_weight: int
    detector_weight: float

    def lines(self, corpus: Path) -> list[str]:
        """Each line once, since notices repeat theirs, and none that also stands among those set aside."""
        set_aside = set(set_aside_lines(corpus, self.name))
        return [line for line in dict.fromkeys(training_lines(corpus, self.name)) if line not in set_aside]


def table(name: str) -> list[list[str]]:
    """The rows of a tab-separated file in this folder."""
    lines = Path(__file__).with_name(name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def sources() -> list[Source]:
    return [
        Source(
            name,
            grade,
            is_counted=ngram_weight != "-",
            ngram_weight=int(ngram_weight.replace("-", "0")),
            detector_weight=float(detector_weight),
        )
        for name, grade, ngram_weight, detector_weight in table("sources.tsv")
    ]
