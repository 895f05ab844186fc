"""Measures each model alone, with no scorer: python -m models.measure FOLDER EVALUATION…

Each EVALUATION is a folder with errors/*.jsonl and clean/*.txt. Give it tuning data only, and none of
the sources that the detector was tuned on.
"""

import json
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from eojeol.model import detector, detector_layout, ngrams, word_counts
from eojeol.model.neighbours import Neighbours
from models.corrections import plain
from models.sources import WORD

ALARMS = (0.5, 1, 4)
"""Per 1,000 words of edited text."""
COLUMNS = {
    "real-word": [detector_layout.REPLACED, detector_layout.WRONG_PARTICLE],
    "spelling": [detector_layout.REPLACED, detector_layout.WRONG_PARTICLE],
    "split": [detector_layout.SPACE_MISSING],
    "join": [detector_layout.SPACE_STRAY],
}


class Error(NamedTuple):
    text: str
    start: int
    end: int
    right: str
    kind: str


def read_errors(folders: Sequence[Path]) -> Iterator[Error]:
    for path in sorted(path for folder in folders for path in folder.glob("errors/*.jsonl")):
        for line in path.read_text("utf-8").splitlines():
            record = json.loads(line)
            text = record["text"]
            for edit in record["edits"]:
                start, end = edit["start"], edit["end"]
                before, wrong, after = (plain(part) for part in (text[:start], text[start:end], text[end:]))
                start, end = len(before), len(before + wrong)
                yield Error(before + wrong + after, start, end, plain(edit["right"]), edit["kind"])


def measure_ngrams(model: ngrams.NgramModel, errors: Sequence[Error], clean: Sequence[str]) -> None:
    words = sum(len(line.split()) for line in clean)
    print(f"n-grams: {sum(map(model.cost, clean)) / words:.3f} nats a word of edited text")
    for kind in COLUMNS:
        gains = np.array([model.gain(*error[:4]) for error in errors if error.kind == kind])
        print(f"  {kind} ({len(gains)}): the correction gains for {(gains > 0).mean():.1%}")


def measure_neighbours(near: Neighbours, model: ngrams.NgramModel, errors: Sequence[Error]) -> None:
    for kind in ("real-word", "spelling"):
        offered = first = total = 0
        for error in (error for error in errors if error.kind == kind):
            fixed = error.text[: error.start] + error.right + error.text[error.end :]
            candidates = [
                (model.gain(error.text, *word.span(), other.word), word.span(), other.word)
                for word in WORD.finditer(error.text, error.start, error.end)
                for other in near.of(word[0])
            ]
            rights = [
                error.text[:start] + other + error.text[end:] == fixed
                for _, (start, end), other in sorted(candidates, reverse=True)
            ]
            offered, first, total = offered + any(rights), first + any(rights[:1]), total + 1
        print(f"neighbours, {kind}: {offered / total:.1%} offer it, {first / total:.1%} first by gain")


def measure_detector(model: detector.Detector, errors: Sequence[Error], clean: Sequence[str]) -> None:
    started = time.process_time()
    background = np.array([row for rows in model.logits(clean) for row in rows])
    words = sum(len(line.split()) for line in clean)
    print(f"detector: {time.process_time() - started:.2f} s of CPU for {words:,} words; caught at {ALARMS}")
    found = [np.reshape(rows, (-1, model.columns)) for rows in model.logits([e.text for e in errors])]
    for kind, columns in COLUMNS.items():
        ranked = np.sort(background[:, columns].max(axis=1))[::-1]
        thresholds = ranked[[round(rate * words / 1000) for rate in ALARMS]]
        scores = [
            logits[_words_within(error)][:, columns].max(initial=-np.inf)
            for error, logits in zip(errors, found, strict=True)
            if error.kind == kind
        ]
        caught = (f"{(scores > limit).mean():.1%} (logit {limit:.1f})" for limit in thresholds)
        print(f"  {kind}:", *caught)


def _words_within(error: Error) -> list[int]:
    words = enumerate(WORD.finditer(error.text))
    return [index for index, word in words if word.start() < error.end and word.end() > error.start]


def read_clean(folders: Sequence[Path]) -> list[str]:
    paths = sorted(path for folder in folders for path in folder.glob("clean/*.txt"))
    return [plain(line) for path in paths for line in path.read_text("utf-8").splitlines() if line]


def main(folder: Path, *evaluation: Path) -> None:
    errors, clean = list(read_errors(evaluation)), read_clean(evaluation)
    model = ngrams.NgramModel(folder / ngrams.FILE_NAME)
    measure_ngrams(model, errors, clean)
    measure_neighbours(Neighbours(word_counts.WordCounts(folder / word_counts.FILE_NAME)), model, errors)
    measure_detector(detector.Detector(folder / detector.FILE_NAME), errors, clean)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
