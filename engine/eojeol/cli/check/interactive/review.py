"""`eojeol check --interactive`: goes through the findings at a prompt, as `aspell check` does.

A file is saved before each question and after the last, so nothing that was accepted can be lost.
"""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from eojeol.cli.check.dispatching import Examined
from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.examining import Examiner
from eojeol.cli.check.files.walking import Target
from eojeol.cli.check.formats.base import located
from eojeol.cli.check.interactive.keys import Keyboard
from eojeol.cli.check.interactive.prompt import Action, Answer, Prompt
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.language import say, translated
from eojeol.cli.terminal import is_terminal
from eojeol.errors import EojeolError
from eojeol.finding import Finding
from eojeol.fixing import applicable
from eojeol.hangul import compose
from eojeol.moving import moved
from eojeol.prose import replacement
from eojeol.prose.typed import typed_replacement
from eojeol.workspace import add_nouns
from eojeol.workspace.baseline import marks_of
from eojeol.workspace.baseline_writing import add_to_baseline
from eojeol.workspace.folders import CONFIG, NOUNS, home_for
from eojeol.workspace.textfile import write_atomically

_MOST_UNDOS = 20
_Likeness = tuple[str, tuple[str, ...]]
"""Two findings are alike if they mark the same words and have the same first suggestion."""


def review_all(examiner: Examiner, targets: Iterator[Target]) -> Examined:
    with open_session(examiner) as session:
        for target in targets:
            yield target, session.review(target)
            if session.has_quit:
                return


@contextmanager
def open_session(examiner: Examiner) -> Iterator["Session"]:
    if not (is_terminal(sys.stdin) and is_terminal(sys.stdout)):
        raise EojeolError(
            say(
                "--interactive needs a terminal; --fix needs none",
                "--interactive는 터미널에서만 쓸 수 있습니다. 대신 --fix를 쓰세요",
            )
        )
    keyboard = Keyboard()
    with keyboard.listening():
        yield Session(examiner, Prompt(keyboard, examiner.options.color))


class Session:
    """What holds from one file to the next."""

    def __init__(self, examiner: Examiner, prompt: Prompt) -> None:
        self.examiner, self.prompt = examiner, prompt
        self.standing: dict[_Likeness, Action] = {}
        """The answers that were given for all findings alike."""
        self.has_quit = False

    def review(self, target: Target) -> Outcome:
        return self.examiner.with_document(target, lambda document: Review(self, target, document).run())


class _Step(NamedTuple):
    """How far the review of a file has come. To undo is to go back to an earlier step."""

    text: str
    ahead: Sequence[Finding]
    shift: int = 0
    """How far the text ahead has moved since it was checked."""
    fixed: int = 0
    recorded: tuple[Finding, ...] = ()
    """For the baseline, which knows a finding by its neighbours, and so must wait for the last fix."""


class Review:
    """The review of one file."""

    def __init__(self, session: Session, target: Target, document: InputFile) -> None:
        self._session, self._examiner, self._target = session, session.examiner, target
        self._document = document
        """As it is on the disk."""
        self._step = _Step(document.text, self._examiner.select(target, document).findings)
        self._history: list[tuple[_Step, dict[_Likeness, Action]]] = []
        self._counts: Counter[str] = Counter()

    def run(self) -> Outcome:
        may_write = self._examiner.may_write(self._document)
        try:
            while may_write and self._step.ahead and not self._session.has_quit:
                first = self._step.ahead[0]
                finding = moved(first, first.start + self._step.shift)
                self._obey(self._standing_answer(finding) or self._ask(finding), finding)
        finally:
            self._save()
            self._record()
        counts = {**self._counts, "fixed": self._step.fixed, "recorded": len(self._step.recorded)}
        outcome = Outcome(self._document.name, counts=counts)
        return self._examiner.reported(
            outcome, self._document, self._examiner.select(self._target, self._document)
        )

    def _standing_answer(self, finding: Finding) -> Answer | None:
        action = self._session.standing.get(self._likeness(finding))
        if action is Action.SKIP_ALL:
            return Answer(Action.SKIP)
        # A fix that is accepted unseen is held to the same care as one of --fix.
        if action and self._would_be_applied(finding, unsafe=self._examiner.allows_unsafe(self._document)):
            return Answer(Action.ACCEPT, finding.suggestions[0])
        return None

    def _would_be_applied(self, finding: Finding, *, unsafe: bool) -> bool:
        """Whether --fix would take the first suggestion, if that were certain."""
        sure, document = [replace(finding, certain=True)], self._document
        return bool(
            document.file
            and applicable(
                self._step.text, sure, syntax=document.syntax, unsafe=unsafe, is_linked=document.is_linked
            )
        )

    def _ask(self, finding: Finding) -> Answer:
        self._save()
        (found,) = located(self._document, [finding])
        is_risky = (
            not self._would_be_applied(finding, unsafe=False) if finding.suggestions else not finding.safe
        )
        answer = self._session.prompt.ask(
            found,
            left=len(self._step.ahead),
            can_undo=bool(self._history),
            can_record=self._examiner.options.uses_baseline,
            phrase=self._phrase_to_allow(finding),
            is_risky=is_risky,
        )
        self._counts["asked"] += 1
        if answer.action is not Action.UNDO:
            self._history = [*self._history[1 - _MOST_UNDOS :], (self._step, dict(self._session.standing))]
        return answer

    def _obey(self, answer: Answer, finding: Finding) -> None:
        action, session = answer.action, self._session
        if action in (Action.ACCEPT_ALL, Action.SKIP_ALL):
            session.standing[self._likeness(finding)] = action
        if action is Action.QUIT:
            session.has_quit = True
        elif action is Action.UNDO:
            self._step, session.standing = self._history.pop()
        elif action is Action.ADD_NOUN:
            self._teach(finding, "nouns", NOUNS, finding.term, lambda path, noun: add_nouns(path, [noun]))
        elif action is Action.ALLOW:
            from eojeol.workspace.config_editing import add_allowed

            self._teach(finding, "allowed", CONFIG, self._phrase_to_allow(finding), add_allowed)
        elif action is Action.RECORD:
            step = self._step
            self._step = step._replace(ahead=step.ahead[1:], recorded=(*step.recorded, finding))
        elif action is Action.REPLACE:
            self._replace_with_typed(finding, answer.text)
        elif answer.text:
            self._replace(finding, answer.text)
        else:
            self._step = self._step._replace(ahead=self._step.ahead[1:])

    def _replace_with_typed(self, finding: Finding, typed: str) -> None:
        if new := typed_replacement(
            self._step.text, self._document.syntax, finding.start, finding.end, typed
        ):
            self._replace(finding, new)
        else:
            self._session.prompt.tell(
                say(
                    "That would change the markup or the code here, so write it in an editor.",
                    "그대로 적으면 이 자리의 서식이나 코드가 달라집니다. 편집기에서 직접 고쳐 주세요.",
                )
            )

    def _replace(self, finding: Finding, suggestion: str) -> None:
        text, ahead, shift, fixed, recorded = self._step
        old = text[finding.start : finding.end]
        new = replacement(old, suggestion)
        try:
            if self._document.file:
                new.encode(self._document.file.encoding)
        except UnicodeError:
            self._session.standing.pop(self._likeness(finding), None)
            self._session.prompt.tell(
                say(
                    "The file's encoding cannot hold that.", "이 파일의 인코딩으로는 적을 수 없는 글자입니다."
                )
            )
            return
        self._step = _Step(
            text[: finding.start] + new + text[finding.end :],
            [later for later in ahead[1:] if later.start + shift >= finding.end],
            shift + len(new) - len(old),
            fixed + (new != old),
            recorded,
        )

    def _phrase_to_allow(self, finding: Finding) -> str:
        """An unknown word belongs among the nouns, where its particles are still checked."""
        checker = self._examiner.workspace_for(self._document.name).checker
        return "" if finding.code == "unknown-word" else checker.phrase_to_allow(finding)

    def _teach(
        self, finding: Finding, figure: str, file: str, word: str, add: Callable[[Path, str], object]
    ) -> None:
        """Adds a word to one of the project's files, and checks what lies ahead again."""
        path = home_for(Path(self._document.folder)) / file
        try:
            add(path, word)
        except EojeolError as error:
            self._session.prompt.tell(translated(error))
            return
        self._counts[figure] += 1
        self._session.prompt.tell(f"{path}: {word}")
        self._examiner.workspace_of.cache_clear()
        findings = self._examiner.select(self._target, self._document).findings
        self._step = self._step._replace(
            ahead=[later for later in findings if later.start >= finding.end], shift=0
        )
        self._history.clear()

    def _record(self) -> None:
        if self._step.recorded:
            add_to_baseline(self._document.name, marks_of(self._document.text, self._step.recorded))
            self._examiner.workspace_of.cache_clear()

    def _save(self) -> None:
        document, text = self._document, self._step.text
        if document.file and text != document.text:
            data = document.file.encode(text, document.name)
            write_atomically(self._target.path, data, unless_changed_from=document.file.data)
            self._document = document._replace(text=text, file=document.file._replace(text=text, data=data))

    def _likeness(self, finding: Finding) -> _Likeness:
        marked = finding.prose or compose(self._step.text[finding.start : finding.end])
        return marked, (finding.prose_suggestions or finding.suggestions)[:1]
