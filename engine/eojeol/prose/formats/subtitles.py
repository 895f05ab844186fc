"""Subtitles in SubRip, WebVTT and SubStation Alpha. Each line on the screen is read on its own."""

import re
from collections.abc import Iterator

from eojeol.prose.block import ScannedBlock
from eojeol.prose.escaping import ENTITIES, Escape, Escapes
from eojeol.prose.inline import InlineParser, handles
from eojeol.prose.lines import line_at, skip_blank_lines
from eojeol.prose.marks import CUT, HIDDEN, OPENING
from eojeol.prose.tags import TagParser
from eojeol.regex import compiled, regex

_TIMING = regex(r"[ \t]*+[\d:.,]++[ \t]*+-->")
_OVERRIDE = regex(r"\{[^{}]*+\}")
_CUE_TAG = regex(r"<(?:/[a-z]++|(?:[cvibu]|lang)(?:[. ][^<>]*+)?|[\d:.]++)>")
_EVENT_FORMAT = regex(r"Format:.*,[ ]*+Text[ ]*+$")
_USUAL_COMMAS = 9
_NO_OVERRIDES = (Escape(r"[{}\\]", None),)


class _OverrideParser(InlineParser):
    """Knows the {\\overrides} and the line breaks of SubStation Alpha, which SubRip files also use."""

    escaping: tuple[Escapes, ...] = (_NO_OVERRIDES,)

    @handles("{")
    def override(self, at: int) -> int:
        found = self.at(_OVERRIDE, at)
        return self.mark(*found.span(), HIDDEN) if found else at + 1

    def backslash(self, at: int) -> int:
        following = self.after(at + 1)
        return self.mark(at, at + 2, " " if following == "h" else CUT) if following in "Nnh" else at + 1


class _CueParser(TagParser):
    """Knows HTML's tags, and WebVTT's voices, classes and times."""

    escaping: tuple[Escapes, ...] = (ENTITIES,)

    def angle_bracket(self, at: int) -> int:
        tag = self.at(_CUE_TAG, at)
        if not tag:
            return super().angle_bracket(at)
        return self.mark(*tag.span(), CUT if tag[0][1] == "v" else HIDDEN if tag[0][1] == "/" else OPENING)


class _SubRipParser(_OverrideParser, _CueParser):
    """Players show a SubRip file's entities as they are written."""

    escaping = (_NO_OVERRIDES, (Escape("<|-->|(?<=--)>", None),))


def scan_srt(source: str, at: int, in_cue: bool | None) -> Iterator[ScannedBlock]:
    return _scan_cues(_SubRipParser(source), at, in_cue, ends_cue=regex(r"\s"))


def scan_vtt(source: str, at: int, in_cue: bool | None) -> Iterator[ScannedBlock]:
    """Only an empty line ends a cue, and one of spaces does not."""
    return _scan_cues(_CueParser(source), at, in_cue, ends_cue=regex(r"(?<![^\r\n])(?<!\r(?=\n))[\r\n]"))


def _scan_cues(
    parser: _CueParser, at: int, in_cue: bool | None, ends_cue: re.Pattern[str]
) -> Iterator[ScannedBlock]:
    """The state is whether the line is in a cue. `ends_cue` is sought in the blank lines after each."""
    source = parser.source
    while at < len(source):
        start, (end, next_line) = at, line_at(source, at)
        is_timing = bool(_TIMING.match(source, start, end))
        found = parser.read(start, end) if in_cue and not is_timing else []
        comments = parser.take_comments() if in_cue else [(start, end)]
        at = skip_blank_lines(source, next_line)
        in_cue = bool(is_timing or in_cue) and not ends_cue.search(source, next_line, at)
        yield at, in_cue, found, comments


def scan_ass(source: str, at: int, state: int | None) -> Iterator[ScannedBlock]:
    """The state is how many commas come before the text of an event."""
    parser = _OverrideParser(source)
    commas = state or _USUAL_COMMAS
    while at < len(source):
        start, (end, at) = at, line_at(source, at)
        if _EVENT_FORMAT.match(source, start, end):
            commas = source.count(",", start, end)
        event = compiled(rf"Dialogue:(?:[^,]*+,){{{commas}}}").match(source, start, end)
        at = skip_blank_lines(source, at)
        yield at, commas, parser.read(event.end(), end) if event else [], [] if event else [(start, end)]
