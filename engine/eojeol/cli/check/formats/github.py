"""Workflow commands, which GitHub Actions turns into annotations."""

from functools import lru_cache

from eojeol.cli.check.files.paths import in_repository
from eojeol.cli.check.formats.base import Format, Located, annotation
from eojeol.cli.terminal import printable

_ESCAPES = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_PROPERTY_ESCAPES = _ESCAPES | str.maketrans({":": "%3A", ",": "%2C"})


class GitHub(Format):
    def __init__(self, color: bool) -> None:
        super().__init__(color)
        self._name_of = lru_cache(maxsize=1)(in_repository)

    def entry(self, found: Located) -> str:
        finding = found.finding
        level = finding.severity if finding.severity in ("error", "warning") else "notice"
        where = self._name_of(found.document.name)
        place = f"file={where.translate(_PROPERTY_ESCAPES)}"
        if not found.document.paragraphs:
            where += f":{found.line}:{found.column}"
            place += f",line={found.line},endLine={found.end_line}"
            # GitHub takes columns only within one line, and its last column is inclusive.
            if found.line == found.end_line:
                place += f",col={found.column},endColumn={max(found.end_column - 1, found.column)}"
        # GitHub shows ten annotations of a level. Of the rest its log has only the message.
        message = f"{where}: {annotation(found)} [{finding.rule}]".translate(_ESCAPES)
        return f"::{level} {printable(place)},title=eojeol ({finding.code})::{printable(message)}\n"
