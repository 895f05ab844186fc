"""What a rule writes in the place of its marked words."""

from typing import Final

from eojeol.checks.rules.morphs import DERIVING_TAGS, STEM_TAGS, Morpheme, is_bound
from eojeol.checks.rules.notation import KEY
from eojeol.checks.rules.spellings import Spelling
from eojeol.hangul import coda_of, decompose
from eojeol.lexicon.pack import Entry
from eojeol.lexicon.source import Line
from eojeol.morphology.generation import Generator

JOIN: Final = "join"
SLIP: Final = "slip"
NOTHING: Final = "nothing"
SILENT: Final = decompose("아")[0]
_KINDRED_TAGS: Final = {
    "J": ("JKS", "JKO", "JKG", "JKB", "JX", "JC", "JKQ"),
    "E": ("EC", "EF", "ETM", "ETN", "EP"),
    "V": ("VV", "VA", "VX"),
    "N": ("NNG", "MAG", "NNB"),
}
"""The tags that are tried for a new morpheme, after that of the old one."""


class Rewrite:
    """`old → new`, in the notation of keys. `join` and `slip` stand as `new`, with no `old`."""

    def __init__(self, old: str, new: str) -> None:
        self.old = old
        self.new = new
        self.spellings = (Spelling(old), Spelling(new)) if old[:1] == '"' else None

    def reversed(self) -> "Rewrite":
        return Rewrite(self.new, self.old)

    def applied(self, text: str, morphemes: list[Morpheme], host: Entry | None, generator: Generator) -> str:
        """Empty where it does not apply. `morphemes` are those of `text`, if that is one word."""
        if self.new == JOIN:
            return text.replace(" ", "")
        if self.spellings is not None:
            return self.spellings[0].replaced(text, self.spellings[1])
        first, end = _place_of(self.old, morphemes)
        if first < 0:
            return ""
        old, new = _lemmas(self.old), _lemmas(self.new)
        if _is_a_noun(self.old) and old in text and _takes_same_particles(old, new):
            return text.replace(old, new, 1)
        if _is_a_noun(self.old) and morphemes[end - 1][1] in STEM_TAGS:
            return text.replace(old, new, 1) if old in text else ""
        before, after = _written(morphemes[:first]), _written(morphemes[end:])
        for middle in _taggings(self.new, morphemes[end - 1][1]):
            forms = [form for form in generator.forms([*before, *middle, *after], host) if form != text]
            if (
                end < len(morphemes)
                and (ending := morphemes[end][0]) in text
                and decompose(ending)[0] != SILENT
            ):
                # 하고 is not cut to 코.
                forms = [form for form in forms if ending in form] or forms
            if forms:
                # The shortest is the contracted one, unless the writer spelt a like stem out: 겨누었다.
                length = len(text) if text.startswith(old) and len(old) == len(new) else 0
                return min([(abs(len(form) - length), number, form) for number, form in enumerate(forms)])[2]
        return ""


def parse_rewrites(line: Line) -> list[Rewrite]:
    """Each of the olds with each of the news."""
    if line.text in (JOIN, SLIP):
        return [Rewrite("", line.text)]
    sides = [[key.strip() for key in side.split(", ")] for side in line.text.split(" → ")]
    if len(sides) != 2 or not all(KEY.fullmatch(key) and key[0] != "@" for side in sides for key in side):
        raise line.error(f"expected `{JOIN}`, `{SLIP}` or `old → new`")
    if len({key[0] == '"' for side in sides for key in side}) > 1:
        raise line.error("both sides are spellings in quotes, or both are morphemes")
    return [Rewrite(old, new) for old in sides[0] for new in sides[1] if old != new]


def _is_a_noun(key: str) -> bool:
    return key[0] not in "+-" and key[-1] != "-" and "/" not in key


def _parts(key: str) -> list[str]:
    return [] if key == NOTHING else key.strip("+-").split("+")


def _lemmas(key: str) -> str:
    return "".join([part.partition("/")[0] for part in _parts(key)])


def _written(morphemes: list[Morpheme]) -> list[str]:
    return [f"{lemma}/{tag}" for lemma, tag in morphemes]


def _place_of(key: str, morphemes: list[Morpheme]) -> tuple[int, int]:
    """The run of morphemes that a key names."""
    lemmas, wanted_tag = _lemmas(key), key.rstrip("-").partition("/")[2].partition("+")[0]
    for first in range(len(morphemes)):
        joined = ""
        for last in range(first, len(morphemes)):
            joined, tag = joined + morphemes[last][0], morphemes[last][1]
            if _is_a_noun(key) and joined == lemmas + "하" and tag in STEM_TAGS and first == last:
                return first, last + 1
            if not lemmas.startswith(joined):
                break
            if joined == lemmas and wanted_tag in ("", morphemes[first][1]):
                is_a_stem = tag in STEM_TAGS or tag in DERIVING_TAGS
                if key[0] == "-":
                    fits = last == len(morphemes) - 1
                elif key[0] == "+":
                    fits = is_bound(morphemes[first][1])
                else:
                    fits = wanted_tag != "" or is_a_stem == (key[-1] == "-")
                if fits:
                    return first, last + 1
    return -1, -1


def _taggings(key: str, old_tag: str) -> list[list[str]]:
    """The ways in which the new morphemes may be tagged, the likeliest first."""
    parts = _parts(key)
    if all("/" in part for part in parts):
        return [parts]
    if key[-1] == "-" and len(parts) == 3:
        return [[f"{parts[0]}/{tag}", f"{parts[1]}/EC", f"{parts[2]}/VX"] for tag in ("VV", "VA")]
    kind = "V" if key[-1] == "-" else old_tag[0] if key[0] in "+-" else "N"
    lemma = parts[0]
    taggings = [
        [f"{lemma}/{tag}", *parts[1:]] for tag in dict.fromkeys((old_tag, *_KINDRED_TAGS.get(kind, ())))
    ]
    if kind == "V" and len(lemma) > 1:
        # A verb such as 사용하다 is stored as its noun.
        taggings += [[f"{lemma[:-1]}/NNG", f"{lemma[-1]}/{tag}"] for tag in DERIVING_TAGS]
    return taggings


def _takes_same_particles(first: str, second: str) -> bool:
    codas = {coda_of(first[-1]), coda_of(second[-1])}
    return len(codas) == 1 or codas.isdisjoint(("", "ㄹ"))
