"""The work of `eojeol check` on one file. It prints and writes nothing, so any process can do it."""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from eojeol.cli.formats import FORMATS
from eojeol.cli.streams import STDIN, STDIN_NAME, read_input
from eojeol.cli.walking import Target
from eojeol.finding import Finding
from eojeol.hangul import compose
from eojeol.prose import passages, syntax_for
from eojeol.workspace import BinaryFileError, FileError, Resolver, Settings, TextFile, Workspace

_ESCAPES = ("\\u", "\\U", "\\[u", "&#")


class Options(NamedTuple):
    action: str
    """report, fix, diff or list-unknown."""
    format: str
    color: bool
    terminal: bool
    encoding: str | None
    syntax: str | None
    stdin_name: str | None
    nouns: tuple[str, ...]
    settings: Settings


class Outcome(NamedTuple):
    path: str
    error: str = ""
    output: str = ""
    underlined: int = 0
    hints: int = 0
    fixable: int = 0
    fixed: int = 0
    rewrite: tuple[bytes, bytes] | None = None
    """The bytes that were read, and those to write in their place."""
    unknown: Sequence[tuple[tuple[str, str], int]] = ()
    """Each unknown noun, with what it may be a misspelling of, and its count."""


Find = Callable[[str, str, str], list[Finding]]
"""Takes a text, its syntax and its folder."""


class Examiner:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.format = FORMATS[options.format](options.color)
        self._resolver = Resolver(options.nouns, options.encoding)
        self.workspace_of = lru_cache(maxsize=16)(self._resolve)

    def _resolve(self, folder: str) -> Workspace:
        return self._resolver.resolve(Path(folder), self.options.settings)

    def find(self, text: str, syntax: str, folder: str) -> list[Finding]:
        return self.workspace_of(folder).checker.check(text, syntax)

    def _is_of_no_concern(self, target: Target, name: str, text: str) -> bool:
        workspace = self.workspace_of(os.path.dirname(name))
        if target.path == STDIN and self.options.stdin_name and workspace.excludes(name):
            return True
        # Most files of a repository hold no Korean, not even as an escape or an entity.
        return text.isascii() and not workspace.settings.packs and not any(mark in text for mark in _ESCAPES)

    def find_share(self, text: str, syntax: str, folder: str, share: int, shares: int) -> list[Finding]:
        """The findings, not yet settled, in every `shares`-th passage."""
        checker = self.workspace_of(folder).checker
        mine = islice(passages(text, syntax), share, None, shares)
        return [finding for passage in mine for finding in checker.check_passage(passage, text)]

    def examine(self, target: Target, find: Find | None = None) -> Outcome | None:
        """None for a binary file that was only met in a folder."""
        name = (self.options.stdin_name or STDIN_NAME) if target.path == STDIN else target.path
        if target.error:
            return Outcome(name, target.error)
        try:
            return self._examine(
                target, name, read_input(target.path, self.options.encoding), find or self.find
            )
        except BinaryFileError as error:
            return Outcome(name, str(error)) if target.named else None
        except FileError as error:
            return Outcome(name, str(error))

    def _examine(self, target: Target, name: str, file: TextFile, find: Find) -> Outcome:
        options, text, folder = self.options, file.text, os.path.dirname(name)
        syntax = options.syntax or syntax_for(name) or ("markdown" if name == STDIN_NAME else "unknown")
        findings: Sequence[Finding] = (
            [] if self._is_of_no_concern(target, name, text) else find(text, syntax, folder)
        )
        outcome = Outcome(name)
        if options.action == "list-unknown":
            return outcome._replace(unknown=_unknown(findings))
        if options.action in ("fix", "diff"):
            from eojeol.cli.fixing import unified_diff
            from eojeol.fixing import fix

            fixed, count, remaining, _ = fix(
                text, findings, lambda new: find(new, syntax, folder), syntax=syntax
            )
            if options.action == "fix":
                text, findings = fixed, remaining
                if count or target.path == STDIN:
                    data = file.encode(fixed, name) if count else file.data
                    outcome = outcome._replace(fixed=count, rewrite=(file.data, data))
            elif count:
                mark = "\ufeff" if file.mark and not options.terminal else ""
                diff = unified_diff(
                    name, mark + text, mark + fixed, for_terminal=options.terminal, color=options.color
                )
                outcome = outcome._replace(output=diff)
        underlined = sum(finding.underlined for finding in findings)
        return outcome._replace(
            output=outcome.output if options.action == "diff" else self.format.render(name, text, findings),
            underlined=underlined,
            hints=len(findings) - underlined,
            fixable=sum(finding.certain for finding in findings),
        )


def _unknown(findings: Sequence[Finding]) -> list[tuple[tuple[str, str], int]]:
    counts = Counter(
        (finding.term, compose(finding.suggestions[0]).strip() if finding.suggestions else "")
        for finding in findings
        if finding.term and not finding.certain
    )
    return list(counts.items())
