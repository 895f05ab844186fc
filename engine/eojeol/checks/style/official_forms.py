"""How official writing sets down dates, times and marks (행정업무의 운영 및 혁신에 관한 규정)."""

import re
from collections.abc import Callable, Iterator
from typing import Final

from eojeol.checks.advice import advice
from eojeol.checks.candidate import Candidate
from eojeol.checks.parsed_passage import ParsedPassage
from eojeol.checks.toolkit import Toolkit


def _date(found: re.Match[str]) -> str:
    return f"{found['year']}. {int(found['month'])}. {int(found['day'])}."


def _time(found: re.Match[str]) -> str:
    hour = int(found["hour"]) % 12 + (12 if found["half"] == "오후" else 0)
    return f"{hour:02}:{30 if found['thirty'] else int(found['minute'] or 0):02}"


_FORMS: Final[tuple[tuple[str, str, Callable[[re.Match[str]], str]], ...]] = (
    (
        "official-date",
        # After a name in Latin letters, or 버전, the figures are a version.
        r"(?<![0-9A-Za-z._/-])(?<![A-Za-z] )(?<!버전 )(?P<marked>(?P<year>(?:19|20)[0-9]{2})\. ?"
        r"(?P<month>0?[1-9]|1[0-2])\. ?(?P<day>0?[1-9]|[12][0-9]|3[01])"
        r"(?!\.?[0-9A-Za-z]|[일심차회]| 버전)\.?)",
        _date,
    ),
    (
        "official-time",
        # Only after a date in figures: running prose may tell the time in words.
        r"[0-9]\. ?[0-9]{1,2}\. ?(?:\(.\) ?)?(?P<marked>(?P<half>오전|오후) (?P<hour>[1-9]|1[01])시"
        r"(?: (?P<minute>[0-5]?[0-9])분| (?P<thirty>반))?)(?= |$|에|부터|까지|[~,)])",
        _time,
    ),
    ("official-end", r"[가-힣]\. +(?P<marked>끝)$", lambda found: "끝."),
    (
        "space-around-mark",
        r"(?<=[가-힣]{2})(?P<marked> : ?)(?=[가-힣0-9])(?![^ ]* ?[:=])",
        lambda found: ": ",
    ),
    (
        "space-around-mark",
        r"[0-9][가-힣.)%]{0,4}(?P<marked> [~∼] ?|[~∼] )[0-9]",
        lambda found: found["marked"].strip(),
    ),
    ("expressive-mark", r"[가-힣](?P<marked>!{2,}|\?{2,})(?![?!])", lambda found: found["marked"][0]),
    ("expressive-mark", r"[다요](?P<marked>~+|\.\.)(?=$| [가-힣])", lambda found: "."),
)


class OfficialForms:
    def __init__(self, tools: Toolkit) -> None:
        self._forms = [
            (rule, re.compile(form), right) for rule, form, right in _FORMS if rule in tools.enabled
        ]

    def propose(self, passage: ParsedPassage) -> Iterator[Candidate]:
        for rule, form, right in self._forms:
            for found in form.finditer(passage.text):
                if right(found) != found["marked"]:
                    yield advice(rule, found.start("marked"), found.end("marked"), right(found))
