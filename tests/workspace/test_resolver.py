import weakref

import pytest

from eojeol.workspace import Resolver, Settings, language_for, parse_settings


def test_the_nearest_setting_wins_and_the_editor_is_nearest(tmp_path, write):
    write("personal/eojeol/config.toml", 'language = "en"\nseverity = {spelling = "hint", particle = "off"}')
    write(".eojeol/config.toml", 'severity = {spelling = "info", malformed = "info", confusion = "info"}')
    write("a/.eojeol/config.toml", 'severity = {malformed = "error", confusion = "error"}')
    settings = Resolver().resolve(tmp_path / "a/b", Settings(severity=(("confusion", "off"),))).settings
    assert settings.language == "en"
    assert dict(settings.severity) == {
        "spelling": "info",
        "particle": "off",
        "malformed": "error",
        "confusion": "off",
    }


def test_nouns_come_from_every_folder_upward_and_the_personal_one(tmp_path, write):
    write("personal/eojeol/nouns.txt", "뷁쀍퉭스")
    write(".eojeol/nouns.txt", "퉭쀍뷁스")
    write("a/.eojeol/nouns.txt", "쀍퉭뷁스")

    def known(folder):
        checker = Resolver().resolve(folder).checker
        return [checker.accepts(word) for word in ("뷁쀍퉭스를", "퉭쀍뷁스를", "쀍퉭뷁스를")]

    assert known(tmp_path / "a") == [True, True, True]
    assert known(tmp_path) == [True, True, False]
    assert known(None) == [True, False, False]


def test_a_workspace_is_kept_until_a_file_appears_changes_or_goes(tmp_path, write):
    resolver = Resolver()
    empty = resolver.resolve(tmp_path)
    assert resolver.resolve(tmp_path / "a") is empty
    write(".eojeol/config.toml", 'language = "en"')
    assert resolver.resolve(tmp_path).settings.language == "en"
    write(".eojeol/config.toml", 'language = "ko" ')
    assert resolver.resolve(tmp_path).settings.language == "ko"
    (tmp_path / ".eojeol/config.toml").unlink()
    assert resolver.resolve(tmp_path) is empty


def test_an_outdated_workspace_is_let_go(tmp_path, write):
    resolver = Resolver()
    write(".eojeol/nouns.txt", "도커")
    outdated = weakref.ref(resolver.resolve(tmp_path))
    write(".eojeol/nouns.txt", "도커\n깃")
    assert resolver.resolve(tmp_path).nouns == ["도커", "깃"]
    assert outdated() is None


def test_excluded_paths_are_relative_to_their_workspace(tmp_path, write):
    write("personal/eojeol/config.toml", 'exclude = ["drafts/old"]')
    write(".eojeol/config.toml", 'exclude = ["/top.md", "vendor/", "*.po"]')
    write("a/.eojeol/config.toml", 'exclude = ["!ko.po"]')
    names = ["top.md", "a/top.md", "a/vendor/b.md", "a/ja.po", "a/ko.po", "a/drafts/old/b.md"]
    excluded = [
        name for name in names if Resolver().resolve((tmp_path / name).parent).excludes(tmp_path / name)
    ]
    assert excluded == ["top.md", "a/vendor/b.md", "a/ja.po", "a/drafts/old/b.md"]


@pytest.mark.parametrize(
    ("config", "cause"),
    [
        ("language = ", "not valid TOML"),
        ('langauge = "en"', "unknown setting 'langauge'"),
        ("language = 1", "unknown language 1"),
        ('severity = "off"', "severity must be a table"),
        ('severity = {spelling = "loud"}', "'loud'"),
        ('severity = {grammar = "off"}', "unknown code 'grammar'"),
        ('exclude = "vendor"', "exclude must be a list of strings"),
        ('exclude = ["!"]', "not a valid pattern"),
        ('packs = ["no-such-pack"]', "no-such-pack"),
    ],
)
def test_a_bad_setting_is_a_message_and_checking_goes_on(tmp_path, write, config, cause):
    write(".eojeol/config.toml", config)
    workspace = Resolver().resolve(tmp_path)
    (problem,) = workspace.problems
    assert "config.toml:1: " in problem and cause in problem and workspace.broken
    assert workspace.checker.check("책를")[0].suggestions[0].endswith("을")


@pytest.mark.parametrize("table", [None, [], {}, {"severity": [], "language": None}])
def test_editors_write_no_settings_in_several_ways(table):
    assert parse_settings(table, "editor") == (Settings(), [])


def test_the_fingerprint_follows_all_that_changes_findings_and_nothing_else(tmp_path, write):
    def fingerprint():
        return Resolver().resolve(tmp_path).fingerprint

    seen = [fingerprint()]
    for name, text in [
        ("config.toml", 'allow = ["디렉토리"]'),
        ("nouns.txt", "도커"),
        ("nouns.txt", "도커-"),
        ("overlay.txt", "+ 깃깔나 VA"),
    ]:
        write(f".eojeol/{name}", text)
        seen.append(fingerprint())
    assert len(set(seen)) == len(seen)
    write(".eojeol/baseline.txt", "")
    assert fingerprint() == seen[-1]


def test_the_checkers_own_files_are_never_checked(tmp_path):
    workspace = Resolver().resolve(tmp_path)
    assert workspace.excludes(".eojeol/nouns.txt") and not workspace.excludes("eojeol/nouns.txt")


def test_the_language_can_be_asked_alone(tmp_path, write):
    assert language_for(tmp_path) == "ko"
    write(".eojeol/config.toml", 'language = "en"')
    write("a/.eojeol/config.toml", "language = ")
    assert language_for(tmp_path / "a") == "en"
