"""A progress bar for a check that takes long enough to be noticed."""

import asyncio
from itertools import count
from typing import TYPE_CHECKING, Self

from lsprotocol import types

if TYPE_CHECKING:
    from concurrent.futures import Future

    from eojeol_ls.server import Server

_QUIET_SECONDS = 0.3
_tokens = (f"eojeol/check/{number}" for number in count())


class Progress:
    def __init__(self, server: "Server", title: str, subject: str) -> None:
        self._server = server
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
        if self._server.supports("window.work_done_progress"):
            params = types.WorkDoneProgressCreateParams(self._token)
            self._server.window_work_done_progress_create(params).add_done_callback(self._show)

    def _show(self, answer: "Future[None]") -> None:
        if answer.cancelled() or answer.exception():
            return
        self.shown = True
        self._send(self._begin)
        if self._finished:
            self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        self._server.progress(types.ProgressParams(self._token, value))
