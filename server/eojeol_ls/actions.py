"""What can be done about a finding or a selection."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from eojeol.finding import Finding
from eojeol.fixing import applicable
from eojeol.prose import ignore_comment, replacement
from eojeol.rules import catalog
from eojeol_ls.document import Document
from eojeol_ls.offers import REWRITE, CommandName, Offer
from eojeol_ls.phrases import Phrase
from eojeol_ls.readable import readable
from eojeol_ls.text import Replacement

# Kanji pass through unchanged, but kana that follow them do not begin a word: 東京から is 東京카라.
_KANA = re.compile("[一-鿿々]?[ぁ-ゖァ-ヺ][ぁ-ゖァ-ヺー\u3099\u309a]*")
_LONGEST_TITLE = 40

_as_written = lru_cache(maxsize=1024)(replacement)


@dataclass(frozen=True, slots=True)
class Actions:
    """Makes the offers for one version of a document."""

    document: Document
    findings: list[Finding]
    has_folder: bool

    def for_finding(self, finding: Finding) -> Iterator[Offer]:
        """First what mends the text, then what silences the finding, from the narrowest to the widest."""
        for offer in (
            *self._fixes(finding),
            *self._fix_of_all_alike(finding),
            *self._additions(finding),
            *self._allowance(finding),
            *self._ignores(finding),
            *self._for_the_rule(finding),
        ):
            offer.finding = finding
            yield offer

    def transcribe(self, start: int, end: int) -> Iterator[Offer]:
        if not (runs := list(_KANA.finditer(self.document.text.source, start, end))):
            return
        from eojeol.interop.analysis import convert
        from eojeol.lexicon.registry import open_pack

        pack = open_pack("kana-hangul")
        fixes = [
            Replacement(*run.span(), convert(pack, unicodedata.normalize("NFC", run[0]))) for run in runs
        ]
        yield Offer(
            self._title(Phrase.TRANSCRIBE, new=" ".join(fix.text for fix in fixes)), fixes, kind=REWRITE
        )

    @property
    def _scope(self) -> str:
        return "workspace" if self.has_folder else "personal"

    def _fixes(self, finding: Finding) -> Iterator[Offer]:
        old, shown = readable(self.document, finding)
        for rank, (suggestion, new) in enumerate(zip(finding.suggestions, shown, strict=True)):
            title = self._title(Phrase.REPLACE if new else Phrase.REMOVE, old=old, new=new)
            yield Offer(title, [self._fix(finding, suggestion)], preferred=rank == 0)

    def _fix_of_all_alike(self, finding: Finding) -> Iterator[Offer]:
        """The writer vouches for the correction, but sees only one of its places. So each other place must
        have it as its own best one, for the same reason, and be as safe to change as for fixing all.
        """
        document = self.document
        mistake = self._mistake(finding)
        same_rule = (each for each in self.findings if each.rule == finding.rule)
        alike = [replace(each, certain=True) for each in same_rule if self._mistake(each) == mistake]
        if not finding.suggestions or len(alike) < 2 or not document.checked or not document.may_fix_unseen:
            return
        chosen = applicable(
            document.text.source,
            alike,
            syntax=document.syntax,
            unsafe=document.unsafe_fixes,
            is_linked=document.is_linked,
        )
        if len(chosen) > 1 and any(each.start == finding.start for each in chosen):
            old, (new, *_) = readable(document, finding)
            title = self._title(Phrase.REPLACE_ALL, old=old, new=new, count=len(chosen))
            yield Offer(title, [self._fix(each, each.suggestions[0]) for each in chosen])

    def _additions(self, finding: Finding) -> Iterator[Offer]:
        for scope, phrase in (("workspace", Phrase.ADD_TO_WORKSPACE), ("personal", Phrase.ADD_TO_PERSONAL)):
            if finding.term and scope in (self._scope, "personal"):
                title = self._title(phrase, noun=finding.term.removesuffix("-"))
                yield self._command(title, CommandName.ADD_NOUN, scope, finding.term)

    def _allowance(self, finding: Finding) -> Iterator[Offer]:
        # An unknown word belongs in the dictionary, where its particles are still checked.
        checker = self.document.workspace.checker
        if finding.code != "unknown-word" and (words := checker.phrase_to_allow(finding)):
            title = self._title(Phrase.ALLOW if self.has_folder else Phrase.ALLOW_PERSONALLY, words=words)
            yield self._command(title, CommandName.ALLOW, self._scope, words)

    def _ignores(self, finding: Finding) -> Iterator[Offer]:
        document = self.document
        if not (whole_line := self._comment(finding, rule="")):
            # Plain text and JSON have no comments.
            title = self._title(Phrase.DISMISS, old=readable(document, finding).marked)
            yield self._command(title, CommandName.DISMISS, document.version, finding.start, finding.end)
            return
        if finding.rule and (one_rule := self._comment(finding, rule=finding.rule)):
            yield Offer(self._title(Phrase.RULE_OFF_FOR_LINE, rule=finding.rule), one_rule)
        yield Offer(self._title(Phrase.IGNORE_LINE), whole_line)

    def _for_the_rule(self, finding: Finding) -> Iterator[Offer]:
        if (rule := finding.rule) in catalog():
            title = self._title(Phrase.RULE_OFF if self.has_folder else Phrase.RULE_OFF_PERSONALLY, rule=rule)
            yield self._command(title, CommandName.SET_RULE, self._scope, rule, "off")
            yield self._command(self._title(Phrase.EXPLAIN_RULE, rule=rule), CommandName.EXPLAIN_RULE, rule)

    def _mistake(self, finding: Finding) -> tuple[str, ...]:
        marked, suggestions = readable(self.document, finding)
        return marked, *suggestions[:1]

    def _comment(self, finding: Finding, rule: str) -> list[Replacement]:
        document = self.document
        if not (restart := document.results.restart_before(finding.start)):
            return []
        insertions = ignore_comment(
            document.text.source, document.syntax, finding.start, restart.offset, restart.state, rule=rule
        )
        return [Replacement(offset, offset, comment) for offset, comment in insertions]

    def _fix(self, finding: Finding, suggestion: str) -> Replacement:
        old = self.document.text.source[finding.start : finding.end]
        return Replacement(finding.start, finding.end, _as_written(old, suggestion))

    def _command(self, title: str, name: CommandName, *arguments: object) -> Offer:
        return Offer(title, command=name, arguments=(self.document.uri, *arguments))

    def _title(self, phrase: Phrase, **values: object) -> str:
        return phrase(self.document.language, **{name: _fitted(str(value)) for name, value in values.items()})


def _fitted(text: str) -> str:
    """A menu has one short line for it."""
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_TITLE else line[: _LONGEST_TITLE - 1] + "…"
