"""What speaks for and against a hit: its cues, and what the corpus says of its case and its context."""

from functools import cache
from typing import Final

from eojeol.checks.rules.keyrings import AnyOf
from eojeol.checks.rules.matcher import Hit
from eojeol.lexicon.bundled import data_folder

MEASURED: Final = "measured.tsv"
NEARNESS: Final = [1.0, 0.7, 0.4]
"""What a word nearby counts for at each distance."""
CLUE_REACH: Final = 4


class Measures:
    """A row of measured.tsv. `make measure-rules` writes it, and tools/measuring/ says how."""

    def __init__(self, *, balance: float, slip_rate: float, bias: float, weights: str) -> None:
        # How much oftener edited text has the right form there than the one that matches; as a logarithm.
        self.balance = balance
        # How often unedited text has the wrong form where the right one is meant; as a logarithm.
        self.slip_rate = slip_rate
        self._bias = bias
        # Each is `clue=weight`, as the file has them. As a dictionary they would take ten times the room.
        self._weights = f" {weights} ".encode()

    def context(self, clues: list[str]) -> float:
        """The log of how much likelier the clues are where the edit is right."""
        total = self._bias
        for clue in clues:
            key = f" {clue}=".encode("utf-8", "surrogatepass")
            place = self._weights.find(key)
            if place >= 0:
                start = place + len(key)
                total += float(self._weights[start : self._weights.index(b" ", start)])
        return total


def clues_of(hit: Hit) -> list[str]:
    """What the measured weights are for: the marked words, their neighbours, and the lemmas further off."""
    tokens, clues = hit.sentence.tokens, _own_clues(hit)
    for side, start, step in (("<", hit.first - 1, -1), (">", hit.end, 1)):
        for distance in range(CLUE_REACH):
            place = start + step * distance
            if not 0 <= place < len(tokens) or tokens[place].is_stop:
                clues.append(f"{side}{distance}{tokens[place].lemma if 0 <= place < len(tokens) else ''}")
                break
            token = tokens[place]
            if distance == 0:
                clues += [f"{side}.{token.lemma}", f"{side}/{token.lemma.rpartition('/')[2]}"]
            if distance < 2:
                clues.append(f"{side}{distance}-{token.ending}")
            if f"{side}{token.lemma}" not in clues:
                clues.append(f"{side}{token.lemma}")
    return clues


def _own_clues(hit: Hit) -> list[str]:
    """In a set they leave out the member itself, so that one member's uses stand for the other's errors."""
    members, reading = hit.case.members, hit.token.reading
    if members is None:
        last = hit.token if hit.end - hit.first == 1 else hit.sentence.tokens[hit.end - 1]
        written = hit.sentence.written(hit.first, hit.end).replace(" ", "_")
        return [f"'{written}", f".{hit.token.lemma}", f"-{last.ending}"]
    if reading is None or not (is_one_morpheme(members[0].word) and is_one_morpheme(members[1].word)):
        return []
    if reading.rest is None and "+" not in reading.entry.analysis:
        return ["+"]
    return [f"+{reading.analysis.split('+')[1]}", f"-{hit.token.ending}"]


def is_one_morpheme(key: str) -> bool:
    return key[0] not in '"+-' and "+" not in key


def nearness(hit: Hit, keys: AnyOf | None) -> float:
    """Summed over the words around the marked ones that have one of the keys."""
    if keys is None:
        return 0.0
    tokens, total = hit.sentence.tokens, 0.0
    for start, step in ((hit.first - 1, -1), (hit.end, 1)):
        for distance in range(len(NEARNESS)):
            place = start + step * distance
            if not 0 <= place < len(tokens) or tokens[place].is_stop:
                break
            if keys.is_met_by(tokens[place]):
                total += NEARNESS[distance]
    return total


@cache
def measures_of(case: str) -> Measures | None:
    """None for a case that is newer than the measurements."""
    row = _row_of(case) if case in _row_starts() else ""
    if not row:
        return None
    balance, slip_rate, bias, weights = row.split("\t")[-4:]
    return Measures(balance=float(balance), slip_rate=float(slip_rate), bias=float(bias), weights=weights)


def measured_rows() -> dict[str, str]:
    """The rest of each row, by the name of its case."""
    return {case: _row_of(case) for case in _row_starts()}


def _row_of(case: str) -> str:
    with open(data_folder("rules") / MEASURED, "rb") as file:
        file.seek(_row_starts()[case])
        line = file.readline()
        if not line.startswith(start := f"{case}\t".encode()):
            # The file has been written anew.
            file.seek(0)
            line = next((line for line in file if line.startswith(start)), start)
    return line[len(start) :].decode().rstrip("\r\n")


@cache
def _row_starts() -> dict[str, int]:
    """A document needs few of the rows, which are long."""
    starts, start = {}, 0
    with open(data_folder("rules") / MEASURED, "rb") as file:
        for line in file:
            if not line.startswith(b"#"):
                starts[line[: line.index(b"\t")].decode()] = start
            start += len(line)
    return starts
