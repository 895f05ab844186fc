"""Tells a line of code that was commented out from a line of prose, in any programming language.

Korean prose has two words in a row, or ends a sentence. Outside its strings, code seldom does either.
"""

import re

from eojeol.prose.marks import HANGUL
from eojeol.regex import regex

_KEYWORD = (
    r"(?:return|yield|throw|raise|assert|del|await|import|from|export|def|class|func?|fn|function"
    r"|const|let|va[lr]|local|if|elif|else|for|while|case|when|switch|print|puts|echo"
    r"|SELECT|FROM|WHERE|INSERT|UPDATE|DELETE)[ (]"
)
_STRING_OR_REMARK = regex(
    r""""(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|`++[^`]*+`++|(?P<remark>[ \t](?://|\#|--)[ ])"""
)
_STATEMENT = regex(rf"(?:{_KEYWORD}|[^=(]*+[=(]).*[;{{]$")
_PROSE = regex(rf"[{HANGUL}][.]?[ ]++[{HANGUL}]|[{HANGUL}][.?!]$|[A-Za-z](?:[ ][a-z]++){{4}}")
_CODE = regex(
    rf"""^{_KEYWORD} | [;{{]$ | ^[\w.]++(?<![A-Z])(?:\+\+|--)$ | ^[}}\])]
    | ^[\w$.\[\]"]++(?:,?[ ][\w$.]++|:[ ][\w\[\]]++)?[ ]?(?:[-+*/|:]?=)(?![=>])
    | [=!]=(?!=*+>)[ ]?[\w"] | && | \|\|
    | ^(?:[a-z_$]|\w++\.)[\w$.]*+\(.*(?<=[(),])$ | ^\w++\(.*"".*\),?$
    | ^(?:-[ ])?(?:""|[a-z_][A-Za-z0-9_.-]*+):[ ]\S++$ | ^"",$""",
    re.VERBOSE,
)
_CALL = regex(r"[\w.]++\(.*\)$")
"""Code only among code, since a word with a gloss looks the same."""
_LONGEST_LINE = 300
_GOES_ON = tuple("([{,:+\\")


def code_end(line: str, code_above: str) -> int:
    """Where the code of a comment's line ends, and a remark on it may begin; 0 if the line is prose.

    `code_above` is the line before, if that was code.
    """
    if len(line) > _LONGEST_LINE:
        return 0
    code, at, end = "", 0, len(line)
    for token in _STRING_OR_REMARK.finditer(line):
        code += line[at : token.start()]
        at = token.end()
        if token["remark"]:
            end = at
            break
        code += '""'
    code = (code + line[at:end]).strip()
    if _STATEMENT.match(code):
        return end
    goes_on = code_above.rstrip().endswith(_GOES_ON) or (code_above and _CALL.match(code))
    return end if (goes_on or _CODE.search(code)) and not _PROSE.search(code) else 0
