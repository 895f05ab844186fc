"""Turns counts into costs: negative log probabilities, in hundredths of a nat.

The model is a bigram over contexts. A frequent morpheme is its own context, and the others share
their class's. What is predicted is the next context together with whether a space comes first, so
one set of counts gives both the costs inside an eojeol and those across a space.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import log
from pathlib import Path

from eojeol.lexicon.source import Line, read_lines, read_sections

SENTENCE_EDGE, COMMA, ANYTHING = ".", ",", "*"
FIXED_CONTEXTS = (SENTENCE_EDGE, COMMA, ANYTHING)
MOST = 3000

Event = tuple[bool, str]
"""Whether a space comes next, and what follows it."""


def cost_of(probability: float) -> int:
    return round(-100 * log(probability))


@dataclass(frozen=True)
class SpacingRules:
    optional: list[tuple[set[str], set[str], int, Line]]
    pooled: dict[str, list[str]]
    kinds: dict[str, tuple[set[str], Line]]


def read_spacing_rules(path: Path) -> SpacingRules:
    rules = SpacingRules([], {}, {})
    for section in read_sections(path)[0]:
        for line in section.lines:
            match section.name, line.text.split():
                case "optional", [before, after, cost]:
                    rules.optional.append(
                        (set(before.split(",")), set(after.split(",")), line.number_in(cost), line)
                    )
                case "pooled", [context, members]:
                    rules.pooled[context] = members.split(",")
                case "kinds", [kind, members]:
                    rules.kinds[kind] = (set(members.split(",")), line)
                case _:
                    raise line.error(
                        "expected `before after cost` in [optional], or `name members` in [pooled] or [kinds]"
                    )
    return rules


class ContextModel:
    """Smoothed in the manner of Witten and Bell, from contexts down to their classes."""

    def __init__(self, path: Path, groups: Mapping[str, Sequence[str]], rules: SpacingRules) -> None:
        """`groups` gives the classes of each unit, the chief one first."""
        self._groups, self._rules = groups, rules
        classes = {group for names in groups.values() for group in names} | {*FIXED_CONTEXTS, *rules.pooled}
        self._counts: dict[str, Counter[Event]] = defaultdict(Counter)
        for line in read_lines(path) if path.exists() else ():
            before, after, joined, spaced = line.columns(4)
            # The word lists may have dropped a morpheme since training.
            if (before in groups or before in classes) and (after in groups or after in classes):
                self._counts[before] += {
                    (False, after): line.number_in(joined),
                    (True, after): line.number_in(spaced),
                }
        self.names = [*FIXED_CONTEXTS, *sorted((self._counts.keys() | classes) - {*FIXED_CONTEXTS})]
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self._seen: Counter[Event] = Counter()
        for events in self._counts.values():
            self._seen.update(events)
        self.total = self._seen.total()

    def context_of(self, unit: str) -> int:
        return self.numbers[unit if unit in self.numbers else self._groups[unit][0]]

    def share_of(self, context: int) -> float:
        """How much of the training text a context makes up."""
        name = self.names[context]
        count = sum(
            self._seen[spaced, member]
            for member in (name, *self._rules.pooled.get(name, ()))
            for spaced in (False, True)
        )
        return (count + 1) / (self.total + len(self.names))

    def members(self, names: set[str], line: Line) -> list[int]:
        """The contexts that are named, or that are in a named class."""
        for name in names - self.numbers.keys() - self._groups.keys():
            raise line.error(f"{name!r} is neither a morpheme nor a class")
        return [
            n
            for n, name in enumerate(self.names)
            if name in names or not names.isdisjoint(self._groups.get(name, ()))
        ]

    def matrices(self) -> tuple["array[int]", "array[int]"]:
        """The costs of each context after each: joined, and across a space."""
        size = len(self.names)
        rows = self._probabilities()
        for row in rows:
            for offset in (0, size):
                for name, members in self._rules.pooled.items():
                    row[offset + self.numbers[name]] += sum(
                        row[offset + self.numbers[m]] for m in members if m in self.numbers
                    )
            # Nothing is known of what follows, but that the word has ended.
            row[size + self.numbers[ANYTHING]] = min(1.0, sum(row[size:]) + row[0] + row[1])
            for mark in (SENTENCE_EDGE, COMMA):
                row[size + self.numbers[mark]] += row[self.numbers[mark]]
        join = array("h", (min(MOST, cost_of(p)) for row in rows for p in row[:size]))
        gap = array("h", (min(MOST, cost_of(p)) for row in rows for p in row[size:]))
        for before, after, extra, line in self._rules.optional:
            columns = self.members(after, line)
            for first in self.members(before, line):
                for second in columns:
                    either = min(MOST, cost_of(rows[first][second] + rows[first][size + second]))
                    join[first * size + second], gap[first * size + second] = either + extra, either
        return join, gap

    def _class_of(self, name: str) -> str:
        return self._groups[name][0] if name in self._groups else name

    def _probabilities(self) -> list[list[float]]:
        """A row for each context, over the events: first every context joined, then every one spaced."""
        events = [(spaced, name) for spaced in (False, True) for name in self.names]
        kinds = [(spaced, self._class_of(name)) for spaced, name in events]
        kind_of = dict(zip(events, kinds, strict=True))
        by_class: dict[str, Counter[Event]] = defaultdict(Counter)
        for name, counts in self._counts.items():
            by_class[self._class_of(name)].update(counts)

        def of_kinds(counts: Counter[Event]) -> Counter[Event]:
            summed: Counter[Event] = Counter()
            for event, count in counts.items():
                summed[kind_of[event]] += count
            return summed

        unigram = Counter({event: self._seen[event] + 0.02 for event in events})
        kind_unigram = of_kinds(unigram)
        kind_prior = {kind: count / unigram.total() for kind, count in kind_unigram.items()}

        class_models: dict[str, tuple[dict[Event, float], list[float]]] = {}
        for group in {self._class_of(name) for name in self.names}:
            counts = by_class[group]
            kind_counts = of_kinds(counts)
            variety = Counter(kind_of[event] for event in counts)
            within = [
                (counts[event] + (variety[kind] + 1) * unigram[event] / kind_unigram[kind])
                / (kind_counts[kind] + variety[kind] + 1)
                for event, kind in zip(events, kinds, strict=True)
            ]
            class_models[group] = _smoothed(kind_counts, kind_prior), within

        rows = []
        for name in self.names:
            counts = self._counts[name].copy()
            for member in self._rules.pooled.get(name, ()):
                counts.update(self._counts[member])
            if name == ANYTHING:
                counts = Counter({event: count for event, count in self._seen.items() if event[0]})
            class_kinds, within = class_models[self._class_of(name)]
            kind_model = _smoothed(of_kinds(counts), class_kinds)
            weight, total = 2 * len(counts) + 1, counts.total()
            rows.append(
                [
                    (counts.get(event, 0) + weight * kind_model[kind] * share) / (total + weight)
                    for event, kind, share in zip(events, kinds, within, strict=True)
                ]
            )
        return rows


def _smoothed(counts: Counter[Event], prior: Mapping[Event, float]) -> dict[Event, float]:
    weight, total = len(counts) + 1, counts.total()
    return {kind: (counts[kind] + weight * share) / (total + weight) for kind, share in prior.items()}
