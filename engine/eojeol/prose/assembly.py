"""Makes passages of a span of source, given marks that say what its markup stands for."""

import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import replace

from eojeol.prose.escaping import FORMATTED, Escapes
from eojeol.prose.marks import CUT, Mark
from eojeol.prose.names import SIGN_OF_A_NAME, names
from eojeol.prose.old_hangul import has_old_letters, old_words
from eojeol.prose.passage import OPAQUE, Passage, Translation
from eojeol.prose.splicing import carried, spliced
from eojeol.regex import regex

_LETTER = regex(r"[^\W\d_]")
_BLANKS = "\t\v\f\r\x1c-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000"
_INVISIBLES = "\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
_BLANK = regex(f"[{_BLANKS}]")
_INVISIBLE = regex(f"[{_INVISIBLES}]")
_LEAD_IN = regex(rf"(?:[{OPAQUE}\]】]|(?<![A-Za-z(])\)) (?=이 [\w{OPAQUE}])")
_UNUSUAL = regex(f"[{_BLANKS}{_INVISIBLES}]")


def assemble(
    source: str, start: int, end: int, marks: Sequence[Mark] = (), escaping: tuple[Escapes, ...] = ()
) -> list[Passage]:
    """The passages of `source[start:end]`. The marks are in order and do not overlap."""
    if not marks:
        starts, ends = range(start, end), range(start + 1, end + 1)
        return _finish(Passage(source[start:end], starts, ends, escaping=escaping))
    found: list[Passage] = []
    for piece in spliced(source, start, end, marks, escaping):
        found += _finish(piece)
    return found


def excerpt(passage: Passage, first: int, last: int) -> list[Passage]:
    """`passage.text[first:last]` as a passage, if there is anything to check in it."""
    text = passage.text[first:last]
    if not _LETTER.search(text):
        return []
    code = {at - first: passage.code[at] for at in range(first, last) if at in passage.code}
    starts, ends = passage.starts[first:last], passage.ends[first:last]
    return [replace(passage, text=text, starts=starts, ends=ends, code=code)]


def unsafe(passages: Iterable[Passage]) -> list[Passage]:
    """The same passages, as text that a program may depend on."""
    return [replace(passage, safe=False) for passage in passages]


def inside(passages: Iterable[Passage], *formats: Escapes) -> list[Passage]:
    """The same passages, as they lie in further formats."""
    return [replace(passage, escaping=passage.escaping + formats) for passage in passages]


def as_messages(passages: Iterable[Passage], translation: Translation | None = None) -> list[Passage]:
    """The same passages, as one message of a catalogue."""
    return [
        replace(
            passage,
            escaping=(FORMATTED, *passage.escaping),
            is_message=True,
            translation=None if index else translation,
        )
        for index, passage in enumerate(passages)
    ]


def in_order(passages: Iterable[Passage]) -> list[Passage]:
    return sorted(passages, key=lambda passage: passage.starts[0])


def _finish(passage: Passage) -> list[Passage]:
    text = passage.text
    if not _LETTER.search(text):
        return []
    unusual = not text.isprintable() and _UNUSUAL.search(text)
    if unusual:
        passage = replace(passage, text=_BLANK.sub(" ", text))
    if (unusual and _INVISIBLE.search(text)) or not unicodedata.is_normalized("NFC", text):
        passage = _compose(passage)
    found = [passage]
    if SIGN_OF_A_NAME.search(passage.text):
        found = _marked(passage, names(passage.text))
    if has_old_letters(passage.text):
        found = [piece for whole in found for piece in _marked(whole, old_words(whole.text))]
    if " 이 " in passage.text:
        found = [piece for whole in found for piece in _marked(whole, _before_determiners(whole))]
    return found


def _before_determiners(passage: Passage) -> list[Mark]:
    """After a placeholder or a bracket that is no gloss, 이 and a further word begin afresh: it is "this"."""
    spaces = (found.end() - 1 for found in _LEAD_IN.finditer(passage.text))
    return [(at, at + 1, CUT) for at in spaces if at - 1 not in passage.code]


def _marked(passage: Passage, marks: list[Mark]) -> list[Passage]:
    """What is left of a passage, given marks in its own text."""
    if not marks:
        return [passage]
    starts = [start for start, _, _ in marks]
    for at, code in passage.code.items():
        before = bisect_left(starts, at + 1) - 1
        if before < 0 or marks[before][1] <= at:
            marks.append((at, at + 1, OPAQUE + code))
    pieces = spliced(passage.text, 0, len(passage.text), sorted(marks))
    return [carried(piece, passage) for piece in pieces if _LETTER.search(piece.text)]


def _compose(passage: Passage) -> Passage:
    """Composes the text and drops its invisible characters. A syllable spans all of its jamo."""
    starts, ends, code = passage.starts, passage.ends, passage.code
    characters: list[str] = []
    new_starts: list[int] = []
    new_ends: list[int] = []
    new_code: dict[int, str] = {}
    for cluster, first, last in _clusters(passage.text):
        if first in code:
            new_code[len(characters)] = code[first]
        composed = unicodedata.normalize("NFC", cluster)
        characters += composed
        # What did not compose, such as a stray vowel, keeps a place of its own.
        left_over = range(max(first, last - len(composed) + 1), last + 1)
        places = [first] * (len(composed) - len(left_over)) + list(left_over)
        new_starts += [starts[first], *(starts[at] for at in places[1:])]
        new_ends += [ends[at] for at in places]
    return replace(passage, text="".join(characters), starts=new_starts, ends=new_ends, code=new_code)


def _clusters(text: str) -> Iterable[tuple[str, int, int]]:
    """Each character with those that may compose with it, and the first and the last index of them."""
    invisible = {found.start() for found in _INVISIBLE.finditer(text)}
    cluster, first, last = "", 0, 0
    for at, character in enumerate(text):
        if at in invisible:
            continue
        attaches = "\u1161" <= character <= "\u11c2" or unicodedata.category(character)[0] == "M"
        # The bound keeps a flood of accents, which normalizing would sort, from taking quadratic time.
        if attaches and 0 < len(cluster) < 32 and cluster[0] not in " \n" + OPAQUE:
            cluster, last = cluster + character, at
            continue
        if cluster:
            yield cluster, first, last
        cluster, first, last = character, at, at
    if cluster:
        yield cluster, first, last
