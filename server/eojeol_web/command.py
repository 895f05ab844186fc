"""`eojeol serve`: starts the server, and opens the page."""

import errno
import logging
import os
import socket
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from eojeol.cli.language import say
from eojeol.cli.options import ProblemLog
from eojeol.cli.running import CLEAN, complain, version
from eojeol.cli.signals import end_at_once
from eojeol.errors import Bilingual, EojeolError, system_cause
from eojeol_web.application import BODY_LIMIT, Application
from eojeol_web.guard import Guard, is_loopback
from eojeol_web.jobs.service import PageService
from eojeol_web.workspaces import Workspaces

PORT = 8081
"""LanguageTool's, which its clients try first."""
_SWEEP_SECONDS = 30
_OPEN_TO_OTHERS = Bilingual(
    "warning: anyone who can reach this address can use the page, and read and change your words. "
    "Texts cross the network unencrypted",
    "경고: 이 주소에 접속할 수 있는 사람은 누구나 페이지를 쓰고 내 낱말을 보거나 바꿀 수 있습니다. "
    "글은 암호화되지 않은 채 네트워크를 지나갑니다",
)


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        metavar="N",
        type=_port,
        default=PORT,
        help=say(
            f"the port, or 0 for any free one (default: {PORT})",
            f"포트 번호. 0이면 비어 있는 포트를 고릅니다 (기본값: {PORT})",
        ),
    )
    parser.add_argument(
        "--host",
        metavar="ADDRESS",
        default="127.0.0.1",
        help=say(
            "the address to listen on (default: 127.0.0.1, which only this computer can reach)",
            "접속을 받을 주소 (기본값: 이 컴퓨터에서만 접속할 수 있는 127.0.0.1)",
        ),
    )
    parser.add_argument(
        "--no-browser", action="store_true", help=say("do not open the page", "페이지를 열지 않습니다")
    )


def run(args: Namespace) -> int:
    from waitress.server import create_server

    listener = _listen(args.host, args.port)
    address, port = listener.getsockname()[:2]
    if not is_loopback(address):
        complain(_OPEN_TO_OTHERS)
    workspaces = Workspaces(Path.cwd())
    ProblemLog().note(workspaces.resolve())
    workspaces.warm_up()
    pages = PageService(workspaces)
    server = create_server(
        Application(workspaces, pages, Guard(args.host, address), version()),
        sockets=[listener],
        threads=16,
        ident="eojeol",
        max_request_body_size=BODY_LIMIT + 1,
        # Beyond these sizes waitress would put a text in a temporary file.
        inbuf_overflow=sys.maxsize,
        outbuf_overflow=sys.maxsize,
        recv_bytes=1 << 18,
    )
    logging.getLogger("waitress").setLevel(logging.CRITICAL)
    # A small check gives up the interpreter at each of NumPy's steps, and waits this long to get it back.
    sys.setswitchinterval(0.0005)
    threading.Thread(target=_forget_closed_pages, args=[pages], daemon=True).start()

    # waitress would swallow the exception by which a command unwinds, and this thread has nothing to tidy.
    end_at_once()

    url = _url(address, port)
    print(say(f"The page:            {url}/", f"맞춤법 검사 페이지:  {url}/"))
    print(f"LanguageTool API:    {url}/v2")
    print(say("To stop, press Ctrl-C or close this window.", "끝내려면 Ctrl-C를 누르거나 이 창을 닫으세요."))
    sys.stdout.flush()
    if not args.no_browser:
        threading.Thread(target=_open_in_browser, args=[f"{url}/"], daemon=True).start()
    server.run()
    return CLEAN


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) < 1 << 16):
        raise ArgumentTypeError(say("a port is from 0 to 65535", "포트 번호는 0부터 65535까지입니다"))
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            raise EojeolError(system_cause(error).after(f"{host}:{port}: ")) from None
    raise EojeolError(
        Bilingual(
            f"port {port} is in use. If eojeol is running already, open {_url(host, port)}/ ; "
            "otherwise choose another with --port",
            f"{port}번 포트를 이미 쓰고 있습니다. eojeol이 실행 중이라면 {_url(host, port)}/ 주소를 여세요. "
            "아니라면 --port로 다른 포트를 고르세요",
        )
    )


def _url(address: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _open_in_browser(url: str) -> None:
    import webbrowser

    # With no screen, webbrowser would give the terminal to a text browser, which cannot run the page.
    if sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        webbrowser.open(url)


def _forget_closed_pages(pages: PageService) -> None:
    while True:
        time.sleep(_SWEEP_SECONDS)
        pages.forget_idle()
