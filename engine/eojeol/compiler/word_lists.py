"""Gathers a dictionary's word lists into one vocabulary, and its listed mistakes beside it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from eojeol.lexicon.grammar import Fault, Form, Grammar, Lexeme
from eojeol.lexicon.source import Line, read_lines

TRUSTED = (
    ("standard", "imported/standard.tsv"),
    ("standard", "grammar/marked.tsv"),
    ("listed", "vocabulary/*.tsv"),
)
DICTIONARY = "imported/dictionary.tsv"
PLACES = "imported/places.tsv"
LISTS = (
    *TRUSTED,
    ("attested", "imported/attested.tsv"),
    ("rare", DICTIONARY),
    ("rare", "imported/rare.tsv"),
    ("rare", PLACES),
)
"""Tiers, the most trusted first. A word has the tier of the first list that holds it."""
ONE_WORD, PHRASES = "vocabulary/one-word.tsv", "vocabulary/phrases.tsv"
_HANGUL = re.compile("[가-힣]+")


@dataclass(frozen=True)
class Mistake:
    wrong: Lexeme
    right: Lexeme
    fault: Fault


@dataclass(frozen=True)
class Vocabulary:
    words: dict[str, Lexeme]
    mistakes: list[Mistake]
    headwords: frozenset[str]
    """The lemmas among them that are single words of 표준국어대사전."""


def read_vocabulary(source: Path, grammar: Grammar, lists: Sequence[tuple[str, str]] = LISTS) -> Vocabulary:
    words: dict[str, Lexeme] = {}
    headwords: list[Lexeme] = []
    for tier, pattern in lists:
        for path in sorted(source.glob(pattern)):
            if path != source / PHRASES:
                listed = list(_read_words(path, tier, is_split=path == source / ONE_WORD))
                for word in listed:
                    _merge(words, word)
                if path == source / DICTIONARY:
                    headwords = listed
    mistakes = list(read_mistakes(source))
    for mistake in mistakes:
        _merge(words, mistake.right)

    # A lemma that is wrong is wrong under any tag of its kind, since imported tags are not to be trusted.
    banned = {_kind(mistake.wrong.lemma, mistake.wrong.tag) for mistake in mistakes}
    phrases = {
        (phrase.replace(" ", ""), tag)
        for path in source.glob(PHRASES)
        for phrase, tag in (line.columns(2) for line in read_lines(path))
    }
    banned |= {_kind(*phrase) for phrase in phrases}
    # A listed word may be spelled as a phrase of another tag is: the adjective 뭐하다, and 뭐 하다.
    spared = {f"{lemma}/VA" for lemma, tag in phrases if tag == "VV" and (lemma, "VA") not in phrases}
    spared = {name for name in spared if name in words and words[name].tier == "listed"}
    excluded = {"/".join(line.columns(2)) for line in read_lines(source / "grammar/excluded.tsv")}
    lemmas = {lemma for lemma, _ in banned}
    suspects = [
        name
        for name, word in words.items()
        if (word.lemma in lemmas or word.tag == "VV") and name not in spared
    ]
    for name in excluded.union(name for name in suspects if _is_banned(words[name], banned, grammar)):
        words.pop(name, None)
    # A list that leaves out a stem's irregular class does not make a regular twin of it.
    irregular = {word.name.partition("-")[0] for word in words.values() if "-" in word.tag}
    for name in irregular & words.keys():
        if words[name].line.path != source / LISTS[0][1]:
            del words[name]
    trusted = {tier for tier, _ in TRUSTED}
    # An obscure adjective would let a common verb be conjugated as one: 반환하다 for 반환한다.
    for word in [word for word in words.values() if word.tag == "VA" and word.tier not in trusted]:
        verb = words.get(f"{word.lemma}/VV")
        if verb is not None and verb.tier in trusted and word.lemma.endswith("하"):
            del words[word.name]
    kept = frozenset(word.lemma for word in headwords if word.name in words)
    for word in [word for word in words.values() if word.tag == "VV"]:
        # A common verb is not made from the obscure noun that it happens to begin with.
        if (root := _root(word, words, grammar)) and (root.tier != "rare" or word.tier == "rare"):
            del words[word.name]
            _merge(words, root)
    return Vocabulary(words, [_on_known_words(mistake, words, grammar) for mistake in mistakes], kept)


def _read_words(path: Path, tier: str, *, is_split: bool) -> Iterator[Lexeme]:
    for line in read_lines(path):
        lemma, tag, marks = line.columns(2, 3)
        yield _word(lemma.replace(" ", "") if is_split else lemma, tag, marks, tier, line)


def mistake_forms(mistake: Mistake, grammar: Grammar) -> Iterator[Form]:
    """The wrong lemma in all its forms, each standing for the right one."""
    for form in grammar.open_forms(mistake.wrong):
        if form.fault is None:
            units = tuple(unit.replace(mistake.wrong.name, mistake.right.name) for unit in form.units)
            yield replace(form, analysis=mistake.right.name, units=units, fault=mistake.fault)


def _word(lemma: str, tag: str, marks: str, tier: str, line: Line) -> Lexeme:
    if not _HANGUL.fullmatch(lemma):
        raise line.error(f"the lemma {lemma!r} is not made of whole Hangul syllables")
    return Lexeme(lemma, tag, _marks(marks), tier, line)


@cache
def _marks(column: str) -> frozenset[str]:
    return frozenset(column.split())


def _merge(words: dict[str, Lexeme], word: Lexeme) -> None:
    known = words.setdefault(word.name, word)
    if known is not word and (word.tier == "listed" or word.marks - known.marks):
        words[word.name] = replace(
            known,
            marks=known.marks | word.marks,
            line=word.line if word.tier == "listed" or word.tier == known.tier else known.line,
            tier="listed" if word.tier == "listed" else known.tier,
        )


def read_mistakes(source: Path) -> Iterator[Mistake]:
    for path in sorted(source.glob("mistakes/*.tsv")):
        if path.name == "reasons.tsv":
            continue
        for line in read_lines(path):
            wrong, right, tags, reason, severity = line.columns(4, 5)
            if severity not in ("", "info"):
                raise line.error(f"the last column is `info` or nothing, not {severity!r}")
            if wrong == right:
                raise line.error("the wrong and the right spelling are the same")
            wrong_tag, _, right_tag = tags.partition(">")
            shown = "다" if wrong_tag.startswith("V") else ""
            yield Mistake(
                _word(wrong, wrong_tag, "", "standard", line),
                _word(right, right_tag or wrong_tag, "", "standard", line),
                Fault(reason, wrong + shown, right + shown, severity),
            )


def _kind(lemma: str, tag: str) -> tuple[str, bool]:
    return lemma, tag.startswith("V")


def _is_banned(word: Lexeme, banned: set[tuple[str, bool]], grammar: Grammar) -> bool:
    if _kind(word.lemma, word.tag) in banned:
        return True
    roots = (word.lemma.removesuffix(ending) for ending in grammar.derivations if word.lemma.endswith(ending))
    return word.tag == "VV" and any((root, False) in banned for root in roots if len(root) > 1)


def _root(verb: Lexeme, words: dict[str, Lexeme], grammar: Grammar) -> Lexeme | None:
    """The noun that a verb such as 공부하 is made from, marked for that use."""
    if verb.tag == "VV":
        for ending, mark in grammar.derivations.items():
            noun = (
                words.get(f"{verb.lemma.removesuffix(ending)}/NNG") if verb.lemma.endswith(ending) else None
            )
            if noun and len(noun.lemma) > 1:
                return replace(noun, marks=noun.marks | {mark})
    return None


def _on_known_words(mistake: Mistake, words: dict[str, Lexeme], grammar: Grammar) -> Mistake:
    """Give the wrong word the right one's features. A mistake in 공부하 becomes one in its root."""
    wrong, right = mistake.wrong, mistake.right
    twins = (
        f"{right.name}-{mark}" for mark in {paradigm.irregular for paradigm in grammar.alternations.paradigms}
    )
    right = next((words[name] for name in (right.name, *twins) if name in words), right)
    mistake = replace(mistake, right=right)
    if right.name in words:
        return replace(mistake, wrong=replace(wrong, marks=words[right.name].marks))
    root = _root(right, words, grammar)
    if root is None:
        raise right.line.error(
            f"{right.name} is given as right, but is listed as wrong or excluded elsewhere"
        )
    ending = right.lemma.removeprefix(root.lemma)
    if not wrong.lemma.endswith(ending):
        words[right.name] = right
        return mistake
    return replace(
        mistake, wrong=replace(wrong, lemma=wrong.lemma.removesuffix(ending), tag="XR"), right=root
    )
