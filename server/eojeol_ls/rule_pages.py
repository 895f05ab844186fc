"""Explains a rule without a network: in a few lines, and on a page that an editor can open."""

import contextlib
import os
from functools import cache
from pathlib import Path

from eojeol.cache import OFF_VARIABLE, cache_folder, make_folder
from eojeol.errors import EojeolError
from eojeol.rules import Rule, catalog
from eojeol.workspace.textfile import write_atomically
from eojeol_ls.phrases import Phrase


def rule_summary(rule: Rule, language: str, *, with_reason: bool = True) -> str:
    """Plain text."""
    lines = [Phrase.RULE(language, rule=rule.id), *([rule.explanation[language]] if with_reason else ())]
    lines += [Phrase.EXAMPLE(language, example=_arrow(*example)) for example in rule.examples[:1]]
    return "\n".join(lines)


def write_rule_page(rule: Rule, language: str) -> Path | None:
    """The page's file in the user's cache, or None if that is switched off or cannot be written."""
    if os.environ.get(OFF_VARIABLE):
        return None
    page = _page(rule, language).encode()
    path = cache_folder().absolute() / "rules" / language / f"{rule.id}.md"
    with contextlib.suppress(OSError, EojeolError):
        if not path.is_file() or path.read_bytes() != page:
            make_folder(path.parent)
            write_atomically(path, page)
        return path
    return None


@cache
def rule_link(rule_id: str, language: str) -> str | None:
    """The URI of a rule's page. Every keystroke asks, so the disk is looked at only once."""
    path = write_rule_page(rule, language) if (rule := catalog().get(rule_id)) else None
    return path.as_uri() if path else None


def _page(rule: Rule, language: str) -> str:
    parts = [f"# {rule.id}", rule.explanation[language]]
    for heading, items in (
        (Phrase.PAGE_EXAMPLES, [_arrow(*example) for example in rule.examples]),
        (Phrase.PAGE_ALLOWED, rule.allowed),
    ):
        if items:
            parts += f"## {heading(language)}", "\n".join(f"- {item}" for item in items)
    parts += (
        f"## {Phrase.PAGE_SETTING(language)}",
        Phrase.PAGE_IN_CONFIG(language, code=rule.code, severity=rule.severity),
        f'```toml\n[rules]\n{rule.id} = "off"\n```',
        Phrase.PAGE_IN_COMMENT(language, rule=rule.id),
        # The examples are wrong on purpose.
        "<!-- eojeol: ignore-file -->\n",
    )
    return "\n\n".join(parts)


def _arrow(wrong: str, right: str) -> str:
    return f"{wrong} → {right}" if right and right != wrong else wrong
