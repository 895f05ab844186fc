"""What can be done about a finding, a selection or a whole document, as the protocol's code actions."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from lsprotocol import types

from eojeol.finding import Finding
from eojeol.prose import ignore_comment, replacement
from eojeol_ls.diagnostics import diagnostic_for
from eojeol_ls.document import Document
from eojeol_ls.phrases import Phrase

ADD_NOUN = "eojeol.addNoun"
DISMISS = "eojeol.dismiss"
FIX_ALL = "source.fixAll.eojeol"
QUICK_FIX = types.CodeActionKind.QuickFix.value
REWRITE = types.CodeActionKind.RefactorRewrite.value

# Kanji pass through unchanged, but kana that follow them do not begin a word: 東京から is 東京카라.
_KANA = re.compile("[一-鿿々]?[ぁ-ゖァ-ヺ][ぁ-ゖァ-ヺー\u3099\u309a]*")
_LONGEST_TITLE = 40

_Change = tuple[int, int, str]
_replacement = lru_cache(maxsize=1024)(replacement)


@dataclass(frozen=True, slots=True)
class Actions:
    """Builds the code actions for one version of a document."""

    document: Document
    findings: list[Finding]
    versioned: bool
    """Whether the editor can refuse an edit that was made for an older text."""
    has_folder: bool

    def for_finding(self, finding: Finding) -> Iterator[types.CodeAction]:
        diagnostics = [diagnostic_for(self.document, finding)]
        for action in (*self._fixes(finding), *self._additions(finding), self._ignore(finding)):
            action.kind, action.diagnostics = QUICK_FIX, diagnostics
            yield action

    def fix_all(self) -> Iterator[types.CodeAction]:
        fixes = [self._fix(each, each.suggestions[0]) for each in self.findings if each.certain]
        if fixes and self.document.checked:
            title = self._title(Phrase.FIX_ALL, count=len(fixes))
            yield types.CodeAction(title, kind=FIX_ALL, edit=self._edit(fixes))

    def transcribe(self, start: int, end: int) -> Iterator[types.CodeAction]:
        if not (runs := list(_KANA.finditer(self.document.text.source, start, end))):
            return
        from eojeol.interop.analysis import convert
        from eojeol.lexicon.registry import open_pack

        pack = open_pack("kana-hangul")
        fixes = [(*run.span(), convert(pack, unicodedata.normalize("NFC", run[0]))) for run in runs]
        title = self._title(Phrase.TRANSCRIBE, new=" ".join(hangul for _, _, hangul in fixes))
        yield types.CodeAction(title, kind=REWRITE, edit=self._edit(fixes))

    def _fixes(self, finding: Finding) -> Iterator[types.CodeAction]:
        old = self._text_of(finding)
        for rank, new in enumerate(finding.suggestions):
            title = self._title(Phrase.REPLACE if new else Phrase.REMOVE, old=old, new=new)
            edit = self._edit([self._fix(finding, new)])
            yield types.CodeAction(title, edit=edit, is_preferred=rank == 0)
        if finding.suggestions and self.document.checked:
            new = finding.suggestions[0]
            same = [each for each in self.findings if new in each.suggestions and self._text_of(each) == old]
            if len(same) > 1:
                title = self._title(Phrase.REPLACE_ALL, old=old, new=new, count=len(same))
                yield types.CodeAction(title, edit=self._edit(self._fix(each, new) for each in same))

    def _additions(self, finding: Finding) -> Iterator[types.CodeAction]:
        for scope, message in (
            ("workspace", Phrase.ADD_TO_WORKSPACE),
            ("personal", Phrase.ADD_TO_PERSONAL),
        ):
            if finding.term and (self.has_folder or scope == "personal"):
                title = self._title(message, noun=finding.term.removesuffix("-"))
                yield _command(title, ADD_NOUN, self.document.uri, scope, finding.term)

    def _ignore(self, finding: Finding) -> types.CodeAction:
        document = self.document
        if (restart := document.results.restart_before(finding.start)) and (
            insertions := ignore_comment(
                document.text.source, document.syntax, finding.start, restart.offset, restart.state
            )
        ):
            edit = self._edit((offset, offset, comment) for offset, comment in insertions)
            return types.CodeAction(self._title(Phrase.IGNORE_LINE), edit=edit)
        # Plain text and JSON have no comments.
        title = self._title(Phrase.DISMISS, old=self._text_of(finding))
        return _command(title, DISMISS, document.uri, document.version, finding.start, finding.end)

    def _edit(self, changes: Iterable[_Change]) -> types.WorkspaceEdit:
        """Takes changes in order of position, and leaves out any that overlaps the one before."""
        document = self.document
        edits = []
        reached = 0
        for start, end, new_text in changes:
            if start >= reached:
                edits.append(types.TextEdit(document.text.range_of(start, end), new_text))
                reached = end
        if not self.versioned:
            return types.WorkspaceEdit(changes={document.uri: edits})
        identifier = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])

    def _fix(self, finding: Finding, suggestion: str) -> _Change:
        return finding.start, finding.end, _replacement(self._text_of(finding), suggestion)

    def _text_of(self, finding: Finding) -> str:
        return self.document.text.source[finding.start : finding.end]

    def _title(self, message: Phrase, **values: object) -> str:
        return message(
            self.document.language, **{name: _fitted(str(value)) for name, value in values.items()}
        )


def _command(title: str, name: str, *arguments: object) -> types.CodeAction:
    return types.CodeAction(title, command=types.Command(title, name, arguments=arguments))


def _fitted(text: str) -> str:
    """A menu has one short line for it."""
    line = " ".join(unicodedata.normalize("NFC", text).split())
    return line if len(line) <= _LONGEST_TITLE else line[: _LONGEST_TITLE - 1] + "…"
