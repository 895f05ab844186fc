"""The file of a trained model: named runs of little-endian numbers, mapped into memory and never run.

    MAGIC, the length of the index (4 bytes), the index as JSON {name: [offset, length]}, the sections

Offsets count from the end of the index, which is padded so that every section is aligned.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Final

from eojeol.errors import Bilingual, PackError
from eojeol.lexicon.tries import map_file

MAGIC: Final = b"eojeol-model"
_INDEX_START: Final = len(MAGIC) + 4
_ALIGNMENT: Final = 64


def read_sections(path: Path) -> dict[str, memoryview]:
    try:
        content = map_file(path)
        if bytes(content[: len(MAGIC)]) != MAGIC:
            raise ValueError("it is not a model")
        start = _INDEX_START + int.from_bytes(content[len(MAGIC) : _INDEX_START], "little")
        index = json.loads(bytes(content[_INDEX_START:start]))
        if any(start + offset + length > len(content) for offset, length in index.values()):
            raise ValueError("it is cut short")
    except (OSError, ValueError, TypeError, AttributeError) as error:
        message = Bilingual(
            f"cannot read the model {path}: {error}; install eojeol again",
            f"모델을 읽을 수 없습니다({error}): {path}. eojeol을 다시 설치해 주세요",
        )
        raise PackError(message) from error
    return {name: content[start + at : start + at + length] for name, (at, length) in index.items()}


def write_sections(path: Path, sections: Mapping[str, bytes]) -> None:
    index, body = {}, bytearray()
    for name, section in sections.items():
        body += bytes(-len(body) % _ALIGNMENT)
        index[name] = [len(body), len(section)]
        body += section
    header = json.dumps(index).encode()
    header += b" " * (-(_INDEX_START + len(header)) % _ALIGNMENT)
    # A running checker may have the old file mapped.
    draft = path.with_name(f"{path.name}.draft")
    try:
        draft.write_bytes(MAGIC + len(header).to_bytes(4, "little") + header + body)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
