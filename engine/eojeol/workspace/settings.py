"""The settings, as config.toml and editors give them."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from eojeol.errors import Bilingual, EojeolError
from eojeol.finding import SEVERITIES
from eojeol.house.choices import (
    DEFAULT_PRESET,
    LANGUAGES,
    PRESETS,
    check_choice,
    check_code,
    check_rule,
    shown,
)
from eojeol.house.phrases import TermEntry, clean_phrase, clean_term
from eojeol.links import is_remote
from eojeol.prose.syntaxes import SYNTAXES

Pairs = tuple[tuple[str, str], ...]
Terms = tuple[tuple[str, str | TermEntry], ...]


class Override(NamedTuple):
    """Settings for the files that some patterns match."""

    files: tuple[str, ...]
    settings: "Settings"


class Settings(NamedTuple):
    """One layer of settings. What it leaves empty, the layers below it decide."""

    language: str = ""
    severity: Pairs = ()
    exclude: tuple[str, ...] = ()
    packs: tuple[str, ...] = ()
    rules: Pairs = ()
    allow: tuple[str, ...] = ()
    terms: Terms = ()
    ignore_patterns: tuple[str, ...] = ()
    unsafe_fixes: bool | None = None
    preset: str = ""
    fail_on: str = ""
    extend: tuple[str, ...] = ()
    glossaries: tuple[str, ...] = ()
    overrides: tuple[Override, ...] = ()
    syntax: str = ""
    """Only an override has one."""
    switched_on: tuple[str, ...] = ()
    """The rules and codes that run even if they are off. Only a flag names any."""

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
            fail_on=self.fail_on or below.fail_on,
            extend=below.extend + self.extend,
            glossaries=below.glossaries + self.glossaries,
            overrides=below.overrides + self.overrides,
            syntax=self.syntax or below.syntax,
            switched_on=below.switched_on + self.switched_on,
        )


DEFAULTS = Settings(language="ko", unsafe_fixes=False, preset=DEFAULT_PRESET, fail_on="info")
KEYS = tuple(field.replace("_", "-") for field in Settings._fields[: Settings._fields.index("syntax")])
_KEYS_OF_AN_OVERRIDE = ("files", "syntax", *(key for key in KEYS if key != "overrides"))
_AS_EDITORS_WRITE = {"ignorePatterns": "ignore-patterns", "unsafeFixes": "unsafe-fixes", "failOn": "fail-on"}
_SUFFIXES = (".toml", ".csv", ".tsv")
_ONLY_IN_AN_OVERRIDE = Bilingual(
    "this setting belongs under [[overrides]]", "[[overrides]] 아래에만 적을 수 있는 설정입니다"
)
_NO_FILES = Bilingual(
    'an override needs the files that it is for, as in files = ["docs/"]',
    '[[overrides]]에는 적용할 파일을 files = ["docs/"] 꼴로 적어야 합니다',
)


class Mistake(NamedTuple):
    cause: Bilingual
    keys: tuple[object, ...]
    """The way to it: a setting, then a table's key, a list's item or an override's number, and so on."""


def parse_settings(table: object, origin: str) -> tuple[Settings, list[str]]:
    """The settings of an editor that are valid, and a message for each that is not."""
    settings, mistakes = sift_settings(table, names_files=False)
    return settings, [mistake.cause.after(f"{origin}: ") for mistake in mistakes]


def sift_settings(
    table: object, is_personal: bool = False, names_files: bool = True
) -> tuple[Settings, list[Mistake]]:
    """Only personal settings are surely the user's own: those of an editor may come with a repository."""
    sieve = _Sieve(table, KEYS)
    settings, overrides = _settings_in(sieve, is_personal, names_files), []
    for number, section in enumerate(sieve.tables("overrides")):
        inner = _Sieve(section, _KEYS_OF_AN_OVERRIDE)
        files = inner.strings("files", _check_path_pattern)
        overrides.append(Override(files, _settings_in(inner, is_personal, names_files)))
        mistakes = inner.mistakes or ([] if files else [Mistake(_NO_FILES, ())])
        sieve.mistakes += (Mistake(cause, ("overrides", number, *keys)) for cause, keys in mistakes)
    return settings._replace(overrides=tuple(overrides)), sieve.mistakes


def _settings_in(sieve: "_Sieve", is_personal: bool, names_files: bool) -> Settings:
    check_file = _check_file_name if names_files else _refuse_file_name
    return Settings(
        language=sieve.choice("language", LANGUAGES, "language"),
        severity=sieve.pairs("severity", check_code),
        exclude=sieve.strings("exclude", _check_path_pattern),
        packs=sieve.strings("packs", lambda pack: _check_pack(pack, is_personal)),
        rules=_by_current_ids(sieve.pairs("rules", check_rule)),
        allow=sieve.strings("allow", clean_phrase),
        terms=tuple(
            (key, entry if isinstance(entry, str) else clean_term(key, entry)[1])
            for key, entry in sieve.pairs("terms", clean_term)
        ),
        ignore_patterns=sieve.strings("ignore-patterns", _check_text_pattern),
        unsafe_fixes=sieve.single("unsafe-fixes", _check_switch),
        preset=sieve.choice("preset", PRESETS, "preset"),
        fail_on=sieve.choice("fail-on", SEVERITIES, "severity"),
        extend=sieve.strings("extend", check_file, may_be_one=True),
        glossaries=sieve.strings("glossaries", check_file, may_be_one=True),
        syntax=sieve.choice("syntax", SYNTAXES, "syntax"),
    )


class _Sieve:
    """Lets through the values that pass a check, and notes the others."""

    def __init__(self, table: object, keys: Sequence[str]) -> None:
        self.mistakes: list[Mistake] = []
        self._given: dict[object, Any] = {}
        for name, value in self._entries(table, ()):
            key = _AS_EDITORS_WRITE.get(name, name)
            if key in _KEYS_OF_AN_OVERRIDE and key not in keys:
                self.mistakes.append(Mistake(_ONLY_IN_AN_OVERRIDE.after(f"{key}: "), (key,)))
            elif self._passes((key,), check_choice, key, keys, "setting"):
                self._given[key] = value

    def single(self, key: str, check: Callable[[object], None]) -> Any:
        return (
            self._given[key] if key in self._given and self._passes((key,), check, self._given[key]) else None
        )

    def choice(self, key: str, choices: Collection[str], what: str) -> str:
        """An editor's form leaves an empty string where nothing is chosen."""
        if self._given.get(key) == "":
            return ""
        return self.single(key, lambda value: check_choice(value, choices, what)) or ""

    def pairs(self, key: str, check: Callable[[Any, Any], object]) -> tuple[tuple[str, Any], ...]:
        entries = self._entries(self._given.get(key), (key,))
        return tuple(
            (name, value)
            for name, value in entries
            if self._passes((key, name), _check_place, name, value, key)
            and self._passes((key, name), check, name, value)
        )

    def strings(self, key: str, check: Callable[[str], object], may_be_one: bool = False) -> tuple[str, ...]:
        if may_be_one and isinstance(self._given.get(key), str):
            self._given[key] = [self._given[key]]
        strings = self._items(key, str, Bilingual("a list of strings", '["…", "…"] 꼴로 문자열 목록을'))
        return tuple(item for item in strings if self._passes((key, item), check, item))

    def tables(self, key: str) -> list[object]:
        return self._items(key, Mapping, Bilingual(f"tables, each under [[{key}]]", f"[[{key}]] 꼴로 표를"))

    def _items(self, key: str, kind: type, wanted: Bilingual) -> list[Any]:
        value = self._given.get(key, [])
        # Lua cannot tell an empty list from an empty table.
        items = value if isinstance(value, list | tuple) or value == {} else []
        for wrong in [item for item in items if not isinstance(item, kind)] if items is value else [value]:
            cause = Bilingual(
                f"{key} must be {wanted}, not {shown(wrong)}",
                f"{key}에는 {wanted.korean} 적어야 합니다. 적힌 값: {shown(wrong)}",
            )
            self.mistakes.append(Mistake(cause, (key,)))
        return [item for item in items if isinstance(item, kind)]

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

    def _passes(self, keys: tuple[object, ...], check: Callable[..., object], *arguments: object) -> bool:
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


def _check_place(name: object, value: object, table: str) -> None:
    """A setting added at the end of the file falls into the last table. But `preset` may be a term."""
    is_for_a_setting = isinstance(value, list | bool) or (
        isinstance(value, str) and (value in (*LANGUAGES, *PRESETS, *SEVERITIES) or value.endswith(_SUFFIXES))
    )
    if name in KEYS and (table != "terms" or is_for_a_setting):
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


def _check_file_name(name: str) -> None:
    if not name or not name.isprintable():
        raise EojeolError(
            Bilingual(f"no file is named {shown(name)}", f"그런 파일이 없습니다: {shown(name)}")
        )


def _refuse_file_name(name: str) -> None:
    raise EojeolError(
        Bilingual(
            f"only config.toml may name a file such as {shown(name)}",
            f"파일 이름은 config.toml에만 적을 수 있습니다: {shown(name)}",
        )
    )


def _check_text_pattern(pattern: str) -> None:
    from eojeol.house.ignored_text import compile_pattern

    compile_pattern(pattern)
