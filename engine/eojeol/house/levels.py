"""The severities that a team gives to codes and to single rules, over those of its preset."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from eojeol.finding import DEFAULT_SEVERITIES, Finding
from eojeol.house.choices import DEFAULT_PRESET, OFF, check_code, check_rule
from eojeol.house.presets import Severities, preset_named
from eojeol.prose.passage import Passage

OPT_IN_CODE = "style"
"""All its rules are opt-in, so a severity for it could mean nothing but to switch them on."""
GLOSSARY = "glossary"
"""The rule of `[terms]`. Its findings come with their severity, since each term may have its own."""


class Levels:
    def __init__(
        self, of_codes: Mapping[str, str], of_rules: Mapping[str, str], preset: str = DEFAULT_PRESET
    ) -> None:
        for code, level in of_codes.items():
            check_code(code, level)
        for rule, level in of_rules.items():
            check_rule(rule, level)
        layers = (Severities(dict(of_codes), of_rules), preset_named(preset))
        self._layers = [_by_current_ids(layer) for layer in layers if any(layer)]
        """The strongest first."""
        self.of_terms = self._level(GLOSSARY, "term") or DEFAULT_SEVERITIES["term"]

    def enabled(self) -> frozenset[str]:
        """The rules that run even if they are opt-in."""
        if not self._layers:
            return frozenset()
        from eojeol.rules import catalog, rule_named

        rules = [rule_named(name) for layer in self._layers for name in layer.of_rules]
        if any(OPT_IN_CODE in layer.of_codes for layer in self._layers):
            rules += (rule for rule in catalog().values() if rule.code == OPT_IN_CODE)
        return frozenset(rule.id for rule in rules if self._level(rule.id, rule.code) != OFF)

    def switching_on(self, names: Iterable[str]) -> Severities:
        """What must be added for some rules and codes to run. Those that do already keep their severity."""
        from eojeol.rules import catalog

        of_codes, of_rules, enabled = {}, {}, self.enabled()
        for name in names:
            if rule := catalog().get(name):
                if self._level(name, rule.code) == OFF or (rule.opt_in and name not in enabled):
                    of_rules[name] = rule.severity
            elif (level := self._level("", name)) == OFF or (name == OPT_IN_CODE and not level):
                of_codes[name] = DEFAULT_SEVERITIES[name]
        return Severities(of_codes, of_rules)

    def applied_to(self, findings: list[Finding]) -> list[Finding]:
        if not self._layers:
            return findings
        levels = ((f.rule != GLOSSARY and self._level(f.rule, f.code)) or f.severity for f in findings)
        return [
            finding if level == finding.severity else replace(finding, severity=level)
            for finding, level in zip(findings, levels, strict=True)
            if level != OFF
        ]

    def _level(self, rule: str, code: str) -> str | None:
        return next(filter(None, (layer.of(rule, code) for layer in self._layers)), None)


def without_ignored(findings: list[Finding], passage: Passage) -> list[Finding]:
    """Those that no comment switches off. `findings` have offsets into the source."""
    from eojeol.rules import current_id

    spans = [
        (start, end, names | frozenset(map(current_id, names))) for start, end, names in passage.ignored_rules
    ]
    current = replace(passage, ignored_rules=spans)
    return [f for f in findings if not current.ignores(f.start, f.rule, f.code)]


def _by_current_ids(layer: Severities) -> Severities:
    from eojeol.rules import current_id

    return Severities(layer.of_codes, {current_id(rule): level for rule, level in layer.of_rules.items()})
