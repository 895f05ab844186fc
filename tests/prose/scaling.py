"""Shows that finding prose and planning fixes take linear time: `make bench-prose`.

Each syntax gets a sample of its own and many unbroken runs, at one size and at ten times that.
"""

import sys
import time
from pathlib import Path

from eojeol.prose import SYNTAXES, blocks, replacement
from eojeol.prose.pins import pins
from eojeol.prose.placement import source_suggestion

sys.path.insert(0, str(Path(__file__).parent))
from test_formats import SEEN

SIZE = 1500
WORST_RATIO = 25
NOTICEABLE_SECONDS = 0.01
RUNS = [
    *"가a1 \t\n`*_~^[]()<>{}$%&|\\\"'#:=+-./@,",
    *[
        "\u1100\u1161",
        "가.",
        "가/",
        "a.",
        "a:",
        "a-",
        "a_",
        "가 ",
        "가\n",
        "*가 ",
        "[가",
        "[[가 ",
        "[가](",
        "](#",
        "<a ",
    ],
    *[
        "<<가",
        "`가 ",
        "=가 ",
        "a:[",
        "{%",
        "{{",
        "\\a",
        "\\a{",
        "#a(",
        "#a[",
        "을(",
        '"가',
        "$a",
        "<!--",
        "\\uac00",
        "* ",
    ],
    *[
        "{% code ",
        "[fn::",
        "<b>",
        "가 eojeol: ignore[a] ",
        "%a",
        ":a",
        "a::",
        "+-+\n",
        "http://",
        "[a]",
        "a.md ",
        "가\\footnote{",
        "가#footnote[",
        "![",
        "{{< a ",
        "<ph>",
        "{a} 이 ",
        "\u1112\u119e",
    ],
]
LEADS = {
    "po": 'msgstr "',
    "srt": "0 --> 1\n",
    "vtt": "0 --> 1\n",
    "ass": "Dialogue:,,,,,,,,,",
    "properties": "a=",
    "diff": "+",
    "php": "<?",
}


def scan(source, syntax):
    for _ in blocks(source, syntax):
        pass
    list(pins(source, syntax))


def place(source, syntax):
    """One finding that covers a whole run, and puts a space after each of its letters."""
    (block,) = blocks(source, syntax)
    (passage,) = block.passages
    replacement(source, source_suggestion(passage, source, 0, len(passage.text), " ".join(passage.text)))


def seconds(work, source, syntax):
    start = time.process_time()
    work(source, syntax)
    return time.process_time() - start


def growth(work, syntax, lead, unit):
    """The times at both sizes. Only a run that looks worse than linear is measured again."""
    small, large = (lead + unit * (size // len(unit) + 1) for size in (SIZE, 10 * SIZE))
    times = seconds(work, small, syntax), seconds(work, large, syntax)
    if times[1] > max(NOTICEABLE_SECONDS, WORST_RATIO * times[0]):
        times = times[0], min(times[1], seconds(work, large, syntax))
    return times


def main(syntaxes):
    slow = []
    for syntax in syntaxes:
        samples = [(scan, "", source + "\n\n") for name, source, _ in SEEN if name == syntax]
        runs = [(scan, LEADS.get(syntax, "") + "가 ", run) for run in RUNS]
        placed = [(place, "", unit) for unit in ("\u1100\u1161", "**가**나") if syntax == "markdown"]
        scan("".join(unit for *_, unit in samples + runs), syntax)  # compiles the patterns
        totals = [0.0, 0.0]
        for work, lead, unit in samples + runs + placed:
            small, large = growth(work, syntax, lead, unit)
            totals = [totals[0] + small, totals[1] + large]
            if large > max(NOTICEABLE_SECONDS, WORST_RATIO * small):
                slow.append(f"{syntax} {unit[:20]!r}: {small:.3f} s, then {large:.3f} s")
        print(f"{syntax:16} {totals[0]:6.2f} s {totals[1]:6.2f} s  x{totals[1] / totals[0]:.1f}", flush=True)
    print(*slow, sep="\n")
    return bool(slow)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or SYNTAXES))
