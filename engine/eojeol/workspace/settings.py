"""The settings, as config.toml and editors give them."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from eojeol.errors import Bilingual, EojeolError
from eojeol.house.choices import (
    DEFAULT_PRESET,
    LANGUAGES,
    PRESETS,
    check_choice,
    check_code,
    check_rule,
    shown,
)
from eojeol.links import is_remote

Pairs = tuple[tuple[str, str], ...]


class Settings(NamedTuple):
    """One layer of settings. What it leaves empty, the layers below it decide."""

    language: str = ""
    severity: Pairs = ()
    exclude: tuple[str, ...] = ()
    packs: tuple[str, ...] = ()
    rules: Pairs = ()
    allow: tuple[str, ...] = ()
    terms: Pairs = ()
    ignore_patterns: tuple[str, ...] = ()
    unsafe_fixes: bool | None = None
    preset: str = ""

    def over(self, below: "Settings") -> "Settings":
        return Settings(
            language=self.language or below.language,
            severity=tuple(dict(below.severity + self.severity).items()),
            exclude=below.exclude + self.exclude,
            packs=tuple(dict.fromkeys(below.packs + self.packs)),
            rules=tuple(dict(below.rules + self.rules).items()),
            allow=tuple(dict.fromkeys(below.allow + self.allow)),
            terms=tuple(dict(below.terms + self.terms).items()),
            ignore_patterns=tuple(dict.fromkeys(below.ignore_patterns + self.ignore_patterns)),
            unsafe_fixes=below.unsafe_fixes if self.unsafe_fixes is None else self.unsafe_fixes,
            preset=self.preset or below.preset,
        )


DEFAULTS = Settings(language="ko", unsafe_fixes=False, preset=DEFAULT_PRESET)
KEYS = tuple(field.replace("_", "-") for field in Settings._fields)
_AS_EDITORS_WRITE = {"ignorePatterns": "ignore-patterns", "unsafeFixes": "unsafe-fixes"}


class Mistake(NamedTuple):
    cause: Bilingual
    keys: tuple[object, ...]
    """The way to it: a setting, and then the key of a table or the item of a list."""


def parse_settings(table: object, origin: str) -> tuple[Settings, list[str]]:
    """The settings that are valid, and a message for each that is not."""
    settings, mistakes = sift_settings(table)
    return settings, [mistake.cause.after(f"{origin}: ") for mistake in mistakes]


def sift_settings(table: object, is_personal: bool = False) -> tuple[Settings, list[Mistake]]:
    """Only personal settings are surely the user's own: those of an editor may come with a repository."""
    sieve = _Sieve(table)
    settings = Settings(
        language=sieve.single("language", lambda value: check_choice(value, LANGUAGES, "language")) or "",
        severity=sieve.pairs("severity", check_code),
        exclude=sieve.strings("exclude", _check_path_pattern),
        packs=sieve.strings("packs", lambda pack: _check_pack(pack, is_personal)),
        rules=_by_current_ids(sieve.pairs("rules", check_rule)),
        allow=sieve.strings("allow", _check_allowed),
        terms=sieve.pairs("terms", _check_term),
        ignore_patterns=sieve.strings("ignore-patterns", _check_text_pattern),
        unsafe_fixes=sieve.single("unsafe-fixes", _check_switch),
        preset=sieve.single("preset", lambda value: check_choice(value, PRESETS, "preset")) or "",
    )
    return settings, sieve.mistakes


class _Sieve:
    """Lets through the values that pass a check, and notes the others."""

    def __init__(self, table: object) -> None:
        self.mistakes: list[Mistake] = []
        self._given: dict[object, Any] = {}
        for name, value in self._entries(table, ()):
            key = _AS_EDITORS_WRITE.get(name, name)
            if self._passes((key,), check_choice, key, KEYS, "setting"):
                self._given[key] = value

    def single(self, key: str, check: Callable[[object], None]) -> Any:
        value = self._given.get(key, "")
        return value if value != "" and self._passes((key,), check, value) else None

    def pairs(self, key: str, check: Callable[[Any, Any], None]) -> Pairs:
        entries = self._entries(self._given.get(key), (key,))
        return tuple(
            (name, value)
            for name, value in entries
            if self._passes((key, name), _check_place, name, key)
            and self._passes((key, name), check, name, value)
        )

    def strings(self, key: str, check: Callable[[str], None]) -> tuple[str, ...]:
        value = self._given.get(key) or []
        items = value if isinstance(value, list | tuple) else []
        for wrong in [item for item in items if not isinstance(item, str)] if items is value else [value]:
            cause = Bilingual(
                f"{key} must be a list of strings, not {shown(wrong)}",
                f'{key}에는 ["…", "…"] 꼴로 문자열 목록을 적어야 합니다. 적힌 값: {shown(wrong)}',
            )
            self.mistakes.append(Mistake(cause, (key,)))
        return tuple(
            item for item in items if isinstance(item, str) and self._passes((key, item), check, item)
        )

    def _entries(self, value: object, keys: tuple[str, ...]) -> Iterator[tuple[Any, Any]]:
        if isinstance(value, Mapping):
            yield from ((key, item) for key, item in value.items() if item is not None)
        # Lua cannot tell an empty table from an empty list.
        elif value is not None and value != []:
            cause = Bilingual(
                f"{keys[0] if keys else 'the settings'} must be a table, not {shown(value)}",
                f"{keys[0] if keys else '설정'}에는 표를 적어야 합니다. 적힌 값: {shown(value)}",
            )
            self.mistakes.append(Mistake(cause, keys))

    def _passes(self, keys: tuple[object, ...], check: Callable[..., None], *arguments: object) -> bool:
        try:
            check(*arguments)
        except EojeolError as error:
            self.mistakes.append(Mistake(error.message, keys))
            return False
        return True


def _by_current_ids(rules: Pairs) -> Pairs:
    """So that a layer wins over the one below it, whichever id each gives the rule."""
    if not rules:
        return ()
    from eojeol.rules import current_id

    return tuple((current_id(rule), level) for rule, level in rules)


def _check_place(name: object, table: str) -> None:
    """A setting that is added at the end of the file falls into the last table."""
    if name in KEYS:
        raise EojeolError(
            Bilingual(
                f"{name} stands inside [{table}]; move it above the first [table]",
                f"{name} 설정이 [{table}] 안에 있습니다. 첫 [표]보다 위로 옮겨 주세요",
            )
        )


def _check_switch(value: object) -> None:
    if not isinstance(value, bool):
        raise EojeolError(
            Bilingual(
                f"unsafe-fixes must be true or false, not {shown(value)}",
                f"unsafe-fixes에는 true나 false를 적어야 합니다. 적힌 값: {shown(value)}",
            )
        )


def _check_path_pattern(pattern: str) -> None:
    from eojeol.workspace.patterns import Patterns

    if Patterns("", [pattern]).invalid:
        raise EojeolError(
            Bilingual(f"{shown(pattern)} is not a valid pattern", f"올바른 패턴이 아닙니다: {shown(pattern)}")
        )


def _check_pack(pack: str, is_personal: bool) -> None:
    if not pack or not pack.isprintable():
        raise EojeolError(Bilingual(f"no pack is named {shown(pack)}", f"그런 팩이 없습니다: {shown(pack)}"))
    if is_remote(pack) and not is_personal:
        raise EojeolError(
            Bilingual(
                f"{shown(pack)} is on another machine; only personal settings may name such a pack",
                f"다른 컴퓨터에 있는 팩은 개인 설정에만 적을 수 있습니다: {shown(pack)}",
            )
        )


def _check_allowed(phrase: str) -> None:
    from eojeol.house.phrases import clean_phrase

    clean_phrase(phrase)


def _check_term(avoided: object, preferred: object) -> None:
    from eojeol.house.phrases import clean_term

    clean_term(avoided, preferred)


def _check_text_pattern(pattern: str) -> None:
    from eojeol.house.ignored_text import compile_pattern

    compile_pattern(pattern)
