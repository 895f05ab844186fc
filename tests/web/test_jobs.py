"""The jobs of the page, without a browser."""

import random
import unicodedata
from base64 import b64decode, b64encode

import pytest
from tests.web.texts import utf16_slice, words_with_errors

from eojeol_web.jobs import draft, service
from eojeol_web.jobs.service import PageService
from eojeol_web.utf16 import length_of
from eojeol_web.workspaces import Workspaces


class Page:
    """Keeps the notes, as the page does."""

    def __init__(self, folder=None):
        self.service = PageService(Workspaces(folder))
        self._notes = {}

    def do(self, job, **fields):
        return self.service.do({"job": job, "draft": "a", **fields})

    def open(self, text, syntax="text", **preferences):
        return self._found(self.do("open", text=text, syntax=syntax, **preferences), text, preferences)

    def check(self, text, *edits, **preferences):
        answer = self.do("check", edits=list(edits), length=length_of(text), **preferences)
        return self._found(answer, text, preferences)

    def _found(self, answer, text, preferences):
        self._notes |= answer["notes"]
        if answer["progress"] is not None:
            return self.check(text, **preferences)
        marks = answer["marks"]
        return [(start, self._notes[number]) for start, number in zip(marks[::2], marks[1::2], strict=True)]


@pytest.fixture
def page(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    return Page()


def test_after_any_edits_the_findings_are_those_of_a_new_check(page, korean):
    chance, text = random.Random(25), words_with_errors(80)
    page.open(text)
    for _ in range(15):
        start = chance.randrange(len(text))
        end = min(start + chance.choice([0, 1, 5, 60]), len(text))
        new = chance.choice(["", " ", "\n", "\n\n", "😀", " 됬다. ", "책를"])
        edit = {"start": length_of(text[:start]), "end": length_of(text[:end]), "text": new}
        text = text[:start] + new + text[end:]
        assert [
            (at, utf16_slice(text, at, note["length"]), note["message"])
            for at, note in page.check(text, edit)
        ] == [
            (length_of(text[: f.start]), text[f.start : f.end], f.message) for f in korean.check(text, "text")
        ]


def test_a_long_text_is_checked_in_turns(page, monkeypatch):
    monkeypatch.setattr(draft, "TURN_SECONDS", 0.002)
    monkeypatch.setattr("eojeol.incremental.scan.BATCH_CHARACTERS", 1)
    text = "어제 빌린 책를 읽었다.\n" * 40
    assert 0 < page.do("open", text=text, syntax="text")["progress"] < 1
    assert len(page.open(text)) == 40


def test_a_note_is_sent_once(page):
    answer = page.do("open", text="책를 읽었다.\n책를 읽었다.", syntax="text")
    assert (len(answer["marks"]), len(answer["notes"])) == (4, 1)
    assert page.do("check", edits=[], length=15) == answer | {"notes": {}}


def test_a_draft_that_is_closed_idle_or_out_of_step_is_asked_for_again(page, monkeypatch):
    page.open("글")
    page.service.forget_idle()
    assert page.check("글") == []
    assert page.do("check", edits=[], length=2) == {"lost": True}
    page.do("close")
    assert page.do("check", edits=[], length=1) == {"lost": True}
    page.open("글")
    monkeypatch.setattr(service, "IDLE_SECONDS", -1)
    page.service.forget_idle()
    assert page.do("check", edits=[], length=1) == {"lost": True}


def test_the_preset_and_the_language_apply(page):
    text = "그 글은 널리 읽혀졌다."
    assert [note["hint"] for _, note in page.open(text)] == [True]
    ((_, note),) = page.check(text, preset="formal", language="en")
    assert note["code"] == "style" and not note["hint"] and "passive" in note["explanation"]


def test_a_string_in_code_is_not_fixed_unseen(page):
    found = page.open('# 책를 읽었다.\nkey = "책를 읽었다."\n', "python")
    assert [note["certain"] for _, note in found] == [True, False]
    assert page.do("fixable", starts=[start for start, _ in found]) == {"starts": [2]}


@pytest.mark.parametrize(
    ("name", "link", "is_held"),
    [
        ("a.md", "docs/a.md", True),
        ("a.md", "/guide/", True),
        ("b.md", "docs/a.md", False),
        ("", "/guide/", False),
    ],
)
def test_a_heading_that_the_project_links_to_is_not_fixed_unseen(page, tmp_path, name, link, is_held):
    text = "# 할수있다\n\n됬다\n"
    for path, content in {".git/HEAD": "", "docs/a.md": text, "README.md": f"[글]({link}#할수있다)"}.items():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_text(content, "utf-8")
    page = Page(tmp_path)
    assert [start for start, _ in page.open(text, "markdown", name=name)] == [2, 8]
    assert page.do("fixable", starts=[2, 8]) == {"starts": [8] if is_held else [2, 8]}


def test_nothing_is_fixed_unseen_while_the_settings_are_broken(page, tmp_path):
    (tmp_path / "eojeol").mkdir()
    (tmp_path / "eojeol/config.toml").write_text('allow = ["됬다" "책를"]', "utf-8")
    assert len(page.open("일이 됬다.")) == 1
    assert "설정에 잘못이" in page.do("fixable", starts=[3])["error"]


@pytest.mark.parametrize("text", ["어제 꿿뜗쀍을 보았다.", "준비가 다 됬다."], ids=["noun", "allow"])
def test_a_word_is_added_and_removed(page, text):
    ((_, note),) = page.open(text)
    assert page.do("add", word=note["word"]) == page.do("words") == {"words": [note["word"]]}
    assert page.check(text) == []
    assert page.do("remove", word=note["word"]) == {"words": []}
    assert len(page.check(text)) == 1


def test_removing_a_noun_leaves_the_rest_of_its_file(page, tmp_path):
    file = tmp_path / "eojeol/nouns.txt"
    file.parent.mkdir()
    file.write_bytes("# 이름\r\n가온\r\n가온누리\r\n".encode("cp949"))
    page.do("remove", word={"kind": "noun", "text": "가온"})
    assert file.read_bytes().decode("cp949") == "# 이름\r\n가온누리\r\n"


@pytest.mark.parametrize(
    ("encoding", "newline", "form"),
    [("cp949", "\r\n", "NFC"), ("utf-16", "\r\n", "NFC"), ("utf-8-sig", "\r", "NFC"), ("utf-8", "\n", "NFD")],
)
def test_a_copy_is_saved_as_its_file_was(page, encoding, newline, form):
    def saved(text):
        first = "# 제목" if encoding == "cp949" else "# 😀"
        return unicodedata.normalize(form, f"{first}\n\n{text}\n".replace("\n", newline)).encode(encoding)

    file = {"name": "글.md", "data": b64encode(saved("어제 빌린\n**책**를 읽었다.")).decode()}
    opened = page.do("read", **file)
    ((start, note),) = page.open(opened["text"], opened["syntax"])
    changes = [{"start": start, "end": start + note["length"], "text": note["suggestions"][0]["text"]}]
    copy = page.do("revise", **file, changes=changes)
    assert (copy["name"], b64decode(copy["data"])) == ("글.교정.md", saved("어제 빌린\n**책**을 읽었다."))


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        ({"job": "read", "name": "a.pdf", "data": ""}, "PDF"),
        ({"job": "read", "name": "a.png", "data": "AAAAAA=="}, "바이너리"),
        ({"job": "read", "name": "a.docx", "data": "AAAA"}, "a.docx"),
        ({"job": "add", "word": {"kind": "noun", "text": "a!"}}, "명사"),
        ({"job": "open", "text": "", "syntax": "x"}, "syntax"),
        ({"job": "fixable", "starts": ["a"]}, "요청"),
        ({"job": "other"}, "요청"),
    ],
)
def test_a_job_that_cannot_be_done_says_why(page, job, cause):
    assert cause in page.do(**job)["error"]
