"""Patterns over tokens, and how they match.

A match starts at the marked words and grows outwards, to the left and to the right. Each part of a pattern
takes the set of places that have been reached and gives the next, so nothing is ever tried twice.
"""

from typing import Final

from eojeol.checks.rules.tokens import Token

NOWHERE: Final[list[int]] = []


class Part:
    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        """A place is the index of the next token to take. `step` is 1 to the right, and -1 to the left."""
        raise NotImplementedError


class WordTest(Part):
    """`[…]`: a token that has a key of each set in `wanted`, and no key of those in `unwanted`."""

    def __init__(self, wanted: list[frozenset[str]], unwanted: list[frozenset[str]]) -> None:
        self.wanted = wanted
        self.unwanted = unwanted

    def holds(self, token: Token) -> bool:
        for keys in self.wanted:
            if not _has_any(token, keys):
                return False
        for keys in self.unwanted:
            if _has_any(token, keys):
                return False
        return len(self.wanted) > 0 or not token.is_stop

    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        return [place + step for place in places if 0 <= place < len(tokens) and self.holds(tokens[place])]


def _has_any(token: Token, keys: frozenset[str]) -> bool:
    return not keys.isdisjoint(token.keys)


class Edge(Part):
    """`^` and `$`: the sentence ends here."""

    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        return [place for place in places if not 0 <= place < len(tokens) or tokens[place].is_stop]


class Row(Part):
    """Parts one after another."""

    def __init__(self, parts: list[Part]) -> None:
        self.parts = parts

    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        count = len(self.parts)
        for number in range(count):
            places = self.parts[number if step > 0 else count - 1 - number].advance(tokens, places, step)
            if not places:
                break
        return places


class Choice(Part):
    """`(… | …)`."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows

    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        reached: list[int] = []
        for row in self.rows:
            for place in row.advance(tokens, places, step):
                if place not in reached:
                    reached.append(place)
        return reached


class Repeat(Part):
    """`?`, `*`, `+` and `{least,most}`."""

    def __init__(self, part: Part, least: int, most: int) -> None:
        self.part = part
        self.least = least
        self.most = most

    def advance(self, tokens: list[Token], places: list[int], step: int) -> list[int]:
        reached = [] if self.least else places.copy()
        for times in range(1, self.most + 1):
            places = self.part.advance(tokens, places, step)
            if times >= self.least:
                places = [place for place in places if place not in reached]
                reached += places
            if not places:
                break
        return reached


class Pattern:
    """The marked words, `<…>`, and what stands before and after them."""

    def __init__(self, before: Row, marked: list[WordTest], after: Row) -> None:
        self.before = before
        self.marked = marked
        self.after = after

    def extent(self, tokens: list[Token], first: int, end: int) -> tuple[int, int] | None:
        """The shortest match around `tokens[first:end]`, as a range of tokens.

        An exception or a cue may mark fewer words than its rule does. It then tests the first of them.
        """
        if first < 0 or end > len(tokens) or end - first < len(self.marked):
            return None
        for number in range(len(self.marked)):
            if not self.marked[number].holds(tokens[first + number]):
                return None
        right = self.after.advance(tokens, [end], 1)
        left = self.before.advance(tokens, [first - 1], -1) if right else NOWHERE
        return (max(left) + 1, min(right)) if left else None

    def fixed_words(self) -> list[tuple[int, WordTest]]:
        """The words that every match has at one distance from the first marked one, and that distance."""
        found = list(enumerate(self.marked))
        for parts, start, step in (
            (self.before.parts[::-1], -1, -1),
            (self.after.parts, len(self.marked), 1),
        ):
            for number, part in enumerate(parts):
                if not isinstance(part, WordTest):
                    break
                found.append((start + step * number, part))
        return found
