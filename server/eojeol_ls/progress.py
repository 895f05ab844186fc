"""A progress bar for a check that takes long enough to be noticed."""

import asyncio
from concurrent.futures import Future
from itertools import count
from typing import Self

from lsprotocol import types

from eojeol_ls.connection import Connection

_QUIET_SECONDS = 0.3
_tokens = (f"eojeol/check/{number}" for number in count())


class ProgressBar:
    """The bar of one check. It appears only once the check has lasted a while."""

    def __init__(self, connection: Connection, title: str, subject: str) -> None:
        self._connection = connection
        self._begin = types.WorkDoneProgressBegin(title, message=subject, percentage=0)
        self._token = next(_tokens)
        self._percentage = 0
        self.shown = self._finished = False

    def __enter__(self) -> Self:
        self._timer = asyncio.get_running_loop().call_later(_QUIET_SECONDS, self._create)
        return self

    def __exit__(self, *_: object) -> None:
        self._timer.cancel()
        self._finished = True
        if self.shown:
            self._send(types.WorkDoneProgressEnd())

    def report(self, share_done: float) -> None:
        percentage = int(100 * share_done)
        if self.shown and percentage > self._percentage:
            self._percentage = percentage
            self._send(types.WorkDoneProgressReport(message=self._begin.message, percentage=percentage))

    def _create(self) -> None:
        if self._connection.supports("window.workDoneProgress"):
            params = types.WorkDoneProgressCreateParams(self._token)
            self._connection.window_work_done_progress_create(params).add_done_callback(self._show)

    def _show(self, answer: Future[None]) -> None:
        if answer.cancelled() or answer.exception():
            return
        self.shown = True
        self._send(self._begin)
        if self._finished:
            self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._connection.progress(types.ProgressParams(self._token, value))
