"""Corrections for a word of another language: each slip is undone, and the pack says if that makes a word."""

from collections.abc import Iterator, Sequence
from itertools import islice

from eojeol.interop.words import Words

MOST_SUGGESTIONS = 8
_LONGEST_WORD = 40
_MOST_LETTERS = 64
_SHORTEST_HALF = 2
_MOST_SLIPS = 150
"""A pack's REP table may be of any length. Real ones give a word a few dozen slips."""

_Replacements = Sequence[Sequence[str]]


def suggest(words: Words, word: str) -> list[str]:
    """The likeliest first, in the case of `word`."""
    if len(word) > _LONGEST_WORD:
        return []
    settings = words.lexicon.pack.settings
    replacements = [pair for pair in settings.get("replacements", ()) if len(pair[1]) <= _LONGEST_WORD]
    letters = (settings.get("try", "") + settings.get("alphabet", "")).lower()
    letters = "".join(list(dict.fromkeys(letters))[:_MOST_LETTERS] + list(settings.get("special", ())))
    lower = word.lower().replace("’", "'")
    common = list(dict.fromkeys(islice(_common_slips(lower, replacements), _MOST_SLIPS)))

    def real(candidates: Iterator[str] | list[str]) -> list[str]:
        return [form for text in dict.fromkeys(candidates) if (form := _in_dictionary(words, text))]

    recased = [form] if (form := words.dictionary_form(lower.upper())) else []
    near = real(common) + real(_single_edits(lower, letters))
    if not word[0].isupper():
        near.sort(key=lambda form: not form.islower())
    found = recased + near + [split for split in _splits(lower) if all(map(words.has, split.split()))]
    if not recased and not near:
        slips = (twice for once in common for twice in islice(_common_slips(once, replacements), _MOST_SLIPS))
        found = real(slips) + found
    cased = dict.fromkeys(_cased_like(word, form) for form in found)
    return [form for form in cased if form != word][:MOST_SUGGESTIONS]


def _in_dictionary(words: Words, text: str) -> str | None:
    for form in (text, text.capitalize()):
        if text.strip() and all(map(words.has, form.split())):
            return form
    return None


def _common_slips(word: str, replacements: _Replacements) -> Iterator[str]:
    """The pack's REP table, then a letter that should be double or single, then two letters swapped."""
    for wrong, right in replacements:
        bare = wrong.removeprefix("^").removesuffix("$") or wrong
        at = word.find(bare)
        while at >= 0:
            rest = word[at + len(bare) :]
            if not (at and wrong.startswith("^")) and not (rest and wrong.endswith("$")):
                yield word[:at] + right + rest
            at = word.find(bare, at + 1)
    for at, letter in enumerate(word):
        yield (
            word[:at] + word[at + 1 :] if word[at + 1 : at + 2] == letter else word[:at] + letter + word[at:]
        )
    for at in range(len(word) - 1):
        yield word[:at] + word[at + 1] + word[at] + word[at + 2 :]


def _single_edits(word: str, letters: str) -> Iterator[str]:
    """From the end of the word, for its beginning is seldom mistyped."""
    for at in reversed(range(1, len(word) + 1)):
        yield from (word[:at] + letter + word[at:] for letter in letters if at < len(word))
    for at in reversed(range(len(word))):
        yield from (word[:at] + letter + word[at + 1 :] for letter in letters)
        yield word[:at] + word[at + 1 :]
    for letter in letters:
        yield word + letter
        yield letter + word


def _splits(word: str) -> Iterator[str]:
    return (f"{word[:at]} {word[at:]}" for at in range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1))


def _cased_like(word: str, form: str) -> str:
    if "’" in word:
        form = form.replace("'", "’")
    if word.isupper() and len(word) > 1:
        return form.upper()
    return form[0].upper() + form[1:] if word[0].isupper() and form.islower() else form
