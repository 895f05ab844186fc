"""Other tools' dictionary formats. Each reader turns a source into entries and connection classes."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from eojeol.errors import EojeolError

if TYPE_CHECKING:
    from eojeol.lexicon.pack_writer import PackContents


def build_pack(
    source: Path,
    output: Path,
    *,
    warn: Callable[[str], None] | None = None,
    encoding: str | None = None,
    invert: bool = False,
) -> "PackContents":
    """Compile a source folder or file into the pack `output`. Without `warn`, a warning is an error."""
    # Checking imports small modules of this package, and must not wait for the compilers.
    from eojeol.interop.formats.readers import read_source
    from eojeol.interop.formats.source import Source
    from eojeol.lexicon.pack_writer import write_pack

    if source.resolve().is_relative_to(output.resolve()):
        raise EojeolError(f"{output}: the pack would replace its own source; choose another folder")
    try:
        contents = read_source(Source(source, warn, encoding), invert=invert)
        write_pack(output, contents)
    except OSError as error:
        raise EojeolError(f"{error.filename or output}: {error.strerror}") from error
    return contents
