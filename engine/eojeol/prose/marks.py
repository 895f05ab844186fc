"""Marks, by which a parser says what a reader sees in place of some markup."""

Mark = tuple[int, int, str]
"""A span of source and what a reader sees there: HIDDEN, OPENING, CUT, OPAQUE and its code, or text."""

HIDDEN = ""
OPENING = "\0("
"""As hidden, for markup that must touch the word after it."""
CUT = "\0"
"""Ends the passage, so that the words on its two sides are neither one word nor neighbours."""

HANGUL = "가-힣\u1100-\u11ff\u3131-\u318e"
"""The inside of a character class."""
