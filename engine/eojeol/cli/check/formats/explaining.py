"""`--explain`: what the scorer made of every word, beside the findings."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.formats.base import Format, Located
from eojeol.cli.check.formats.json_lines import JsonLines, json_line, place_fields
from eojeol.cli.check.formats.text import shown
from eojeol.cli.language import say
from eojeol.cli.terminal import defused, paint, printable
from eojeol.scoring.explanation import Explanation, WeighedEdit

_MOST_RIVALS = 3
_OUTCOMES_IN_KOREAN = {"certain": "확실", "underlined": "밑줄", "hint": "힌트", "passed": "통과"}


def explained(
    form: Format, document: InputFile, findings: Sequence[Located], explanations: Sequence[Explanation]
) -> str:
    locate, parts = document.locator(), []
    for found, why in _paired(list(findings), explanations):
        if isinstance(form, JsonLines):
            fields = form.fields(found) if found else {}
            if why:
                fields = fields or place_fields(document, *locate(why.start), *locate(why.end))
                fields["explanation"] = {
                    key: value for key, value in asdict(why).items() if key not in ("start", "end")
                }
            parts.append(json_line(fields) + "\n")
            continue
        if found:
            parts.append(form.entry(found))
        if why:
            line, column = locate(why.start)
            place = "" if found else paint(f"{printable(document.name)}:{line}:{column}: ", "dim", form.color)
            parts.append(defused(place + "".join(f"{row}\n" for row in _rows(why, is_reported=bool(found)))))
    return "".join(parts)


def _paired(
    findings: list[Located], explanations: Sequence[Explanation]
) -> Iterator[tuple[Located | None, Explanation | None]]:
    """In the order of the text. A finding that the scorer had no part in, such as a term's, stands alone."""
    ahead = findings[::-1]
    for why in explanations:
        while ahead and ahead[-1].finding.end <= why.start:
            yield ahead.pop(), None
        is_its_cause = ahead and ahead[-1].finding.start < why.end and why.outcome != "passed"
        yield ahead.pop() if is_its_cause else None, why
    yield from ((found, None) for found in reversed(ahead))


def _rows(why: Explanation, *, is_reported: bool) -> Iterator[str]:
    outcome = say(why.outcome, _OUTCOMES_IN_KOREAN[why.outcome])
    if not is_reported and why.outcome != "passed":
        outcome += say(
            ", but hidden by a setting, the baseline or --since", ", 설정이나 기준선, --since에 따라 숨김"
        )
    yield f"{'  ' * is_reported}{shown(why.text)} = {shown(why.reading)}: {outcome}"
    if not why.edits:
        return
    chance, underline, certain = map(
        _percent, (why.confidence, why.underline_threshold, why.certain_threshold)
    )
    yield say(
        f"  an error with probability {chance} (underlined from {underline}, certain from {certain})",
        f"  오류일 확률 {chance} (밑줄은 {underline}부터, 확실은 {certain}부터)",
    )
    best, *rivals = why.edits
    yield from _edit_rows(best, say("best", "첫째 후보"))
    for rival in rivals[: 0 if why.outcome == "passed" else _MOST_RIVALS]:
        yield from _edit_rows(rival, say("lost", "밀린 후보"))


def _edit_rows(edit: WeighedEdit, rank: str) -> Iterator[str]:
    fix = say("(no fix)", "(고칠 말 없음)") if edit.suggestion is None else shown(edit.suggestion)
    score = f"{say('score', '점수')} {edit.score:+.2f}"
    yield f"  {rank}: {shown(edit.written)} → {fix} [{edit.rule}] {_percent(edit.probability)}, {score}"
    for part in edit.contributions:
        yield f"    {part.weight:+7.2f}  {shown(part.feature)}" + f" = {part.value:.3g}" * (part.value != 1)


def _percent(probability: float) -> str:
    return f"{probability:.1%}"
