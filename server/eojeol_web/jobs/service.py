"""Does a job that the page sends as JSON. editors/web/types.d.ts gives the shape of each."""

import time
from base64 import b64decode, b64encode
from collections.abc import Mapping
from functools import partial
from typing import Any

from eojeol.errors import Bilingual, EojeolError, in_language
from eojeol.office import Edit
from eojeol.prose.syntaxes import scanner_for
from eojeol.workspace import Settings, Workspace
from eojeol_web.jobs import words
from eojeol_web.jobs.draft import Draft
from eojeol_web.workspaces import Workspaces

IDLE_SECONDS = 180
"""An open page calls more often than this, even from a tab in the background."""
_MOST_DRAFTS = 32
_LOST = {"lost": True}
"""Asks the page for its whole text."""
_MALFORMED = Bilingual("not a job that the page sends", "페이지가 보내는 형식의 요청이 아닙니다")
_NOT_WHILE_BROKEN = Bilingual(
    "nothing is fixed all at once until the settings are mended",
    "설정에 잘못이 있는 동안에는 한꺼번에 고치지 않습니다",
)


class PageService:
    """Holds the text of each open page in memory, so that an edit costs only the paragraphs it touches."""

    def __init__(self, workspaces: Workspaces) -> None:
        self._workspaces = workspaces
        self._drafts: dict[str, Draft] = {}

    def do(self, job: object) -> Mapping[str, object]:
        """What the writer can mend comes back as `error`, in the page's language."""
        if not isinstance(job, dict):
            raise EojeolError(_MALFORMED)
        chosen = {name: job.get(name) for name in ("language", "preset")}
        workspace = self._workspaces.resolve(chosen, file=self._file_of(job))
        try:
            return self._do(job, workspace)
        except EojeolError as error:
            return {"error": in_language(error, workspace.settings.language)}

    def forget_idle(self) -> None:
        for name, draft in list(self._drafts.items()):
            if time.monotonic() - draft.used_at > IDLE_SECONDS:
                self._drafts.pop(name, None)

    def _file_of(self, job: dict[str, Any]) -> str:
        """The name of the file that a job is about, by which overrides apply."""
        match job:
            case {"job": "open" | "read" | "revise", "name": str(file)}:
                return file
            case {"job": "check" | "fixable", "draft": str(name)} if draft := self._drafts.get(name):
                return draft.file
        return ""

    def _do(self, job: dict[str, Any], workspace: Workspace) -> Mapping[str, object]:
        settings = workspace.settings
        match job:
            case {"job": "settings"}:
                problems = [in_language(problem, settings.language) for problem in workspace.problems]
                return {"language": settings.language, "preset": settings.preset, "problems": problems}
            case {"job": "open", "draft": str(name), "text": str(text), "syntax": str(syntax)}:
                return self._open(name, text, syntax, self._file_of(job)).check(workspace, 0)
            case {"job": "check", "draft": str(name), "edits": list(edits), "length": int(length)}:
                draft = self._edited(name, edits)
                focus = job["focus"] if isinstance(job.get("focus"), int) else 0
                return draft.check(workspace, max(focus, 0)) if draft and draft.length == length else _LOST
            case {"job": "fixable", "draft": str(name), "starts": list(starts)} if _are_offsets(*starts):
                draft = self._edited(name, [])
                return {"starts": self._fixable(draft, starts, workspace)} if draft else _LOST
            case {"job": "close", "draft": str(name)}:
                self._drafts.pop(name, None)
                return {}
            case {"job": "words"}:
                return {"words": words.my_words()}
            case {"job": "add" | "remove" as action, "word": {"kind": str(kind), "text": str(text)}}:
                (words.add_word if action == "add" else words.remove_word)(kind, text)
                return {"words": words.my_words()}
            case {"job": "read", "name": str(name), "data": str(data)}:
                from eojeol_web.jobs.files import read_file

                return read_file(name, _bytes_of(data), settings.syntax)._asdict()
            case {"job": "revise", "name": str(name), "data": str(data), "changes": list(changes)}:
                return _revised(name, _bytes_of(data), changes, settings)
        raise EojeolError(_MALFORMED)

    def _fixable(self, draft: Draft, starts: list[int], workspace: Workspace) -> list[int]:
        if workspace.broken:
            raise EojeolError(_NOT_WHILE_BROKEN)
        is_linked = partial(self._workspaces.is_linked, draft.file)
        return draft.fixable(starts, unsafe=bool(workspace.settings.unsafe_fixes), is_linked=is_linked)

    def _open(self, name: str, text: str, syntax: str, file: str) -> Draft:
        scanner_for(syntax)
        draft = self._drafts[name] = Draft(text, syntax, file)
        for oldest, _ in sorted(self._drafts.items(), key=lambda item: item[1].used_at)[:-_MOST_DRAFTS]:
            self._drafts.pop(oldest, None)
        return draft

    def _edited(self, name: str, edits: list[object]) -> Draft | None:
        if draft := self._drafts.get(name):
            draft.used_at = time.monotonic()
            for start, end, text, _ in map(_edit_in, edits):
                if end > draft.length:
                    return None
                draft.edit(start, end, text or "")
        return draft


def _revised(name: str, data: bytes, changes: list[object], settings: Settings) -> Mapping[str, object]:
    from eojeol_web.jobs.files import revise_file

    copy = revise_file(name, data, list(map(_edit_in, changes)), settings)
    return {"name": copy.name, "data": b64encode(copy.data).decode(), "skipped": copy.skipped}


def _edit_in(value: object) -> Edit:
    match value:
        case {"start": int(start), "end": int(end), "text": str(text), **rest} if 0 <= start <= end:
            return Edit(start, end, text, str(rest.get("reason", "")))
    raise EojeolError(_MALFORMED)


def _are_offsets(*values: object) -> bool:
    return all(isinstance(value, int) for value in values)


def _bytes_of(data: str) -> bytes:
    try:
        return b64decode(data, validate=True)
    except ValueError:
        raise EojeolError(_MALFORMED) from None
