"""Patterns over tokens, and how they match.

A match starts at the marked words and grows outwards, to the left and to the right. Each part of a pattern
takes the set of places that have been reached and gives the next, so nothing is ever tried twice.
"""

from eojeol.checks.rules.keyrings import AnyOf
from eojeol.checks.rules.tokens import Token


class Part:
    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        """Bit n of `places` says that the next token to take may be n steps from `start`.

        `step` is 1 to the right, and -1 to the left.
        """
        raise NotImplementedError


class WordTest(Part):
    """`[…]`: a token that meets each condition in `wanted`, and none of those in `unwanted`."""

    def __init__(self, wanted: list[AnyOf], unwanted: list[AnyOf]) -> None:
        self.wanted = wanted
        self.unwanted = unwanted

    def holds(self, token: Token) -> bool:
        for condition in self.wanted:
            if not condition.is_met_by(token):
                return False
        for condition in self.unwanted:
            if condition.is_met_by(token):
                return False
        return len(self.wanted) > 0 or not token.is_stop

    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        reached, bit, index = 0, 1, start
        while bit <= places and 0 <= index < len(tokens):
            if places & bit and self.holds(tokens[index]):
                reached += bit + bit
            bit, index = bit + bit, index + step
        return reached


class Edge(Part):
    """`^` and `$`: the sentence ends here."""

    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        reached, bit, index = 0, 1, start
        while bit <= places:
            if places & bit and (not 0 <= index < len(tokens) or tokens[index].is_stop):
                reached += bit
            bit, index = bit + bit, index + step
        return reached


class Row(Part):
    """Parts one after another."""

    def __init__(self, parts: list[Part]) -> None:
        self.parts = parts
        self._backwards = parts[::-1] if len(parts) > 1 else parts

    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        for part in self.parts if step > 0 else self._backwards:
            places = part.advance(tokens, start, step, places)
            if not places:
                break
        return places


class Choice(Part):
    """`(… | …)`."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows

    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        reached = 0
        for row in self.rows:
            reached |= row.advance(tokens, start, step, places)
        return reached


class Repeat(Part):
    """`?`, `*`, `+` and `{least,most}`."""

    def __init__(self, part: Part, least: int, most: int) -> None:
        self.part = part
        self.least = least
        self.most = most

    def advance(self, tokens: list[Token], start: int, step: int, places: int) -> int:
        reached = 0 if self.least else places
        for times in range(1, self.most + 1):
            places = self.part.advance(tokens, start, step, places)
            if times >= self.least:
                places -= places & reached
                reached |= places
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
        right = self.after.advance(tokens, end, 1, 1)
        left = self.before.advance(tokens, first - 1, -1, 1) if right else 0
        return (first - _nearest(left), end + _nearest(right)) if left else None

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


def _nearest(places: int) -> int:
    return (places & -places).bit_length() - 1
