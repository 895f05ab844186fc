"""reStructuredText.

The state is the indent of a paragraph that has announced a literal block, and that of a csv-table, or -1.
"""

import re
from collections.abc import Iterator

from eojeol.prose.assembly import inside
from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import Escape
from eojeol.prose.formats.rst_inline import RstParser
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.regex import match, regex

_VERBATIM = (
    "code|code-block|sourcecode|literalinclude|parsed-literal|math|raw|toctree|doctest|testcode|testoutput"
)
_DRAWN = "graphviz|digraph|mermaid|plot|uml|ipython|productionlist|index|autosummary"
_TITLED = (
    "note|warning|tip|hint|important|caution|attention|danger|error|admonition|seealso|topic|sidebar|rubric"
)
_NAMING = "name|class|ref|target|label|file|download|figclass|slug|tags|category|url|save_as|link"
_END = r"[ \t]*+(?![^\r\n])"
_LINE = regex(
    rf"""(?P<indent>[ \t]*+)
    (?: (?P<blank>(?![^\r\n]))
      | (?P<verbatim>\.\.[ ]++(?:{_VERBATIM}|{_DRAWN})::)
      | (?P<titled>\.\.[ ]++(?:(?:{_TITLED}|[a-z-]*?table)::|\[[^\s\]]++\]))
      | (?P<directive>\.\.[ ]++(?:\|[^|\r\n]++\|[ ]++)?[\w.:+-]+?::(?!\S))
      | (?P<comment>(?:\.\.|__)(?!\S))
      | (?P<rule>(?P<mark>[!-/:-@\[-`{{-~])(?:(?P=mark){{2,}}+[-= ]*+|(?<=\+)[-=][-=+]++|(?<=[=-])[=-]){_END})
      | (?P<session>>>>[ ])
      | (?P<option>:(?:{_NAMING}):(?!\S))
      | (?P<item>(?:[-*+•|]|(?:[0-9]++|\#)[.)]|\([0-9]++\)|:[^:`\r\n]++:)(?:[ \t]++|(?!\S)))++
    )?""",
    re.VERBOSE,
)
_IN_CSV = (Escape('[,"]', None),)


def scan(source: str, at: int, state: tuple[int, int] | None) -> Iterator[ScannedBlock]:
    parser = RstParser(source)
    literal_below, csv_below = state or (-1, -1)
    while at < len(source):
        line = match(_LINE, source, at)
        kind, indent = line.lastgroup, len(line["indent"].expandtabs())
        end, at = line_at(source, at)
        found, comments = [], []
        if kind != "blank" and (indent <= csv_below or csv_below < 0):
            csv_below = indent if line[0].endswith("csv-table::") else -1
        if kind == "blank" or 0 <= literal_below < indent:
            pass
        elif kind in ("verbatim", "comment"):
            # A lone ".." is an empty comment, and a switch takes no indented text with it.
            text = source[line.end() : end].strip()
            literal_below = -1 if kind == "comment" and (not text or text.startswith("eojeol:")) else indent
            comments = [(line.end(), end)]
        elif kind in ("directive", "rule", "option"):
            literal_below = -1
        else:
            end, at = _paragraph_end(source, end, at, kind, indent)
            if kind != "session":
                found = parser.read(line.end(), end)
            announces = source[line.end() : end].rstrip().endswith("::")
            literal_below = (indent + len(line["item"] or "")) if announces else -1
        at = skip_blank_lines(source, at)
        yield at, (literal_below, csv_below), found if csv_below < 0 else inside(found, _IN_CSV), comments


def _paragraph_end(source: str, end: int, at: int, kind: str | None, indent: int) -> tuple[int, int]:
    while (line := match(_LINE, source, at)).lastgroup != "blank":
        # A line that is indented further defines the one above, unless that began an item.
        goes_on = line.lastgroup == "indent" and (
            kind != "indent" or len(line["indent"].expandtabs()) == indent
        )
        if not goes_on and kind != "session":
            break
        end, at = line_at(source, at)
    return end, at
