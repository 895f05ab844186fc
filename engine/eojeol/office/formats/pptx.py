"""PowerPoint's .pptx: PresentationML, of ECMA-376."""

from collections.abc import Sequence

from eojeol.office.archive import Archive
from eojeol.office.draft import Draft
from eojeol.office.editing import Placed, rewritten
from eojeol.office.formats.drawing import DrawingCollector
from eojeol.office.markup import Element, Visitor, changed_parts


class _MasterCollector(DrawingCollector):
    """What a layout or a master puts on its slides. The prompts in its placeholders are not shown there."""

    _placeholder: Element | None = None

    def enter(self, element: Element) -> Visitor | None:
        if element.name == "ph":
            self._placeholder = element.parent.parent.parent
        return None if element.parent is self._placeholder else super().enter(element)


def read(archive: Archive) -> list[Draft]:
    listed = archive.part(archive.main_part("ppt/presentation.xml")).elements("sldId")[1:]
    drafts: list[Draft] = []
    for number, slide in enumerate(filter(None, map(archive.linked_from, listed)), 1):
        place = str(number)
        drafts += DrawingCollector(archive, "slide", place).collect(slide)
        for notes in archive.related(slide, "notesSlide"):
            drafts += DrawingCollector(archive, "notes", place).collect(notes)
        for layout in archive.related(slide, "slideLayout"):
            for name in (layout, *archive.related(layout, "slideMaster")):
                drafts += _MasterCollector(archive, "master", place).collect(name)
    return drafts


def write(archive: Archive, placed: Sequence[Placed], language: str) -> dict[str, bytes]:
    return changed_parts(rewritten(placed))
