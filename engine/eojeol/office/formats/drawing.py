"""DrawingML: the text of slides, shapes, charts and SmartArt in all of Microsoft's formats."""

from collections.abc import Mapping
from typing import ClassVar

from eojeol.office.collector import Collector
from eojeol.office.draft import Draft, pair_twins
from eojeol.office.markup import Element, Visitor
from eojeol.prose.passage import OPAQUE

LINKS = {"chart": "id", "relIds": "dm"}
"""The elements that stand for a chart or for SmartArt, each with the attribute that leads to its text."""


class DrawingCollector(Collector):
    BLANKS: ClassVar[Mapping[str, str]] = {"br": "\n"}
    # A field is a slide's number or a date.
    SYMBOLS: ClassVar[Mapping[str, str]] = dict.fromkeys(("fld", "oMath"), OPAQUE)
    SKIPPED = frozenset(("Fallback", "spPr", "style", "pPr", "rPr", "endParaRPr", "timing"))

    def enter(self, element: Element) -> Visitor | None:
        if element.name in LINKS:
            self.drafts += linked_drafts(self, element)
        return super().enter(element)


def linked_drafts(host: Collector, link: Element) -> list[Draft]:
    """The paragraphs of a chart or of SmartArt. What links on from there is not followed."""
    archive = host.archive
    name = archive.linked_from(link, LINKS[link.name])
    if name not in archive or isinstance(host, _LinkedCollector):
        return []
    drafts = _LinkedCollector(archive, host.part, host.place).collect(name)
    if drafts and link.name == "relIds":
        # SmartArt is shown from a drawing of it, which has the text again.
        for extension in archive.part(name).elements("dataModelExt")[1:]:
            drawing = archive.relations(link.part.name).get(extension.get("relId"))
            if drawing and drawing.target in archive:
                pair_twins(drafts, _LinkedCollector(archive, host.part).collect(drawing.target))
    return drafts


class _LinkedCollector(DrawingCollector):
    """Reads a part that another links to."""
