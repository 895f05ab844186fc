"""The work of `eojeol check` on one file. It prints nothing and changes no file, so any process can do it."""

import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from eojeol.cli import language
from eojeol.cli.check.documents import InputFile, read_document
from eojeol.cli.check.files.walking import EXCLUDED, UNREAD, Earlier, Target, is_of_known_kind
from eojeol.cli.check.formats import format_named
from eojeol.cli.check.formats.base import Located, located
from eojeol.cli.check.options import Options
from eojeol.cli.check.outcome import Outcome
from eojeol.cli.check.unknown_nouns import unknown_in
from eojeol.cli.running import OUT_OF_MEMORY
from eojeol.cli.streams import STDIN, STDIN_NAME
from eojeol.errors import EojeolError
from eojeol.finding import SEVERITIES, Finding
from eojeol.pending import Pending
from eojeol.prose import passages
from eojeol.workspace import BinaryFileError, FileError, Resolver, Workspace

_ESCAPES = ("\\u", "\\U", "\\[u", "&#")


class Selection(NamedTuple):
    """The findings to report, and what the baseline kept back."""

    findings: Sequence[Finding]
    known: int = 0
    borrowed: Mapping[Any, int] = {}
    unused: Mapping[Any, int] = {}


Find = Callable[[str, str, str], list[Finding]]
"""Takes a text, its syntax and its file's name."""


class _NotCachedError(Exception):
    pass


def _decline(*_: str) -> list[Finding]:
    raise _NotCachedError


class Examiner:
    def __init__(self, options: Options) -> None:
        language.use(options.language)
        self.options = options
        self.format = format_named(options.format, options.color, as_statistics=options.statistics)
        self.taken: Counter[Any] = Counter()
        """The entries of the baseline that earlier files have borrowed."""
        self._resolver = Resolver(options.nouns, options.encoding)
        self.workspace_of = lru_cache(maxsize=16)(self._resolve)
        self._earlier_text = lru_cache(maxsize=1)(self._read_earlier)

    def _resolve(self, folder: str) -> Workspace:
        return self._resolver.resolve(Path(folder), self.options.settings)

    def workspace_for(self, name: str) -> Workspace:
        return self.workspace_of(os.path.dirname(name)).for_file(name)

    def may_write(self, document: InputFile) -> bool:
        """Not while settings are unreadable, since they may have been meant to spare this very text."""
        workspace = self.workspace_for(document.name)
        return not (workspace.broken or (self.options.uses_baseline and workspace.baseline.problems))

    def examine_each(self, targets: list[Target]) -> list[Outcome]:
        return [self.examine(target) for target in targets]

    def find_share(self, text: str, syntax: str, name: str, share: int, shares: int) -> list[Pending]:
        """The findings, not yet settled, in every `shares`-th passage."""
        checker = self.workspace_for(name).checker
        mine = islice(passages(text, syntax), share, None, shares)
        return checker.pending_in(mine, text)

    def recall(self, target: Target) -> Outcome | None:
        """The outcome, if it takes no checking."""
        try:
            return None if target.is_stream or self.options.explains else self.examine(target, _decline)
        except _NotCachedError:
            return None

    def examine(self, target: Target, find: Find | None = None) -> Outcome:
        return self.with_document(target, lambda document: self._examine(target, document, find))

    def with_document(self, target: Target, work: Callable[[InputFile], Outcome]) -> Outcome:
        """Reads a file and hands it to `work`. A file that fails has an outcome too."""
        name = (self.options.stdin_name or STDIN_NAME) if target.path == STDIN else target.path
        if target.error or target.skipped:
            return Outcome(name, target.error, target.skipped)
        declared = self.workspace_for(name).settings.syntax
        try:
            return work(
                read_document(target.path, name, self.options.syntax or declared, self.options.encoding)
            )
        except FileError as error:
            if not target.named and (
                isinstance(error, BinaryFileError) or not (declared or is_of_known_kind(name))
            ):
                return Outcome(name, skipped=UNREAD)
            return Outcome(name, language.translated(error))
        except MemoryError:
            pass  # What filled the memory is let go only after this block.
        return Outcome(name, language.translated(FileError(name, OUT_OF_MEMORY)))

    def select(self, target: Target, document: InputFile, find: Find | None = None) -> Selection:
        """The findings of the chosen rules, but for those in the baseline or, with --since, on old lines."""
        if self._is_excluded(target, document):
            return Selection([])
        findings = self._findings(target, document, find)
        selection = Selection(self._of_chosen_rules(findings))
        if self.options.uses_baseline and (baseline := self.workspace_for(document.name).baseline):
            new, known, borrowed, unused = baseline.split(document.name, document.text, findings, self.taken)
            hidden = sum(finding.underlined for finding in self._of_chosen_rules(known))
            selection = Selection(self._of_chosen_rules(new), hidden, borrowed, unused)
        if selection.findings and target.earlier:
            from eojeol.cli.check.files.new_lines import on_new_lines

            earlier = self._earlier_text(target.earlier)
            return selection._replace(findings=on_new_lines(selection.findings, document.text, earlier))
        return selection

    def _of_chosen_rules(self, findings: list[Finding]) -> list[Finding]:
        """The narrowest name that a flag has for a finding decides, and --ignore wins over --select."""
        selected, ignored = self.options.selected, self.options.ignored
        if not selected and not ignored:
            return findings
        from eojeol.rules import group_of

        def is_chosen(finding: Finding) -> bool:
            names = (finding.rule, group_of(finding.rule), finding.code)
            named = (name for name in names if name in selected or name in ignored)
            return next((name not in ignored for name in named), not selected)

        return list(filter(is_chosen, findings))

    def _findings(self, target: Target, document: InputFile, find: Find | None) -> list[Finding]:
        text, syntax, workspace = document.text, document.syntax, self.workspace_for(document.name)
        # Most files of a repository hold no Korean, not even as an escape or an entity.
        is_plain = text.isascii() and not any(mark in text for mark in _ESCAPES)
        if is_plain and not workspace.settings.packs and not workspace.settings.terms:
            return []

        def check() -> list[Finding]:
            return find(text, syntax, document.name) if find else workspace.checker.check(text, syntax)

        # What comes down a pipe seldom comes twice.
        if target.is_stream or not self.options.uses_cache:
            return check()
        from eojeol.cli.check import cached_findings

        key = cached_findings.key_of(text, syntax, workspace.fingerprint)
        if (findings := cached_findings.recalled(key)) is None:
            try:
                findings = check()
            except EojeolError:
                # The checker may have dropped a setting to go on, and the key does not know that.
                self.options = self.options._replace(uses_cache=False)
                raise
            cached_findings.remember(key, findings)
        return findings

    def _is_excluded(self, target: Target, document: InputFile) -> bool:
        """Standard input is read even then, since --fix must hand it on."""
        has_a_name = target.path == STDIN and document.name != STDIN_NAME
        return has_a_name and self.workspace_of(document.folder).excludes(document.name)

    def _read_earlier(self, earlier: Earlier) -> str:
        from eojeol.cli.check.files.revisions import earlier_text

        return earlier_text(earlier, self.options.encoding)

    def _examine(self, target: Target, document: InputFile, find: Find | None) -> Outcome:
        action, selection = self.options.action, self.select(target, document, find)
        outcome = Outcome(document.name, skipped=EXCLUDED if self._is_excluded(target, document) else "")
        if action == "list-unknown":
            checker = self.workspace_for(document.name).checker
            return outcome._replace(unknown=unknown_in(selection.findings, checker))
        if action == "write-baseline":
            from eojeol.workspace.baseline import marks_of

            return outcome._replace(marks=marks_of(document.text, selection.findings))
        if action in ("fix", "diff") and document.file:
            fixed, count, remaining = self._fixed(target, document, selection, find)
            left = self._vouched_for(remaining.findings)
            outcome = outcome._replace(by_rule=_progress(selection.findings, left))
            if action == "diff":
                outcome = outcome._replace(output=self._diff(document, fixed) if count else "")
            elif count or target.path == STDIN:
                data = document.file.encode(fixed.text, document.name) if count else document.file.data
                outcome = outcome._replace(counts={"fixed": count}, rewrite=(document.file.data, data))
                document, selection = fixed, remaining
        return self.reported(outcome, document, selection)

    def _rendered(self, document: InputFile, findings: Sequence[Located]) -> str:
        if not self.options.explains:
            return self.format.render(document, findings)
        from eojeol.cli.check.formats.explaining import explained

        explanations = self.workspace_for(document.name).checker.explain(document.text, document.syntax)
        return explained(self.format, document, findings, explanations)

    def allows_unsafe(self, document: InputFile) -> bool:
        return bool(self.workspace_for(document.name).settings.unsafe_fixes)

    def _vouched_for(self, findings: Sequence[Finding]) -> list[Finding]:
        """With --uncertain-fixes, the user's word makes each underlined finding certain."""
        if not self.options.fixes_uncertain:
            return list(findings)
        return [replace(f, certain=True) if f.underlined and f.suggestions else f for f in findings]

    def _fixed(
        self, target: Target, document: InputFile, selection: Selection, find: Find | None
    ) -> tuple[InputFile, int, Selection]:
        """The fixed document, the number of fixes, and what is left to report."""
        from eojeol.fixing import fix

        if not self.may_write(document):
            return document, 0, selection
        selections = [selection]

        def find_again(text: str) -> list[Finding]:
            selections.append(self.select(target, document._replace(text=text), find))
            return self._vouched_for(selections[-1].findings)

        findings, unsafe = self._vouched_for(selection.findings), self.allows_unsafe(document)
        fixed = fix(
            document.text,
            findings,
            find_again,
            syntax=document.syntax,
            unsafe=unsafe,
            is_linked=document.is_linked,
        )
        return document._replace(text=fixed.text), fixed.count, selections[-1 if fixed.count else 0]

    def _diff(self, document: InputFile, fixed: InputFile) -> str:
        from eojeol.cli.check.files.paths import below
        from eojeol.cli.check.formats.diffs import unified_diff

        options = self.options
        mark = "\ufeff" if document.file and document.file.mark and not options.terminal else ""
        name = below(options.patch_folder, document.name) or os.path.basename(document.name)
        return unified_diff(
            name, mark + document.text, mark + fixed.text, for_terminal=options.terminal, color=options.color
        )

    def reported(self, outcome: Outcome, document: InputFile, selection: Selection) -> Outcome:
        """The outcome with the report of the findings, where the action prints one, and their figures."""
        findings, action = selection.findings, self.options.action
        fixable, counts = self._fixable(document, self._vouched_for(findings))
        fail_on = self.workspace_for(document.name).settings.fail_on
        failing = SEVERITIES[: SEVERITIES.index(fail_on) + 1]
        found = list(located(document, findings, fixable=fixable, failing=failing))
        if action in ("report", "fix"):
            outcome = outcome._replace(output=self._rendered(document, found))
        counts.update(outcome.counts, known=selection.known)
        counts["unwritten"] = action != "report" and bool(findings) and not self.may_write(document)
        by_rule = Counter(outcome.by_rule)
        for each in found:
            rule = each.finding.rule or each.finding.code
            counts["underlined" if each.finding.underlined else "hints"] += 1
            counts["failing"] += each.fails
            counts["tolerated"] += each.finding.underlined and not each.fails
            counts["fixable"] += each.fixable
            by_rule["found", rule] += 1
            by_rule["fixable", rule] += each.fixable
        return outcome._replace(
            counts=counts, by_rule=by_rule, borrowed=selection.borrowed, unused=selection.unused
        )

    def _fixable(self, document: InputFile, findings: list[Finding]) -> tuple[list[Finding], Counter[str]]:
        """The findings that --fix would apply, and the figures of the certain ones that it would not."""
        certain = sum(finding.certain for finding in findings)
        if not certain or not self.may_write(document):
            return [], Counter()
        if not document.file:
            return [], Counter({"read-only": certain if self.options.action != "report" else 0})
        from eojeol.fixing import applicable, held_back

        text, syntax, unsafe = document.text, document.syntax, self.allows_unsafe(document)
        held = 0 if unsafe else len(held_back(text, findings, syntax=syntax, is_linked=document.is_linked))
        fixable = applicable(text, findings, syntax=syntax, unsafe=unsafe, is_linked=document.is_linked)
        return fixable, Counter({"held-back": held})


def _progress(before: Sequence[Finding], after: Sequence[Finding]) -> Counter[tuple[str, str]]:
    """How far fixing has got with each rule."""
    figures = Counter(("fixed", f.rule) for f in before) - Counter(("fixed", f.rule) for f in after)
    left = [finding for finding in after if finding.underlined and finding.suggestions]
    figures.update(("left", finding.rule) for finding in left)
    figures.update(("uncertain", finding.rule) for finding in left if not finding.certain)
    return figures
