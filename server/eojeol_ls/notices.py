"""Tells the writer what has gone wrong, each thing once."""

import traceback
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from lsprotocol.types import LogMessageParams, MessageType, ShowMessageParams

from eojeol.errors import EojeolError
from eojeol_ls.document import Document
from eojeol_ls.messages import Message

if TYPE_CHECKING:
    from eojeol_ls.server import Server

_PROBLEMS_SHOWN = 3


class Notices:
    def __init__(self, server: "Server") -> None:
        self._server = server
        self._told: WeakKeyDictionary[Document, set[Message]] = WeakKeyDictionary()
        self._faults: set[Hashable] = set()
        self._problems: set[str] = set()

    def show(self, message: str, level: MessageType = MessageType.Warning) -> None:
        self._server.window_show_message(ShowMessageParams(level, f"eojeol: {message}"))

    def tell_once(self, document: Document, message: Message, **values: object) -> None:
        told = self._told.setdefault(document, set())
        if message not in told:
            told.add(message)
            self.show(message(document.language, name=document.name, **values))

    def report_fault(self, document: Document, fault: Exception) -> None:
        trace = traceback.extract_tb(fault.__traceback__)
        expected = isinstance(fault, EojeolError)
        # The same bug, met in another sentence, is no news.
        identity = str(fault) if expected else (trace[-1].filename, trace[-1].lineno)
        if identity not in self._faults:
            self._faults.add(identity)
            self._log("".join(traceback.format_exception(fault)))
            cause = str(fault) if expected else repr(fault)
            self.show(
                Message.CHECK_FAILED(document.language, name=document.name, cause=cause), MessageType.Error
            )

    def report_problems(self, documents: Iterable[Document]) -> None:
        """Shows the mistakes in settings and noun files that were not there at the last call."""
        languages = {
            problem: document.language
            for document in documents
            for problem in (*document.settings.problems, *document.workspace.problems)
        }
        new = [problem for problem in languages if problem not in self._problems]
        self._problems = set(languages)
        if not new:
            return
        self._log("\n".join(new))
        lines = new[:_PROBLEMS_SHOWN]
        if len(new) > len(lines):
            lines.append(Message.MORE_PROBLEMS(languages[new[0]], count=len(new) - len(lines)))
        self.show("\n".join(lines))

    def _log(self, message: str) -> None:
        self._server.window_log_message(LogMessageParams(MessageType.Warning, message))
