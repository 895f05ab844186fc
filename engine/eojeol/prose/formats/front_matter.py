"""YAML or TOML front matter. Its key says whether a value is prose, a name, or something unknown."""

import re
from bisect import bisect_right
from dataclasses import replace
from unicodedata import normalize

from eojeol.prose.block import Span
from eojeol.prose.lines import LINE_END
from eojeol.prose.passage import Passage
from eojeol.prose.syntaxes import scanner_for
from eojeol.regex import compiled, regex

_KEY = regex(r"""(?<![^\r\n])([ \t-]*+)(?:["']?([^\s:="'#\[]++)["']?[ \t]*+(?::(?!\S)|=)|\[++([\w.]++)\])""")
_PROSE = regex(
    r"(?:title|description|summary|excerpt|abstract|caption|alt|headline|tagline|lead|details|text|label"
    r"|제목|설명|요약)$",
    re.IGNORECASE,
)
_NAMES = regex(
    r"(?:^|[_-])(?:slug|tags?|alias(?:es)?|categor(?:y|ies)|keywords?|series|taxonomies|(?:perma)?links?|url|path"
    r"|redirect(?:s|_from|_to)?|u?id|ref|key|layout|template|type|parent|authors?|css-?class(?:es)?|태그|별칭|분류)$",
    re.IGNORECASE,
)


def front_matter(source: str, start: int, fence: str) -> tuple[int, list[Passage], list[Span]]:
    """The end, the passages and the comments of the front matter that `fence` opened before `start`."""
    closing = r"---|\.\.\." if fence == "---" else r"\+\+\+"
    closer = compiled(rf"(?<=[\r\n])(?:{closing})[ \t]*+{LINE_END}").search(source, start)
    inside, end = closer.span() if closer else (len(source), len(source))
    scanned = list(scanner_for("yaml" if fence == "---" else "toml")(source[:inside], start, None))
    offsets, keys = _keys(source, start, inside)
    passages = []
    for passage in (passage for _, _, found, _ in scanned for passage in found):
        outer, own = keys[bisect_right(offsets, passage.starts[0]) - 1]
        # Only comments are safe so far.
        if passage.safe or not (_NAMES.search(own) or _NAMES.search(outer)):
            passages.append(replace(passage, safe=True) if _PROSE.search(own) else passage)
    return end, passages, [comment for *_, comments in scanned for comment in comments]


def _keys(source: str, start: int, end: int) -> tuple[list[int], list[tuple[str, str]]]:
    """Where each key stands, and it with the outermost key above it."""
    offsets, keys = [start], [("", "")]
    table = outer = ""
    for found in _KEY.finditer(source, start, end):
        key = normalize("NFC", found[2] or found[3])
        table = key if found[3] else table
        outer = table or (outer if found[1] else key)
        offsets.append(found.start())
        keys.append((outer, key))
    return offsets, keys
