"""Analysis, generation and conversion with a pack that was built from Aspell, HFST or MeCab sources."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from eojeol.errors import EojeolError
from eojeol.interop.formats.mecab_format import KNOWN, compose
from eojeol.interop.generation import forms_of
from eojeol.interop.segmenter import Segmenter
from eojeol.interop.words import Words
from eojeol.lexicon.pack import Pack

KINDS = ("aspell", "transducer", "mecab")

words_of = lru_cache(maxsize=16)(Words)
_segmenter_of = lru_cache(maxsize=16)(Segmenter)


def analyze_line(pack: Pack, line: str, every: bool = False) -> list[tuple[str, str]]:
    """Pairs of surface and analysis. A word that the pack cannot read has the analysis `*word`."""
    words = words_of(pack)
    pairs: list[tuple[str, str]] = []
    if _kind(pack) == "mecab":
        for node in _segmenter_of(pack).segment(compose(line))[1:-1]:
            others = words.lexicon.entries(node.entry.surface) if every and node.role == KNOWN else []
            pairs += dict.fromkeys((entry.surface, entry.analysis) for entry in [node.entry, *others])
        return pairs
    line = unicodedata.normalize("NFC", line)
    for start, end in _tokens(words, line):
        word = line[start:end]
        analyses = words.analyses(word) if every else [words.best_analysis(word)]
        pairs += ((word, f"*{word}" if analysis is None else analysis) for analysis in analyses or [None])
    return pairs


def generate_forms(pack: Pack, analysis: str) -> list[str]:
    """The words that have this analysis, the best first."""
    _kind(pack)
    return forms_of(words_of(pack).lexicon, analysis)


def convert(pack: Pack, line: str, output_format: str | None = None) -> str:
    """A line rewritten along its cheapest path, without a final line break.

    A MeCab pack prints the path in its output format. With any other, a word gives way to its analysis.
    """
    # An editor may send half of a surrogate pair, which no trie can be asked about.
    parts = re.split("([\ud800-\udfff])", line)
    parts[::2] = [_convert(pack, part, output_format) for part in parts[::2]]
    return "".join(parts)


def _convert(pack: Pack, line: str, output_format: str | None) -> str:
    if _kind(pack) == "mecab":
        return _segmenter_of(pack).convert(compose(line), output_format).removesuffix("\n")
    if output_format is not None:
        raise EojeolError("only a pack built from MeCab sources has output formats")
    words = words_of(pack)
    line = unicodedata.normalize("NFC", line)
    pieces: list[str] = []
    place = 0
    for start, end in _tokens(words, line):
        analysis = words.best_analysis(line[start:end])
        if analysis is not None:
            pieces += line[place:start], analysis
            place = end
    return "".join(pieces) + line[place:]


def _kind(pack: Pack) -> str:
    kind = pack.settings.get("kind")
    if kind not in KINDS:
        raise EojeolError(f"{pack.folder}: this needs a pack built from Aspell, HFST or MeCab sources")
    return str(kind)


def _tokens(words: Words, line: str) -> Iterator[tuple[int, int]]:
    """The longest pieces that the pack reads whole: a transducer may know `ice cream` or `3rd`."""
    whole = re.search(r"\S(.*\S)?", line)
    if whole and words.dictionary_form(whole[0]):
        yield whole.span()
        return
    for token in re.finditer(r"\S+", line):
        spans = [] if words.dictionary_form(token[0]) else list(words.spans(token[0]))
        yield from [(token.start() + start, token.start() + end) for start, end in spans] or [token.span()]
