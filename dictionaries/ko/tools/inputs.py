"""Checks that the training inputs are those that the bundled files were made from.

python dictionaries/ko/tools/inputs.py SHARED
"""

import hashlib
import sys
from collections.abc import Iterator
from pathlib import Path

CHECKSUMS = Path(__file__).with_suffix(".sha256")
"""As `sha256sum` writes it, with paths from the shared folder."""


def faults(shared: Path, checksums: Path = CHECKSUMS) -> Iterator[str]:
    for line in checksums.read_text("utf-8").splitlines():
        expected, name = line.split(maxsplit=1)
        path = shared / name
        if not path.is_file():
            yield f"{path} is missing"
            continue
        with path.open("rb") as file:
            if hashlib.file_digest(file, "sha256").hexdigest() != expected:
                yield f"{path} has changed; if that is meant, put its new checksum in {checksums.name}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
