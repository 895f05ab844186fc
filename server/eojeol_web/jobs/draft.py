"""The text that one page is showing, and what has been found in it."""

import time
from collections.abc import Sequence
from dataclasses import replace

from eojeol.finding import Finding
from eojeol.fixing import IsLinked, applicable
from eojeol.incremental.change import TextChange
from eojeol.incremental.results import Results
from eojeol.incremental.scan import scan
from eojeol.scoring.usage import Usage
from eojeol.workspace import Workspace
from eojeol_web.jobs.notes import NoteKey, key_of, note_of
from eojeol_web.utf16 import Utf16

TURN_SECONDS = 0.2
"""A long text is checked in turns, between which the page shows progress and sends its edits."""


class Draft:
    """Offsets that come and go count UTF-16 units."""

    def __init__(self, text: str, syntax: str, file: str = "") -> None:
        self.file = file
        """The name of the file that the text came from, if any."""
        self.used_at = time.monotonic()
        self._text, self._syntax = text, syntax
        self._utf16, self._usage, self._results = Utf16(text), Usage(text), Results(len(text))
        self._workspace: Workspace | None = None
        self._findings: list[Finding] = []
        self._numbers: dict[NoteKey, int] = {}

    @property
    def length(self) -> int:
        return self._utf16.length

    def edit(self, start: int, end: int, inserted: str) -> None:
        start, end = self._utf16.offset(start), self._utf16.offset(end)
        self._text = "".join((self._text[:start], inserted, self._text[end:]))
        self._utf16 = Utf16(self._text)
        self._results.note_edit(TextChange(start, end, start + len(inserted)))
        self._usage.note_edit(self._text, start, end)

    def check(self, workspace: Workspace, focus: int) -> dict[str, object]:
        """Takes one turn. Gives each finding's start and its note's number, and the notes that are new."""
        if workspace is not self._workspace:
            self._workspace, self._numbers = workspace, {}
            self._results.note_new_checker()
        self._take_turn(workspace, min(self._utf16.offset(focus), len(self._text)))
        self._findings = workspace.checker.settle(list(self._results.findings()), self._usage)

        marks: list[int] = []
        notes: dict[int, object] = {}
        for finding in self._findings:
            key = key_of(finding, self._text)
            if (number := self._numbers.get(key)) is None:
                number = self._numbers[key] = len(self._numbers)
                notes[number] = note_of(finding, self._text, workspace)
            marks += self._utf16.units(finding.start), number
        progress = None if self._results.complete else self._results.share_done
        return {"marks": marks, "notes": notes, "progress": progress}

    def fixable(self, starts: Sequence[int], *, unsafe: bool, is_linked: IsLinked) -> list[int]:
        """Those of some findings whose first suggestion breaks no link, table or program."""
        wanted = set(map(self._utf16.offset, starts))
        vouched = [replace(each, certain=True) for each in self._findings if each.start in wanted]
        chosen = applicable(self._text, vouched, syntax=self._syntax, unsafe=unsafe, is_linked=is_linked)
        return [self._utf16.units(finding.start) for finding in chosen]

    def _take_turn(self, workspace: Workspace, focus: int) -> None:
        deadline = time.monotonic() + TURN_SECONDS
        while not self._results.complete and (left := deadline - time.monotonic()) > 0:
            plan = self._results.plan(focus)
            scanned = scan(self._text, self._syntax, workspace, plan, left)
            if scanned.faults:
                raise scanned.faults[0]
            self._results.record(scanned)
