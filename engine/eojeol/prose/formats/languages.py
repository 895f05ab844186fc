"""How each programming language writes its comments and strings."""

import re
from functools import lru_cache
from typing import NamedTuple

from eojeol.prose.escaping import Escape, Escapes, backslashed, doubled
from eojeol.regex import compiled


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
    nested: str = ""
    """Brackets inside the string, whose end does not close it."""
    doubles: bool = False
    """Whether its quote is escaped by writing it twice."""


class Language(NamedTuple):
    """The tokens of a language that can hold prose, or hide what looks like it."""

    quotes: tuple[Quote, ...]
    line_comment: str = "//"
    block_comment: Quote | None = Quote(r"/\*", r"\*/")
    nested_comments: bool = False
    skipped: str = ""
    """A token that may hold a quote without being a string."""
    regex_literals: bool = False
    jsx: bool = False
    keys: str = ""
    """What follows a string that is a key, and so not prose."""
    signs: str = ""
    """What its tokens may begin with, apart from quotes and # / < \\."""
    docstrings: bool = False
    is_data: bool = False
    """Whether it has no code that could fill a string in."""
    may_be_one_line: bool = False
    """Whether programs write a whole file of it on one line, so that a block has to end within that."""
    messages: bool = False
    """Whether its strings are only ever shown, as in a message catalogue."""
    template: Quote | None = None
    """The text around the code, in which a file starts."""


_DOUBLE, _SINGLE = Quote('"', '"'), Quote("'", "'")
_TRIPLE_DOUBLE, _TRIPLE_SINGLE = Quote('"""', '"""', multiline=True), Quote("'''", "'''", multiline=True)
_CHARACTER = r"'(?:\\.[^'\r\n]{0,8}|[^\\'\r\n])'"
_FORMATTED = r"(?:(?<=\b[fFtT])|(?<=\b[fFtT][rR])|(?<=\b[rR][fFtT]))"
_FIELD, _DOLLAR_BRACE = r"\{", r"\$\{"
_SCRIPT = Language(
    (_DOUBLE, _SINGLE, Quote("`", "`", _DOLLAR_BRACE, multiline=True)), regex_literals=True, jsx=True
)
_JSON = Language((_DOUBLE, _SINGLE), keys=r"[ \t]*+:", is_data=True, may_be_one_line=True)
_TOML = Language(
    (_TRIPLE_DOUBLE, _TRIPLE_SINGLE._replace(raw=True), _DOUBLE, _SINGLE._replace(raw=True)),
    line_comment="#",
    block_comment=None,
    keys=r"[ \t]*+[=.]",
    is_data=True,
)
_HEREDOC_END = r"(?<=[\r\n])[ \t]*+{}(?!\w)"
_LONG_DOUBLE, _LONG_SINGLE = _DOUBLE._replace(multiline=True), _SINGLE._replace(multiline=True)
_PERCENT = r"(?<![\w)\]])%[qQwWiIrx]?"
_HASH_BRACE = r"\#\{"
_PHP_TEMPLATE = Quote(r"\?>", r"<\?(?!xml)", multiline=True, raw=True)
_OPENING_BRACKETS = {")": "(", "]": "[", "}": "{"}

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
        block_comment=None,
        docstrings=True,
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
    "shell": Language(
        (
            Quote(
                r"""(?<![<\d])<<-?[ ]?["'\\]?([A-Za-z_]\w*+)["']?""", _HEREDOC_END, multiline=True, raw=True
            ),
            Quote('"', '"', r"\$[{(]", multiline=True),
            Quote(r"(?<=\$)'", "'", multiline=True),
            _LONG_SINGLE._replace(raw=True),
        ),
        line_comment=r"(?<!\S)#",
        block_comment=None,
        skipped=r"\\.",
    ),
    "ruby": Language(
        (
            Quote(r"""<<[~-]?["']?([A-Z_][A-Z0-9_]*+)["']?""", _HEREDOC_END, _HASH_BRACE, multiline=True),
            Quote(rf"{_PERCENT}\(", r"\)", _HASH_BRACE, multiline=True, nested=r"\([^()]*+\)"),
            Quote(rf"{_PERCENT}\[", r"\]", _HASH_BRACE, multiline=True, nested=r"\[[^\[\]]*+\]"),
            Quote(rf"{_PERCENT}\{{", r"\}}", _HASH_BRACE, multiline=True, nested=r"\{[^{}]*+\}"),
            Quote(rf"{_PERCENT}([|!/])", "{}", _HASH_BRACE, multiline=True),
            _LONG_DOUBLE._replace(interpolation=_HASH_BRACE),
            Quote("`", "`", _HASH_BRACE),
            _LONG_SINGLE,
        ),
        line_comment="#",
        block_comment=Quote(r"(?<![^\r\n])=begin\b", r"(?<=[\r\n])=end\b"),
        skipped=r"""\$["'`]|(?<!\S)\?["'`#](?![^\s),])""",
        regex_literals=True,
        signs="=%$?",
    ),
    "php": Language(
        (
            Quote(r"""<<<[ ]?["']?(\w++)["']?""", _HEREDOC_END, r"\{(?=\$)", multiline=True),
            _LONG_DOUBLE._replace(interpolation=r"\{(?=\$)"),
            _LONG_SINGLE,
            _PHP_TEMPLATE,
        ),
        line_comment=r"(?://|#(?!\[))",
        keys=r"[ \t]*+=>",
        signs="?",
        template=_PHP_TEMPLATE,
    ),
    "dart": Language(
        (
            Quote(r"""(?<=\br)("{3}|'{3})""", "{}", multiline=True, raw=True),
            Quote(r"""(?<=\br)(["'])""", "{}", raw=True),
            Quote("""("{3}|'{3})""", "{}", _DOLLAR_BRACE, multiline=True),
            Quote("""(["'])""", "{}", _DOLLAR_BRACE),
        ),
        nested_comments=True,
    ),
    "lua": Language(
        (Quote(r"\[(={0,16})\[", r"\]{}\]", multiline=True, raw=True), _DOUBLE, _SINGLE),
        line_comment="--",
        block_comment=Quote(r"--\[(={0,16})\[", r"\]{}\]"),
        signs="-[",
    ),
    "sql": Language(
        (
            _LONG_SINGLE._replace(doubles=True),
            Quote(r"(?<!\w)\$(\w*+)\$", r"\${}\$", multiline=True, raw=True),
        ),
        line_comment=r"(?:--|#(?= ))",
        # Quoted names, and the one backslash of ESCAPE '\'.
        skipped=r""""[^"\r\n]*+"|`[^`\r\n]*+`|(?<=(?i:escape) )'\\'""",
        signs="-$",
    ),
    "terraform": Language(
        (
            Quote(r"<<-?([A-Za-z_]\w*+)", _HEREDOC_END, r"[$%]\{", multiline=True, raw=True),
            Quote('"', '"', r"[$%]\{"),
        ),
        line_comment="(?:#|//)",
        keys=r"[ \t]*+=(?!=)",
    ),
    "strings": Language((_LONG_DOUBLE,), keys=r"[ \t]*+=", messages=True),
    "json": _JSON,
    "json-messages": _JSON._replace(messages=True),
    "toml": _TOML,
    "toml-messages": _TOML._replace(messages=True),
}


@lru_cache(maxsize=128)
def string_escapes(quote: Quote, closer: str, is_raw: bool) -> Escapes:
    """How text is written into a string that `closer` ends. A prefix may have made it raw: r"…"."""
    if quote.doubles:
        return Escape(closer or "'", doubled), Escape(r"\\", None)
    if quote.raw or is_raw or closer not in ('"', "'", '"""', "'" * 3):
        signs = "\\" + "".join(
            sign + _OPENING_BRACKETS.get(sign, "") for sign in closer if not sign.isalnum()
        )
        return (Escape(f"[{re.escape(signs.replace(' ', ''))}]", None),)
    sign = closer[0]
    return (Escape(rf"\\|{sign}" if closer == sign else rf"\\|{sign}{sign}|(?<={sign}){sign}", backslashed),)


@lru_cache(maxsize=128)
def string_tokens(quote: Quote, opened_with: str) -> re.Pattern[str]:
    """What matters inside a string: its end, code in it, and what hides either."""
    tokens = [r"\{\{"] if quote.interpolation == _FIELD else []
    if quote.interpolation:
        tokens.append(f"(?P<code>{quote.interpolation})")
    if quote.nested:
        tokens.append(quote.nested)
    if not quote.raw:
        tokens.append(r"\\(?:\r\n|[^{])")
    tokens.append(f"(?P<closer>{quote.closer.format(re.escape(opened_with))})")
    if not quote.multiline:
        tokens.append(r"(?P<line_end>[\r\n])")
    return compiled("|".join(tokens))
