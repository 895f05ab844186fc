"""The severities that a team gives to codes and to single rules."""

from collections.abc import Mapping
from dataclasses import replace

from eojeol.finding import Finding
from eojeol.house.choices import OFF, check_code, check_rule

OPT_IN_CODE = "style"
"""All its rules are opt-in, so a severity for it could mean nothing but to switch them on."""


class Levels:
    def __init__(self, of_codes: Mapping[str, str], of_rules: Mapping[str, str]) -> None:
        for code, level in of_codes.items():
            check_code(code, level)
        for rule, level in of_rules.items():
            check_rule(rule, level)
        self._of_codes, self._of_rules = dict(of_codes), dict(of_rules)

    def enabled(self) -> frozenset[str]:
        """The rules that run even if they are opt-in."""
        named = dict(self._of_rules)
        if OPT_IN_CODE in self._of_codes:
            from eojeol.rules import catalog

            of_code = (rule.id for rule in catalog().values() if rule.code == OPT_IN_CODE)
            named = dict.fromkeys(of_code, self._of_codes[OPT_IN_CODE]) | named
        return frozenset(rule for rule, level in named.items() if level != OFF)

    def is_off(self, rule: str, code: str) -> bool:
        return (self._of_rules.get(rule) or self._of_codes.get(code)) == OFF

    def applied_to(self, findings: list[Finding]) -> list[Finding]:
        if not self._of_codes and not self._of_rules:
            return findings
        levels = (self._of_rules.get(f.rule) or self._of_codes.get(f.code, f.severity) for f in findings)
        return [
            finding if level == finding.severity else replace(finding, severity=level)
            for finding, level in zip(findings, levels, strict=True)
            if level != OFF
        ]
