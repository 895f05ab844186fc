import json

import pytest

from eojeol.interop.checker import ForeignChecker

ENGLISH = {
    "en.dat": "name en\ncharset iso-8859-1\nspecial ' -*-\naffix en\nrepl-table en\n",
    "en.wl": "the\nserver/S\nisn't\nParis\nMcKay\nphone\nfine\nrun\ntime\noccasionally\na\nlot\n",
    "en_affix.dat": "SFX S Y 1\nSFX S 0 s .\n",
    "en_repl.dat": "REP 2\nREP f ph\nREP ^alot$ a_lot\n",
}


@pytest.fixture
def english(build):
    return build(ENGLISH).folder


@pytest.fixture
def checker(english):
    return ForeignChecker(str(english), "en")


def test_capitals_may_be_added_but_not_taken_away(checker):
    assert all(map(checker.accepts, ["servers", "Servers", "SERVERS", "PARIS", "MCKAY", "isn’t"]))
    assert not any(map(checker.accepts, ["paris", "sErver", "Mckay", ""]))


def test_only_words_of_the_packs_script_are_covered(checker):
    assert all(map(checker.covers, ["anything", "café", "isn't"]))
    assert not any(map(checker.covers, ["서버", "server를", "сервер", "12", "'", ""]))


@pytest.mark.parametrize(
    ("word", "best"),
    [
        ("fone", "phone"),
        ("teh", "the"),
        ("Teh", "The"),
        ("SERVRES", "SERVERS"),
        ("sever", "server"),
        ("paris", "Paris"),
        ("Mckay", "McKay"),
        ("isnt", "isn't"),
        ("theserver", "the server"),
        ("occassionaly", "occasionally"),
    ],
)
def test_the_best_suggestion(checker, word, best):
    assert checker.suggest(word)[0] == best


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("이 servre를 켠다", [("servre", "spelling")]),
        ("'the' server isn’t fine.", []),
        ("the-servre", [("servre", "spelling")]),
        ("Teh server. Teh phone", [("Teh", "spelling"), ("Teh", "spelling")]),
        ("the Servre, SERVRE, serVre", [(word, "unknown-word") for word in ("Servre", "SERVRE", "serVre")]),
        ("Servre는 이름이다", [("Servre", "unknown-word")]),
        ("xyzzy runtime", [("xyzzy", "unknown-word"), ("runtime", "unknown-word")]),
        ("servre.py my_servre servre2 --servre @servre src/servre servre() x", []),
        ("сервер 서버 東京", []),
        ("z" * 5000, [("z" * 5000, "unknown-word")]),
    ],
)
def test_misspellings_are_underlined_names_are_hints_and_code_is_left_alone(checker, text, found):
    findings = checker.check(text)
    assert [(text[finding.start : finding.end], finding.code) for finding in findings] == found
    assert all(finding.underlined == (finding.code == "spelling") for finding in findings)


def test_messages_follow_the_language(english, checker):
    assert "en 사전" in ForeignChecker(str(english), "ko").check("teh")[0].message
    assert "en dictionary" in checker.check("teh")[0].message


def test_a_pack_in_the_config_checks_its_script_beside_korean(english, eojeol, tmp_path):
    (tmp_path / ".eojeol").mkdir()
    (tmp_path / ".eojeol" / "config.toml").write_text(f'packs = ["{english.name}"]\n')
    (tmp_path / "note.md").write_text("책를 읽고 servre 설정을 고친다.\n\nteh `servre`\n", encoding="utf-8")
    done = eojeol("check", "--format", "json", "note.md")
    findings = map(json.loads, done.stdout.splitlines())
    assert [finding["suggestions"][0] for finding in findings] == ["책을", "server", "the"]
