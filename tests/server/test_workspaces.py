from concurrent.futures import ThreadPoolExecutor

import pytest
from tests.server.client import ERROR, FEW_CAPABILITIES, HINT, IMPATIENT, INFO, WARNING, folder_item, write

NOUN = "뷁쀍퉭스"
TEXT = f"{NOUN}에서 책을 읽는다."


def noun_files(top):
    return {path.parent: path.read_text(encoding="utf-8") for path in top.rglob("nouns.txt")}


def severities(buffer):
    return {diagnostic["code"]: diagnostic["severity"] for diagnostic in buffer.diagnostics()}


def test_a_noun_takes_every_particle_and_hada_with_a_hyphen(client, project):
    write(project / ".eojeol/nouns.txt", f"{NOUN}-\n")
    text = f"{NOUN}는 {NOUN}에서부터 {NOUN}를 {NOUN}했다. {NOUN}을 본다."
    assert client.open(project / "docs/a.md", text).marked() == [f"{NOUN}을"]


def test_adding_writes_the_noun_without_its_particle_and_clears_every_document(client, project, tmp_path):
    one, other = client.open(project / "docs/a.md", TEXT), client.open(project / "b.md", f"{NOUN}가 온다.")
    assert one.diagnostics()
    assert other.diagnostics()
    one.apply(one.action(NOUN, f"작업 영역 사전에 추가: {NOUN}"))
    assert noun_files(tmp_path) == {project / ".eojeol": f"{NOUN}\n"}
    assert one.diagnostics() == other.diagnostics() == []


@pytest.mark.parametrize(
    ("document", "home"),
    [
        ("first/docs/a.md", "first"),
        ("second/docs/a.md", "second"),
        ("first/inner/docs/a.md", "first/inner"),
        ("first/nested/docs/a.md", "first/nested"),
        ("later/docs/a.md", "later"),
        ("removed/docs/a.md", "removed/docs"),
        ("홀로 있는 #1/a.md", "홀로 있는 #1"),
    ],
)
def test_the_noun_goes_to_the_documents_own_folder(launch, tmp_path, document, home):
    (tmp_path / "first/nested/.eojeol").mkdir(parents=True)
    client = launch().initialize(*(tmp_path / name for name in ("first", "second", "first/inner", "removed")))
    event = {"added": [folder_item(tmp_path / "later")], "removed": [folder_item(tmp_path / "removed")]}
    client.notify("workspace/didChangeWorkspaceFolders", {"event": event})
    buffer = client.open(tmp_path / document, TEXT)
    buffer.apply(buffer.action(NOUN, "작업 영역 사전"))
    assert noun_files(tmp_path) == {tmp_path / home / ".eojeol": f"{NOUN}\n"}


def test_an_unsaved_buffer_belongs_to_the_only_folder(client, project):
    write(project / ".eojeol/nouns.txt", NOUN)
    assert client.open("untitled:Untitled-1", f"{TEXT} 됬다", "plaintext").marked() == ["됬다"]


def test_an_unsaved_buffer_with_no_folder_has_the_personal_dictionary(launch, personal, tmp_path):
    buffer = launch().initialize().open("untitled:Untitled-1", TEXT, "plaintext")
    assert buffer.diagnostics()
    (addition,) = [action for action in buffer.actions(NOUN) if "사전" in action["title"]]
    buffer.apply(addition)
    assert noun_files(tmp_path) == {personal: f"{NOUN}\n"}
    assert buffer.diagnostics() == []


def test_files_take_effect_in_an_editor_that_watches_none(launch, project, personal):
    buffer = (
        launch()
        .initialize(project, capabilities=FEW_CAPABILITIES)
        .open(project / "docs/a.md", f"{TEXT} 책를 읽는다.")
    )
    assert set(severities(buffer)) == {"unknown-word", "particle"}
    write(personal / "nouns.txt", NOUN)
    assert set(severities(buffer)) == {"particle"}
    write(project / "draft", '[severity]\nparticle = "hint"\n')
    (project / "docs/.eojeol").mkdir(parents=True)
    (project / "draft").rename(project / "docs/.eojeol/config.toml")
    assert severities(buffer) == {"particle": HINT}
    (personal / "nouns.txt").unlink()
    assert set(severities(buffer)) == {"unknown-word", "particle"}


def test_settings_apply_in_the_documented_order(launch, project, personal):
    codes = ["spelling", "particle", "extra-space", "missing-space"]

    def table(level, codes):
        return "[severity]\n" + "".join(f'{code} = "{level}"\n' for code in codes)

    write(personal / "config.toml", table("error", codes))
    write(project / ".eojeol/config.toml", table("warning", codes[1:]))
    client = launch()
    client.settings[project.as_uri()] = {"severity": {codes[3]: "hint"}}
    client.initialize(project, options={"eojeol": {"severity": dict.fromkeys(codes[2:], "info")}})
    buffer = client.open(project / "a.md", "됬다.\n\n책를 읽는다.\n\n슬기 를 모은다.\n\n할수있다.")
    assert severities(buffer) == dict(zip(codes, [ERROR, WARNING, INFO, HINT], strict=True))


def test_each_folder_has_its_own_editor_settings(launch, tmp_path):
    client = launch().initialize(tmp_path / "one", tmp_path / "other")
    one, other = client.open(tmp_path / "one/a.md", "됬다"), client.open(tmp_path / "other/b.md", "됬다")
    assert one.marked() == other.marked() == ["됬다"]
    client.settings[(tmp_path / "other").as_uri()] = {"severity": {"spelling": "off"}}
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    assert other.marked() == []
    one.append(".")
    assert one.marked() == ["됬다"]


def test_settings_may_be_pushed_and_change_the_language(launch, project):
    client = launch().initialize(project, capabilities=FEW_CAPABILITIES)
    buffer = client.open(project / "a.md", "됬다")
    (korean,) = buffer.diagnostics()
    assert buffer.actions()[0]["title"] == "고치기: 됐다"
    client.notify("workspace/didChangeConfiguration", {"settings": {"eojeol": {"language": "en"}}})
    (english,) = buffer.diagnostics()
    assert english["message"] != korean["message"]
    assert buffer.actions()[0]["title"] == "Change to 됐다"


def test_an_editor_with_only_a_root_has_that_folder(launch, project, tmp_path):
    client = launch().initialize(options=IMPATIENT, workspaceFolders=None, rootUri=project.as_uri())
    client.execute("eojeol.addNoun", (project / "docs/a.md").as_uri(), "workspace", NOUN)
    assert list(noun_files(tmp_path)) == [project / ".eojeol"]


def test_an_excluded_file_is_not_checked(client, project):
    write(project / ".eojeol/config.toml", 'exclude = ["vendor/"]')
    assert client.open(project / "vendor/a.md", "됬다").marked() == []
    assert client.open(project / "a.md", "됬다").marked() == ["됬다"]


def test_opening_the_dictionary_creates_it(client, project):
    client.execute("eojeol.openDictionary", project.as_uri(), "workspace")
    assert client.wait_for("window/showDocument")["uri"] == (project / ".eojeol/nouns.txt").as_uri()
    assert noun_files(project) == {project / ".eojeol": ""}


def test_two_servers_adding_at_once_lose_nothing(launch, project):
    file = project / ".eojeol/nouns.txt"
    file.parent.mkdir()
    file.write_bytes("# 우리 팀의 용어\r\n".encode("cp949"))
    clients = [launch().initialize(project), launch().initialize(project)]
    batches = [[first + chr(ord("가") + 28 * number) for number in range(30)] for first in "뷁쀍"]

    def add(client, nouns):
        for noun in nouns:
            client.execute("eojeol.addNoun", (project / "a.md").as_uri(), "workspace", noun)

    with ThreadPoolExecutor() as pool:
        list(pool.map(add, clients, batches))
    comment, *nouns, end = file.read_bytes().decode("cp949").split("\r\n")
    assert (comment, sorted(nouns), end) == ("# 우리 팀의 용어", sorted(batches[0] + batches[1]), "")
