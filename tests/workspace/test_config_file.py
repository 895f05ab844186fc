import pickle
import random

import pytest

from eojeol.errors import in_language
from eojeol.workspace import FileError, Resolver, Settings, parse_settings, read_text
from eojeol.workspace.config_editing import add_allowed, set_rule
from eojeol.workspace.config_file import ConfigFile

CONFIG = """\
# 우리 팀의 설정
language = "en"
allow = [
    "디렉토리",  # 예전부터 이렇게 썼다
    "메세지",
]
ignore-patterns = ['\\[\\[.*?\\]\\]', "#\\\\S+"]
unsafe-fixes = true
preset = "casual"
[rules]  # 규칙
glossary = "error"

[terms]
"유저" = "사용자"
"깃헙" = "깃허브"
"""
SETTINGS = Settings(
    language="en",
    allow=("디렉토리", "메세지"),
    ignore_patterns=(r"\[\[.*?\]\]", r"#\S+"),
    unsafe_fixes=True,
    preset="casual",
    rules=(("glossary", "error"),),
    terms=(("유저", "사용자"), ("깃헙", "깃허브")),
)


def test_every_setting_reaches_the_checker(tmp_path, write):
    write(".eojeol/config.toml", CONFIG)
    workspace = Resolver().resolve(tmp_path)
    assert (workspace.settings, workspace.problems) == (SETTINGS._replace(fail_on="info"), ())
    findings = workspace.checker.check("유저는 디렉토리를 연다. [[잘 됬다]]", "text")
    assert [(finding.rule, finding.severity) for finding in findings] == [("glossary", "error")]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause", "lost"),
    [
        ('"en"', '"fr"', 2, "unknown language 'fr'", {"language": ""}),
        ('"en"', "en", 2, "not valid TOML", {"language": ""}),
        ('"메세지"', '" "', 5, "word or phrase", {"allow": ("디렉토리",)}),
        ('"메세지"', "3", 3, "list of strings", {"allow": ("디렉토리",)}),
        ('"메세지",\n]', '"메세지",\n', 3, "not valid TOML", {"allow": ()}),
        ('"#', '"(#', 7, "not a valid pattern", {"ignore_patterns": SETTINGS.ignore_patterns[:1]}),
        ("= true", '= "yes"', 8, "true or false", {"unsafe_fixes": None}),
        ("unsafe-fixes", "unsafe_fixes", 8, "unknown setting", {"unsafe_fixes": None}),
        ("[rules] ", "[rules ", 10, "not valid TOML", {"rules": ()}),
        ("glossary =", "glosary =", 11, "did you mean glossary", {"rules": ()}),
        ("glossary =", "spelling =", 11, "under [severity]", {"rules": ()}),
        ('"error"', '"loud"', 11, "unknown severity", {"rules": ()}),
        ('"유저" =', "유저 =", 14, 'needs quotes, as in "유저"', {"terms": SETTINGS.terms[1:]}),
        ('"깃허브"', '["깃허브"]', 15, "word or phrase", {"terms": SETTINGS.terms[:1]}),
        ('"깃허브"\n', '"깃허브"\nexclude = ["a"]\n', 16, "move it above", {}),
        (
            '"깃허브"\n',
            '"깃허브"\n"깃헙" = "깃허브"\n',
            16,
            "'깃헙' is set twice; the first is on line 15",
            {},
        ),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_mistake_is_named_with_its_line_and_the_rest_applies(old, new, line, cause, lost, newline):
    config = ConfigFile(CONFIG.replace(old, new).replace("\n", newline), "config.toml")
    (problem,) = config.problems
    assert problem.startswith(f"config.toml:{line}: ") and cause in problem
    assert in_language(problem, "ko").startswith(f"config.toml:{line}: ") and problem.korean != problem
    assert config.settings == SETTINGS._replace(**lost)


def test_no_damage_to_the_file_raises():
    generator = random.Random(1)
    for _ in range(400):
        text = list(CONFIG)
        for _ in range(generator.randint(1, 4)):
            text[generator.randrange(len(text))] = generator.choice(["", '"""', "[[", *"\"'[]{}=.#\\\n\0"])
        assert all(p.startswith("config.toml:") for p in ConfigFile("".join(text), "config.toml").problems)


def test_an_editor_may_write_the_keys_in_its_own_way():
    settings, problems = parse_settings({"unsafeFixes": False, "ignorePatterns": ["a"]}, "editor")
    assert (settings.over(SETTINGS).unsafe_fixes, settings.ignore_patterns, problems) == (False, ("a",), [])


def test_an_error_keeps_both_languages_between_processes():
    with pytest.raises(FileError) as caught:
        read_text("missing.md")
    error = pickle.loads(pickle.dumps(caught.value))
    assert in_language(error, "ko") == "missing.md: 그런 파일이나 폴더가 없습니다"
    assert in_language(error, "en") == str(error) == "missing.md: no such file or directory"


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("cp949", "\r\n"), ("utf-16", "\r\n")])
def test_an_edit_changes_only_its_own_lines(write, encoding, newline):
    path = write(".eojeol/config.toml", CONFIG.replace("\n", newline).encode(encoding))
    for word in ("컨텐츠", "디렉토리", 'say "안녕"'):
        add_allowed(path, word)
    set_rule(path, "glossary", "hint")
    set_rule(path, "term-two-ways", "info")
    expected = CONFIG.replace('"메세지",\n', '"메세지",\n    "컨텐츠",\n    "say \\"안녕\\"",\n').replace(
        'glossary = "error"\n', 'glossary = "hint"\nterm-two-ways = "info"\n'
    )
    assert path.read_bytes() == expected.replace("\n", newline).encode(encoding)


@pytest.mark.parametrize(
    "text",
    [
        None,
        "# 주석",
        'language = "ko"',
        '[severity]\nspelling = "info"',
        "rules = {}",
        'rules.foreign-spelling = "off"',
    ],
)
def test_an_edit_finds_its_place_in_any_file(tmp_path, write, text):
    path = tmp_path / ".eojeol/config.toml" if text is None else write(".eojeol/config.toml", text)
    set_rule(path, "glossary", "off")
    add_allowed(path, "디렉토리")
    workspace = Resolver().resolve(tmp_path)
    assert workspace.problems == () and workspace.settings.allow == ("디렉토리",)
    assert dict(workspace.settings.rules)["glossary"] == "off"


@pytest.mark.parametrize("text", ["allow = [", 'allow = "말"'])
def test_a_file_with_a_mistake_is_not_edited(write, text):
    path = write(".eojeol/config.toml", text)
    with pytest.raises(FileError, match="not changed"):
        add_allowed(path, "디렉토리")
    assert path.read_text("utf-8") == text
