"""Words an analysis for a writer: 함수/NNG+를/JKO becomes 함수(명사) + 를(목적격 조사)."""

import re
from functools import cache

from eojeol.lexicon.bundled import data_folder

# A form may itself be a plus or a slash, as in C++ and 1/2.
_MORPHEME = re.compile(r"(.+?)/([A-Z]+)(-[^+]+)?(?:\+|$)")


def described(analysis: str, language: str) -> str:
    names = _names(language)
    gap = " " if language == "en" else ""
    return " + ".join(
        f"{form}{gap}({', '.join(names[key] for key in (tag, conjugation) if key in names)})"
        for form, tag, conjugation in _MORPHEME.findall(analysis)
        if tag in names
    )


@cache
def _names(language: str) -> dict[str, str]:
    lines = (data_folder("rules") / "morpheme-names.tsv").read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {tag: english if language == "en" else korean for tag, korean, english in rows}
