"""A writer's jobs on the page, in Chromium. The stories of both back ends run them all."""

import base64
import io
import re

import docx
import pytest
from playwright.sync_api import expect
from release.project import ROOT
from tests.office.builders import hwp, hwp_paragraph

AXE = ROOT / "editors/web/node_modules/axe-core/axe.min.js"
PHONE, DESKTOP = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
PATIENCE_MS = 60_000
expect.set_options(timeout=PATIENCE_MS)


class Writer:
    """What a person does and sees."""

    def __init__(self, page, url):
        self.page, self.problems = page, []
        self.field, self.keys = page.locator("#text"), page.keyboard
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.problems.append(error))
        page.on("console", lambda line: "Content Security" in line.text and self.problems.append(line.text))
        own = (url, f"blob:{url.rsplit('/', 2)[0]}")
        page.on("request", lambda request: request.url.startswith(own) or self.problems.append(request.url))
        page.goto(url)

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.field.focus()
        self.keys.press("Control+A")
        self.keys.press("Control+V")

    def click(self, name):
        self.page.get_by_role("button", name=name).click()

    def drop(self, name, data):
        transfer = self.page.evaluate_handle(
            """([name, data]) => {
                const transfer = new DataTransfer();
                transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
                return transfer;
            }""",
            [name, base64.b64encode(data).decode()],
        )
        self.page.dispatch_event("#text", "drop", {"dataTransfer": transfer})

    def download(self):
        with self.page.expect_download() as started:
            self.click("교정본 내려받기")
        return started.value.suggested_filename, started.value.path().read_bytes()

    def wait_for_the_check(self):
        expect(self.page.locator("#list")).to_have_attribute("aria-busy", "false")

    def sees_underlined(self, *words):
        self.wait_for_the_check()
        expect(self.page.locator("#underlines mark")).to_have_text(list(words))

    def sees_text(self, text):
        expect(self.field).to_have_value(text)

    def faults_by_axe(self):
        self.page.evaluate(AXE.read_text("utf-8"))
        faults = self.page.evaluate("axe.run({preload: false})")["violations"]
        return [(fault["id"], [node["html"] for node in fault["nodes"]]) for fault in faults]

    def start_afresh(self):
        self.page.set_viewport_size(DESKTOP)
        self.page.emulate_media(color_scheme="light")
        if self.field.input_value():
            self.click("지우기")
        self.wait_for_the_check()


class PageJobs:
    @pytest.fixture(autouse=True)
    def _with_no_error_and_no_other_site(self, writer):
        writer.start_afresh()
        yield
        assert writer.problems == []

    def test_the_sample_is_underlined_by_kind_in_more_than_colour(self, writer):
        writer.click("예문으로 해 보기")
        writer.wait_for_the_check()
        strokes = writer.page.locator("#underlines mark").evaluate_all(
            "marks => marks.map((mark) => [mark.textContent, getComputedStyle(mark).textDecorationStyle])"
        )
        assert len({dict(strokes)[word] for word in ("됬습니다", "슬기 를", "책를")}) == 3
        writer.page.locator("#cards").get_by_role("button", name="됬습니다").click()
        expect(writer.page.locator(".card.current")).to_contain_text(re.compile("제35항.*준비가 됐다"))
        writer.page.locator("#kinds").get_by_role("button", name="띄어쓰기").click()
        expect(writer.page.locator("#underlines .spacing")).to_have_count(0)
        writer.page.locator("#kinds").get_by_role("button", name="띄어쓰기").click()

    def test_underlines_lie_under_their_words_however_lines_wrap(self, writer):
        writer.paste(("😀 어제\t빌린   책를 읽었다. " * 9 + "x" * 90 + "\n\n") * 6 + "모두의 슬기 를 모은다.")
        writer.wait_for_the_check()
        for size in (DESKTOP, PHONE):
            writer.page.set_viewport_size(size)
            writer.page.locator("#scroller").evaluate("it => it.scrollTo(0, it.scrollHeight)")
            box = writer.page.locator("#underlines mark").last.bounding_box()
            writer.page.mouse.click(box["x"] + 1, box["y"] + box["height"] / 2)
            assert writer.field.evaluate("it => it.value.slice(it.selectionStart)") == "슬기 를 모은다."
            expect(writer.page.locator(".card.current")).to_contain_text("슬기를")

    def test_korean_input_neither_flickers_nor_loses_a_syllable(self, writer):
        writer.paste("어제 빌린 책를 읽었다. 준비가 다 ")
        writer.sees_underlined("책를")
        writer.page.evaluate(
            """() => {
                window.seen = new Set();
                const lines = document.querySelector("#underlines");
                const marked = () => [...lines.querySelectorAll("mark")].map((m) => m.textContent).join();
                new MutationObserver(() => seen.add(marked())).observe(lines, {childList: true});
            }"""
        )
        input_method = writer.page.context.new_cdp_session(writer.page)
        for steps in ("ㄷ도되됬", "ㄷ다"):
            for step in steps:
                input_method.send(
                    "Input.imeSetComposition", {"text": step, "selectionStart": 1, "selectionEnd": 1}
                )
                writer.wait_for_the_check()
            input_method.send("Input.insertText", {"text": steps[-1]})
        assert writer.page.evaluate("[...seen]") == ["책를"]
        writer.keys.type(".")
        writer.sees_text("어제 빌린 책를 읽었다. 준비가 다 됬다.")
        writer.sees_underlined("책를", "됬다")

    def test_all_can_be_done_from_the_keyboard(self, writer):
        text = "준비가 다 됬다. 어제 빌린 책를 읽었다. 오늘도 책를 읽었다. 슬기 를 모은다. 누구나 할수있다."
        writer.paste(text)
        writer.sees_underlined("됬다", "책를", "책를", "슬기 를", "할수있다")
        for key, left in [
            ("F8 Enter", ["책를", "책를", "슬기 를", "할수있다"]),
            ("a", ["슬기 를", "할수있다"]),
            ("ArrowDown i", ["슬기 를"]),
            ("Control+Enter", []),
        ]:
            for each in key.split():
                writer.keys.press(each)
            writer.sees_underlined(*left)
        writer.sees_text(
            "준비가 다 됐다. 어제 빌린 책을 읽었다. 오늘도 책을 읽었다. 슬기를 모은다. 누구나 할수있다."
        )
        writer.keys.press("Tab")
        writer.click("무시한 1곳 다시 보기")
        writer.sees_underlined("할수있다")
        writer.keys.press("Escape")
        writer.keys.insert_text("안다")
        expect(writer.field).to_have_value(re.compile(r"누구나 안다\.$"))

    def test_what_is_brought_back_while_all_are_being_fixed_stays(self, writer):
        writer.paste("준비가 다 됬다. 슬기 를 모은다.")
        writer.sees_underlined("됬다", "슬기 를")
        writer.keys.press("F8")
        writer.keys.press("i")
        writer.sees_underlined("슬기 를")
        writer.page.evaluate(
            """() => new MutationObserver((_, observer) => {
                if (document.querySelector("#underlines mark")) return;
                observer.disconnect();
                document.getElementById("unignore").click();
            }).observe(document.getElementById("underlines"), { childList: true, subtree: true })"""
        )
        writer.keys.press("Control+Enter")
        expect(writer.page.get_by_text("1곳을 고쳤")).to_be_visible()
        writer.sees_text("준비가 다 됬다. 슬기를 모은다.")

    def test_undo_goes_back_through_typing_fixes_and_clearing(self, writer):
        writer.paste("책를 읽었다. 슬기 를 모은다.")
        writer.click("확실한 2곳 고치기")
        writer.sees_text("책을 읽었다. 슬기를 모은다.")
        writer.field.press("End")
        writer.keys.type(" OK")
        writer.click("지우기")
        for text in (
            "책을 읽었다. 슬기를 모은다. OK",
            "책을 읽었다. 슬기를 모은다.",
            "책를 읽었다. 슬기 를 모은다.",
        ):
            writer.keys.press("Control+Z")
            writer.sees_text(text)
        writer.sees_underlined("책를", "슬기 를")
        writer.click("다시 하기")
        writer.sees_text("책을 읽었다. 슬기를 모은다.")

    def test_it_counts_copies_and_shows_what_changed(self, writer):
        writer.paste("😀 슬기 를 모은다.\nA")
        writer.click("확실한 1곳 고치기")
        expect(writer.page.locator("#counts b")).to_have_text(["12자", "9자", "19"])
        writer.click("바뀐 곳 1")
        expect(writer.page.locator("#changes del, #changes ins")).to_have_text(["슬기 를", "슬기를"])
        writer.click("복사")
        assert writer.page.evaluate("navigator.clipboard.readText()") == "😀 슬기를 모은다.\nA"
        writer.click("되돌리기")
        expect(writer.page.get_by_role("button", name="바뀐 곳")).to_be_disabled()

    def test_a_preset_changes_what_is_underlined(self, writer):
        writer.paste("친구를 소개시켜 주었다.")
        writer.sees_underlined()
        writer.page.get_by_label("글의 종류").select_option("formal")
        writer.sees_underlined("소개시켜")
        writer.page.get_by_label("글의 종류").select_option("default")
        writer.sees_underlined()

    def test_the_draft_its_file_and_my_words_survive_a_reload(self, writer):
        writer.drop("글.txt", "어제 꿿뜗쀍을 보았다.\r\n준비가 다 됬다.\r\n책를 읽었다.".encode("utf-16"))
        writer.sees_underlined("꿿뜗쀍을", "됬다", "책를")
        writer.click("내 낱말에 추가")
        writer.sees_underlined("됬다", "책를")
        writer.click("내 낱말에 추가")
        writer.sees_underlined("책를")
        writer.page.reload()
        writer.sees_underlined("책를")
        writer.click("확실한 1곳 고치기")
        writer.sees_underlined()
        copy = "어제 꿿뜗쀍을 보았다.\r\n준비가 다 됬다.\r\n책을 읽었다.".encode("utf-16")
        assert writer.download() == ("글.교정.txt", copy)

        writer.click("내 낱말")
        writer.click("삭제: 꿿뜗쀍")
        writer.click("삭제: 됬다")
        writer.keys.press("Escape")
        writer.sees_underlined("꿿뜗쀍을", "됬다")
        writer.click("지우기")
        writer.page.wait_for_function(
            "() => !JSON.stringify([localStorage, sessionStorage]).includes('보았다')"
        )

    def test_a_word_file_comes_back_with_the_chosen_fixes(self, writer):
        document, file = docx.Document(), io.BytesIO()
        document.add_paragraph("😀 어제 빌린 ").add_run("책를 읽었다.").bold = True
        document.add_paragraph("준비가 다 됬다.")
        document.save(file)
        writer.drop("보고서.docx", file.getvalue())
        writer.sees_underlined("책를", "됬다")
        writer.click("고치기: 책를 → 책을")
        writer.field.press("Enter")
        expect(writer.page.locator("#toast")).to_contain_text("문단")
        name, data = writer.download()
        body = docx.Document(io.BytesIO(data)).element.body
        assert name == "보고서.교정.docx"
        assert "".join(body.xpath(".//w:t/text()")) == "😀 어제 빌린 책을 읽었다.준비가 다 됬다."
        assert "을" in "".join(body.xpath(".//w:ins//w:t/text()"))

    def test_a_hancom_file_is_read(self, writer):
        writer.drop("공문.hwp", hwp(hwp_paragraph("준비가 다 됬다.")))
        writer.click("확실한 1곳 고치기")
        writer.sees_underlined()
        assert writer.download() == ("공문.hwp.교정.txt", "준비가 다 됐다.".encode("utf-8-sig"))

    def test_a_file_that_cannot_be_read_costs_no_text(self, writer):
        writer.paste("쓰던 글")
        writer.drop("<img src=x>.pdf", b"%PDF")
        expect(writer.page.get_by_role("alert")).to_contain_text("<img src=x>.pdf: PDF는 읽을 수 없습니다")
        writer.click("닫기")
        writer.sees_text("쓰던 글")

    def test_text_stays_text(self, writer):
        writer.paste("<img src=x> 책를 <b>읽었다</b>.")
        writer.click("고치기: 책를 → 책을")
        writer.click("바뀐 곳 1")
        expect(writer.page.locator("#changes")).to_have_text("<img src=x> 책를책을 <b>읽었다</b>.")
        expect(writer.page.locator("main img")).to_have_count(0)

    def test_it_passes_axe(self, writer):
        assert writer.faults_by_axe() == []
        writer.paste("준비가 다 됬다. 슬기 를 모아 책를 읽었다. 어제 꿿뜗쀍을 보았다.")
        writer.wait_for_the_check()
        assert writer.faults_by_axe() == []
        writer.page.set_viewport_size(PHONE)
        writer.page.emulate_media(color_scheme="dark")
        assert writer.faults_by_axe() == []
        assert writer.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        for opener in ("도움말", re.compile("^내 낱말$")):
            writer.click(opener)
            assert writer.faults_by_axe() == []
            writer.keys.press("Escape")
