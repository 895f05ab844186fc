"""How each programming language writes its comments and strings."""

import re
from functools import lru_cache
from typing import NamedTuple


class Quote(NamedTuple):
    """A kind of string. All three are regular expressions."""

    opener: str
    closer: str
    """{} stands for what the opener's group matched."""
    interpolation: str = ""
    """What opens code inside the string. It ends in the bracket that the code's end closes."""
    multiline: bool = False
    raw: bool = False
    """Whether a backslash cannot hide the closer."""


class Language(NamedTuple):
    quotes: tuple[Quote, ...]
    line_comment: str = "//"
    block_comments: bool = True
    nested_comments: bool = False
    skipped: str = ""
    """A token that may hold a quote without being a string."""
    script: bool = False
    """Whether it has regular expression literals and JSX."""
    keys: str = ""
    """What follows a string that is a key, and so not prose."""


_DOUBLE, _SINGLE = Quote('"', '"'), Quote("'", "'")
_TRIPLE_DOUBLE, _TRIPLE_SINGLE = Quote('"""', '"""', multiline=True), Quote("'''", "'''", multiline=True)
_CHARACTER = r"'(?:\\.[^'\r\n]{0,8}|[^\\'\r\n])'"
_FORMATTED = r"(?:(?<=\b[fFtT])|(?<=\b[fFtT][rR])|(?<=\b[rR][fFtT]))"
_FIELD, _DOLLAR_BRACE = r"\{", r"\$\{"
_SCRIPT = Language((_DOUBLE, _SINGLE, Quote("`", "`", _DOLLAR_BRACE, multiline=True)), script=True)

LANGUAGES = {
    "python": Language(
        (
            Quote(rf"""{_FORMATTED}("{{3}}|'{{3}})""", "{}", _FIELD, multiline=True),
            Quote(rf"""{_FORMATTED}(["'])""", "{}", _FIELD),
            _TRIPLE_DOUBLE,
            _TRIPLE_SINGLE,
            _DOUBLE,
            _SINGLE,
        ),
        line_comment="#",
        block_comments=False,
    ),
    "javascript": _SCRIPT,
    "typescript": _SCRIPT,
    "java": Language((_TRIPLE_DOUBLE, _DOUBLE), skipped=_CHARACTER),
    "kotlin": Language(
        (Quote('"""', '"{{3,}}', _DOLLAR_BRACE, multiline=True, raw=True), Quote('"', '"', _DOLLAR_BRACE)),
        nested_comments=True,
        skipped=_CHARACTER + r"|`[^`\r\n]*+`",
    ),
    "go": Language((_DOUBLE, Quote("`", "`", multiline=True, raw=True)), skipped=_CHARACTER),
    "rust": Language(
        (
            Quote(r'(?:(?<=\br)|(?<=\b[bc]r))(#{0,255})"', '"{}', multiline=True, raw=True),
            Quote('"', '"', multiline=True),
        ),
        nested_comments=True,
        skipped=_CHARACTER,
    ),
    "c": Language((_DOUBLE,), skipped=_CHARACTER),
    "cpp": Language(
        (Quote(r'(?<=R)"([^\s()\\"]{0,16})\(', r'\){}"', multiline=True, raw=True), _DOUBLE),
        skipped=_CHARACTER,
    ),
    "csharp": Language(
        (
            Quote('("{3,16})', "{}", multiline=True, raw=True),
            Quote(r'(?:(?<=@)|(?<=@\$))"', '"', multiline=True, raw=True),
            Quote(r'(?<=\$)"', '"', _FIELD),
            _DOUBLE,
        ),
        skipped=_CHARACTER,
    ),
    "swift": Language(
        (
            Quote('(#{1,16})"', '"{}', multiline=True, raw=True),
            Quote('"""', '"""', r"\\\(", multiline=True),
            Quote('"', '"', r"\\\("),
        ),
        nested_comments=True,
    ),
    # Its strings may span lines, but then one apostrophe in a here-document would turn the rest inside out.
    "shell": Language(
        (Quote('"', '"', r"\$[{(]"), Quote("'", "'", raw=True)),
        line_comment=r"(?<!\S)#",
        block_comments=False,
        skipped=r"\\.",
    ),
    "json": Language((_DOUBLE, _SINGLE), keys=r"[ \t]*+:"),
    "toml": Language(
        (_TRIPLE_DOUBLE, _TRIPLE_SINGLE._replace(raw=True), _DOUBLE, _SINGLE._replace(raw=True)),
        line_comment="#",
        block_comments=False,
        keys=r"[ \t]*+[=.]",
    ),
}


@lru_cache(maxsize=128)
def string_tokens(quote: Quote, opened_with: str) -> re.Pattern[str]:
    """What matters inside a string: its end, code in it, and what hides either."""
    tokens = [r"\{\{"] if quote.interpolation == _FIELD else []
    if quote.interpolation:
        tokens.append(f"(?P<code>{quote.interpolation})")
    if not quote.raw:
        tokens.append(r"\\(?:\r\n|[^{])")
    tokens.append(f"(?P<closer>{quote.closer.format(re.escape(opened_with))})")
    if not quote.multiline:
        tokens.append(r"(?P<line_end>[\r\n])")
    return re.compile("|".join(tokens))
