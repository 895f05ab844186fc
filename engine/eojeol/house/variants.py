"""Which advice is shown. Of the right ways to write a thing, a document should keep to one."""

from collections import Counter
from dataclasses import replace

from eojeol.finding import Finding


def with_advice_in_its_place(findings: list[Finding]) -> list[Finding]:
    """Advice gives way to an error, which has no vote on a way of writing; a hint gives way to advice."""
    if not any(map(_is_advice, findings)):
        return findings
    taken = {place for f in findings if f.underlined and not _is_advice(f) for place in range(f.start, f.end)}
    findings = _without_usual_variants(
        [f for f in findings if not _is_advice(f) or taken.isdisjoint(range(f.start, f.end))]
    )
    advised: set[int] = set()
    kept = []
    for finding in findings:
        span = range(finding.start, finding.end)
        if finding.code != "style" or advised.isdisjoint(span):
            advised.update(span if finding.code == "style" else ())
            kept.append(finding)
    return [f for f in kept if f.underlined or _is_advice(f) or advised.isdisjoint(range(f.start, f.end))]


def _is_advice(finding: Finding) -> bool:
    return finding.code == "style" or finding.variant is not None


def _without_usual_variants(findings: list[Finding]) -> list[Finding]:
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
