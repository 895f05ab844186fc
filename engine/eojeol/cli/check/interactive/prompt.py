"""The prompt of `--interactive`: shows one finding, and asks what to do with it."""

from enum import Enum
from typing import NamedTuple

from eojeol.cli.check.formats.base import Located, fixes_to_show
from eojeol.cli.check.formats.text import TextFormat, shown
from eojeol.cli.check.interactive.keys import END_OF_INPUT, ENTER, Keyboard
from eojeol.cli.language import say
from eojeol.cli.terminal import paint
from eojeol.hangul import compose

_MOST_SUGGESTIONS = 9
_CHOICES_IN_A_LINE = 4


class Action(Enum):
    """What the user may do with a finding: its key, and its name in English and in Korean."""

    ACCEPT = "y", "accept", "고치기"
    SKIP = "n", "skip", "넘어가기"
    ACCEPT_ALL = "a", "accept all alike", "같은 것 모두 고치기"
    SKIP_ALL = "i", "skip all alike", "같은 것 모두 넘어가기"
    REPLACE = "r", "type a fix", "직접 입력"
    ADD_NOUN = "d", "add the noun", "사전에 추가"
    ALLOW = "w", "always allow", "이 표기 허용"
    RECORD = "b", "add to the baseline", "기준선에 기록"
    UNDO = "u", "undo", "되돌리기"
    QUIT = "q", "quit", "끝내기"


_SYNONYMS = {ENTER: "y", " ": "n", "s": "n", END_OF_INPUT: "q"}


class Answer(NamedTuple):
    action: Action
    text: str = ""
    """What is to stand in the place of the marked text, where the action changes it."""


class Prompt:
    def __init__(self, keyboard: Keyboard, color: bool) -> None:
        self._keyboard, self._color, self._text = keyboard, color, TextFormat(color)

    def ask(
        self, found: Located, *, left: int, can_undo: bool, can_record: bool, phrase: str, is_risky: bool
    ) -> Answer:
        """`phrase` is what `allow` would take to pass the finding, if anything."""
        finding, is_writable = found.finding, found.document.file is not None
        suggestions = finding.suggestions[:_MOST_SUGGESTIONS] if is_writable else ()
        is_offered = {
            Action.ACCEPT: suggestions,
            Action.ACCEPT_ALL: suggestions,
            Action.REPLACE: is_writable,
            Action.ADD_NOUN: finding.term,
            Action.ALLOW: phrase,
            Action.RECORD: can_record,
            Action.UNDO: can_undo,
        }
        actions = {action.value[0]: action for action in Action if is_offered.get(action, True)}
        subjects = {Action.ADD_NOUN: finding.term, Action.ALLOW: phrase}
        self._show(
            found, {key: _name(each, subjects.get(each)) for key, each in actions.items()}, left, is_risky
        )
        numbered = {str(number): suggestion for number, suggestion in enumerate(suggestions, 1)}
        while True:
            key = self._keyboard.key()
            if key in numbered:
                return self._echoed(Answer(Action.ACCEPT, numbered[key]))
            action = actions.get(_SYNONYMS.get(key, key))
            if action is Action.REPLACE:
                # Code inside the marked text has to be typed again, so it is shown.
                marked = shown(found.document.text[finding.start : finding.end])
                question = say(f"Replace ‘{marked}’ with: ", f"‘{marked}’ 대신 쓸 말: ")
                if typed := compose(self._keyboard.line(question)).strip():
                    return self._echoed(Answer(Action.REPLACE, typed))
                print("> ", end="", flush=True)
            elif action:
                takes_the_first = action in (Action.ACCEPT, Action.ACCEPT_ALL)
                return self._echoed(Answer(action, suggestions[0] if takes_the_first else ""))

    def tell(self, message: str) -> None:
        print(paint(shown(message), "dim", self._color), flush=True)

    def _show(self, found: Located, names: dict[str, str], left: int, is_risky: bool) -> None:
        finding, color = found.finding, self._color
        print(f"\n{self._text.heading(found)}\n{self._text.excerpt(found)}")
        fixes = enumerate(map(shown, fixes_to_show(finding)[:_MOST_SUGGESTIONS]), 1)
        if finding.suggestions:
            print(
                "  ".join(
                    f"{paint(f'{number})', 'cyan', color)} {paint(fix, 'green', color)}"
                    for number, fix in fixes
                )
            )
        if found.document.file is None:
            self.tell(
                say(
                    "`eojeol revise` mends a copy of this document.",
                    "이 문서는 `eojeol revise`로 교정본을 만들어 고치세요.",
                )
            )
        elif is_risky:
            self.tell(
                say(
                    "Take care: a program or a link may depend on this text.",
                    "주의: 프로그램이나 링크가 이 글에 의존할 수 있습니다.",
                )
            )
        choices = [f"{paint(f'[{key}]', 'cyan', color)} {name}" for key, name in names.items()]
        for first in range(0, len(choices), _CHOICES_IN_A_LINE):
            print("  ".join(choices[first : first + _CHOICES_IN_A_LINE]))
        print(say(f"({left:,} left in this file) > ", f"(이 파일에 {left:,}건 남음) > "), end="", flush=True)

    def _echoed(self, answer: Answer) -> Answer:
        print(say(*answer.action.value[1:]), flush=True)
        return answer


def _name(action: Action, subject: str | None) -> str:
    return say(*action.value[1:]) + (f": {shown(subject)}" if subject else "")
