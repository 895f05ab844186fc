"""What the checks share: the dictionary, and the searches whose caches are worth keeping once."""

from collections.abc import Mapping

from eojeol.checks.junctions import Junctions
from eojeol.checks.names import NameCues
from eojeol.checks.rewriting import Rewriter
from eojeol.checks.spelling.corrections import Corrections
from eojeol.checks.verdicts import WordAssessor
from eojeol.lexicon.headwords import Headwords
from eojeol.morphology.generation import Generator
from eojeol.morphology.reader import Reader
from eojeol.morphology.words import WordFinder


class Toolkit:
    """Handed to each check when it is made."""

    def __init__(self, reader: Reader, slip_prices: Mapping[str, int], enabled: frozenset[str]) -> None:
        self.reader = reader
        # The opt-in rules that are switched on.
        self.enabled = enabled
        self.finder = WordFinder(reader)
        self.generator = Generator(reader)
        self.junctions = Junctions(reader)
        self.rewriter = Rewriter(reader, self.generator)
        self.assessor = WordAssessor(reader, self.junctions)
        self.corrections = Corrections(reader, self.assessor, slip_prices)
        self.headwords = Headwords(reader.lexicon.pack)
        self.name_cues = NameCues(reader)
