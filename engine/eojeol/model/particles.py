"""The particles that writers mistake for one another."""

from functools import cache
from typing import NamedTuple

from eojeol.hangul import coda_of
from eojeol.lexicon.bundled import model_path


class Particle(NamedTuple):
    after_coda: str
    after_rieul: str
    after_vowel: str

    def after(self, stem: str) -> str:
        """Its form there. With no stem in Hangul (`API를`), the form after a vowel."""
        coda = coda_of(stem[-1]) if stem else ""
        return self.after_rieul if coda == "ㄹ" else self.after_coda if coda else self.after_vowel


@cache
def particles() -> tuple[Particle, ...]:
    """The first is no particle at all."""
    lines = model_path("particles.tsv").read_text("utf-8").splitlines()
    return (
        Particle("", "", ""),
        *(Particle(*line.split("\t")) for line in lines if not line.startswith("#")),
    )


def split_particle(word: str) -> tuple[str, int]:
    """The stem, and the index of the particle that the word seems to end in. It goes by letters alone."""
    stem, found = word, 0
    for index, particle in enumerate(particles()):
        for form in particle:
            rest = word.removesuffix(form)
            if len(rest) < len(stem) and (not rest or particle.after(rest) == form):
                stem, found = rest, index
    return stem, found
