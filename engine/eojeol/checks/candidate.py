"""What a check proposes: an edit, and the evidence for and against it."""

from collections.abc import Mapping
from typing import Final

from eojeol.finding import Variant
from eojeol.pending import Reason, Stems

ADVICE: Final = "advice"
"""The family of candidates that mark no error, and so are not weighed."""
OBJECTION: Final = "objection"
"""The family of edits that a rule has seen reason against. They only weigh on those who propose the same."""
KNOWN_ERROR: Final = "known-error"
SLIP: Final = "typo"
SLIP_FOR_A_WORD: Final = "real-word"
SPACING_RULE: Final = "spacing-rule"
WORD_RULE: Final = "word-rule"
CLASH: Final = "sentence-rule"
"""The families that the scorer tells apart. The last three are those of the rule language."""
WHOLE: Final = " "
"""Ends a stem that has to be the whole word."""
Features = dict[str, float]
"""Evidence by name. A sign that is simply there has the value 1, and one that is absent is left out."""


class Candidate:
    """An edit that may be right: `text` in place of `start` to `end` of a passage."""

    __slots__ = (
        "end",
        "family",
        "features",
        "high",
        "is_arguable",
        "is_rechecked",
        "lemma",
        "low",
        "message",
        "reasons",
        "right",
        "rule",
        "score",
        "start",
        "stems",
        "term",
        "text",
        "variant",
        "wrong",
    )

    def __init__(
        self, *, rule: str, family: str, start: int, end: int, text: str | None, features: Features
    ) -> None:
        self.rule = rule
        # Candidates of one family share their weights.
        self.family = family
        self.start = start
        self.end = end
        # Candidates are rivals where these overlap. They are wider where any of several words may be wrong.
        self.low = start
        self.high = end
        # None says that the words are wrong in a way that no check can mend.
        self.text = text
        self.features = features
        # Whether the text is right in another sense that only the writer can rule out. It is never certain.
        self.is_arguable = False
        # The message by language, and the words that it quotes, where they are not the rule's and the edit's.
        self.message: Mapping[str, str] | None = None
        self.wrong = ""
        self.right = ""
        # The line for a noun file that would make the written word right.
        self.term = ""
        # The listed misspelling that it mends.
        self.lemma = ""
        self.stems: Stems | None = None
        # For advice that holds only where the document mostly has another form.
        self.variant: Variant | None = None
        # The log odds of the edit against the text as written. The scorer sets it.
        self.score = 0.0
        # Whether it has been checked where it will stand, and each step's reason if that took it further.
        self.is_rechecked = False
        self.reasons: tuple[Reason, ...] = ()

    def reasons_in(self, text: str) -> tuple[Reason, ...]:
        """`text` is the passage's."""
        written = text[self.start : self.end]
        right = self.right or (self.text or written).strip()
        return self.reasons or (Reason(self.rule, self.message, self.wrong or written, right),)


def is_of_a_rule(family: str) -> bool:
    return family in (SPACING_RULE, WORD_RULE, CLASH)


def signs(features: Features, prefix: str = "", **present: bool) -> Features:
    """`features` with each sign that is present, named with hyphens."""
    for name, is_present in present.items():
        if is_present:
            features[prefix + name.replace("_", "-")] = 1.0
    return features
