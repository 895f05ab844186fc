"""Of the right ways to write a thing, a document should keep to one."""

from collections import Counter
from dataclasses import replace

from eojeol.finding import Finding


def beside(variants: list[Finding], errors: list[Finding]) -> list[Finding]:
    """The variants that no error touches. What is wrong is no way of writing, and has no vote."""
    marked = {place for error in errors if error.underlined for place in range(error.start, error.end)}
    return [finding for finding in variants if marked.isdisjoint(range(finding.start, finding.end))]


def without_usual_variants(findings: list[Finding]) -> list[Finding]:
    """Drops each variant that is the commonest of its group, or the first of equals, or common enough."""
    uses = Counter(finding.variant for finding in findings if finding.variant)
    if not uses:
        return findings
    groups: dict[str, Counter[str]] = {}
    for variant, count in uses.items():
        groups.setdefault(variant.group, Counter())[variant.form] += count
    odd = {
        variant
        for variant in uses
        if len(forms := groups[variant.group]) > 1
        and variant.form != max(forms, key=forms.__getitem__)
        and forms[variant.form] <= variant.most_share * forms.total()
    }
    return [
        replace(finding, variant=None) if finding.variant else finding
        for finding in findings
        if not finding.variant or finding.variant in odd
    ]
