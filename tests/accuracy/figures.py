"""The figures of docs/accuracy.md."""

import random
import re
from collections import Counter
from pathlib import Path

from tests.accuracy.held_out import corrected_lines, findings_by_line, lines_of

from eojeol.hangul import CODAS, ONSETS, VOWELS, letters, syllable

HERE = Path(__file__).parent
KINDS = ("spelling", "split", "join")
BANDS = (0.75, 0.9, 0.97)
SLIPS = 300
CORRECTED = ("technical", "everyday", "mined")


def rows_of(path):
    return [line.split("\t") for line in lines_of(path) if line and not line.startswith("#")]


def underlined(found):
    return [finding for finding in found if finding["severity"] != "hint"]


def percent(outcomes):
    return 100 * sum(outcomes) / len(outcomes)


def of_corrections(checker, folder, judge):
    """The figures, and for each underline at a place that an author corrected, its confidence."""
    verdicts, automatic, changed_letters, confidences = [], [], [], []
    for part in CORRECTED:
        for row, found in corrected_lines(checker, folder / part):
            text, edits = row["text"], row["edits"]
            for edit in (edit for edit in edits if edit["kind"] != "unscored"):
                verdicts.append((part, edit["kind"], judge(text, edit, edits, found)[0]))
                hits = [f for f in underlined(found) if f["start"] < edit["end"] and edit["start"] < f["end"]]
                confidences += [finding.get("confidence", 1) for finding in hits[:1]]
                certain = [finding for finding in hits if finding["certain"]]
                automatic.append(judge(text, edit, edits, certain)[0])
                changed_letters += [_changes_letters(text, f) and _differs(text, f, edits) for f in certain]
    figures = {}
    for part in CORRECTED:
        for name, kinds in {
            "all": KINDS,
            **{kind: (kind,) for kind in KINDS},
            "real-word": ("real-word",),
        }.items():
            group = [verdict for where, kind, verdict in verdicts if where == part and kind in kinds]
            figures[f"{part}, {name}: caught"] = percent([verdict != "missed" for verdict in group])
            figures[f"{part}, {name}: fixed"] = percent([verdict == "fixed" for verdict in group])
    figures["real-word: caught"] = percent(
        [verdict != "missed" for _, kind, verdict in verdicts if kind == "real-word"]
    )
    figures["errors that --fix mends"] = percent([verdict == "fixed" for verdict in automatic])
    figures["certain fixes that are the author's"] = percent(
        [v == "fixed" for v in automatic if v != "missed"]
    )
    figures["certain fixes to other letters than the author's"] = percent(changed_letters)
    return figures, confidences


def of_proofread_text(checker, folder, judge):
    """In text where every error is marked, an underline on no mark is unconfirmed."""
    verdicts, confirmed = [], []
    for row, found in corrected_lines(checker, folder / "proofread"):
        text, edits = row["text"], row["edits"]
        verdicts += [(e["kind"], judge(text, e, edits, found)[0]) for e in edits if e["kind"] != "unscored"]
        for finding in underlined(found):
            kinds = {e["kind"] for e in edits if finding["start"] < e["end"] and e["start"] < finding["end"]}
            confirmed += [bool(kinds)] if kinds != {"unscored"} else []
    figures = {}
    for name, kinds in {
        "all": KINDS,
        **{kind: (kind,) for kind in (*KINDS, "real-word", "punctuation")},
    }.items():
        group = [verdict for kind, verdict in verdicts if kind in kinds]
        figures[f"proofread, {name}: caught"] = percent([verdict != "missed" for verdict in group])
        figures[f"proofread, {name}: fixed"] = percent([verdict == "fixed" for verdict in group])
    return figures | {"proofread: underlines unconfirmed": 100 - percent(confirmed)}


def of_cases(checker, path, name):
    """A row is a correct text, or a wrong one and its correction. All are checked as one document."""
    rows = rows_of(path)
    fixed, caught, spared, changed = [], [], [], 0
    for (text, *right), found in zip(rows, findings_by_line(checker, [row[0] for row in rows]), strict=True):
        found = underlined(found)
        if not right:
            spared.append(not found)
            changed += any(finding["certain"] for finding in found)
            continue
        for finding in reversed([finding for finding in found if finding["suggestions"]]):
            text = text[: finding["start"]] + finding["suggestions"][0] + text[finding["end"] :]
        fixed.append(text == right[0])
        caught.append(bool(found))
    figures = {f"{name}: caught": percent(caught), f"{name}: fixed": percent(fixed)}
    if spared:
        figures |= {
            f"{name}: left alone": percent(spared),
            f"{name}: correct ones that --fix changes": changed,
        }
    return figures


def _changes_letters(text, finding):
    return finding["suggestions"][0].replace(" ", "") != text[finding["start"] : finding["end"]].replace(
        " ", ""
    )


def _differs(text, finding, edits):
    start, end = finding["start"], finding["end"]
    wanted = text
    for edit in sorted(edits, key=lambda edit: -edit["start"]):
        if edit["start"] < end and start < edit["end"]:
            wanted = wanted[: edit["start"]] + edit["right"] + wanted[edit["end"] :]
    return (text[:start] + finding["suggestions"][0] + text[end:]).replace(" ", "") != wanted.replace(" ", "")


def alarms_in(edited):
    """Each underline in the edited text, and whether it is on a true error. An unread one is not."""
    true_errors = {row[0] for row in rows_of(HERE / "true-errors.tsv")}
    return [
        (line, f, not true_errors.isdisjoint(_as_marked_and_whole(line, f)))
        for _, line, found in edited
        for f in underlined(found)
    ]


def _as_marked_and_whole(line, finding):
    """A particle alone could be anywhere, so it is listed with the text that it is attached to."""
    marked = line[finding["start"] : finding["end"]]
    return marked, line[: finding["start"]].rpartition(" ")[2] + marked


def of_edited_text(edited):
    words, alarms = sum(len(line.split()) for _, line, _ in edited), alarms_in(edited)
    false = [finding for _, finding, is_true in alarms if not is_true]
    return {
        "underlines per 1,000 words": 1000 * len(alarms) / words,
        "false underlines per 1,000 words": 1000 * len(false) / words,
        "certain false underlines per 100,000 words": 100_000 * sum(f["certain"] for f in false) / words,
        "hints per 1,000 words": 1000 * (sum(len(found) for _, _, found in edited) - len(alarms)) / words,
    }


def calibration(confidences, edited):
    """For each band: its name, its findings, their mean confidence, and the share that were right."""
    judged = [(confidence, True) for confidence in confidences]
    judged += [(finding["confidence"], is_true) for _, finding, is_true in alarms_in(edited)]
    for low, high in zip((0, *BANDS), (*BANDS, 1.01), strict=True):
        band = [pair for pair in judged if low <= pair[0] < high]
        if band:
            name = f"{min(confidence for confidence, _ in band):.2f} to {min(high, 1):.2f}"
            yield name, len(band), percent([pair[0] for pair in band]), percent([pair[1] for pair in band])


def of_scripted_slips(checker, folder):
    """One letter of one word in each line is changed at random."""
    figures = {}
    for name in ("technical", "news"):
        chance, lines, places = random.Random(0), [], []
        usable = [
            line for line in lines_of(folder / f"technical/clean/{name}.txt") if re.search("[가-힣]{2}", line)
        ]
        for line in usable[:SLIPS]:
            place = chance.choice(
                [at for word in re.finditer("[가-힣]{2,}", line) for at in range(*word.span())]
            )
            parts, which = list(letters(line[place])), chance.randrange(3)
            alphabet = (ONSETS, VOWELS, CODAS)[which]
            parts[which] = chance.choice([letter for letter in alphabet if letter != parts[which]])
            lines.append(line[:place] + syllable(*parts) + line[place + 1 :])
            places.append(place)
        found = zip(places, findings_by_line(checker, lines), strict=True)
        figures[f"scripted slips caught, {name}"] = percent(
            [any(f["start"] <= at < f["end"] for f in underlined(fs)) for at, fs in found]
        )
    return figures


def of_own_text(checker):
    """On fresh/: a row is a correct text, or a wrong one and its correction. Nothing is fitted on it."""
    fixed, tally = [], Counter()
    for text, *right in (row for path in sorted(HERE.glob("fresh/*.tsv")) for row in rows_of(path)):
        found = [finding for finding in checker.check(text) if finding.underlined]
        if right:
            for finding in reversed([finding for finding in found if finding.suggestions]):
                text = text[: finding.start] + finding.suggestions[0] + text[finding.end :]
            fixed.append(text == right[0])
        else:
            tally.update(alarms=len(found), words=len(text.split()))
    return {
        "own text: fixed": percent(fixed),
        "own text: false underlines per 1,000 words": 1000 * tally["alarms"] / tally["words"],
    }
