"""The cheapest readings of one word, by a Viterbi search over every morpheme that fits.

A path's cost is the sum of its entries' costs and of the connection costs between them. The same
search proposes spaces: given a price, a path may end its word at any place and begin another.

Neighbouring words decide between readings, and they only meet a reading's first and last context.
So a node keeps one path for each first context rather than one in all, and keeps paths that mend
the text (a fault, an added space) apart from those that take it as written.
"""

from collections.abc import Callable, Iterator, Sequence

from eojeol.dictionary.lexicon import Lexicon
from eojeol.dictionary.pack import EDGE, Entry

BEAM = 900
"""A path into an entry is dropped when another into the same entry is cheaper by this much."""
NO_LIMIT = 1 << 60
WORD_START = Entry("", "", EDGE, EDGE)

Guesser = Callable[[str, int], Sequence[Entry]]
"""Entries that are in no dictionary, for (text, place)."""


class Node:
    """The last step of a path."""

    __slots__ = ("cost", "entry", "first", "followers", "mends", "previous", "row", "spaced")

    def __init__(
        self,
        entry: Entry,
        previous: "Node | None",
        cost: int,
        first: int,
        mends: bool,
        spaced: bool,
        followers: frozenset[int],
        row: int,
    ) -> None:
        self.entry = entry
        self.previous = previous
        self.cost = cost
        self.first = first
        self.mends = mends
        self.spaced = spaced
        self.followers = followers
        self.row = row

    def path(self) -> "list[Node]":
        """The steps in order, without the node that the search started from."""
        steps = []
        node = self
        while node.previous is not None:
            steps.append(node)
            node = node.previous
        steps.reverse()
        return steps


def search(
    lexicon: Lexicon,
    text: str,
    start: Entry = WORD_START,
    guess: Guesser | None = None,
    space_price: int = 0,
    limit: int = NO_LIMIT,
) -> list[Node]:
    """The last nodes of the best paths through `text` that may end a word.

    `start` is what the text is attached to. Its step into the first entry is part of the cost, and
    the step out of the last entry is not. No spaces are proposed unless `space_price` is given.
    """
    contexts = lexicon.contexts
    origin = Node(start, None, 0, -1, False, False, lexicon.followers(start.right), start.leave * contexts)
    ending_at: list[list[Node]] = [[] for _ in range(len(text) + 1)]
    ending_at[0].append(origin)
    word_starts = lexicon.followers(EDGE)
    for place in range(len(text)):
        before = ending_at[place]
        if not before:
            continue
        ended: list[Node] = []
        if space_price and (place or start.right != EDGE):
            ended = [node for node in before if EDGE in node.followers]
        for surface in lexicon.surfaces_at(text, place):
            after = ending_at[place + len(surface)]
            for entry in lexicon.entries(surface):
                _extend(
                    lexicon,
                    entry,
                    before,
                    ended if entry.left in word_starts else _NONE,
                    space_price,
                    limit,
                    after,
                )
        if guess is not None:
            for entry in guess(text, place):
                after = ending_at[place + len(entry.surface)]
                _extend(
                    lexicon,
                    entry,
                    before,
                    ended if entry.left in word_starts else _NONE,
                    space_price,
                    limit,
                    after,
                )
    return [node for node in ending_at[len(text)] if EDGE in node.followers and node is not origin]


_NONE: list[Node] = []


def _extend(
    lexicon: Lexicon,
    entry: Entry,
    joined: list[Node],
    spaced: list[Node],
    space_price: int,
    limit: int,
    after: list[Node],
) -> None:
    """Append to `after` the best paths that end in `entry`."""
    first_new = len(after)
    for node in joined:
        if entry.left in node.followers:
            costs = lexicon.gap_costs if node.entry.right == EDGE else lexicon.join_costs
            cost = node.cost + costs[node.row + entry.enter] + entry.cost
            if cost < limit:
                limit = min(limit, cost + BEAM) if not node.mends else limit
                _offer(lexicon, entry, node, cost, False, after, first_new)
    for node in spaced:
        cost = node.cost + lexicon.gap_costs[node.row + entry.enter] + entry.cost + space_price
        if cost < limit:
            limit = min(limit, cost + BEAM)
            _offer(lexicon, entry, node, cost, True, after, first_new)


def _offer(
    lexicon: Lexicon, entry: Entry, previous: Node, cost: int, spaced: bool, after: list[Node], first_new: int
) -> None:
    first = entry.enter if previous.first < 0 else previous.first
    mends = previous.mends or spaced or entry.fault != 0
    for index in range(first_new, len(after)):
        rival = after[index]
        if rival.first == first and rival.mends == mends:
            if cost <= rival.cost:
                rival.previous, rival.cost, rival.spaced = previous, cost, spaced
            return
    row = entry.leave * lexicon.contexts
    after.append(Node(entry, previous, cost, first, mends, spaced, lexicon.followers(entry.right), row))


def every_reading(lexicon: Lexicon, text: str, start: int = EDGE) -> Iterator[list[Entry]]:
    """Each way to read `text` as written. There may be very many: take only as many as you need."""
    steps = [
        [
            entry
            for surface in lexicon.surfaces_at(text, place)
            for entry in lexicon.entries(surface)
            if not entry.fault
        ]
        for place in range(len(text))
    ]
    # Backwards first, so that the walk below never enters a dead end.
    lefts: list[set[int]] = [set() for _ in text] + [{EDGE}]
    for place in reversed(range(len(text))):
        steps[place] = [
            e
            for e in steps[place]
            if not lexicon.followers(e.right).isdisjoint(lefts[place + len(e.surface)])
        ]
        lefts[place] = {entry.left for entry in steps[place]}
    stack: list[tuple[int, int, list[Entry]]] = [(0, start, [])] if text else []
    while stack:
        place, right, reading = stack.pop()
        if place == len(text):
            yield reading
            continue
        followers = lexicon.followers(right)
        stack.extend(
            (place + len(entry.surface), entry.right, [*reading, entry])
            for entry in reversed(steps[place])
            if entry.left in followers
        )
