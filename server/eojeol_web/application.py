"""The WSGI application: who may ask for what, and the headers of each answer."""

import json
import sys
import traceback
from collections.abc import Iterable
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIEnvironment

from eojeol.errors import Bilingual, EojeolError
from eojeol_web.guard import Caller, Guard, caller_of
from eojeol_web.jobs.service import PageService
from eojeol_web.languagetool import api
from eojeol_web.languagetool.form import parse_form
from eojeol_web.workspaces import Workspaces

BODY_LIMIT = 64 * 1024 * 1024
PAGE = Path(__file__).with_name("page")
CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'"
)
_HEADERS = (
    ("Content-Security-Policy", f"{CONTENT_POLICY}; frame-ancestors 'none'"),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
    ("Cache-Control", "no-store"),
)
_JSON = "application/json"
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

_FOREIGN_HOST = Bilingual("this server does not go by that name", "이 서버의 이름이 아닙니다")
_FOREIGN_SITE = Bilingual(
    "another site may not use this server", "다른 사이트에서는 이 서버를 쓸 수 없습니다"
)
_NOT_FOUND = Bilingual("there is nothing at this address", "없는 주소입니다")
_WRONG_METHOD = Bilingual("this address does not take that method", "이 주소에 쓸 수 없는 메서드입니다")
_NOT_JSON = Bilingual("the request is not JSON", "요청이 JSON이 아닙니다")
_FAULT = Bilingual("a fault in eojeol; see its terminal", "eojeol에 오류가 났습니다. 터미널을 확인해 주세요")


class _Answer(NamedTuple):
    body: bytes
    type: str
    status: HTTPStatus = HTTPStatus.OK


class Application:
    def __init__(self, workspaces: Workspaces, pages: PageService, guard: Guard, version: str) -> None:
        self._workspaces, self._pages, self._guard, self._version = workspaces, pages, guard, version
        # Read once, so that no part of a request is ever used as a path.
        self._files = {
            f"/{file.name}": _Answer(file.read_bytes(), _TYPES[file.suffix])
            for file in PAGE.iterdir()
            if file.suffix in _TYPES
        }
        self._files["/"] = self._files["/index.html"]

    def __call__(self, request: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        host, origin = request.get("HTTP_HOST", ""), request.get("HTTP_ORIGIN")
        caller = caller_of(host=host, origin=origin, fetch_site=request.get("HTTP_SEC_FETCH_SITE"))
        headers = list(_HEADERS)
        if not self._guard.knows_host(host):
            answer = _refusal(HTTPStatus.FORBIDDEN, _FOREIGN_HOST)
        else:
            answer = self._answer_safely(request, caller)
            if origin and caller is Caller.CLIENT and _is_for_the_api(request):
                headers += [("Access-Control-Allow-Origin", origin), ("Access-Control-Allow-Headers", "*")]
        headers += [
            ("Content-Type", f"{answer.type}; charset=utf-8"),
            ("Content-Length", str(len(answer.body))),
        ]
        start_response(f"{answer.status.value} {answer.status.phrase}", headers)
        return [] if request["REQUEST_METHOD"] == "HEAD" else [answer.body]

    def _answer_safely(self, request: WSGIEnvironment, caller: Caller) -> _Answer:
        try:
            return self._answer(request, caller)
        except EojeolError as error:
            return _refusal(HTTPStatus.BAD_REQUEST, error.message)
        except Exception as fault:
            # Without its message, which may quote the text.
            print(*traceback.format_tb(fault.__traceback__), type(fault).__name__, sep="", file=sys.stderr)
            return _refusal(HTTPStatus.INTERNAL_SERVER_ERROR, _FAULT)

    def _answer(self, request: WSGIEnvironment, caller: Caller) -> _Answer:
        method, path = request["REQUEST_METHOD"], request["PATH_INFO"]
        if path in self._files:
            return self._files[path] if method in ("GET", "HEAD") else _wrong_method()
        if caller is Caller.STRANGER or (caller is Caller.CLIENT and not _is_for_the_api(request)):
            return _refusal(HTTPStatus.FORBIDDEN, _FOREIGN_SITE)
        if _is_for_the_api(request):
            return self._answer_for_the_api(request)
        if path != "/job":
            return _refusal(HTTPStatus.NOT_FOUND, _NOT_FOUND)
        return _as_json(self._pages.do(_json_in(request))) if method == "POST" else _wrong_method()

    def _answer_for_the_api(self, request: WSGIEnvironment) -> _Answer:
        if request["REQUEST_METHOD"] == "OPTIONS":
            return _Answer(b"", "text/plain")
        if request["REQUEST_METHOD"] not in ("GET", "POST"):
            return _wrong_method()
        if request["PATH_INFO"].rstrip("/") == "/v2/languages":
            return _as_json(api.LANGUAGES)
        # Whatever its type is said to be: TeXstudio calls its form text/json.
        form = parse_form(request["QUERY_STRING"].encode("latin-1")) | parse_form(
            request["wsgi.input"].read()
        )
        return _as_json(api.check(form, self._workspaces, self._version))


def _is_for_the_api(request: WSGIEnvironment) -> bool:
    return request["PATH_INFO"].rstrip("/") in ("/v2/check", "/v2/languages")


def _json_in(request: WSGIEnvironment) -> object:
    # No form can have this type, so even a browser that names no Origin asks before it sends one.
    if request.get("CONTENT_TYPE", "").partition(";")[0] != _JSON:
        raise EojeolError(_NOT_JSON)
    try:
        return json.loads(request["wsgi.input"].read())
    except (ValueError, RecursionError):
        raise EojeolError(_NOT_JSON) from None


def _as_json(value: object) -> _Answer:
    # Half of a surrogate pair comes out as JSON's own escape.
    return _Answer(json.dumps(value, ensure_ascii=False).encode(errors="backslashreplace"), _JSON)


def _wrong_method() -> _Answer:
    return _refusal(HTTPStatus.METHOD_NOT_ALLOWED, _WRONG_METHOD)


def _refusal(status: HTTPStatus, cause: Bilingual) -> _Answer:
    return _Answer(f"Error: {cause}\n{cause.korean}\n".encode(errors="replace"), "text/plain", status)
