"""A space too few and a space too many in one stretch: 해야할 지, 한 두번."""

from typing import Final

from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit

_JOINING: Final = ("join", "context-rule")


class MovedSpaces:
    """Proposes a split together with a join that overlaps it. As rivals, only one of them could win."""

    def __init__(self, tools: Toolkit) -> None:
        """It needs nothing but what the other checks have proposed."""

    def propose(self, passage: ParsedPassage) -> list[Candidate]:
        splits: dict[int, list[Candidate]] = {}
        for candidate in passage.candidates:
            if candidate.family == "split":
                splits.setdefault(candidate.start, []).append(candidate)
        # Of two that come to the same, the later stays: a rule says more than the lattice.
        found: dict[tuple[int, int, str | None], Candidate] = {}
        for join in passage.candidates if splits else []:
            if join.family in _JOINING:
                for index in passage.words_within(join.start, join.end):
                    for split in splits.get(passage.words[index].start, []):
                        if both := _together(passage.text, split, join):
                            found[both.start, both.end, both.text] = both
        return list(found.values())


def spaces_in(text: str) -> set[int]:
    """Each space, by the number of other characters before it."""
    places = [place for place in range(len(text)) if text[place] == " "]
    return {place - number for number, place in enumerate(places)}


def _together(text: str, split: Candidate, join: Candidate) -> Candidate | None:
    written, joined = text[join.start : join.end], join.text or ""
    letters = written.replace(" ", "")
    if joined.replace(" ", "") != letters or split.end > join.end:
        return None
    stray = spaces_in(written) - spaces_in(joined)
    parted = spaces_in(text[join.start : split.start] + (split.text or "") + text[split.end : join.end])
    if not stray or not spaces_in(joined) <= parted:
        return None
    kept = parted - stray
    # It is weighed as the split is, so the join's evidence only has to say whether to go further.
    features = split.features | {f"also-{name}": value for name, value in join.features.items()}
    features["adds-a-space"] = features[f"also-a-{join.family}"] = 1.0
    both = Candidate(
        rule="space-misplaced",
        family="split",
        start=join.start,
        end=join.end,
        text="".join([" " * (place in kept) + letters[place] for place in range(len(letters))]),
        features=features,
    )
    both.is_arguable = split.is_arguable or join.is_arguable
    return both
