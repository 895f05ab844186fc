"""What a run of `eojeol check` has been asked to do."""

from typing import NamedTuple

from eojeol.workspace import Settings
from eojeol.workspace.noun_file import NounFile


class Options(NamedTuple):
    """What the command line asked for, in a form that a worker can be sent."""

    action: str = "report"
    """report, fix, diff, interactive, list-unknown or write-baseline."""
    format: str = "text"
    language: str = "ko"
    color: bool = False
    terminal: bool = False
    encoding: str | None = None
    syntax: str | None = None
    stdin_name: str | None = None
    nouns: tuple[NounFile, ...] = ()
    settings: Settings = Settings()
    uses_baseline: bool = True
    uses_cache: bool = True
    explains: bool = False
    statistics: bool = False
    selected: frozenset[str] = frozenset()
    """The only rules and codes to report, if there are any."""
    ignored: frozenset[str] = frozenset()
    fixes_uncertain: bool = False
    patch_folder: str = "."
    """The folder from which a diff names its files."""
