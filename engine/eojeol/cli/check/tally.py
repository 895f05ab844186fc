"""What `eojeol check` has seen so far, and its closing words."""

from collections import Counter

from eojeol.cli.check.files.walking import UNREAD
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.language import say, translated
from eojeol.cli.terminal import printable
from eojeol.office import UNREADABLE, extension_of

_MOST_EXTENSIONS = 8
_FIGURES = {
    # In the order of the summary.
    "underlined": ("{:,} problem{s}", "문제 {:,}건"),
    "hints": ("{:,} hint{s}", "힌트 {:,}건"),
    "fixed": ("{:,} fixed", "{:,}건 고침"),
    "nouns": ("{:,} noun{s} added", "명사 {:,}개 추가"),
    "fixable": ("{:,} fixable with --fix", "--fix로 {:,}건을 고칠 수 있음"),
    "held-back": (
        "{:,} held back (--unsafe-fixes applies them)",
        "{:,}건 보류(--unsafe-fixes로 고칠 수 있음)",
    ),
    "read-only": ("{:,} to mend in the word processor", "워드프로세서에서 고쳐야 할 {:,}건"),
    "known": ("{:,} in the baseline", "기준선에 기록된 {:,}건 숨김"),
    "unchanged": ("{:,} unchanged file{s} left out", "바뀌지 않은 파일 {:,}개 제외"),
    "excluded": ("{:,} file{s} excluded by the settings", "설정에 따라 파일 {:,}개 제외"),
    "failed": ("{:,} file{s} failed", "처리하지 못한 파일 {:,}개"),
}


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.rules: Counter[str] = Counter()
        self.errors: list[str] = []
        self._unread: Counter[str] = Counter()

    def add(self, outcome: Outcome) -> None:
        self.counts["failed" if outcome.error else outcome.skipped or "files"] += 1
        self.counts.update(outcome.counts)
        self.rules.update(outcome.rules)
        if outcome.error:
            self.errors.append(outcome.error)
        if outcome.skipped == UNREAD:
            self._unread[extension_of(outcome.path)] += 1

    def closing_lines(self, *, with_verdict: bool = True) -> list[str]:
        """What was skipped, and then the summary."""
        advice = [translated(advice) for extension, advice in UNREADABLE.items() if extension in self._unread]
        return [*([self._skipped()] if self._unread else []), *advice, self._summary(with_verdict)]

    def _summary(self, with_verdict: bool) -> str:
        counts = self.counts
        details = [_figure(counts[name], *phrases) for name, phrases in _FIGURES.items() if counts[name]]
        if not counts["files"]:
            head = say("No file was checked", "검사한 파일 없음")
        else:
            head = _figure(counts["files"], "Checked {:,} file{s}", "파일 {:,}개 검사")
            if with_verdict and not (counts["underlined"] or counts["failed"]):
                is_all = not counts["known"]
                details.insert(
                    0, say("no problems", "문제 없음") if is_all else say("no new problems", "새 문제 없음")
                )
        return f"{head}: {', '.join(details)}" if details else head

    def _skipped(self) -> str:
        # Documents that look checked, and are not, matter more than pictures.
        kinds = sorted(self._unread.items(), key=lambda item: (item[0] not in UNREADABLE, -item[1], item[0]))
        named = [
            f"{printable(extension) or say('no extension', '확장자 없음')} {count:,}"
            for extension, count in kinds[:_MOST_EXTENSIONS]
        ]
        if others := sum(count for _, count in kinds[_MOST_EXTENSIONS:]):
            named.append(f"{say('others', '그 밖')} {others:,}")
        head = _figure(self._unread.total(), "Skipped {:,} file{s}", "건너뛴 파일 {:,}개")
        return f"{head}: {', '.join(named)}"


def _figure(count: int, english: str, korean: str) -> str:
    return say(english, korean).format(count, s="" if count == 1 else "s")
