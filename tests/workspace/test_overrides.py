"""Settings by path, shared settings and glossaries."""

import unicodedata

import pytest

from eojeol.workspace import Resolver, language_for, parse_settings
from eojeol.workspace.config_editing import add_allowed, set_rule
from eojeol.workspace.config_file import ConfigFile
from eojeol.workspace.glossary_file import parse_glossary

CONFIG = """\
preset = "technical"

[[overrides]]
files = ["blog/", "*.txt", "!blog/serious/"]
preset = "casual"
exclude = ["draft.*"]

[overrides.rules]
doe-dwae = "error"

[[overrides]]
files = ["blog/*.yml"]
syntax = "yaml-messages"
terms."유저" = "사용자"

[overrides.rules]
doe-dwae = "hint"
"""
GLOSSARY = {"유저": ("사용자", "외래어, 줄입니다", "error"), "장님": ("", "", "")}


def workspace_for(path):
    return Resolver().resolve(path.parent).for_file(path)


@pytest.mark.parametrize(
    ("name", "preset", "level", "syntax"),
    [
        ("a.md", "technical", None, ""),
        ("docs/a.txt", "casual", "error", ""),
        ("blog/2024/a.md", "casual", "error", ""),
        ("blog/serious/a.txt", "technical", None, ""),
        ("blog/a.yml", "casual", "hint", "yaml-messages"),
    ],
)
def test_each_override_that_matches_applies_in_order(tmp_path, write, name, preset, level, syntax):
    write(".eojeol/config.toml", CONFIG)
    settings = workspace_for(tmp_path / name).settings
    assert (settings.preset, dict(settings.rules).get("doe-dwae"), settings.syntax) == (preset, level, syntax)


def test_files_that_match_alike_share_a_checker_and_a_nearer_folder_wins(tmp_path, write):
    write(".eojeol/config.toml", CONFIG)
    write("blog/team/.eojeol/config.toml", 'preset = "formal"')
    workspace = Resolver().resolve(tmp_path)
    assert workspace.for_file("a.txt") is workspace.for_file("b.txt") is not workspace.for_file("a.md")
    assert [workspace.excludes(name) for name in ("draft.txt", "draft.md")] == [True, False]
    assert workspace_for(tmp_path / "blog/team/a.md").settings.preset == "formal"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"hint"', '"loud"', 17, "unknown severity"),
        ('"error"', '"loud"', 9, "unknown severity"),
        ('"yaml-messages"', '"yml"', 13, "unknown syntax 'yml'"),
        ('files = ["blog/*.yml"]', "", 11, "needs the files"),
        ('"technical"\n', '"technical"\nsyntax = "text"', 2, "under [[overrides]]"),
        ('"casual"', "casual", 5, "not valid TOML"),
        ('"사용자"\n', '"사용자"\nterms."유저" = { use = "이용자" }', 15, "'유저' is set twice"),
        ('"사용자"', '{ use = "사용자", reason = "" }', 14, "unknown key 'reason'"),
    ],
)
def test_a_mistake_in_an_override_is_named_with_its_line(old, new, line, cause):
    config = ConfigFile(CONFIG.replace(old, new), "config.toml")
    (problem,) = config.problems
    assert problem.startswith(f"config.toml:{line}: ") and cause in problem
    assert config.settings.overrides[0].files == ("blog/", "*.txt", "!blog/serious/")


def test_a_duplicate_term_is_named_with_both_lines():
    text = '[terms]\n"유저" = "사용자"\n"깃헙" = "깃허브"\n"유저" = "이용자"\n\n"장님" = ""\n'
    assert ConfigFile(text, "c").problems == ["c:4: '유저' is set twice; the first is on line 2"]


def test_a_term_may_have_the_name_of_a_setting():
    assert ConfigFile('[terms]\npreset = "프리셋"\nextend = "확장"', "c").problems == []
    assert "move it above" in ConfigFile('[terms]\npreset = "formal"', "c").problems[0]


def test_an_edit_stays_out_of_the_overrides(tmp_path, write):
    path = write(".eojeol/config.toml", CONFIG)
    add_allowed(path, "디렉토리")
    set_rule(path, "typo", "off")
    settings = workspace_for(tmp_path / "a.md").settings
    assert (settings.allow, settings.rules) == (("디렉토리",), (("typo", "off"),))


def test_a_shared_file_lies_under_the_one_that_extends_it_and_is_watched(tmp_path, write):
    write(".git/HEAD", "")
    write(
        "style/team.toml", 'language = "en"\npreset = "formal"\nglossaries = "terms.csv"\nexclude = ["/old"]'
    )
    write("style/terms.csv", "유저,사용자\n깃헙,깃허브\n")
    write(
        "app/.eojeol/config.toml", 'extend = "../style/team.toml"\npreset = "casual"\nterms."유저" = "회원"'
    )
    resolver, folder = Resolver(), tmp_path / "app"
    workspace = resolver.resolve(folder)
    assert (workspace.problems, workspace.settings.preset, language_for(folder)) == ((), "casual", "en")
    assert [found.suggestions for found in workspace.checker.check("유저는 깃헙을 쓴다.")] == [
        ("회원은",),
        ("깃허브를",),
    ]
    assert workspace.excludes("app/old/a.md") and workspace.excludes("style/terms.csv")
    assert resolver.resolve(folder) is workspace
    write("style/terms.csv", "")
    assert resolver.resolve(folder).fingerprint != workspace.fingerprint


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ('extend = "../outside.toml"', "outside the checkout"),
        ('glossaries = ["../outside.toml"]', "outside the checkout"),
        ('extend = ".git/config"', "outside the checkout"),
        ('extend = "loop.toml"', "in a circle"),
        ('extend = "missing.toml"', "no such file"),
    ],
)
def test_a_file_that_cannot_be_named_breaks_the_settings(tmp_path, write, setting, cause):
    for name in ("outside.toml", "top/.git/config"):
        write(name, "")
    write("top/loop.toml", 'extend = ".eojeol/config.toml"')
    write("top/.eojeol/config.toml", setting)
    workspace = Resolver().resolve(tmp_path / "top")
    (problem,) = workspace.problems
    assert workspace.broken and ".toml:1: " in problem and cause in problem


def test_an_editor_cannot_name_files():
    assert "only config.toml" in parse_settings({"extend": "a.toml"}, "editor")[1][0]


@pytest.mark.parametrize(
    "text",
    [
        '유저,사용자,"외래어, 줄입니다",error\n장님\n',
        '금지어,대체어,이유,심각도,담당\r\n유저,사용자,"외래어,\n줄입니다",오류,편집\r\n,,,,\r\n장님,,,,\r\n,서버,,,\r\n',
        "Severity\tUse\tAvoid\tNote\nError\t사용자\t유저\xa0\t외래어, 줄입니다\n\t\t장님\t\n",
        "sep=;\r유저;사용자;외래어, 줄입니다;error\r장님;;;\r장님",
        unicodedata.normalize(
            "NFD", "쓰지 않을 말;쓸 말;비고;심각도\n유저; 사용자;외래어, 줄입니다;error\n장님"
        ),
    ],
    ids=["no headings", "Korean headings", "tabs", "declared", "decomposed"],
)
def test_a_glossary_is_read_as_people_save_it(text):
    assert parse_glossary(text, "terms") == (GLOSSARY, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp949", "utf-16"])
def test_a_glossary_is_read_in_any_encoding(tmp_path, write, encoding):
    write(
        "terms.txt",
        "금지어\t대체어\t이유\t심각도\r\n유저\t사용자\t외래어, 줄입니다\t오류\r\n".encode(encoding),
    )
    write(".eojeol/config.toml", 'glossaries = ["terms.txt"]')
    (found,) = Resolver().resolve(tmp_path).checker.check("유저가 왔다.")
    assert (found.message, found.severity, found.suggestions) == ("외래어, 줄입니다", "error", ("사용자가",))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("유저,사용자\n\n유저,이용자\n", "terms:3: '유저' is set twice; the first is on line 1"),
        ("avoid,use,note\n유저,사용자,짧고, 쉽다\n", "terms:2: more cells"),
        ('장님\n유저,"사용자\n깃헙,깃허브\n', "terms:2: not valid CSV"),
        ("유저,사용자,,loud\n", "terms:1: unknown severity"),
        ("용어,대체어\n유저,사용자\n", "terms:1: the headings name no column"),
    ],
)
def test_a_mistake_in_a_glossary_is_named_with_its_line(text, expected):
    (problem,) = parse_glossary(text, "terms")[1]
    assert problem.startswith(expected) and problem.korean != problem
