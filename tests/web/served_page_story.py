"""The page of `eojeol serve`, in Chromium."""

import os

import pytest
from playwright.sync_api import expect
from tests.web.browsing import chromium
from tests.web.page_jobs import DESKTOP, PHONE, PageJobs, Writer
from tests.web.served import Served


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as context:
        yield context


@pytest.fixture(scope="module")
def writer(browser, tmp_path_factory):
    with Served(tmp_path_factory.mktemp("home")) as server:
        yield Writer(browser.new_page(), f"{server.url}/")


class TestJobs(PageJobs):
    pass


def test_a_long_list_is_shown_in_part_and_fixed_in_whole(writer):
    writer.paste("어제 빌린 책를 읽었다.\n" * 400)
    writer.wait_for_the_check()
    writer.click("뒤의 280곳 보기")
    expect(writer.page.get_by_role("button", name="앞의 60곳 보기")).to_be_attached()
    writer.click("확실한 400곳 고치기")
    writer.sees_text("어제 빌린 책을 읽었다.\n" * 400)
    writer.sees_underlined()


def test_a_stopped_server_says_so_and_the_next_one_takes_over_in_english(browser, tmp_path):
    with Served(tmp_path) as server:
        writer = Writer(browser.new_page(), f"{server.url}/")
        writer.paste("책를 읽었다.")
        writer.sees_underlined("책를")
    writer.keys.insert_text(" 준비가 다 됬다.")
    expect(writer.page.get_by_role("alert")).to_contain_text("서버가 멈춰서")

    server.personal.mkdir(parents=True)
    (server.personal / "config.toml").write_text('language = "en"\npreset = "formal"')
    with Served(tmp_path, f"--port={server.port}"):
        writer.sees_underlined("책를", "됬다")
        expect(writer.page.locator("#notices")).to_be_empty()
        writer.page.reload()
        expect(writer.page.get_by_role("button", name="Fix 2 certain")).to_be_visible()
        expect(writer.page.get_by_label("Preset")).to_have_value("formal")
        assert writer.faults_by_axe() == []


@pytest.mark.skipif(not os.environ.get("SCREENSHOTS"), reason="only for the pictures")
def test_it_sits_for_its_pictures(writer):
    writer.start_afresh()
    writer.click("예문으로 해 보기")
    expect(writer.page.locator("#toast")).to_be_empty()
    writer.page.locator("#cards").get_by_role("button", name="다듬을수있는").click()
    writer.page.mouse.move(0, 0)
    for name, size, colours in [
        ("page", DESKTOP | {"height": 660}, "light"),
        ("page-dark", DESKTOP, "dark"),
        ("page-phone", PHONE, "light"),
        ("page-phone-dark", PHONE, "dark"),
    ]:
        writer.page.set_viewport_size(size)
        writer.page.emulate_media(color_scheme=colours)
        writer.page.locator(".card.current").scroll_into_view_if_needed()
        writer.page.screenshot(path=f"{os.environ['SCREENSHOTS']}/{name}.png")
