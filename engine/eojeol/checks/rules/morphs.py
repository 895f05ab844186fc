"""One morpheme as the rules see it."""

from typing import Final

from eojeol.checks.rules.keyrings import Keyring

Morpheme = tuple[str, str]
"""A lemma and its tag."""
STEM_TAGS: Final = ("VV", "VA", "VX", "VCN")
DERIVING_TAGS: Final = ("XSV", "XSA")


def is_bound(tag: str) -> bool:
    return tag.startswith(("J", "E", "XS")) or tag == "VCP"


class Morph(Keyring):
    """A morpheme with all that it gives to any word that has it, which `Keys` fills in."""

    __slots__ = (
        "as_last",
        "ends_a_noun",
        "ends_a_stem",
        "is_a_stem",
        "is_bound",
        "lemma",
        "name",
        "role",
        "tag",
    )

    def __init__(self, analysis: str) -> None:
        super().__init__()
        slash = analysis.rfind("/")
        dash = analysis.find("-", slash + 1)
        # Without its irregular class.
        self.name = analysis if dash < 0 else analysis[:dash]
        self.lemma = analysis[: max(0, slash)]
        self.tag = tag = self.name[slash + 1 :]
        self.is_bound = is_bound(tag)
        self.is_a_stem = tag in STEM_TAGS
        # Whether it makes one with the morphemes before it.
        self.ends_a_stem = self.is_a_stem or tag in DERIVING_TAGS
        self.ends_a_noun = tag.startswith("N") or tag == "XSN"
        self.role = ""
        self.as_last: Keyring | None = None
