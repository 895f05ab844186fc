"""Decides when a document is checked and when its diagnostics go out.

All state changes on the event loop. Checking runs in slices on one worker thread, so requests are
answered meanwhile and documents take turns. A document has at most one task, which the next edit
cancels: that is both the debounce and the reason why nothing is published for an old version.
"""

import asyncio
import contextlib
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from lsprotocol.types import TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS

from eojeol.finding import Finding
from eojeol.incremental.scan import scan
from eojeol_ls.configuration import Configuration
from eojeol_ls.connection import Connection
from eojeol_ls.diagnostics import capped, diagnostics_for
from eojeol_ls.document import Document
from eojeol_ls.fix_all import AllFixes, all_fixes
from eojeol_ls.notices import Notices
from eojeol_ls.phrases import Phrase
from eojeol_ls.progress import ProgressBar

PATIENCE_SECONDS = 0.25
"""How long a request waits for a check before it is answered from what is known."""
_PREVIEW_SECONDS = 1
"""How often a long check shows its findings so far. Only the progress bar tells that more will come."""


@dataclass(slots=True)
class _Job:
    """A document's running check, with the events that cut its debounce short and tell of its end."""

    task: "asyncio.Task[None] | None" = None
    hurried: asyncio.Event = field(default_factory=asyncio.Event)
    checked: asyncio.Event = field(default_factory=asyncio.Event)


class Scheduler:
    """Runs the checks of all open documents, and publishes their diagnostics."""

    def __init__(self, connection: Connection, configuration: Configuration, notices: Notices) -> None:
        self._connection = connection
        self._configuration = configuration
        self._notices = notices
        self._worker = ThreadPoolExecutor(max_workers=1)
        self._jobs: dict[Document, _Job] = {}

    def schedule(self, document: Document, *, debounce: bool = False) -> None:
        job = self._jobs.setdefault(document, _Job())
        if job.task:
            job.task.cancel()
        job.hurried.clear()
        job.checked.clear()
        delay = document.settings.debounce_ms / 1000 if debounce else 0
        job.task = asyncio.create_task(self._run(document, job, delay))

    def forget(self, document: Document) -> None:
        if (job := self._jobs.pop(document, None)) and job.task:
            job.task.cancel()
            job.checked.set()

    async def catch_up(self, document: Document, patience: float | None) -> bool:
        """Cuts the debounce short and waits for the check. Returns whether the text stayed as it was."""
        source = document.text.source
        if not document.checked and (job := self._jobs.get(document)):
            job.hurried.set()
            await _wait(job.checked, patience)
        return document.text.source is source and document in self._jobs

    async def fix_all(self, document: Document) -> AllFixes | None:
        """None if there is nothing to fix, the settings are unreadable, or the text changes meanwhile."""
        source = document.text.source
        if not await self.catch_up(document, None):
            return None
        if not document.may_fix_unseen:
            self._notices.tell_once(document, Phrase.NOT_FIXED)
            return None
        fixes = await asyncio.get_running_loop().run_in_executor(self._worker, all_fixes, document.draft())
        return fixes if fixes.replacements and document.text.source is source else None

    async def _run(self, document: Document, job: _Job, delay: float) -> None:
        try:
            if delay:
                await _wait(job.hurried, delay)
            await self._configuration.until_known()
            await self._check(document)
            job.checked.set()
            findings = document.findings()
            if len(calm := document.without_composed_word(findings)) < len(findings):
                self._publish(document, calm)
                await asyncio.sleep(document.composing_seconds_left())
            self._publish(document, findings)
        except Exception as fault:
            job.checked.set()
            self._notices.report_fault(document, fault)

    async def _check(self, document: Document) -> None:
        loop = asyncio.get_running_loop()
        source = document.text.source
        preview_at = 0.0
        with ProgressBar(self._connection, Phrase.CHECKING(document.language), document.name) as progress:
            while not document.checked:
                plan = document.results.plan(document.focus)
                progress.report(document.results.share_done)
                if progress.shown and time.monotonic() > preview_at:
                    self._publish(document, document.without_composed_word(document.findings()))
                    preview_at = time.monotonic() + _PREVIEW_SECONDS
                scanned = await loop.run_in_executor(
                    self._worker, scan, source, document.syntax, document.workspace, plan
                )
                document.results.record(scanned)
                for fault in scanned.faults:
                    self._notices.report_fault(document, fault)

    def _publish(self, document: Document, findings: list[Finding]) -> None:
        diagnostics = diagnostics_for(self._connection, document, capped(document, findings))
        params = {"uri": document.uri, "version": document.version, "diagnostics": diagnostics}
        self._connection.protocol.notify_with_json(TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


async def _wait(event: asyncio.Event, seconds: float | None) -> None:
    with contextlib.suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()
