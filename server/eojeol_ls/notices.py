"""Tells the writer what has gone wrong, each thing once."""

import traceback
from collections.abc import Hashable, Iterable
from weakref import WeakKeyDictionary

from lsprotocol.types import LogMessageParams, MessageType, ShowMessageParams

from eojeol.errors import EojeolError, in_language
from eojeol_ls.connection import Connection
from eojeol_ls.document import Document
from eojeol_ls.phrases import Phrase

_PROBLEMS_SHOWN = 3


class Notices:
    """Shows messages in the editor, and remembers which it has shown."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._told: WeakKeyDictionary[Document, set[Phrase]] = WeakKeyDictionary()
        self._faults: set[Hashable] = set()
        self._problems: set[str] = set()

    def show(self, message: str, level: MessageType = MessageType.Warning) -> None:
        self._connection.window_show_message(ShowMessageParams(level, _sendable(f"eojeol: {message}")))

    def tell_once(self, document: Document, phrase: Phrase, **values: object) -> None:
        told = self._told.setdefault(document, set())
        if phrase not in told:
            told.add(phrase)
            self.show(phrase(document.language, name=document.name, **values))

    def report_fault(self, document: Document, fault: Exception) -> None:
        trace = traceback.extract_tb(fault.__traceback__)
        expected = isinstance(fault, EojeolError)
        # The same bug, met in another sentence, is no news.
        identity = str(fault) if expected else (trace[-1].filename, trace[-1].lineno)
        if identity not in self._faults:
            self._faults.add(identity)
            self._log("".join(traceback.format_exception(fault)))
            cause = in_language(fault, document.language) if expected else repr(fault)
            self.show(
                Phrase.CHECK_FAILED(document.language, name=document.name, cause=cause), MessageType.Error
            )

    def report_problems(self, documents: Iterable[Document]) -> None:
        """Shows the mistakes in settings, nouns and baselines that were not there at the last call."""
        languages = {
            in_language(problem, document.language): document.language
            for document in documents
            for holder in (document.settings, document.workspace, document.workspace.baseline)
            for problem in holder.problems
        }
        new = [problem for problem in languages if problem not in self._problems]
        self._problems = set(languages)
        if not new:
            return
        self._log("\n".join(new))
        lines = new[:_PROBLEMS_SHOWN]
        if len(new) > len(lines):
            lines.append(Phrase.MORE_PROBLEMS(languages[new[0]], count=len(new) - len(lines)))
        self.show("\n".join(lines))

    def _log(self, message: str) -> None:
        self._connection.window_log_message(LogMessageParams(MessageType.Warning, _sendable(message)))


def _sendable(text: str) -> str:
    """A path that is not UTF-8 holds lone surrogates, for which Neovim drops the whole message."""
    return text.encode("utf-8", "replace").decode()
