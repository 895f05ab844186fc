"""Reads a form as the clients send it, which is not always as the standard says."""

import re
from urllib.parse import unquote_to_bytes

from eojeol.errors import Bilingual, EojeolError

_UNENCODED = re.compile(rb"[^!-~]")
_BEFORE_A_FIELD = re.compile(
    rb"&(?=(?:text|data|language|username|apiKey|dicts|motherTongue|preferredVariants|level|enabledOnly"
    rb"|(?:en|dis)abled(?:Rules|Categories))=)"
)
_NOT_UTF8 = Bilingual("the form is not in UTF-8", "양식의 인코딩이 UTF-8이 아닙니다")


def parse_form(data: bytes) -> dict[str, str]:
    """LibreOffice 7.4 and `curl -d` encode nothing, so that the &, + and % in their text are just that."""
    fields = _BEFORE_A_FIELD.split(data) if _UNENCODED.search(data) else data.split(b"&")
    try:
        return {
            name.decode(): _value(value) for name, _, value in (field.partition(b"=") for field in fields)
        }
    except UnicodeDecodeError:
        raise EojeolError(_NOT_UTF8) from None


def _value(data: bytes) -> str:
    if _UNENCODED.search(data):
        return data.decode()
    return unquote_to_bytes(data.replace(b"+", b" ")).decode(errors="surrogatepass")
