"""The catalogue of rules: what each finds, why that is wrong, and examples (dictionaries/ko/rules/)."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from eojeol.errors import PackError
from eojeol.finding import CODES, DEFAULT_SEVERITIES, SEVERITIES
from eojeol.lexicon.bundled import data_folder, prepared
from eojeol.lexicon.rule_source import ANY_SET, RuleText, bundled_rules, in_both_languages
from eojeol.messages import worded

ARROW = " → "
_FIELDS = {
    "code",
    "severity",
    "ko",
    "en",
    "message-ko",
    "message-en",
    "fixes",
    "allows",
    "opt-in",
    "automatic",
    "faults",
    "verbatim",
}


class Rule(NamedTuple):
    """One kind of finding, under an id that settings and programs can rely on."""

    id: str
    code: str
    severity: str
    explanation: Mapping[str, str]
    """By language, as is `message`, the template of what a finding says."""
    message: Mapping[str, str]
    examples: tuple[tuple[str, str], ...] = ()
    """Each a text that it reports, and the text after its first suggestion."""
    allowed: tuple[str, ...] = ()
    opt_in: bool = False
    automatic: bool = False
    """Whether a fix that changes letters may be certain. One that only moves spaces always may."""
    faults: tuple[str, ...] = ()
    """The keys of checks/faults.tsv that it reports."""
    verbatim: bool = False
    """Whether it is reported only where the source has the text just as it is read."""
    otherwise: Mapping[str, str] = {}
    """What the text means as it is written, for a hint to add."""
    aliases: tuple[str, ...] = ()
    """The ids of the rules that were merged into it."""
    group: str = ""
    """An id under which settings reach it too: that of all confusion sets."""


def current_id(name: str) -> str:
    """The id that a rule has today, given any that it has had. Another name comes back as it is."""
    return name if name in listed_rules() else _ids().get(name, name)


def group_of(name: str) -> str:
    """The other id that a rule answers to, which it shares with all of its kind; or ""."""
    return ANY_SET if name in _pattern_texts() and _pattern_texts()[name].members else ""


def rule_named(name: str) -> Rule:
    return listed_rules().get(name) or _pattern_rule(name)


@cache
def catalog() -> dict[str, Rule]:
    """Every rule, by its id."""
    return listed_rules() | {name: _pattern_rule(name) for name in _pattern_texts()}


@cache
def listed_rules() -> dict[str, Rule]:
    """The rules of the checks that are written in Python."""
    rules: dict[str, Rule] = {}
    folder = data_folder("rules")
    for file, tables in prepared(listed_tables).items():
        path = folder / file
        for name, fields in tables.items():
            if name in rules:
                raise PackError(f"{path}: the rule {name} is defined twice")
            rules[name] = _rule(name, fields, path)
    return rules


def listed_tables() -> dict[str, dict[str, Any]]:
    """Those rules as their files have them, by the name of the file."""
    import tomllib

    tables = {}
    for path in sorted(data_folder("rules").glob("*.toml")):
        try:
            tables[path.name] = tomllib.loads(path.read_text("utf-8"))
        except tomllib.TOMLDecodeError as error:
            raise PackError(f"{path}: {error}") from error
    return tables


@cache
def _pattern_texts() -> dict[str, RuleText]:
    return {text.id: text for text in bundled_rules() if text.id != ANY_SET}


@cache
def _ids() -> dict[str, str]:
    return {old: text.id for text in bundled_rules() for old in " ".join(text.values("also")).split()}


@cache
def _pattern_rule(name: str) -> Rule:
    """A pattern rule is explained by its first example, and a set by its words."""
    text = _pattern_texts()[name]
    wrong, right = text.first_correction()
    spaces = right.count(" ") - wrong.count(" ") if wrong.replace(" ", "") == right.replace(" ", "") else 0
    fields: dict[str, Any] = {
        "code": "missing-space" if spaces > 0 else "extra-space" if spaces < 0 else "confusion",
        "fixes": [old if old == new else old + ARROW + new for old, new in text.corrections()],
        "allows": text.values("allows"),
        "opt-in": "opt-in" in text.fields,
    }
    fields |= {field: value for field in ("code", "severity") for value in text.values(field)}
    if "says" in text.fields:
        said = in_both_languages(text.fields["says"][0])
        fields |= {language: worded(template, wrong, right) for language, template in said.items()}
    else:
        fields["ko"] = " / ".join(f"{member.shown}: {member.ko}" for member in text.members)
        fields["en"] = " / ".join(f"{member.shown}: {member.en}" for member in text.members)
    return _rule(name, fields, text.header.path)._replace(
        otherwise=next(map(in_both_languages, text.fields.get("otherwise", ())), {}),
        aliases=tuple(old for old, new in _ids().items() if new == name),
        group=group_of(name),
    )


def _rule(name: str, fields: dict[str, Any], path: Path) -> Rule:
    for wrong in sorted((fields.keys() - _FIELDS) | ({"code", "ko", "en"} - fields.keys())):
        raise PackError(
            f"{path}: the rule {name} {'has no use for' if wrong in fields else 'lacks'} `{wrong}`"
        )
    severity = fields.get("severity") or DEFAULT_SEVERITIES.get(fields["code"], "")
    if fields["code"] not in CODES or severity not in SEVERITIES:
        raise PackError(f"{path}: the rule {name} has an unknown code or severity")
    explanation = {language: fields[language] for language in ("ko", "en")}
    return Rule(
        id=name,
        code=fields["code"],
        severity=severity,
        explanation=explanation,
        message={language: fields.get(f"message-{language}", text) for language, text in explanation.items()},
        examples=tuple(
            (wrong, right) for fix in fields.get("fixes", ()) for wrong, _, right in [fix.partition(ARROW)]
        ),
        allowed=tuple(fields.get("allows", ())),
        opt_in=fields.get("opt-in", False),
        automatic=fields.get("automatic", False),
        verbatim=fields.get("verbatim", False),
        faults=tuple(fields.get("faults", ())),
    )
