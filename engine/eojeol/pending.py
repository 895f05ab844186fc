"""What a passage leaves for the whole document to decide. None of it is public."""

from collections.abc import Mapping
from typing import NamedTuple

from eojeol.finding import Finding

_NOTHING: frozenset[str] = frozenset()


class Reason(NamedTuple):
    """One sentence of a message: its template by language, or else the rule's, and the words it quotes."""

    rule: str
    message: Mapping[str, str] | None
    wrong: str
    right: str


class Stems(NamedTuple):
    """The beginnings by which a document's uses of the written word, and of the word meant, are counted."""

    written: str
    meant: str = ""
    is_by_ear: bool = False
    """A writer who spells by ear does so every time, so repetition says less against such a slip."""


class Rival(NamedTuple):
    """One of the edits that were weighed for a place. It is a candidate without its features."""

    word: str
    """What would replace the marked prose; empty for an error that no check can mend."""
    suggestion: str
    """The same as the source would have it, with any markup; empty if the format cannot hold it."""
    score: float
    family: str
    reasons: tuple[Reason, ...]
    """One for each step of the edit. The first names the finding's rule."""
    term: str
    lemma: str
    stems: Stems | None
    may_be_unseen: bool
    """Whether it was checked where it will stand, and no other sense of the text has to be ruled out."""

    @property
    def rule(self) -> str:
        return self.reasons[0].rule


class Doubt:
    """The rivals for one place, apart from where that is, so that it outlasts edits elsewhere."""

    __slots__ = ("elsewhere", "grounds", "ignored", "is_sure", "outcome", "rivals", "safe", "word")

    def __init__(self, word: str, rivals: tuple[Rival, ...], elsewhere: float) -> None:
        self.word = word
        self.rivals = rivals
        # The odds of the edits that reach beyond the marked text.
        self.elsewhere = elsewhere
        # Whether it is an error whatever the document says, and so tells how carefully that was written.
        self.is_sure = False
        # False where a program may depend on the text.
        self.safe = True
        # The rules and codes that a comment switches off there.
        self.ignored: frozenset[str] = _NOTHING
        # How it was last decided, and on what grounds. An editor settles a document at every keystroke.
        self.grounds: object = None
        self.outcome: Outcome | None = None


class Outcome(NamedTuple):
    finding: Finding
    lemma: str
    """The listed misspelling that it mends, if any."""
    is_fit: bool
    """Whether it could be applied unseen, were the same misspelling certain elsewhere."""


class Pending(NamedTuple):
    """A place with a doubt, or with the finding of a check that has none."""

    start: int
    end: int
    matter: Doubt | Finding

    @classmethod
    def of(cls, finding: Finding) -> "Pending":
        """Of an exact finding, or of one that still holds what it was made from."""
        matter = finding.doubt
        return cls(finding.start, finding.end, matter if isinstance(matter, Doubt | Finding) else finding)

    def at(self, start: int) -> "Pending":
        return self if start == self.start else Pending(start, start + self.end - self.start, self.matter)
