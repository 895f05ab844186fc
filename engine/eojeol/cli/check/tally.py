"""What `eojeol check` has seen so far, and its closing words."""

from collections import Counter
from collections.abc import Iterator

from eojeol.cli.check.files.walking import UNREAD
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.language import say, translated
from eojeol.cli.terminal import printable
from eojeol.office import UNREADABLE, extension_of

_MOST_EXTENSIONS = 8
_MOST_HALF_DONE = 5
_FIGURES = {
    # In the order of the summary.
    "underlined": ("{:,} problem{s}", "문제 {:,}건"),
    "hints": ("{:,} hint{s}", "힌트 {:,}건"),
    "tolerated": ("{:,} too mild to fail", "실패로 치지 않는 {:,}건"),
    "fixed": ("{:,} fixed", "{:,}건 고침"),
    "nouns": ("{:,} noun{s} added", "명사 {:,}개 추가"),
    "allowed": ("{:,} allowed in the settings", "설정에 {:,}개 허용"),
    "recorded": ("{:,} added to the baseline", "기준선에 {:,}건 추가"),
    "unwritten": (
        "{:,} file{s} not changed until the settings are mended",
        "설정에 잘못이 있어 고치지 않은 파일 {:,}개",
    ),
    "fixable": ("{:,} fixable with --fix", "--fix로 {:,}건을 고칠 수 있음"),
    "held-back": (
        "{:,} held back (--unsafe-fixes applies them)",
        "{:,}건 보류(--unsafe-fixes로 고칠 수 있음)",
    ),
    "read-only": ("{:,} to mend in a copy, with `eojeol revise`", "`eojeol revise`로 교정본에서 고칠 {:,}건"),
    "known": ("{:,} in the baseline", "기준선에 기록된 {:,}건 숨김"),
    "unchanged": ("{:,} unchanged file{s} left out", "바뀌지 않은 파일 {:,}개 제외"),
    "excluded": ("{:,} file{s} excluded by the settings", "설정에 따라 파일 {:,}개 제외"),
    "failed": ("{:,} file{s} failed", "처리하지 못한 파일 {:,}개"),
}


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.by_rule: Counter[tuple[str, str]] = Counter()
        self.errors: list[str] = []
        self._unread: Counter[str] = Counter()

    def add(self, outcome: Outcome) -> None:
        self.counts["failed" if outcome.error else outcome.skipped or "files"] += 1
        self.counts.update(outcome.counts)
        self.by_rule.update(outcome.by_rule)
        if outcome.error:
            self.errors.append(outcome.error)
        if outcome.skipped == UNREAD:
            self._unread[extension_of(outcome.path)] += 1

    def commonest(self, figure: str) -> list[tuple[str, int]]:
        """The rules that have one of the figures, each with its count."""
        rules = ((rule, count) for (name, rule), count in self.by_rule.items() if name == figure and count)
        return sorted(rules, key=lambda item: (-item[1], item[0]))

    def closing_lines(self, *, with_verdict: bool = True) -> list[str]:
        """What was skipped, what is left to do, and then the summary."""
        advice = [translated(advice) for extension, advice in UNREADABLE.items() if extension in self._unread]
        skipped = [self._skipped()] if self._unread else []
        return [*skipped, *advice, *self._half_done(), *self._on_the_baseline(), self._summary(with_verdict)]

    def _half_done(self) -> Iterator[str]:
        """A text that was wrong throughout was at least consistent, and no longer is."""
        rules = [(rule, left) for rule, left in self.commonest("left") if self.by_rule["fixed", rule]]
        for rule, left in rules[:_MOST_HALF_DONE]:
            fixed = self.by_rule["fixed", rule]
            yield say(
                f"Half done: {rule} has {fixed:,} fixed and {left:,} left",
                f"일부만 고친 규칙: {rule} ({fixed:,}건 고침, {left:,}건 남음)",
            )
        if more := len(rules[_MOST_HALF_DONE:]):
            yield _figure(more, "Half done: {:,} more rule{s}", "일부만 고친 규칙이 {:,}개 더 있습니다")
        if uncertain := next((rule for rule, _ in rules if self.by_rule["uncertain", rule]), None):
            flags = f"--select {uncertain} --uncertain-fixes"
            yield say(
                f"To finish one, read `--diff {flags}`, and then run it with --fix",
                f"마저 고치려면 `--diff {flags}`로 살펴본 뒤 --diff를 --fix로 바꿔 실행하세요",
            )

    def _on_the_baseline(self) -> Iterator[str]:
        if mended := self.counts["mended"]:
            yield _figure(
                mended,
                "The baseline has {:,} finding{s} that the files no longer do; --write-baseline drops them",
                "기준선에 기록된 문제 가운데 {:,}건이 없어졌습니다. --write-baseline으로 정리할 수 있습니다",
            )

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
