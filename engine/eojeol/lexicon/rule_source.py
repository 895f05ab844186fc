"""Reads the files of the rule language into rules, leaving their patterns as text (docs/rules.md)."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Final, NamedTuple

from eojeol.lexicon.bundled import data_folder
from eojeol.lexicon.source import Line, lines_in, read_source
from eojeol.regex import regex

ANY_SET: Final = "confused-word"
"""The id of a confusion set that has none of its own."""
OF_A_CASE: Final = ("match", "unless", "for", "against", "gives", "write", "variant")
OF_A_RULE: Final = ("also", "code", "severity", "opt-in", "clash", "says", "otherwise", "fixes", "allows")
_CORRECTION: Final = regex(r"\{([^{}→]*)→([^{}→]*)\}")
_MARKED: Final = regex(r"\{([^{}→]+)\}")


class Member(NamedTuple):
    """One of the words of a confusion set."""

    word: str
    ko: str
    en: str
    near: Line
    """Its text lists the words that speak for the member from close by."""
    cues: list[Line]
    is_suggested: bool

    @property
    def shown(self) -> str:
        """As a dictionary would list it."""
        if self.word[-1] == "-":
            return self.word[:-1].replace("+어+", "-어 ") + "다"
        return self.word.strip('"').replace("*", "-").partition("/")[0]


class RuleText:
    """A pattern rule, which has cases, or a confusion set, which has members."""

    def __init__(self, name: str, header: Line) -> None:
        self.id = name
        self.header = header
        # In both, the lines by their field, each without the field's name.
        self.fields: dict[str, list[Line]] = {}
        self.cases: list[dict[str, list[Line]]] = []
        self.members: list[Member] = []

    def values(self, field: str) -> list[str]:
        return [line.text for line in self.fields.get(field, ())]

    def corrections(self) -> list[tuple[str, str]]:
        """Each example to fix, as it is written and as it should be."""
        return [(_CORRECTION.sub(r"\1", text), _CORRECTION.sub(r"\2", text)) for text in self.values("fixes")]

    def first_correction(self) -> tuple[str, str]:
        found = _CORRECTION.search(self.values("fixes")[0])
        return ("", "") if found is None else (found[1], found[2])


def in_both_languages(line: Line) -> dict[str, str]:
    texts = line.text.split(" | ")
    if len(texts) != 2:
        raise line.error("expected `Korean | English`")
    return {"ko": texts[0], "en": texts[1]}


@cache
def bundled_files() -> dict[str, bytes]:
    """Parsed when needed, but read at once, so that a later edit cannot set them against an index."""
    folder = data_folder("rules")
    paths = [*sorted(folder.glob("patterns/*.txt")), *sorted(folder.glob("confusions/*.txt"))]
    return {f"{path.parent.name}/{path.name}": read_source(path) for path in paths}


@cache
def bundled_rules_in(name: str) -> list[RuleText]:
    return read_rules(lines_in(data_folder("rules") / name, bundled_files()[name]))


def bundled_rules() -> list[RuleText]:
    return [rule for name in bundled_files() for rule in bundled_rules_in(name)]


def read_rules(lines: Iterable[Line]) -> list[RuleText]:
    return [_vetted(rule) for rule in _rules_in(lines)]


def vet_ids(rules: Iterable[RuleText]) -> None:
    taken: set[str] = set()
    for rule in rules:
        for name in " ".join([rule.id, *rule.values("also")]).split():
            if name in taken and name != ANY_SET:
                raise rule.header.error(f"another rule has the id {name}")
            taken.add(name)


def _rules_in(lines: Iterable[Line]) -> Iterator[RuleText]:
    rule: RuleText | None = None
    for line in lines:
        field, _, value = line.text.partition(" ")
        begins_a_set = field == "word" and (rule is None or "fixes" in rule.fields)
        if field[:1] == "[" or begins_a_set:
            if rule is not None:
                yield rule
            rule = RuleText(ANY_SET if begins_a_set else field.strip("[]"), line)
        if rule is None:
            raise line.error("expected [id], or the first `word` of a set")
        if field[:1] != "[":
            _add(rule, field, Line(line.path, line.number, value.strip()))
    if rule is not None:
        yield rule


def _add(rule: RuleText, field: str, line: Line) -> None:
    if field == "word":
        rule.members.append(_member(line))
    elif field == "for" and rule.members:
        rule.members[-1].cues.append(line)
    elif field in OF_A_CASE and not rule.members:
        if field == "match" and (not rule.cases or "write" in rule.cases[-1]):
            rule.cases.append({})
        if not rule.cases:
            raise line.error(f"`{field}` comes before any `match`")
        rule.cases[-1].setdefault(field, []).append(line)
    elif field == "fixes":
        # Advice that has no fix only marks its words, and they stay as they are.
        text = _MARKED.sub(r"{\1→\1}", line.text) if rule.values("code") == ["style"] else line.text
        rule.fields.setdefault(field, []).append(Line(line.path, line.number, text))
    elif field in OF_A_RULE:
        rule.fields.setdefault(field, []).append(line)
    else:
        known = ("word", "for", *OF_A_RULE) if rule.members else (*OF_A_CASE, *OF_A_RULE)
        raise line.error(f"expected one of {', '.join(known)}")


def _member(line: Line) -> Member:
    columns = [*line.text.split(" | "), ""]
    if len(columns) not in (4, 5):
        raise line.error("expected `word WORD | Korean gloss | English gloss | words nearby`")
    word = columns[0].removeprefix("*")
    near = Line(line.path, line.number, columns[3])
    return Member(word, columns[1], columns[2], near, [], word == columns[0])


def _vetted(rule: RuleText) -> RuleText:
    if len(rule.members) == 1 or not (rule.members or rule.cases):
        raise rule.header.error("a rule needs a `match`, and a set two `word` lines")
    for field in ("fixes", "allows", *(() if rule.members else ("says",))):
        if field not in rule.fields:
            raise rule.header.error(f"the rule lacks `{field}`")
    for line in rule.fields["fixes"]:
        if "→" not in line.text or "{" not in line.text:
            raise line.error("mark the error in the example as {wrong→right}")
    return rule
