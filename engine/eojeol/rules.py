"""The catalogue of rules: what each finds, why that is wrong, and examples (dictionaries/ko/rules/*.toml)."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from eojeol.errors import PackError
from eojeol.finding import CODES, DEFAULT_SEVERITIES, SEVERITIES
from eojeol.lexicon.bundled import KOREAN, data_folder, open_bundled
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
}


@dataclass(frozen=True, slots=True)
class Rule:
    """One kind of finding, under an id that settings and programs can rely on."""

    id: str
    code: str
    severity: str
    explanation: Mapping[str, str]
    """By language, as is `message`, the template of what a finding says."""
    message: Mapping[str, str] = field(default_factory=dict)
    examples: tuple[tuple[str, str], ...] = ()
    """Each a text that it reports, and the text after its first suggestion."""
    allowed: tuple[str, ...] = ()
    opt_in: bool = False
    automatic: bool = False
    """Whether a fix that changes letters may be certain. One that only moves spaces always may."""
    faults: tuple[str, ...] = ()
    """The keys of checks/faults.tsv that it reports."""


def current_id(name: str) -> str:
    """The id that a rule has today, given any that it has had. Another name comes back as it is."""
    return name


def rule_named(name: str) -> Rule:
    return listed_rules().get(name) or _pattern_rules()[name]


@cache
def catalog() -> dict[str, Rule]:
    """Every rule, by its id."""
    return listed_rules() | _pattern_rules()


@cache
def listed_rules() -> dict[str, Rule]:
    """The rules of the checks that are written in Python."""
    import tomllib

    rules: dict[str, Rule] = {}
    for path in sorted(data_folder("rules").glob("*.toml")):
        try:
            tables = tomllib.loads(path.read_text("utf-8"))
        except tomllib.TOMLDecodeError as error:
            raise PackError(f"{path}: {error}") from error
        for name, fields in tables.items():
            if name in rules:
                raise PackError(f"{path}: the rule {name} is defined twice")
            rules[name] = _rule(name, fields, path)
    return rules


@cache
def _pattern_rules() -> dict[str, Rule]:
    """The context and sentence rules, from the pack. Each is explained by its first example."""
    folder = open_bundled(KOREAN).folder
    rules: dict[str, Rule] = {}
    for path in (folder / "tables.json", folder / "syntax.json"):
        for rule in json.loads(path.read_bytes())["rules"]:
            wrong, right = _differing_words(*rule["fixes"][0].split(ARROW))
            fields = {"code": rule.get("code", "confusion"), "fixes": rule["fixes"], "allows": rule["allows"]}
            fields |= {language: worded(rule[language], wrong, right) for language in ("ko", "en")}
            rules[rule["id"]] = _rule(rule["id"], fields, path)
    return rules


def _differing_words(wrong: str, right: str) -> tuple[str, str]:
    old, new = wrong.split(), right.split()
    for side in (0, -1):
        while len(old) > 1 and len(new) > 1 and old[side] == new[side]:
            del old[side], new[side]
    return " ".join(old).rstrip(".?!,"), " ".join(new).rstrip(".?!,")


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
        faults=tuple(fields.get("faults", ())),
    )
