"""Writes detector.bin: python -m models.train_detector SHARED FOLDER CHECKPOINT [--start FILE]

It learns from injected errors, and is then tuned on writers' own. It saves its state to CHECKPOINT as it
goes, and resumes from there if the file exists. FOLDER changes only at the end.
"""

import gc
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
import torch
from fitting.labelled import DETECTOR_SOURCES, mined
from numpy.typing import NDArray

from eojeol import Checker
from eojeol.model import detector, word_counts
from eojeol.model.detector_layout import ABSENT, SLOT_BITS
from models.corrections import correction_of
from models.examples import Batch, Doubts, batch_of, injected, real
from models.network import Network, export, restore
from models.noise import Noise
from models.respacing import respaced_sources
from models.trainer import Trainer


class Stage(NamedTuple):
    steps: int
    pace: float
    """The highest learning rates, as a share of the trainer's."""
    real: int = 0
    """How many of a batch's passages are writers' own."""

    def pace_at(self, step: int) -> float:
        warm_up = min(WARM_UP, self.steps / 5)
        return self.pace * min(1, step / warm_up, (1 - step / self.steps) / COOL_DOWN + 0.01)


AFRESH, CONTINUED, TUNING = Stage(26_000, 1.0), Stage(4_000, 0.3), Stage(80, 0.1, real=100)
WARM_UP, COOL_DOWN = 200, 0.6
"""In steps, and as a share of all steps."""
SEED = 1
PASSAGES_AT_ONCE = 200
ROWS = 1 << 16
VOCABULARY_BATCHES = 1_500
CHECKPOINT_STEPS = 500


class Lessons:
    """The batches of each stage."""

    def __init__(self, shared: Path, counts: word_counts.WordCounts, random: Random) -> None:
        accepts = lru_cache(1 << 20)(Checker().accepts)
        corrected = list(mined(shared, held_out=False))
        noise = Noise(counts, corrected, accepts, random)
        texts = dict(respaced_sources(shared / "corpus", counts))
        names = {source.replace("/", "_") for source in DETECTOR_SOURCES}
        lines = [line for document in corrected if document.name in names for line in document.lines]
        self._totals = noise.totals
        self._injected = injected(texts, noise, Doubts(counts, noise.spacing, accepts), random)
        self._real = real(map(correction_of, lines), random)

    def batches(self, stage: Stage) -> Iterator[Batch]:
        while True:
            made = islice(self._injected, PASSAGES_AT_ONCE - stage.real)
            yield batch_of([*made, *islice(self._real, stage.real)], self._totals)


def choose_vocabulary(sample: Iterator[Batch]) -> NDArray[np.uint32]:
    """The commonest features get a row each. Of two that want one slot, the commoner has it."""
    hashes, uses = np.unique(np.concatenate([batch.hashes.ravel() for batch in sample]), return_counts=True)
    hashes = hashes[np.argsort(-uses, kind="stable")]
    hashes = hashes[hashes != ABSENT]
    slots = hashes & (1 << SLOT_BITS) - 1
    winners = np.sort(np.unique(slots, return_index=True)[1])[: ROWS - 1]
    vocabulary = np.zeros(1 << SLOT_BITS, "<u4")
    vocabulary[slots[winners]] = hashes[winners] >> SLOT_BITS << 16 | np.arange(1, len(winners) + 1)
    return vocabulary


def train(trainer: Trainer, lessons: Lessons, stage: Stage, checkpoint: Path | None = None) -> None:
    recent = []
    steps = range(int(trainer.steps) + 1, stage.steps + 1)
    for step, batch in zip(steps, lessons.batches(stage), strict=False):
        recent.append(trainer.learn(batch, stage.pace_at(step)))
        if step % CHECKPOINT_STEPS == 0 or step == stage.steps:
            means = " ".join(f"{loss:.4f}" for loss in torch.stack(recent).mean(0))
            print(f"step {step} of {stage.steps}, {time.process_time():.0f} s of CPU: {means}", flush=True)
            recent.clear()
            if checkpoint:
                draft = checkpoint.with_suffix(".draft")
                torch.save(trainer.state_dict(), draft)
                draft.replace(checkpoint)


def main(shared: Path, folder: Path, checkpoint: Path, start: Path | None) -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(SEED)
    saved = torch.load(checkpoint, weights_only=True) if checkpoint.exists() else None
    random = Random(SEED + (int(saved["steps"]) if saved else 0))
    lessons = Lessons(shared, word_counts.WordCounts(folder / word_counts.FILE_NAME), random)
    stage = CONTINUED if start else AFRESH
    if saved:
        network = Network(saved["network.vocabulary"].numpy())
    elif start:
        network = restore(start)
    else:
        network = Network(choose_vocabulary(islice(lessons.batches(stage), VOCABULARY_BATCHES)))
    trainer = Trainer(network, is_trained=start is not None)
    if saved:
        trainer.load_state_dict(saved)
    gc.freeze()  # Or each collection would walk the whole corpus.
    train(trainer, lessons, stage, checkpoint)
    train(Trainer(network, is_trained=True), lessons, TUNING)
    export(network, folder / detector.FILE_NAME)


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    for name in ("shared", "folder", "checkpoint"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--start", type=Path, help="a detector to go on from")
    main(**vars(parser.parse_args()))
