"""What `eojeol check` has seen so far, and its closing words."""

from collections import Counter
from collections.abc import Iterator

from eojeol.cli.examining import Outcome
from eojeol.cli.terminal import printable
from eojeol.workspace.nouns import is_noun

# A slip of the fingers is seldom made this often, so a near miss that is must be meant.
_MEANT_FROM = 3

_PHRASES = {
    "ko": {
        "files": "파일 {:,}개 검사",
        "clean": "문제 없음",
        "underlined": "문제 {:,}건",
        "hints": "힌트 {:,}건",
        "fixed": "{:,}건 고침",
        "fixable": "--fix로 {:,}건을 고칠 수 있음",
        "failed": "처리하지 못한 파일 {:,}개",
    },
    "en": {
        "files": "Checked {:,} file{s}",
        "clean": "no problems",
        "underlined": "{:,} problem{s}",
        "hints": "{:,} hint{s}",
        "fixed": "{:,} fixed",
        "fixable": "{:,} fixable with --fix",
        "failed": "{:,} file{s} failed",
    },
}


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._unknown: Counter[str] = Counter()
        self._take_hada: set[str] = set()
        self._near_misses: dict[str, str] = {}

    def add(self, outcome: Outcome) -> None:
        self.counts["failed" if outcome.error else "files"] += 1
        for name in ("underlined", "hints", "fixed", "fixable"):
            self.counts[name] += getattr(outcome, name)
        for (term, suggestion), count in outcome.unknown:
            noun = term.removesuffix("-")
            if noun != term:
                self._take_hada.add(noun)
            self._unknown[noun] += count
            if suggestion:
                self._near_misses.setdefault(noun, suggestion)

    def summary(self, language: str) -> str:
        counts, phrases = self.counts, _PHRASES[language]

        def say(name: str) -> str:
            return phrases[name].format(counts[name], s="" if counts[name] == 1 else "s")

        details = [
            say(name) for name in ("underlined", "hints", "fixed", "fixable", "failed") if counts[name]
        ]
        if not (counts["underlined"] or counts["failed"]):
            details.insert(0, phrases["clean"])
        return f"{say('files')}: {', '.join(details)}"

    def noun_lines(self) -> Iterator[str]:
        """The unknown nouns as a noun file, the most frequent first. A likely typo is commented out."""
        for noun, count in sorted(self._unknown.items(), key=lambda item: (-item[1], item[0])):
            near_miss = self._near_misses.get(noun)
            term = noun + "-" * (noun in self._take_hada)
            line = printable(f"{term}  # {count}" + (f" ({near_miss}?)" if near_miss else ""))
            yield line if is_noun(noun) and (not near_miss or count >= _MEANT_FROM) else f"# {line}"
