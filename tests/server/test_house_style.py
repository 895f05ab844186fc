"""A team's settings: the same in the editor as in CI, and written by quick fixes."""

import json
import os
import subprocess
import tomllib

import pytest
from tests.server.client import COMMAND, FEW_CAPABILITIES, HINT, WARNING, write

from eojeol import Checker
from eojeol.rules import catalog
from eojeol.workspace.baseline import marks_of
from eojeol.workspace.baseline_writing import write_baseline
from eojeol_ls.uris import path_of

CONFIG = ".eojeol/config.toml"
SEVERITIES = [None, "error", "warning", "info", "hint"]


def rule_of(text):
    (finding,) = Checker().check(text)
    return finding.rule


def test_house_style_gives_the_findings_of_the_command(client, project, personal):
    config = f"""allow = ["디렉토리"]
        ignore-patterns = ['«.*?»']
        rules = {{ {rule_of("됬다")} = "info", {rule_of("슬기 를 모은다.")} = "off" }}
        terms = {{ "깃헙" = "깃허브" }}"""
    text = "디렉토리를 연다. «책를 읽는다»\n\n됬다.\n\n슬기 를 모은다.\n\n깃헙은 편하다.\n"
    write(project / CONFIG, config)
    write(project / "a.md", text)
    buffer = client.open(project / "a.md", text)
    shown = [
        (buffer.text_at(each["range"]), each["code"], SEVERITIES[each["severity"]], each["message"])
        for each in buffer.diagnostics()
    ]
    env = os.environ | {"XDG_CONFIG_HOME": str(personal.parent), "EOJEOL_NO_CACHE": "1"}
    run = subprocess.run(
        [*COMMAND, "check", "--format", "json", "a.md"], cwd=project, env=env, capture_output=True
    )
    rows = map(json.loads, run.stdout.splitlines())
    assert [row[1:] for row in shown] == [(row["code"], row["severity"], row["message"]) for row in rows]
    assert [row[:3] for row in shown] == [("됬다", "spelling", "info"), ("깃헙은", "term", "warning")]
    buffer.apply(buffer.action("깃헙", "고치기: 깃허브는"))
    assert "깃허브는 편하다" in buffer.text


def test_old_findings_are_hints_wherever_they_move_and_new_ones_are_underlined(client, project, monkeypatch):
    def severities():
        return [diagnostic["severity"] for diagnostic in buffer.diagnostics()]

    text = "이제 할수있다.\n"
    write(project / "a.md", text)
    buffer = client.open(project / "a.md", text)
    assert severities() == [WARNING]
    monkeypatch.chdir(project)
    (project / ".eojeol").mkdir()
    write_baseline({"a.md": marks_of(text, Checker().check(text))}, ["."])
    assert severities() == [HINT]
    buffer.replace(0, 0, "슬기 를 모은다.\n\n")
    assert severities() == [WARNING, HINT]
    buffer.apply(buffer.action("슬기", "확실한 것 모두 고치기 (1곳)"))
    assert severities() == [HINT]
    buffer.apply(buffer.action("할수", "고치기: 할 수 있다"))
    assert severities() == []


def test_a_damaged_baseline_is_named_and_the_check_goes_on(client, project):
    write(project / ".eojeol/baseline.txt", "<<<<<<< HEAD\n")
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]
    assert "baseline.txt:1:" in client.shown()


def test_allowing_writes_the_word_without_its_particle_and_keeps_comments(client, project):
    write(project / CONFIG, '# 우리 팀의 설정\nexclude = ["vendor/"]  # 남의 글\n')
    buffer = client.open(project / "docs/a.md", "**디렉토리**에서 연다.\n\n디렉토리를 연다.\n\n됬다.")
    assert len(buffer.marked()) == 3
    buffer.apply(buffer.action("디렉토리", "허용하기: 디렉토리"))
    assert buffer.marked() == ["됬다"]
    config = (project / CONFIG).read_text("utf-8")
    assert config.startswith('# 우리 팀의 설정\nexclude = ["vendor/"]  # 남의 글\n')
    assert tomllib.loads(config)["allow"] == ["디렉토리"]


def test_turning_a_rule_off_writes_the_setting(client, project):
    buffer = client.open(project / "docs/a.md", "됬다.\n\n책를 읽는다.")
    assert buffer.marked() == ["됬다", "책를"]
    buffer.apply(buffer.action("책를", "작업 영역에서 이 규칙 끄기"))
    assert buffer.marked() == ["됬다"]
    assert tomllib.loads((project / CONFIG).read_text()) == {"rules": {rule_of("책를 읽는다."): "off"}}


def test_a_buffer_with_no_folder_writes_the_personal_settings(launch, personal):
    buffer = launch().initialize().open("untitled:a", "됬다.\n\n책를 읽는다.")
    buffer.apply(buffer.action("됬다", "개인 설정에서 이 표기 허용하기"))
    buffer.apply(buffer.action("책를", "개인 설정에서 이 규칙 끄기"))
    assert set(tomllib.loads((personal / "config.toml").read_text("utf-8"))) == {"allow", "rules"}


def test_a_broken_config_is_not_written_over(client, project):
    write(project / CONFIG, "allow = [")
    buffer = client.open(project / "a.md", "됬다")
    assert "config.toml:1:" in client.shown()
    buffer.apply(buffer.action("됬다", "허용하기"))
    assert "한꺼번에 고치지 않습니다" in client.shown() and "설정을 저장하지 못했습니다" in client.shown()
    assert (project / CONFIG).read_text() == "allow = ["


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.md", "markdown", "됬다. 책를 읽는다.\n\n됬다.\n"),
        ("a.py", "python", "# 됬다. 책를 읽는다.\n\n# 됬다.\n"),
    ],
)
def test_a_comment_turns_one_rule_off_for_one_line(open_text, name, language, text):
    buffer = open_text(text, name, language)
    buffer.apply(buffer.action("됬다", "for this line"))
    assert f"eojeol: ignore[{rule_of('됬다')}]" in buffer.text.replace("-next-line", "")
    assert buffer.marked() == ["책를", "됬다"]


def test_an_underline_that_a_noun_would_silence_offers_to_add_it(client, project):
    buffer = client.open(project / "a.md", "메세지를 보낸다.")
    assert [diagnostic["severity"] for diagnostic in buffer.diagnostics()] == [WARNING]
    buffer.apply(buffer.action("메세지", "작업 영역 사전에 추가: 메세지"))
    assert buffer.diagnostics() == []


def test_a_diagnostic_links_to_its_rules_page_and_keeps_its_code(open_text, shared_client):
    buffer = open_text("책를 읽는다.")
    (diagnostic,), rule = buffer.diagnostics(), catalog()[rule_of(buffer.text)]
    link = diagnostic["codeDescription"]["href"]
    page = path_of(link).read_text("utf-8")
    assert diagnostic["code"] == "particle"
    assert page.startswith(f"# {rule.id}\n\n{rule.explanation['en']}")
    assert rule.examples[0][0] in page
    assert open_text(page, "page.md").marked() == []

    path_of(link).unlink()
    buffer.apply(buffer.action("책를", f"Explain the rule {rule.id}"))
    assert shared_client.wait_for("window/showDocument")["uri"] == link
    assert path_of(link).read_text("utf-8") == page


@pytest.mark.skipif(os.name != "posix", reason="Windows has no modes")
def test_a_cache_that_the_server_makes_is_private(launch, project, personal):
    client = launch("import os; os.umask(0o022)").initialize(project)
    assert "codeDescription" in client.open(project / "a.md", "됬다").diagnostics()[0]
    assert (personal.parent / "cache").stat().st_mode & 0o777 == 0o700


@pytest.mark.parametrize("hindrance", ["editor", "cache", "no-cache"])
def test_a_rule_is_explained_in_a_message_where_no_page_can_be_shown(launch, project, personal, hindrance):
    if hindrance == "cache":
        write(personal.parent / "cache", "a file in the folder's place")
    prelude = "import os; os.environ['EOJEOL_NO_CACHE'] = '1'" if hindrance == "no-cache" else None
    client = launch(prelude).initialize(
        project, **{"capabilities": FEW_CAPABILITIES} if hindrance == "editor" else {}
    )
    buffer = client.open(project / "a.md", "됬다")
    assert "codeDescription" not in buffer.diagnostics()[0]
    buffer.apply(buffer.action("됬다", "규칙 설명 보기"))
    assert catalog()[rule_of("됬다")].explanation["ko"] in client.shown()
