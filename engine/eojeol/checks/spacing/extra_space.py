"""Spaces too many: neighbours that read better as one word, or with the space somewhere else."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Final

from eojeol.checks.junctions import Junctions, first_tag
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.repair import Repair, Wording
from eojeol.checks.rewriting import Mend, Respeller
from eojeol.checks.spacing.stray_space import NEVER, StraySpaces
from eojeol.checks.verdicts import LONGEST_WORD, Verdict
from eojeol.lexicon.crossings import RARE, Crossings
from eojeol.lexicon.pack import EDGE, Entry
from eojeol.morphology.context import cheapest_path, fixed_context
from eojeol.morphology.hosts import BRACKETS, QUOTES, Hosts
from eojeol.morphology.reader import Reader
from eojeol.morphology.reading import Reading

MOST_PIECES: Final = 4
WORTH_A_LOOK: Final = 400
WORTH_A_LOOK_AT_A_ROOT: Final = 900
"""How much dearer than apart two words may seem joined, before the lattice has seen them so."""
CERTAIN_GAIN: Final = 350
_HOST = re.compile(
    r"(?:[0-9A-Za-z][0-9A-Za-z.+#_-]{0,40}(?<![._-])%?|[\ufffc"
    + re.escape(QUOTES + "".join(BRACKETS))
    + r"])\Z"
)


class Joiner:
    def __init__(self, reader: Reader, junctions: Junctions, respeller: Respeller, hosts: Hosts) -> None:
        self._reader = reader
        self._junctions = junctions
        self._respeller = respeller
        self._hosts = hosts
        self._crossings = Crossings(reader.lexicon.pack)
        self._strays = StraySpaces(reader, junctions)
        self._read = lru_cache(2048)(self._read_joined)

    def repairs(self, passage: ParsedPassage) -> Iterator[Repair]:
        words, verdicts = passage.words, passage.verdicts
        run = 0
        for index in range(len(words)):
            if words[index].before is not None:
                run = 0
                if (verdicts[index].tails or not verdicts[index].accepted) and (
                    repair := self._onto_host(passage, index)
                ):
                    yield repair
            elif self._may_be_stray(verdicts[index - 1], verdicts[index]):
                run = min(run + 1, MOST_PIECES - 1)
                if (
                    run == 1
                    and not verdicts[index].accepted
                    and words[index - 1].before is None
                    and verdicts[index - 2].jamo
                ):
                    run = 2
                for first in range(index - run, index):
                    if repair := self._joined(passage, first, index):
                        yield repair
            else:
                run = 0

    def _may_be_stray(self, left: Verdict, right: Verdict) -> bool:
        """A cheap test that spares nearly every space the lattice."""
        if not (left.jamo and right.jamo):
            return False
        if left.column[0].guessed or right.column[0].guessed:
            return True
        lexicon = self._reader.lexicon
        last_start = len(left.jamo) - len(left.column[0].final.surface)
        if self._has_entry_across(left.jamo, 0, right.jamo):
            return True
        if last_start > 0 and self._has_entry_across(left.jamo, last_start, right.jamo):
            return True
        for tail in right.tails:
            for reading in left.column:
                if tail.entry.left in lexicon.followers(reading.final.right):
                    enter = tail.entry.enter
                    step = lexicon.join_costs[reading.last * lexicon.contexts + enter]
                    joined = step + tail.cost
                    apart = self._reader.step(reading.last, right.column[0].first) + right.column[0].cost
                    if joined < apart + (
                        WORTH_A_LOOK_AT_A_ROOT if first_tag(tail.entry) == "XSV" else WORTH_A_LOOK
                    ):
                        return True
        return False

    def _has_entry_across(self, left: str, start: int, right: str) -> bool:
        """Whether a morpheme that is not rare begins at `start` and runs on past the space."""
        lexicon = self._reader.lexicon
        if not (lexicon.has_additions or self._crossings.may_cross(left, start, right)):
            return False
        jamo, space = left + right, len(left)
        for surface in lexicon.surfaces_at(jamo, start):
            end = start + len(surface)
            if end > space + 1 and self._reader.as_written.continues(jamo[end:]):
                for entry in lexicon.entries(surface):
                    if entry.cost < RARE and (start == 0) == (entry.left in lexicon.followers(EDGE)):
                        return True
        return False

    def _read_joined(self, text: str, host: Entry | None, may_respace: bool) -> list[Reading]:
        reader = self._reader
        readings = reader.read_freely(text, host) if may_respace else reader.read(text, host)
        return sorted(
            [reading for reading in readings if may_respace or not reading.mends], key=reader.alone
        )[:6]

    def _joined(self, passage: ParsedPassage, first: int, last: int) -> Repair | None:
        words, verdicts = passage.words[first : last + 1], passage.verdicts[first : last + 1]
        text, original = "".join([word.text for word in words]), passage.text[words[0].start : words[-1].end]
        is_broken = any(verdict.column[0].guessed for verdict in verdicts)
        if len(text) > LONGEST_WORD or ("\n" in original and not is_broken):
            return None
        host = verdicts[0].column[0].attached_to(words[0].host)
        readings: list[Reading] = self._read(text, host, is_broken)
        if not readings:
            return None
        written, pieces = passage.as_written(first, last)
        best_gain, best_tag = 0, ""
        best: Reading | None = None
        for reading in readings:
            price, tag = self._strays.price(reading, pieces, passage.modifier_of(first))
            if price >= NEVER and tag == "XSN" and reading is readings[0] and not reading.mends:
                # The likeliest reading may have this space: 홍길동 님.
                return None
            gain = written - passage.in_place_of(first, last, [[reading]])[0] - price if price < NEVER else 0
            if gain > best_gain:
                best_gain, best, best_tag = gain, reading, tag
        right = self._text_of(best, host)
        if not right:
            return None
        is_plain = " " not in right and "\n" not in original and not pieces[0].guessed
        is_sure = is_plain and best_gain > CERTAIN_GAIN * (1 if is_broken else 2)
        message = Wording(
            self._wording("move" if " " in right and not best_tag else f"join-{best_tag}"), original, right
        )
        return Repair(words[0].start, words[-1].end, best_gain, "extra-space", message, (right,), is_sure)

    def _onto_host(self, passage: ParsedPassage, index: int) -> Repair | None:
        """A particle or suffix cut off from Latin text, a number, code or a closing mark."""
        word, verdict, text, reader = (
            passage.words[index],
            passage.verdicts[index],
            passage.text,
            self._reader,
        )
        if word.start < 2 or text[word.start - 1] != " ":
            return None
        found = _HOST.search(text, max(0, word.start - 43), word.start - 1)
        if found is None or _is_label(text, found.start(), found.end()):
            return None
        # A quotation is rightly followed by a spaced 하고 or 하며.
        if found[0] in QUOTES and first_tag(verdict.column[0].entry)[0] == "V":
            return None
        host = self._hosts.before(text, word.start - 1, passage.code)
        before, after = fixed_context(host.leave), word.after or passage.verdicts[index + 1].column
        written = cheapest_path(reader, [before, verdict.column, after])[0]
        best_gain = 0
        best: Reading | None = None
        for reading in (
            reader.read(word.text, host) if verdict.accepted else reader.read_freely(word.text, host)
        ):
            price = NEVER if reading.detached else self._strays.price_after_host(host, reading.entry)
            gain = written - cheapest_path(reader, [before, [reading], after])[0] - price
            if gain > best_gain:
                best_gain, best = gain, reading
        right = self._text_of(best, host)
        if best is None or not right:
            return None
        shown = found[0] if found[0][0].isalnum() else "…"
        message = Wording(
            self._wording(f"join-{first_tag(best.entry)}"), f"{shown} {word.text}", shown + right
        )
        is_sure = not best.mends and best_gain > CERTAIN_GAIN * (1 + verdict.accepted)
        return Repair(
            found.start(), word.end, best_gain, "extra-space", message, (found[0] + right,), is_sure
        )

    def _text_of(self, reading: Reading | None, host: Entry | None) -> str:
        return "" if reading is None else self._respeller.text_of(Mend(reading, host, self._junctions))

    def _wording(self, key: str) -> dict[str, str]:
        messages = self._reader.table("messages")
        return next(dict(messages[name]) for name in (key, key[: len("join-X")], "join") if name in messages)


def _is_label(text: str, start: int, end: int) -> bool:
    """The 1) or (가) that begins an item is no word for a particle to follow, nor is an opening quote."""
    if text[start] in "\"'":
        return start == 0 or text[start - 1].isspace()
    return (
        text[end - 1] in BRACKETS
        and re.search(r"(?:^|\s)(?:[(\[]\w|[(\[]?\d{1,2}|[A-Za-z])\Z", text[max(0, end - 6) : end - 1])
        is not None
    )
