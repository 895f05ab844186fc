"""What a pack's words are made of, which tells a checker which words of a text are the pack's to judge."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

# A few μ or Ω in an English word list do not make it a Greek dictionary.
_LEAST_SHARE = 0.01


def script_of(character: str) -> str:
    """LATIN, CYRILLIC, HIRAGANA and so on; "" for anything but a letter that belongs to one script."""
    if not character.isalpha() or unicodedata.category(character) == "Lm":
        return ""
    return unicodedata.name(character, "").partition(" ")[0]


def describe_alphabet(surfaces: Iterable[str]) -> dict[str, object]:
    """The settings `scripts` and `alphabet`, each with the commonest first."""
    counts = Counter(unicodedata.normalize("NFC", "\n".join(surfaces)))
    scripts: Counter[str] = Counter()
    for character, count in counts.items():
        scripts[script_of(character)] += count
    del scripts[""]
    least = scripts.total() * _LEAST_SHARE
    return {
        "scripts": [script for script, count in scripts.most_common() if count >= least],
        "alphabet": "".join(c for c, _ in counts.most_common() if unicodedata.category(c)[0] in "LM"),
    }
