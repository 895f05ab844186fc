"""Which of a pack's entries are shown to people and to other tools."""

from collections.abc import Iterator

from eojeol.lexicon.pack import Entry, Pack


def word_entries(pack: Pack) -> Iterator[Entry]:
    """All but known misspellings, and the stand-ins such as <latin> for what Korean particles attach to."""
    korean = pack.settings.get("kind") == "korean"
    return (entry for entry in pack if not entry.fault and not (korean and entry.surface.startswith("<")))
