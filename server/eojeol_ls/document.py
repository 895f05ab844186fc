"""An open document: its text, the settings in force for it, and what has been found in it."""

import copy
import time
from dataclasses import replace
from pathlib import Path

from eojeol.finding import Finding
from eojeol.incremental.change import TextChange
from eojeol.incremental.results import Results
from eojeol.prose import Passage, blocks
from eojeol.prose.inline import HAS_HANGUL
from eojeol.scoring.usage import Usage
from eojeol.workspace import SIZE_LIMIT, Workspace
from eojeol.workspace.linked_headings import is_linked
from eojeol_ls.differences import differences
from eojeol_ls.editor_settings import EditorSettings
from eojeol_ls.text import Text
from eojeol_ls.uris import name_of

_LONGEST_KEYSTROKE = 8
"""An input method may finish one syllable and begin the next at once, and may send them decomposed."""
_LONGEST_WORD = 60


class Document:
    """One text that the editor has open: a file, an unsaved buffer or a notebook's cell."""

    def __init__(
        self,
        uri: str,
        path: Path | None,
        syntax: str,
        version: int,
        text: Text,
        workspace: Workspace,
        settings: EditorSettings,
        is_cell: bool = False,
    ) -> None:
        self.uri = uri
        self.name = name_of(uri)
        self.path = path
        """The file that decides which nouns and settings apply: for a cell, its notebook."""
        self._own_syntax, self._is_cell = syntax, is_cell
        self.version = version
        self.text = text
        self.results = Results(len(text.source))
        self.workspace = workspace
        self.settings = settings
        self.excluded = path is not None and workspace.excludes(path)
        self.focus = 0
        """The offset where the writer was last seen."""
        self._usage = Usage(text.source)
        self._dismissed: set[tuple[int, int]] = set()
        self._typed_word = (0, 0)
        self._typed_at: float | None = None

    @property
    def language(self) -> str:
        return self.workspace.settings.language

    @property
    def unsafe_fixes(self) -> bool:
        return bool(self.workspace.settings.unsafe_fixes)

    @property
    def syntax(self) -> str:
        """The settings win over the editor's language. They name files, so they have none for a cell."""
        return (not self._is_cell and self.workspace.settings.syntax) or self._own_syntax

    @property
    def may_fix_unseen(self) -> bool:
        """Not while settings are unreadable, since they may have been meant to spare this very text."""
        return not (self.workspace.broken or self.workspace.baseline.problems or self.settings.broken)

    @property
    def too_large(self) -> bool:
        return self.text.utf8_size > SIZE_LIMIT

    @property
    def skipped(self) -> bool:
        return self.excluded or self.too_large

    @property
    def checked(self) -> bool:
        return self.skipped or self.results.complete

    def is_linked(self, anchor: str) -> bool:
        """Whether another file links to a heading of this one."""
        return self.path is not None and is_linked(self.path, anchor)

    def configure(self, workspace: Workspace, settings: EditorSettings) -> None:
        syntax = self.syntax
        if workspace is not self.workspace:
            self.results.note_new_checker()
            self.excluded = self.path is not None and workspace.excludes(self.path)
        self.workspace, self.settings = workspace, settings
        if self.syntax != syntax:
            self.results = Results(len(self.text.source))

    def replace(self, start: int, end: int, inserted: str) -> None:
        edit = self.text.replace(start, end, inserted)
        if edit.start == edit.old_end == edit.new_end:
            return
        self._follow(edit)
        self._usage.note_edit(self.text.source, edit.start, edit.old_end)
        self.focus = edit.start
        self._note_typing(edit)

    def draft(self) -> "Document":
        """A copy that another thread may `rewrite` and check, and that knows all that this one does."""
        draft = copy.copy(self)
        draft.results, draft._dismissed = self.results.copy(), self._dismissed.copy()
        draft.text, draft._usage = Text(self.text.source, "utf-32"), Usage(self.text.source)
        return draft

    def rewrite(self, source: str) -> None:
        """Takes a text that differs in many places, and keeps what is known of the blocks between them."""
        for start, end, inserted in reversed(differences(self.text.source, source)):
            self._follow(TextChange(start, end, start + len(inserted)))
        self.text, self._usage = Text(source, "utf-32"), Usage(source)

    def findings(self) -> list[Finding]:
        """All that is known to be wrong with the present text, in order. What the baseline has is a hint."""
        new, known = self._new_and_known()
        if not known:
            return new
        hints = (replace(finding, severity="hint") for finding in known)
        return sorted([*new, *hints], key=lambda finding: finding.start)

    def new_findings(self) -> list[Finding]:
        """Those that the baseline does not have."""
        return self._new_and_known()[0]

    def passage_at(self, offset: int) -> Passage | None:
        """None outside prose, and where the check has not been yet."""
        if self.skipped or not (restart := self.results.restart_before(offset)):
            return None
        block = next(blocks(self.text.source, self.syntax, restart.offset, restart.state), None)
        # From the last, because an HTML attribute's passage lies within its paragraph's.
        passages = reversed(block.passages if block else ())
        return next((passage for passage in passages if passage.starts[0] <= offset < passage.ends[-1]), None)

    def dismiss(self, start: int, end: int) -> None:
        """Hides a finding until its text is edited or the document is closed."""
        self._dismissed.add((start, end))

    def composing_seconds_left(self) -> float:
        if self._typed_at is None:
            return 0
        return max(self._typed_at + self.settings.compose_ms / 1000 - time.monotonic(), 0)

    def finish_composing(self) -> None:
        self._typed_at = None

    def without_composed_word(self, findings: list[Finding]) -> list[Finding]:
        """ㅎ, 하 and 학 are all on the way to 학교, so the word being typed is not judged yet."""
        if not self.composing_seconds_left():
            return findings
        start, end = self._typed_word
        return [finding for finding in findings if finding.end <= start or finding.start >= end]

    def _new_and_known(self) -> tuple[list[Finding], list[Finding]]:
        if self.skipped or not (found := list(self.results.findings())):
            return [], []
        new = self.workspace.checker.settle(found, self._usage)
        known: list[Finding] = []
        if self.path and self.workspace.baseline:
            new, known, *_ = self.workspace.baseline.split(self.path, self.text.source, new)
        return self._undismissed(new), self._undismissed(known)

    def _undismissed(self, findings: list[Finding]) -> list[Finding]:
        return [finding for finding in findings if (finding.start, finding.end) not in self._dismissed]

    def _follow(self, edit: TextChange) -> None:
        self.results.note_edit(edit)
        self._dismissed = {
            (start, end) if end <= edit.start else (start + edit.shift, end + edit.shift)
            for start, end in self._dismissed
            if end <= edit.start or start >= edit.old_end
        }

    def _note_typing(self, edit: TextChange) -> None:
        source, caret = self.text.source, edit.new_end
        is_keystroke = max(edit.old_end, edit.new_end) - edit.start <= _LONGEST_KEYSTROKE
        if is_keystroke and caret and HAS_HANGUL.match(source, caret - 1):
            before = source[max(caret - _LONGEST_WORD, 0) : caret].split()[-1]
            from_last_letter = source[caret - 1 : caret + _LONGEST_WORD].split()[0]
            self._typed_word = caret - len(before), caret - 1 + len(from_last_letter)
            self._typed_at = time.monotonic()
        else:
            self.finish_composing()
