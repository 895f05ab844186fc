"""Finds what stands in running text, in any syntax, but is read by a program: paths, tags, identifiers.

It works on the text that a reader sees, so escapes and decomposed Hangul make no difference. Most
paragraphs hold no sign of a name and cost one search.
"""

import re
from collections.abc import Iterator

from eojeol.prose.marks import CUT, Mark
from eojeol.prose.passage import OPAQUE
from eojeol.regex import match, regex

SIGN_OF_A_NAME = regex(
    r"""[./\\_\#@=$%(\[):-] (?<!\.(?![A-Za-z7]))
    (?: (?<=[./\\_\#@=$]) | (?<=%)\w++% | (?<=\()[)을를이가은는과와아야으로라나] | (?<=\[)\[ | (?<=--)\w
      | (?<=\))(?:(?<=^..)|(?<=^...))[ ] | (?<=[a-z]:)[^\0-\x7f] )""",
    re.VERBOSE,
)
_TO_SPACE = regex(r"\S*+")
_WIKI_LINK = regex(r"\[\[[^\[\]\n]++\]\]")
_TOKEN = regex(
    r"""(?P<label>^\w\w?\)$)
    | (?P<tag>(?<![\w&\#])\#(?:[0-9]++(?![A-Za-z_])|\w[\w/-]*+))
    | (?P<mention>(?<![\w@])@:?(?:[A-Za-z0-9_]++|\w++)(?:[-:./]\w++)*+)
    | (?P<lookup>\$t\([^()]*+\))
    | [\w$%~./\\-] (?: [\w$%~./\\+=:@-]++ | \(\w++\)(?=\.[a-z]) )*+ (?:\(\))?""",
    re.VERBOSE,
)
_COMMON_EXTENSIONS = (
    "md|txt|html?|pdf|hwpx?|docx?|xlsx?|pptx?|csv|json|ya?ml|xml|png|jpe?g|gif|svg|mp[34]|zip|7z|exe|py|[jt]sx?"
    "|java|sh|tex|adoc|rst|org|typ"
)
# After a word that can end a sentence, only a common extension is one: 했다.git을 lacks a space.
_EXTENSION = rf"""\.(?: (?<=[^\W다요까죠]\.)[a-z][a-z0-9]{{0,7}}+ | (?<=[\w)]\.)(?i:{_COMMON_EXTENSIONS}) )
    (?![A-Za-z0-9])"""
_ENDS_IN_EXTENSION = regex(rf"{_EXTENSION}$", re.VERBOSE)
_NAME = regex(
    rf"""{_EXTENSION}
    | ^(?:~|\.\.?|[A-Za-z]:)?[/\\]++[\w.] | \w\\++\w | \w/$    # /글, 문서\글, 글/
    | ^[a-z][a-z0-9._-]*+/(?:[가-힣]|[^/]*+/)                  # docs/글
    | ^[a-z]++:[가-힣]                                         # fig:그림
    | ^[a-z0-9]*+\.[a-z]                                       # .gitignore, console.timeEnd
    | [^\W_]_++[^\W_] | [가-힣]\(\)$                           # 사용자_이름, 저장()
    | ^--\w | ^[A-Za-z][\w.-]*+=\w | ^\$[가-힣] | ^%\w++%      # --이름, key=값, $이름, %이름%
    """,
    re.VERBOSE,
)
_PRODUCT = regex(r"[A-Z][A-Za-z]*+\.[a-z]++")
_ENDING = regex(r"(?<=[A-Za-z0-9)])[가-힣]++$")
_OPENING_QUOTES = {'"': '"', "'": "'", "”": "“", "’": "‘", "」": "「", "』": "『"}
_LONGEST_QUOTED_NAME = 80
_BEFORE_HANGUL = regex(r"(?:[ \n](?=[가-힣]))?")
# A message cannot know the word before its particle, and so offers both forms: 을(를), (을)를, (으)로.
_PAIRS = "을/를 를/을 이/가 가/이 은/는 는/은 과/와 와/과 아/야 야/아 으로/로 로/으로 이라/라 이나/나"
_SLASHED = _PAIRS.replace(" ", "|")
_SECOND_IN_BRACKETS = _PAIRS.replace("/", r"\(").replace(" ", r"\)|") + r"\)"
_FIRST_IN_BRACKETS = _PAIRS.replace("/", r"\)").replace(" ", "|")
_BOTH_PARTICLES = regex(
    rf"""(?: (?<=\S)(?:{_SECOND_IN_BRACKETS} | (?:{_SLASHED})\b)
    | \((?:{_FIRST_IN_BRACKETS} | (?:{_SLASHED})\) | [으이]\)(?=[가-힣])) ) [가-힣]*+""",
    re.VERBOSE,
)


def names(text: str) -> list[Mark]:
    """Marks for the names in a passage's text, in order."""
    marks: list[Mark] = []
    at = 0
    while sign := SIGN_OF_A_NAME.search(text, at):
        start = max(text.rfind(" ", at, sign.start()) + 1, at)
        start = max(text.rfind("\n", start, sign.start()) + 1, start)
        end = match(_TO_SPACE, text, sign.start()).end()
        floor = marks[-1][1] if marks else 0
        for first, last, seen in sorted(_in_word(text, start, end), key=lambda mark: (mark[0], -mark[1])):
            first = max(first, floor) if first < start else first
            if first >= floor:
                marks.append((first, last, seen))
                floor = last
        at = max(end, floor)
    return marks


def _in_word(text: str, start: int, end: int) -> Iterator[Mark]:
    link = start - 1
    while (link := text.find("[[", link + 1, end)) >= 0:
        if found := _WIKI_LINK.match(text, link):
            yield *found.span(), OPAQUE
    if text.find("(", start, end) >= 0 or text.find("/", start, end) >= 0:
        for found in _BOTH_PARTICLES.finditer(text, start, end):
            yield *found.span(), OPAQUE
            if found.end() == end and match(_BEFORE_HANGUL, text, end)[0]:
                # The word is complete, and no further particle may be joined to it: 와(과) 같이.
                yield end, end + 1, CUT
    for token in _TOKEN.finditer(text, start, end):
        if token.lastgroup == "label":
            # What follows ex) or 1) begins afresh.
            yield end, min(end + 1, len(text)), CUT
        elif token.lastgroup:
            yield _with_space(text, *token.span())
        elif _NAME.search(name := token[0].rstrip(".:~-")):
            yield from _name(text, token.start(), name)


def _name(text: str, start: int, name: str) -> Iterator[Mark]:
    """A name, less the particle that may be joined to it."""
    ending = _ENDING.search(name)
    head = name[: ending.start()] if ending else name
    is_file = _ENDS_IN_EXTENSION.search(head)
    if ending and not (is_file or len(ending[0]) < 3 or (head.isascii() and "/" not in head)):
        head = name
    end = start + len(head)
    if not head or _PRODUCT.fullmatch(head):
        return
    if is_file and (quote := _OPENING_QUOTES.get(text[end : end + 1])):
        # Quotation marks show where a file name with spaces begins.
        opened = text.rfind(quote, max(0, end - _LONGEST_QUOTED_NAME), end)
        start = min(start, opened + 1) if opened >= 0 else start
    yield (start, end, OPAQUE + head) if head[-1].isascii() else _with_space(text, start, end)


def _with_space(text: str, start: int, end: int) -> Mark:
    """For a name that would take in a particle joined to it, so that the space after it must stay."""
    after = match(_BEFORE_HANGUL, text, end).end()
    return start, after, OPAQUE + (text[start:end] if after == end and text[end - 1].isascii() else "")
