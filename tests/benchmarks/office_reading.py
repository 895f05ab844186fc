"""Measures reading a 100-page document of each format, against checking its text.

TEXT is Korean prose, a sentence or a paragraph a line. The pages are 300 of its eojeols each. Every eojeol is
cut into two runs with properties of their own, since real Word files have about that much markup.
"""

import sys
from pathlib import Path
from time import process_time
from xml.sax.saxutils import escape

import hwpx
from tests.office import builders
from tests.office.random_edits import Case, as_odt, as_xlsx

from eojeol import Checker, office

EOJEOLS, RUNS, TARGET = 100 * 300, 2, 1.0
PROPERTIES = '<w:rFonts w:ascii="Batang" w:eastAsia="Batang"/><w:sz w:val="22"/><w:lang w:eastAsia="ko-KR"/>'


def paragraphs_of(paths):
    """Each as its runs."""
    left = EOJEOLS
    for line in (line for path in paths for line in Path(path).read_text("utf-8").splitlines()):
        if left > 0 and (words := line.split()):
            left -= len(words)
            yield [run for word in words for run in (word[:1], f"{word[1:]} ")]


def documents(paragraphs):
    def each(paragraph, run):
        return "".join(paragraph.format("".join(map(run, runs))) for runs in paragraphs)

    binary = hwpx.HwpxDocument.new()
    for runs in paragraphs:
        binary.add_paragraph("".join(runs))
    case = Case(paragraphs, [], [])
    hancom_run = '<hp:run charPrIDRef="0"><hp:t>{}</hp:t></hp:run>'
    return {
        ".docx": builders.docx(each("<w:p>{}</w:p>", lambda text: builders.run(text, PROPERTIES))),
        ".hwpx": builders.hwpx(each("<hp:p>{}</hp:p>", lambda text: hancom_run.format(escape(text)))),
        ".hwp": binary.to_bytes(format="hwp"),
        ".pptx": builders.slides(*(paragraphs[at::100] for at in range(100))),
        ".xlsx": as_xlsx(case),
        ".odt": as_odt(case),
    }


def seconds(work, *arguments):
    start = process_time()
    work(*arguments)
    return process_time() - start


def main(paths):
    paragraphs = list(paragraphs_of(paths))
    text = "\n\n".join(map("".join, paragraphs))
    Checker().check("모형을 미리 읽어 둔다.", "text")
    checking = seconds(Checker().check, text, "text")
    print(f"checking {len(text.split()):,} eojeols: {checking:.2f} s of CPU")
    ratios = []
    for extension, data in documents(paragraphs).items():
        reading = min(seconds(office.read_paragraphs, data, f"a{extension}") for _ in range(RUNS))
        ratios.append(reading / checking)
        print(f"reading {extension:5} {reading:.2f} s, ratio {ratios[-1]:.2f}, target under {TARGET}")
    return max(ratios) >= TARGET


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
