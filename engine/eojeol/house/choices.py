"""The values that a setting may take, and what is said of a wrong one."""

from collections.abc import Collection

from eojeol.errors import Bilingual, EojeolError
from eojeol.finding import CODES, SEVERITIES

LANGUAGES = ("ko", "en")
DEFAULT_PRESET = "default"
PRESETS = (DEFAULT_PRESET, "formal", "technical", "casual")
OFF = "off"
LEVELS = (*SEVERITIES, OFF)
_KOREAN_NAMES = {
    "setting": "설정",
    "language": "언어",
    "code": "코드",
    "severity": "심각도",
    "rule": "규칙",
    "preset": "프리셋",
    "syntax": "문법",
    "key": "키",
}
SEVERITIES_IN_KOREAN = {"error": "오류", "warning": "경고", "info": "참고", "hint": "힌트"}
_LONGEST_SHOWN = 80


def check_choice(value: object, choices: Collection[str], what: str) -> None:
    if isinstance(value, str) and value in choices:
        return
    from difflib import get_close_matches

    english, korean = (
        f"unknown {what} {shown(value)}; ",
        f"알 수 없는 {_KOREAN_NAMES[what]}입니다: {shown(value)}. ",
    )
    if what != "rule":
        listed = ", ".join(choices)
        raise EojeolError(Bilingual(f"{english}choose from {listed}", f"{korean}쓸 수 있는 값: {listed}"))
    for near in get_close_matches(shown(value), choices, n=1):
        english, korean = f"{english}did you mean {near}? ", f"{korean}비슷한 이름: {near}. "
    raise EojeolError(
        Bilingual(
            f"{english}`eojeol rules` lists them", f"{korean}전체 목록은 `eojeol rules`로 볼 수 있습니다"
        )
    )


def check_code(code: object, level: object) -> None:
    check_choice(code, CODES, "code")
    check_choice(level, LEVELS, "severity")


def check_rule(rule: object, level: object) -> None:
    from eojeol.rules import catalog, current_id, listed_rules

    rule = current_id(rule) if isinstance(rule, str) else rule
    # The whole catalogue takes longer to read.
    if rule not in listed_rules():
        if rule in CODES and rule not in catalog():
            raise EojeolError(
                Bilingual(
                    f"{shown(rule)} is a code and not a rule; set it under [severity]",
                    f"규칙이 아니라 코드이므로 [severity] 아래에 적어야 합니다: {shown(rule)}",
                )
            )
        check_choice(rule, catalog(), "rule")
    check_choice(level, LEVELS, "severity")


def set_twice(name: str, first_line: int) -> Bilingual:
    return Bilingual(
        f"{name} is set twice; the first is on line {first_line}",
        f"두 번 적었습니다: {name}. 처음 적은 곳은 {first_line}번째 줄입니다",
    )


def shown(value: object) -> str:
    """A user's value, fit to stand in a line of a message."""
    try:
        text = repr(value)
    except (RecursionError, ValueError):
        return "…"
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"
