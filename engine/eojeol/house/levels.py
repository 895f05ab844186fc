"""The severities that a team gives to codes and to single rules, over those of its preset."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from eojeol.finding import DEFAULT_SEVERITIES
from eojeol.house.choices import DEFAULT_PRESET, OFF, check_code, check_rule
from eojeol.house.presets import Severities, preset_named
from eojeol.pending import Doubt, Pending
from eojeol.prose.passage import Passage

if TYPE_CHECKING:
    from eojeol.rules import Rule

OPT_IN_CODE = "style"
"""Its rules are opt-in or hints, so a severity for it switches them all on."""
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
        return frozenset(rule.id for rule in rules if self._level(rule.id, rule.code, rule.group) != OFF)

    def switching_on(self, names: Iterable[str]) -> Severities:
        """What must be added for some rules and codes to run. Those that do already keep their severity."""
        from eojeol.rules import catalog

        of_codes, of_rules, enabled = {}, {}, self.enabled()
        for name in names:
            if rule := catalog().get(name):
                if rule.code == OPT_IN_CODE and name not in enabled:
                    of_rules[name] = DEFAULT_SEVERITIES[OPT_IN_CODE]
                elif self._level(name, rule.code, rule.group) == OFF or (rule.opt_in and name not in enabled):
                    of_rules[name] = rule.severity
            elif (level := self._level("", name)) == OFF or (name == OPT_IN_CODE and not level):
                of_codes[name] = DEFAULT_SEVERITIES[name]
        return Severities(of_codes, of_rules)

    def of(self, rule: "Rule") -> str | None:
        """None where no setting speaks of it."""
        return self._level(rule.id, rule.code, rule.group) if self._layers and rule.id != GLOSSARY else None

    def _level(self, rule: str, code: str, group: str = "") -> str | None:
        levels = (layer.of_rules.get(rule) or layer.of(group, code) for layer in self._layers)
        return next(filter(None, levels), None)


def without_ignored(pending: list[Pending], passage: Passage) -> list[Pending]:
    """What no comment switches off. A doubt keeps the names, since its rule is yet to be decided."""
    from eojeol.rules import current_id

    kept = []
    for item in pending:
        spans = (names for start, end, names in passage.ignored_rules if start <= item.start < end)
        ignored = frozenset(current_id(name) for names in spans for name in names)
        if isinstance(item.matter, Doubt):
            item.matter.ignored = ignored
        elif not ignored.isdisjoint((item.matter.rule, item.matter.code)):
            continue
        kept.append(item)
    return kept


def _by_current_ids(layer: Severities) -> Severities:
    from eojeol.rules import current_id

    return Severities(layer.of_codes, {current_id(rule): level for rule, level in layer.of_rules.items()})
