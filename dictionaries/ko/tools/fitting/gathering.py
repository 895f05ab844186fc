"""Runs the checks over every text that the scorer learns from."""

import zlib
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

from measuring.corpus_index import CorpusIndex
from measuring.sampling import Sampler

from eojeol.checks.rules.rulebook import bundled_rulebook
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.morphology.reader import Reader
from eojeol.scoring.doubt_finder import DoubtFinder
from eojeol.scoring.weights import SLIP, Weights
from fitting import labelled, texts
from fitting.documents import Document
from fitting.noise import Noise
from fitting.rule_hits import hits_of
from fitting.slips import fit_slip_prices
from fitting.thresholds import EDITED, Thresholds
from fitting.trials import Trial, trials_of


class Gathered(NamedTuple):
    slips: list[str]
    """The rows of the error model."""
    trials: list[Trial]
    edited_words: int


def gather(shared: Path) -> Gathered:
    corrected = [*texts.corrected(shared / "eval"), *labelled.mined(shared, held_out=False)]
    seen_by_the_detector = [source.replace("/", "_") for source in labelled.DETECTOR_SOURCES]
    proofread = list(labelled.proofread(shared, held_out=False))
    prices = fit_slip_prices(Reader(open_bundled(KOREAN)), [*corrected, *proofread])
    slips = [f"{SLIP}\t{name}\t{price}" for name, price in prices.items()]
    edited = [*texts.edited(shared / "eval"), *texts.set_aside(shared / "corpus")]
    documents = [document for document in corrected if document.name not in seen_by_the_detector]
    documents += [*proofread, *edited, *texts.examples(), *texts.lookalikes()]
    CorpusIndex(shared / "corpus")
    with ProcessPoolExecutor(initializer=_Worker.start, initargs=(shared, slips, corrected)) as pool:
        of_documents = pool.map(_trials_in, documents, chunksize=4)
        of_cases = pool.map(_trials_of_case, range(len(bundled_rulebook(frozenset()).cases)), chunksize=16)
        trials = [trial for found in (*of_documents, *of_cases) for trial in found]
    whole = (line for document in edited if document.source in EDITED for line in document.lines)
    return Gathered(slips, trials, sum(len(line.text.split()) for line in whole))


class _Worker:
    """What each process keeps."""

    shared: Path
    checker: DoubtFinder
    noise: Noise

    @classmethod
    def start(cls, shared: Path, slips: list[str], corrected: list[Document]) -> None:
        weights = Weights(slips + Thresholds().rows())
        cls.shared, cls.checker = shared, DoubtFinder(Reader(open_bundled(KOREAN)), "en", weights=weights)
        cls.noise = Noise(cls.checker, corrected)


@cache
def _sampler() -> Sampler:
    return Sampler(CorpusIndex(_Worker.shared / "corpus"))


def _trials_in(document: Document) -> list[Trial]:
    trials = trials_of(document, _Worker.checker)
    if document.source in EDITED and zlib.crc32(document.name.encode()) % 3:
        trials += trials_of(_Worker.noise.injected(document), _Worker.checker)
    return trials


def _trials_of_case(number: int) -> list[Trial]:
    documents: Iterator[Document] = hits_of(bundled_rulebook(frozenset()).cases[number], _sampler())
    return [trial for document in documents for trial in trials_of(document, _Worker.checker)]
