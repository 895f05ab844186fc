"""Aspell's affix rules, and the two directions in which they are read: expand and munch."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass
from functools import cache

from eojeol.errors import EojeolError
from eojeol.lexicon.pack import Pack, damaged

RULES_FILE = "affixes.json"
WORDS_FILE = "words.txt"
CONDITION_PART = re.compile(r"\[\^?[^\[\]^][^\[\]]*\]|[^\[\]]")


@dataclass(frozen=True, slots=True)
class Affix:
    """One PFX or SFX line: where `condition` holds at that end of a root, `strip` gives way to `add`."""

    is_prefix: bool
    flag: str
    crosses: bool
    """Whether it combines with an affix at the other end."""
    strip: str
    add: str
    condition: str

    @property
    def reach(self) -> int:
        """How many letters of a root decide whether the rule fits."""
        return max(len(self.strip) + 1, _compile(self.condition)[1])

    def fits(self, root: str) -> bool:
        if len(root) < self.reach:
            return False
        pattern, length = _compile(self.condition)
        if self.is_prefix:
            return root.startswith(self.strip) and pattern.match(root) is not None
        return root.endswith(self.strip) and pattern.match(root, len(root) - length) is not None

    def attach(self, word: str) -> str:
        if self.is_prefix:
            return self.add + word[len(self.strip) :]
        return word[: len(word) - len(self.strip)] + self.add

    def detach(self, word: str) -> str | None:
        """The root from which the rule makes `word`, if there is one."""
        if self.is_prefix and word.startswith(self.add):
            root = self.strip + word.removeprefix(self.add)
        elif not self.is_prefix and word.endswith(self.add):
            root = word.removesuffix(self.add) + self.strip
        else:
            return None
        return root if self.fits(root) else None


class Affixes:
    """All the rules of a language."""

    def __init__(self, rules: Iterable[Affix]) -> None:
        self.rules = tuple(rules)
        self._by_flag: dict[tuple[str, bool], list[Affix]] = {}
        for rule in self.rules:
            self._by_flag.setdefault((rule.flag, rule.is_prefix), []).append(rule)
        self._reach = {key: max(rule.reach for rule in rules) for key, rules in self._by_flag.items()}
        self._fitting: dict[tuple[str, bool, str], list[Affix]] = {}
        self.flags = frozenset(rule.flag for rule in self.rules)

    @classmethod
    def of(cls, pack: Pack) -> "Affixes":
        if pack.settings.get("kind") != "aspell":
            raise EojeolError(f"{pack.folder}: only a pack built from Aspell sources has affix rules")
        try:
            return cls(Affix(*fields) for fields in json.loads((pack.folder / RULES_FILE).read_bytes()))
        except (OSError, ValueError, TypeError, RecursionError, re.error) as error:
            raise damaged(pack.folder, f"{RULES_FILE}: {error}") from None

    def to_json(self) -> bytes:
        return json.dumps([astuple(rule) for rule in self.rules], ensure_ascii=False).encode()

    def fitting(self, root: str, flags: str, *, prefixes: bool) -> list[Affix]:
        found = []
        for flag in flags:
            if reach := self._reach.get((flag, prefixes)):
                # Thousands of roots end alike, and only that end matters.
                key = (flag, prefixes, root[:reach] if prefixes else root[-reach:])
                if key not in self._fitting:
                    self._fitting[key] = [rule for rule in self._by_flag[flag, prefixes] if rule.fits(root)]
                found += self._fitting[key]
        return found

    def expand(self, root: str, flags: str) -> list[str]:
        """The root and every word that its flags make of it."""
        prefixes = self.fitting(root, flags, prefixes=True)
        suffixes = self.fitting(root, flags, prefixes=False)
        words = [root, *(rule.attach(root) for rule in prefixes + suffixes)]
        words += filter(None, (cross(prefix, root, suffix) for prefix in prefixes for suffix in suffixes))
        return list(dict.fromkeys(words))

    def munch(self, word: str) -> list[str]:
        """Every `root/flags` that would expand to `word`, whether or not the dictionary has it."""
        found = [f"{root}/{suffix.flag}" for suffix, root in self._detached(word, prefixes=False)]
        for prefix, rest in self._detached(word, prefixes=True):
            found.append(f"{rest}/{prefix.flag}")
            found += (
                f"{root}/{prefix.flag}{suffix.flag}"
                for suffix, root in self._detached(rest, prefixes=False)
                if prefix.crosses and suffix.crosses
            )
        return list(dict.fromkeys(found))

    def _detached(self, word: str, *, prefixes: bool) -> Iterator[tuple[Affix, str]]:
        for rule in self.rules:
            if rule.is_prefix == prefixes and (root := rule.detach(word)):
                yield rule, root


def cross(prefix: Affix, root: str, suffix: Affix) -> str | None:
    """The root with both affixes, if they combine."""
    prefixed = prefix.attach(root)
    if prefix.crosses and suffix.crosses and len(prefixed) > len(suffix.strip):
        return suffix.attach(prefixed)
    return None


@cache
def _compile(condition: str) -> tuple[re.Pattern[str], int]:
    """A condition as a pattern, and the number of letters that it tests."""
    parts = CONDITION_PART.findall(condition)
    return re.compile("".join(map(_pattern_of, parts))), len(parts)


def _pattern_of(part: str) -> str:
    if len(part) == 1:
        return "." if part == "." else re.escape(part)
    # In a condition, [a-c] is three characters and no range.
    return f"[^{re.escape(part[2:-1])}]" if part[1] == "^" else f"[{re.escape(part[1:-1])}]"
