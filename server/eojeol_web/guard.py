"""Tells the page and LanguageTool's clients from other sites, which any browser can send here."""

import socket
from contextlib import suppress
from enum import Enum
from ipaddress import ip_address
from urllib.parse import urlsplit

_CLIENT_ORIGINS = ("app://obsidian.md",)
_EXTENSION_SCHEMES = ("chrome-extension", "moz-extension", "safari-web-extension")


class Caller(Enum):
    """Who made a request, as far as a browser's own headers tell."""

    OWN = "the page, the address bar, or a program that is no browser"
    CLIENT = "an editor or a browser extension that the user has installed"
    STRANGER = "another site"


class Guard:
    """`host` is as the user gave it, and `address` is what it stands for."""

    def __init__(self, host: str, address: str) -> None:
        self._is_open = not is_loopback(address)
        self._names = {"localhost", host.lower()}
        if self._is_open:
            own_name = socket.gethostname().lower()
            self._names |= {own_name, f"{own_name}.local"}

    def knows_host(self, header: str) -> bool:
        """A site can point a name of its own at this address. It cannot do so with a number."""
        with suppress(ValueError):
            name = urlsplit(f"//{header}").hostname or ""
            return name in self._names or ip_address(name).is_loopback or self._is_open
        return False


def caller_of(*, host: str, origin: str | None, fetch_site: str | None) -> Caller:
    if origin is None:
        # An image or a script on another site is asked for with no Origin.
        return Caller.OWN if fetch_site in (None, "none", "same-origin") else Caller.STRANGER
    if origin == f"http://{host}":
        return Caller.OWN
    is_client = origin in _CLIENT_ORIGINS or origin.partition("://")[0] in _EXTENSION_SCHEMES
    return Caller.CLIENT if is_client else Caller.STRANGER


def is_loopback(address: str) -> bool:
    return ip_address(address).is_loopback
