"""Seeded paragraphs that are cut into runs anywhere, and edits that pay no heed to the cuts."""

import random
from itertools import pairwise
from typing import NamedTuple
from xml.sax.saxutils import escape

from tests.office.builders import docx, odt, run, slides, xlsx

from eojeol.office import Edit

_LETTERS = "가나다라됬&<🍎a"


class Case(NamedTuple):
    paragraphs: list[list[str]]
    """Each as its runs. Every second run is bold."""
    edits: list[Edit]
    corrected: list[str]

    @property
    def original(self):
        return ["".join(runs) for runs in self.paragraphs]


def random_case(seed, size):
    generator = random.Random(seed)
    case, offset = Case([], [], []), 0
    for _ in range(size):
        text = " ".join(_word(generator) for _ in range(generator.randint(2, 6)))
        cuts = sorted(generator.sample(range(1, len(text)), min(generator.randint(0, 6), len(text) - 1)))
        case.paragraphs.append([text[start:end] for start, end in pairwise([0, *cuts, len(text)])])
        corrected, at = "", 0
        while (start := at + generator.randint(0, 5)) < len(text):
            end = min(start + generator.randint(1, 6), len(text))
            fix = _fix(generator, text[start:end])
            case.edits.append(Edit(offset + start, offset + end, fix, f"까닭 {len(case.edits)}"))
            corrected += text[at:start] + (text[start:end] if fix is None else fix)
            at = end
        case.corrected.append(corrected + text[at:])
        offset += len(text) + 2
    return case


def _word(generator):
    return "".join(generator.choices(_LETTERS, k=generator.randint(1, 4)))


def _fix(generator, old):
    """None leaves a blank at either end, or two together."""
    if generator.random() < 0.15 or old != old.strip():
        return None
    spaced = " ".join(old.replace(" ", ""))
    return generator.choice((old.replace(" ", ""), spaced, _word(generator), old + "를", "왜" + old[1:]))


def as_docx(case, *, with_own_changes=False):
    def marked_up(number, at, text):
        markup = run(text, "<w:b/>" * (at % 2))
        if with_own_changes and (number + at) % 3 == 0:
            own = 'w:author="글쓴이"'
            gone = f'<w:del w:id="{number}{at}1" {own}><w:r><w:delText>뺀</w:delText></w:r></w:del>'
            return f'<w:ins w:id="{number}{at}0" {own}>{markup}</w:ins>{gone}'
        return f'<w:hyperlink w:anchor="a">{markup}</w:hyperlink>' if (number + at) % 5 == 0 else markup

    paragraphs = (
        "".join(marked_up(number, at, text) for at, text in enumerate(runs))
        for number, runs in enumerate(case.paragraphs, 1)
    )
    return docx("".join(f"<w:p>{paragraph}</w:p>" for paragraph in paragraphs))


def as_pptx(case):
    return slides(case.paragraphs)


def as_xlsx(case):
    def marked_up(at, text):
        space = ' xml:space="preserve"' * (text != text.strip())
        return f"<r>{'<rPr><b/></rPr>' * (at % 2)}<t{space}>{escape(text)}</t></r>"

    strings = ["".join(marked_up(at, text) for at, text in enumerate(runs)) for runs in case.paragraphs]
    rows = (f'<row r="{at + 1}"><c r="A{at + 1}" t="s"><v>{at}</v></c></row>' for at in range(len(strings)))
    return xlsx("".join(rows), strings)


def as_odt(case):
    def marked_up(at, text):
        return f'<text:span text:style-name="T1">{escape(text)}</text:span>' if at % 2 else escape(text)

    paragraphs = ("".join(marked_up(at, text) for at, text in enumerate(runs)) for runs in case.paragraphs)
    bold = '<style:text-properties fo:font-weight="bold"/>'
    style = f'<style:style style:name="T1" style:family="text">{bold}</style:style>'
    return odt("".join(f"<text:p>{paragraph}</text:p>" for paragraph in paragraphs), style)
