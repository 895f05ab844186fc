"""The features that every candidate gets: what the trained models say of its edit."""

from functools import lru_cache
from math import log
from typing import Final

from eojeol.checks.candidate import CLASH, Candidate, Features
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.model.ngrams import ngram_model
from eojeol.model.word_counts import word_counts
from eojeol.regex import regex

LONGEST_EDIT: Final = 60
"""A longer one is a run with no spaces at all, which needs no model to judge it."""
_RUN: Final = regex("[가-힣]+")


def add_context_features(candidate: Candidate, passage: ParsedPassage) -> None:
    features, meant = candidate.features, candidate.text
    written = passage.text[candidate.start : candidate.end]
    if len(written) > LONGEST_EDIT:
        features["very-long"] = 1.0
        return
    if meant is not None:
        features["ngram-gain"] = round(
            ngram_model().gain(passage.text, candidate.start, candidate.end, meant), 2
        )
    features.update(_count_features(written, meant))
    if len(candidate.term) > 1:
        features["count-of-the-term"] = log(1 + word_counts().total(candidate.term.rstrip("-")))
    words, detections = passage.words_within(candidate.start, candidate.end), passage.detections
    if detections.is_silent or not words:
        features["no-context"] = 1.0
        return
    if meant is None or meant.replace(" ", "") != written.replace(" ", ""):
        features["detected-other-word"] = max([detections.replaced(index) for index in words])
    if "adds-a-space" in features or (meant is not None and meant.count(" ") > written.count(" ")):
        features["detected-missing-space"] = max([detections.space_missing(index) for index in words])
    after_spaces = [index for index in words if passage.words[index].start > candidate.start]
    if meant is not None and after_spaces and " " in written and meant.count(" ") <= written.count(" "):
        features["detected-stray-space"] = min([detections.space_stray(index) for index in after_spaces])
    if candidate.family in ("split", "join"):
        # An edit that leaves a neighbouring fault unmended is only half of the right one.
        edges = [words[0], *([words[-1] + 1] if passage.words[words[-1]].after is None else [])]
        features["detected-stray-space-beside"] = max([detections.space_stray(index) for index in edges])
    if candidate.family in (CLASH, "particle"):
        features["detected-wrong-particle"] = max([detections.wrong_particle(index) for index in words])


@lru_cache(256)
def _count_features(written: str, meant: str | None) -> Features:
    """How often the corpus has each text, by its rarest word."""
    edited, fair, unedited = _rarest(written)
    features = {
        "written-in-edited-text": log(1 + edited),
        "written-in-all-text": log(1 + edited + fair + unedited),
    }
    if not edited:
        features["rarest-syllable"] = log(1 + word_counts().rarest_syllable(written))
    if meant is None:
        return features
    new_edited, new_fair, _ = _rarest(meant)
    features["meant-in-the-corpus"] = log(1 + new_edited + new_fair)
    features["change-of-length"] = float(len(meant.replace(" ", "")) - len(written.replace(" ", "")))
    old, new = _RUN.findall(written), _RUN.findall(meant)
    if "".join(old) == "".join(new) and len(old) + len(new) == 3:
        # The corpus counts a pair of words wherever it also has them solid.
        counts = word_counts()
        before, after = counts.counts(" ".join(old)), counts.counts(" ".join(new))
        if sum(before if len(old) == 1 else after):
            features["spacing-in-edited-text"] = log((after.edited + 0.5) / (before.edited + 0.5))
            features["spacing-in-all-text"] = log((sum(after) + 0.5) / (sum(before) + 0.5))
    elif len(old) == len(new):
        features["meant-against-written"] = log((new_edited + new_fair + 0.5) / (edited + fair + 0.5))
        if unedited:
            features["written-is-unedited"] = log((unedited + 0.5) / (edited + fair + 0.5))
    return features


def _rarest(text: str) -> tuple[int, int, int]:
    counts = word_counts()
    found = [counts.counts(word) for word in _RUN.findall(text)]
    edited, fair, unedited = min(found, key=sum) if found else (0, 0, 0)
    return edited, fair, unedited
