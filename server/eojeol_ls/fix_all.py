"""Fixes a whole document as `eojeol check --fix` does, round after round, on a copy of it."""

import math
from typing import NamedTuple

from eojeol.finding import Finding
from eojeol.fixing import fix
from eojeol.incremental.scan import scan
from eojeol_ls.differences import differences
from eojeol_ls.document import Document
from eojeol_ls.text import Replacement


class AllFixes(NamedTuple):
    """What all the rounds come to."""

    replacements: list[Replacement]
    fix_count: int


def all_fixes(draft: Document) -> AllFixes:
    """Uses up `draft`. Each round checks only the blocks that the last one changed."""
    original = draft.text.source

    def findings_in(source: str) -> list[Finding]:
        draft.rewrite(source)
        while not draft.checked:
            plan = draft.results.plan(0)
            draft.results.record(scan(source, draft.syntax, draft.workspace, plan, math.inf))
        return draft.new_findings()

    fixed = fix(
        original,
        findings_in(original),
        findings_in,
        syntax=draft.syntax,
        unsafe=draft.unsafe_fixes,
        is_linked=draft.is_linked,
    )
    return AllFixes(differences(original, fixed.text), fixed.count)
