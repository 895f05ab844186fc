"""Path patterns as .gitignore writes them, which `exclude` and the `files` of an override use too.

The usual translation into a regular expression takes exponential time on *a*a*a*a*b. But whatever stands
between two stars may as well match at the first place where it can, so here it is never tried again.
"""

import os
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from eojeol.hangul import compose
from eojeol.regex import regex

_TOKEN = regex(r"\*+|\\.|\[[!^]?+\]?+(?>(?:\[:[a-z]+:\]|\\.|[^\]])*)\]|.", re.DOTALL)
_MEMBER = regex(r"\[:([a-z]+):\]|\\?(.)(?:-\\?(.))?", re.DOTALL)
_NAMED_SETS = {
    "alnum": "0-9A-Za-z",
    "alpha": "A-Za-z",
    "blank": r" \t",
    "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "print": " -~",
    "punct": r"!-/:-@\[-`{-~",
    "space": r" \t-\r",
    "upper": "A-Z",
    "xdigit": "0-9A-Fa-f",
}
_ANY_NAME = "[^/]+/"
_LONGEST = 4096


class _Rule(NamedTuple):
    regex: re.Pattern[str]
    """For a relative path that ends in a slash."""
    leaves_out: bool
    folders_only: bool
    at_any_depth: bool
    """Whether it is asked of the last name alone."""

    def matches(self, relative: str, is_folder: bool) -> bool:
        start = relative.rfind("/", 0, -1) + 1 if self.at_any_depth else 0
        return (is_folder or not self.folders_only) and self.regex.fullmatch(relative, start) is not None


class Patterns:
    """Patterns for the paths below one folder. With no folder, they apply from the root."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        self._prefix = os.path.normcase(os.path.join(folder, ""))
        self.invalid: list[str] = []
        self._rules: list[_Rule] = []
        for line in lines:
            try:
                if line.strip() and not line.startswith("#"):
                    self._rules.append(_rule(compose(line)))
            except ValueError:
                self.invalid.append(line)

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches an absolute path leaves it out, or None if none matches."""
        if (relative := self._relative(path)) is None:
            return None
        matching = (rule for rule in reversed(self._rules) if rule.matches(relative, is_folder))
        return next((rule.leaves_out for rule in matching), None)

    def covers(self, path: str) -> bool:
        """Whether the last pattern that matches a file, or any folder above it, is one without a !."""
        if (relative := self._relative(path)) is None:
            return False
        ways = [relative[: slash.end()] for slash in re.finditer("/", relative)]
        for rule in reversed(self._rules):
            if any(rule.matches(way, is_folder=way != relative) for way in ways):
                return rule.leaves_out
        return False

    def _relative(self, path: str) -> str | None:
        # An editor writes c:\ where Python writes C:\.
        if os.path.normcase(path[: len(self._prefix)]) != self._prefix:
            return None
        return compose(path[len(self._prefix) :]).replace(os.sep, "/").strip("/") + "/"


def is_left_out(layers: Sequence[Patterns], path: str, is_folder: bool = False) -> bool:
    """The last layer that has something to say of the entry decides. The folders above it are not asked."""
    verdicts = (layer.verdict(path, is_folder) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def _rule(line: str) -> _Rule:
    glob = line.rstrip()
    glob = line[: len(glob) + 1] if glob.endswith("\\") else glob
    glob = glob.removeprefix("!").removesuffix("/")
    if not glob or len(glob) > _LONGEST:
        raise ValueError(line)
    names = glob.removeprefix("/").split("/")
    pieces = [""]
    for name in [*names, "*"] if names[-1] == "**" else names:
        if name == "**":
            pieces.append("")
        else:
            pieces[-1] += _name_regex(name) + "/"
    # Windows ignores the case of names, and so does git there.
    flags = re.IGNORECASE if os.path.normcase("A") == "a" else re.NOFLAG
    return _Rule(
        regex=re.compile(_with_gaps(pieces, f"(?:{_ANY_NAME})"), flags),
        leaves_out=not line.startswith("!"),
        folders_only=line.rstrip().endswith("/"),
        at_any_depth="/" not in glob,
    )


def _name_regex(name: str) -> str:
    pieces = [""]
    for token in _TOKEN.findall(name):
        if token == "\\":
            raise ValueError(name)
        if token[0] == "*":
            pieces.append("")
        elif token[0] == "[" and len(token) > 1:
            pieces[-1] += _set_regex(token[1:-1])
        else:
            pieces[-1] += "[^/]" if token == "?" else re.escape(token[-1])
    return _with_gaps(pieces, "[^/]")


def _with_gaps(pieces: list[str], filler: str) -> str:
    """Matches the pieces in order, with any number of `filler` between each two."""
    if len(pieces) == 1:
        return pieces[0]
    middle = "".join(f"(?>{filler}*?{piece})" for piece in pieces[1:-1])
    return f"{pieces[0]}{middle}{filler}*{pieces[-1]}"


def _set_regex(inside: str) -> str:
    negated = inside[0] in "!^"
    members = ""
    for named, first, last in _MEMBER.findall(inside[negated:]):
        if named and named not in _NAMED_SETS:
            raise ValueError(named)
        members += _NAMED_SETS[named] if named else f"{re.escape(first)}-{re.escape(max(first, last))}"
    return f"(?!/)[{'^' * negated}{members}]"
