"""A particle in the place of another, where the detector points at one."""

from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.junctions import last_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit
from eojeol.model.bigrams import NAT
from eojeol.model.particles import particles, split_particle

LEAST_DOUBT: Final = -1.2
"""The detector's log odds below which another particle never wins."""
NEAR: Final = 2
KEPT: Final = 2
LEAST_ODDS: Final = -3.5
"""Of the particles that the detector would have instead, only its first choices are ever right."""


class WrongParticles:
    """Proposes the particles that the detector would have, or none."""

    def __init__(self, tools: Toolkit) -> None:
        self._reader = tools.reader

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        found: list[Candidate] = []
        for index in passage.open_to_doubt:
            if passage.detections.wrong_particle(index) > LEAST_DOUBT and self._is_readable(passage, index):
                found += self._others(passage, index)
        return found

    def _is_readable(self, passage: ParsedPassage, index: int) -> bool:
        """The detector is misled by a misspelling close by, and by a noun that only the user knows."""
        near = passage.verdicts[max(0, index - NEAR) : index + NEAR + 1]
        return all(v.accepted for v in near) and not self._reader.lexicon.is_added(
            passage.verdicts[index].column[0].entry
        )

    def _others(self, passage: ParsedPassage, index: int) -> list[Candidate]:
        word = passage.words[index]
        written, (reading,) = passage.as_written(index, index)
        tag = last_tag(reading.final)
        stem, old = split_particle(word.text) if tag[0] == "J" else (word.text, 0)
        if tag[0] not in "JNX":
            return []
        host = reading.attached_to(word.host)
        ranked = sorted([(-odds, new) for new, odds in enumerate(passage.detections.meant_particles(index))])
        found: list[Candidate] = []
        for loss, new in ranked[:KEPT]:
            if new == old or -loss < LEAST_ODDS:
                continue
            particle = particles()[new]
            # After Latin text the written particle shows which sound the writer hears.
            forms = [particle.after_vowel, particle.after_coda]
            if word.text == particles()[old].after_coda:
                forms.reverse()
            for text in [stem + particle.after(stem)] if stem else forms:
                readings = self._reader.read(text, host) if text else []
                # The noun has to stay the same one: 나는 with 가 is not the verb 나가.
                column = [
                    r
                    for r in readings
                    if not r.mends and (not stem or r.entry.analysis == reading.entry.analysis)
                ]
                if column:
                    before, after = particles()[old].after_coda or "-", particle.after_coda or "-"
                    features = {
                        "detected-this-particle": -loss,
                        "gain": (written - passage.in_place_of(index, index, [column])[0]) / NAT,
                        "register": passage.register / 100,
                        f"from:{before}": 1.0,
                        f"to:{after}": 1.0,
                        f"swap:{before},{after}": 1.0,
                    }
                    found.append(
                        Candidate(
                            rule="unlikely-particle",
                            family="particle",
                            start=word.start,
                            end=word.end,
                            text=text,
                            features=features,
                        )
                    )
                    break
        return found
