"""The ways `eojeol check` prints findings. No file name or text can break out of any of them."""

from importlib import import_module

from eojeol.cli.check.formats.base import Format

FORMATS = {
    # The module and the class of each.
    "text": ("text", "TextFormat"),
    "json": ("json_lines", "JsonLines"),
    "sarif": ("sarif", "Sarif"),
    "github": ("github", "GitHub"),
    "gitlab": ("gitlab", "GitLab"),
    "junit": ("junit", "JUnit"),
    "html": ("page", "Page"),
}
STATISTICS = {"text": ("statistics", "Statistics"), "json": ("statistics", "JsonStatistics")}


def format_named(name: str, color: bool, *, as_statistics: bool = False) -> Format:
    module, kind = (STATISTICS if as_statistics else FORMATS)[name]
    made: Format = getattr(import_module(f"{__name__}.{module}"), kind)(color)
    return made
