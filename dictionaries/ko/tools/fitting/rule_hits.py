"""Each case's own hits in the set-aside text: as it stands, and once the right form is spoilt."""

from collections.abc import Iterator
from math import exp

from measuring.sampling import Sample, Sampler, Samples

from eojeol.checks.rules.cases import Case
from eojeol.checks.rules.evidence import measures_of
from fitting.documents import Document, Edit, Line

MOST_OF_A_SET, MOST_OF_A_PATTERN = 4, 16
MOST_MASS = 12.0
"""A case with more hits than this counts only by their root, so that the common ones drown no other."""
LEAST_MASS = 0.5
"""The errors of a rare case count for at least so much, or it would have no say."""
REACH = 45


def hits_of(case: Case, sampler: Sampler) -> Iterator[Document]:
    """Weighted so that errors and false alarms stand to each other as they would in unedited text."""
    measures = measures_of(case.name)
    if case.is_advice or measures is None:
        return
    most = MOST_OF_A_SET if case.members else MOST_OF_A_PATTERN
    alarms = sampler.as_it_stands(case, "set-aside", most)
    catches = sampler.spoilt(case, "set-aside", most)
    if len(catches.kept) < most:
        more = sampler.spoilt(case, "set-aside-fair", most - len(catches.kept))
        catches = Samples(catches.kept + more.kept, max(catches.total, more.total / 2))
    errors = catches.total * exp(measures.slip_rate)
    scale = min(1.0, (MOST_MASS / max(1.0, errors + alarms.total)) ** 0.5)
    scale = max(scale, min(4.0, LEAST_MASS / errors)) if errors and alarms.total < MOST_MASS else scale
    for source, samples, mass in (("alarm", alarms, alarms.total), ("spoilt", catches, errors)):
        if samples.kept:
            lines = tuple(_line(sample, source) for sample in samples.kept)
            yield Document(case.name, source, lines, weight=scale * mass / len(lines))


def _line(sample: Sample, kind: str) -> Line:
    line, start, end = sample.line, sample.start, sample.end
    low, high = line.rfind(" ", 0, max(0, start - REACH)) + 1, line.find(" ", end + REACH) % (len(line) + 1)
    edit = Edit(start - low, start - low + len(sample.wrong), line[start:end], kind)
    return Line(line[low:start] + sample.wrong + line[end:high], (edit,))
