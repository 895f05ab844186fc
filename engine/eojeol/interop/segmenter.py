"""Cuts a line by a MeCab pack: the lattice search, fed MeCab's unknown words, printed in MeCab's formats."""

from collections.abc import Iterator
from itertools import pairwise

from eojeol.errors import EojeolError
from eojeol.interop.formats.mecab_format import KNOWN, LINE_END, LINE_START, UNKNOWN, Node, render
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.pack import Entry, Pack, damaged
from eojeol.model.bigrams import Bigrams
from eojeol.morphology.lattice import Lattice


class Segmenter:
    def __init__(self, pack: Pack) -> None:
        self._settings = pack.settings
        self._words = Lexicon(pack)
        self._bigrams = Bigrams(pack)
        self._any = pack.followers(0)[0]
        self._main_category = pack.array("main_category")
        self._category_bits = pack.array("category_bits")

    def segment(self, line: str) -> list[Node]:
        """The cheapest path, with a node for each end of the line."""
        edge = Entry("", self._settings["edge_features"], self._any, self._any)

        origins: dict[Entry, tuple[Entry, int]] = {}

        def step_to(blanks: str, entry: Entry, role: int) -> Entry:
            """The entry with the blanks before it, which MeCab skips without breaking the chain of costs."""
            step = Entry(
                blanks + entry.surface, "", entry.left, entry.right, entry.enter, entry.leave, entry.cost
            )
            origins[step] = entry, role
            return step

        # A character on each side of the line stands for its two ends.
        def steps(place: int) -> list[Entry]:
            if place == 0:
                return [step_to("\n", edge, LINE_START)]
            start = self._run_end(line, place - 1, " ", len(line))
            blanks = line[place - 1 : start]
            if start == len(line):
                return [step_to(blanks + "\n", edge, LINE_END)]
            return [step_to(blanks, entry, role) for entry, role in self._entries_at(line, start)]

        lexicon = self._words
        readings = Lattice(lexicon, steps=steps).readings(f"\n{line}\n")
        if not readings:
            raise damaged(lexicon.pack.folder, "its entries do not connect")
        path = min(readings, key=lambda reading: reading.cost).entries
        nodes = [Node(line, 0, "", edge, LINE_START, 0, 0, 0)]
        place = 0
        for before, step in pairwise(path):
            entry, role = origins[step]
            width = 0 if role == LINE_END else len(step.surface) - len(entry.surface)
            start = len(line) if role == LINE_END else place + width
            category = self._main_category[self._code(line[start])] if start < len(line) else 0
            join = self._bigrams.joined(before.leave, step.enter)
            total = nodes[-1].total_cost + join + step.cost
            nodes.append(Node(line, start, line[place : place + width], entry, role, category, join, total))
            place += len(step.surface)
        return nodes

    def convert(self, line: str, output_format: str | None = None) -> str:
        formats = self._settings["output_formats"]
        name = self._settings["output_format"] if output_format is None else output_format
        if name not in formats:
            raise EojeolError(
                f"the pack has no output format {name}; it has {', '.join(filter(None, formats))}"
            )
        try:
            return "".join(render(formats[name][node.role], node) for node in self.segment(line))
        except ValueError as error:
            raise EojeolError(f"the pack's output format cannot be printed: {error}") from None

    def _entries_at(self, line: str, start: int) -> list[tuple[Entry, int]]:
        surfaces = self._words.surfaces_at(line, start)
        found = [(entry, KNOWN) for surface in surfaces for entry in self._words.entries(surface)]
        always, group, lengths, guesses = self._settings["categories"][
            self._main_category[self._code(line[start])]
        ]
        if found and not always:
            return found
        ends = list(self._unknown_ends(line, start, group, lengths))
        for end in ends if ends or found else [start + 1]:
            found += (
                (Entry(line[start:end], features, self._any, self._any, *costs), UNKNOWN)
                for features, *costs in guesses
            )
        return found

    def _unknown_ends(self, line: str, start: int, group: bool, lengths: int) -> Iterator[int]:
        run_end = None
        if group:
            too_far = start + self._settings["longest_run"] + 2
            run_end = self._run_end(line, start + 1, line[start], min(too_far, len(line)))
            if run_end < too_far:
                yield run_end
        for end in range(start + 1, min(start + lengths, len(line)) + 1):
            if end == run_end or not self._alike(line[start], line[end - 1]):
                return
            yield end

    def _run_end(self, line: str, place: int, previous: str, limit: int) -> int:
        """Where the characters stop sharing a category, each with the one before it."""
        while place < limit and self._alike(previous, line[place]):
            previous = line[place]
            place += 1
        return place

    def _alike(self, one: str, other: str) -> bool:
        return self._category_bits[self._code(one)] & self._category_bits[self._code(other)] != 0

    def _code(self, character: str) -> int:
        code = ord(character)
        return code if code < len(self._main_category) else 0
