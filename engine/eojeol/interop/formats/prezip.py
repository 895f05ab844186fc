"""Aspell's compressed word lists (.cwl), in which a line begins with the length it shares with the last."""

import gzip
import re
import zlib
from pathlib import Path

from eojeol.errors import EojeolError

_START, _END = b"\x02", b"\x1f\xff"
_LINE = re.compile(rb"([\x00-\x1d]|\x1e\xff*[\x00-\xfe])([\x1f-\xff]*)")
_ESCAPED_CONTROL = re.compile(rb"\x1f([\x20-\x3f])")


def decompress(path: Path, data: bytes) -> bytes:
    if path.suffix == ".gz":
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error) as error:
            raise EojeolError(f"{path}: the gzip file is damaged ({error})") from None
    if not data.startswith(_START):
        raise EojeolError(f"{path}: only the prezip format is supported; unpack this list with `precat`")
    if not data.endswith(_END):
        raise EojeolError(f"{path}: the word list is truncated")
    lines = [b""]
    for shared, rest in _LINE.findall(data[len(_START) : -len(_END)]):
        lines.append(lines[-1][: sum(shared)] + rest)
    return _ESCAPED_CONTROL.sub(lambda match: bytes([match[1][0] - 0x20]), b"\n".join(lines[1:]))
