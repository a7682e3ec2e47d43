"""The demo's page in a real browser: with the real bot, and with a scripted one for what it seldom sends."""

import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from sandbox.demo import Demo

QUIET_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
TIMEOUT_MILLISECONDS = 30_000
NUMBERS = ("one", "two", "three", "four", "five", "six", "seven")


class Visitor:
    def __init__(self, page):
        self.page = page
        self.box = page.get_by_role("textbox", name="Message")

    def person(self, name):
        return self.page.locator("#people button", has_text=name)

    def be(self, name, chat="Garden Club"):
        for button in (self.person(name), self.page.locator("#chats button", has_text=chat)):
            button.click()
            expect(button).to_have_attribute("aria-pressed", "true")

    def say(self, text):
        self.box.fill(text)
        self.box.press("Enter")
        return self.message(text)

    def message(self, text):
        own_words = self.page.locator(".text", has_text=text)
        return self.page.locator(".message:not(.from-bot)", has=own_words).last

    def answer(self, text):
        return self.page.locator(".from-bot", has_text=text).last

    def click(self, label):
        self.page.get_by_role("button", name=label, exact=True).last.click()

    def attach(self, *files):
        self.page.set_input_files("#files", [{"name": n, "mimeType": "x/x", "buffer": b} for n, b in files])


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("the demo's page is tested in Chromium, and there is no `chromium` on PATH")
    expect.set_options(timeout=TIMEOUT_MILLISECONDS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET_FLAGS)


@pytest.fixture
def visit(browser):
    """Opens the page. A script error, or a request to anywhere else, fails the test."""
    troubles = []

    def open_page(url, **options):
        page = browser.new_page(**options)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("request", lambda request: request.url.startswith(url) or troubles.append(request.url))
        page.on("console", lambda line: "Security Policy" in line.text and troubles.append(line.text))
        page.goto(url)
        expect(page.get_by_text("Newcomer joined")).to_be_attached()
        return Visitor(page)

    yield open_page
    for context in browser.contexts:
        context.close()
    assert troubles == []


@pytest.fixture
def real_demo(tmp_path):
    command = [Path(sysconfig.get_path("scripts"), "filteredwall"), "demo", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=tmp_path) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())
            assert address, "the demo did not print its address"
            yield address[0]
        finally:
            process.terminate()
    assert process.returncode == 0


@pytest.fixture
def demo(telegram):
    """The page alone. The test plays the bot, through `api`."""
    with Demo(telegram, lambda chat_id, message_id: None) as page:
        yield page


def test_a_first_visit_to_the_real_bot(real_demo, visit):
    visitor = visit(real_demo)
    page = visitor.page

    def try_idea(title):
        page.get_by_role("button", name=title).click()
        expect(visitor.box).not_to_be_empty()
        return visitor.say(visitor.box.input_value())

    talk = try_idea("Chat as usual")
    expect(talk.locator(".fate")).to_have_text("published")
    talk.locator("summary").click()
    expect(talk.get_by_role("progressbar")).to_have_count(9)

    expect(try_idea("Add a rule").locator(".reason")).to_have_text("admins are exempt")
    expect(visitor.answer("pineapple")).to_be_visible()
    disguised = try_idea("Try to slip past it")
    expect(disguised).to_have_class(re.compile("ghost"))
    expect(disguised.locator(".reason")).to_have_text('block if text has "pineapple"')

    talk.get_by_role("button", name="Edit").click()
    expect(visitor.say("Has anyone grown a pineapple?").locator(".fate")).to_have_text("removed")
    expect(try_idea("Post an advert")).to_have_class(re.compile("ghost"))

    expect(visitor.person("Owner").locator(".unread")).to_be_visible()
    page.get_by_role("button", name="See why, and undo it").click()
    expect(visitor.answer("P1neapple")).to_be_visible()
    expect(visitor.person("Owner").locator(".unread")).to_have_count(0)


def test_the_real_bot_bans_by_reply_and_time_ends_it(real_demo, visit):
    visitor = visit(real_demo)
    visitor.be("Newcomer")
    expect(visitor.say("Good morning").locator(".fate")).to_have_text("published")
    visitor.be("Owner")
    visitor.message("Good morning").get_by_role("button", name="Reply").click()
    visitor.box.fill("/ba")
    visitor.page.get_by_role("option").get_by_text("/ban", exact=True).click()
    visitor.say(visitor.box.input_value() + "1h")

    expect(visitor.person("Newcomer")).to_contain_text("banned")
    visitor.be("Newcomer")
    expect(visitor.box).to_be_hidden()
    visitor.click("1 day")
    visitor.click("Join again")
    expect(visitor.say("I am back").locator(".fate")).to_have_text("published")
    expect(visitor.page.get_by_text("1 day later")).to_be_visible()


def test_a_newcomer_takes_the_captcha_of_the_real_bot(real_demo, visit):
    visitor = visit(real_demo)
    page = visitor.page
    page.get_by_role("button", name="Turn on the captcha").click()
    expect(visitor.box).to_have_value("/captcha on")
    visitor.box.press("Enter")
    expect(visitor.answer("The captcha is on")).to_be_visible()

    page.get_by_role("button", name="Take the captcha").click()
    prompt = visitor.answer("show that you are a person")
    expect(page.locator("#barred")).to_contain_text("captcha")
    expect(prompt.get_by_role("button", name="9", exact=True)).to_be_in_viewport()
    numbers = re.search(r"What is (\w+) plus (\w+)", prompt.inner_text()).groups()
    visitor.click(str(sum(NUMBERS.index(number) + 1 for number in numbers)))

    expect(prompt).to_contain_text("tidied away")
    expect(visitor.say("Good morning").locator(".fate")).to_have_text("published")


def test_a_raid_on_the_real_bot_is_banned_and_locked_out_from_one_card(real_demo, visit):
    visitor = visit(real_demo)
    page = visitor.page
    visitor.say("/rule clear")
    visitor.say('/rule add flag if text has "crypto"')
    expect(visitor.answer("saved")).to_be_visible()
    page.get_by_role("button", name="Start a raid").click()
    adverts = page.locator(".message:not(.from-bot)", has_text="richquick")
    expect(adverts.locator(".fate")).to_have_text(["flagged"] * 12)

    page.get_by_role("button", name="Ban them all").click()
    card = visitor.answer("A rush:")
    card.get_by_role("button", name="Ban all (12)").click()
    expect(card).to_contain_text("12 senders are banned")
    card.get_by_role("button", name="Lock down").click()
    expect(card).to_contain_text("is locked down")

    visitor.be("Member")
    expect(adverts.locator(".fate")).to_have_text(["removed"] * 12)
    expect(page.get_by_text("Raider 1 joined")).to_have_count(0)
    expect(page.locator("#barred")).to_contain_text("only admins can post")
    visitor.click("1 hour")
    expect(visitor.say("That was quick").locator(".fate")).to_have_text("published")


def test_on_a_phone_from_adding_the_bot_to_a_decided_appeal(real_demo, visit):
    visitor = visit(real_demo, viewport={"width": 390, "height": 844})
    visitor.say("/rule clear")
    visitor.be("Owner", "Private chat")
    visitor.click("Add me to a group")
    expect(visitor.page.get_by_role("status")).to_contain_text("new, empty group")
    expect(visitor.message("/rule clear")).to_have_count(0)
    expect(visitor.answer("With no set-up")).to_be_in_viewport()
    visitor.say("/warn @newcomer")
    expect(visitor.answer("warning 1 of 3")).to_be_visible()

    visitor.be("Newcomer")
    visitor.click("Ask why, or appeal")
    visitor.click("Appeal")
    expect(visitor.answer("What should the admins know?")).to_be_visible()
    visitor.say("It was a joke")
    visitor.be("Owner", "Private chat")
    visitor.answer("It was a joke").get_by_role("button", name="Accept").click()
    visitor.say("/settings")
    keys = visitor.answer("Held messages wait").locator(".key")
    expect(keys.last).to_be_visible()
    assert keys.evaluate_all("keys => new Set(keys.slice(0, 4).map(key => key.offsetWidth)).size") == 1
    visitor.be("Newcomer", "Private chat")
    expect(visitor.answer("agreed with your appeal")).to_be_in_viewport()


def test_formatting_is_drawn_and_peoples_markup_is_not(api, demo, visit):
    visitor = visit(demo.url)
    markup = '<img src=x onerror="alert(1)"><b>bold</b> &amp;'
    expect(visitor.say(markup).locator(".text")).to_have_text(markup)
    expect(visitor.message(markup).locator(".text *")).to_have_count(0)

    text = "😀 <b>Bold <i>both</i></b> <tg-spoiler>rude</tg-spoiler> example.com"
    api.sendMessage(chat_id=demo.group.id, text=text, parse_mode="HTML")
    answer = visitor.answer("Bold")
    expect(answer.locator(".text b i")).to_have_text("both")
    expect(answer.get_by_text("rude")).to_have_css("color", "rgba(0, 0, 0, 0)")
    visitor.click("Spoiler")
    expect(answer.get_by_text("rude")).not_to_have_css("color", "rgba(0, 0, 0, 0)")
    answer.get_by_role("link").click()
    expect(visitor.page.get_by_role("status")).to_contain_text("stays offline")


def test_buttons_give_toasts_alerts_and_deep_links(telegram, api, demo, visit):
    keys = [{"text": "Remove", "callback_data": data} for data in ("first", "second")]
    link = {"text": "Appeal", "url": f"https://t.me/{telegram.bot.username}?start=appeal-7"}
    api.sendMessage(chat_id=demo.group.id, text="Card", reply_markup={"inline_keyboard": [keys, [link]]})
    visitor = visit(demo.url)
    visitor.be("Member")

    for role, alert in (("status", False), ("dialog", True)):
        visitor.click("Remove")
        query = telegram.wait_until(lambda: dict(api.news(timeout=1)).get("callback_query"))
        assert (query["data"], query["from"]["id"]) == ("second", demo.member.id)
        api.answerCallbackQuery(callback_query_id=query["id"], text="Admins only", show_alert=alert)
        expect(visitor.page.get_by_role(role)).to_contain_text("Admins only")
    visitor.click("Close")

    visitor.click("Appeal")
    expect(visitor.message("/start appeal-7")).to_be_visible()
    question = api.sendMessage(chat_id=demo.member.id, text="Why?", reply_markup={"force_reply": True})
    expect(visitor.page.locator("#context")).to_contain_text("Why?")
    expect(visitor.say("It was a joke")).to_be_visible()
    assert demo.member.private.messages[-1].reply_to.id == question["message_id"]


def test_pictures_and_files_go_both_ways(api, demo, visit, picture):
    visitor = visit(demo.url)
    visitor.attach(("a.png", picture), ("b.png", picture))
    expect(visitor.say("Album")).to_be_visible()
    visitor.attach(("правила.html", b"<script>alert(1)</script>"))
    expect(visitor.say("Rules")).to_be_visible()
    first, second, document = demo.group.messages
    assert (first.file, first.raw["media_group_id"]) == (picture, second.raw["media_group_id"])

    api.sendPhoto(chat_id=demo.group.id, photo=first.raw["photo"][0]["file_id"], caption="Chart")
    api.sendDocument(chat_id=demo.group.id, document=document.raw["document"]["file_id"], caption="Export")
    expect(visitor.answer("Chart").get_by_alt_text("Picture")).to_have_js_property("naturalWidth", 1000)
    with visitor.page.expect_download() as download:
        visitor.answer("Export").get_by_role("link", name="правила.html").click()
    assert download.value.path().read_bytes() == document.file


def test_on_a_dark_phone_a_mute_can_be_skipped(telegram, api, demo, visit):
    demo.group.post(demo.member, "w" * 300)
    demo.group.restrict(demo.member, until=telegram.now() + 600)
    api.getUpdates(offset=telegram.last_update_id + 1)
    visitor = visit(demo.url, viewport={"width": 340, "height": 640}, color_scheme="dark")
    visitor.be("Member")
    expect(visitor.page.get_by_text("Member is muted for")).to_be_in_viewport()
    visitor.click("Skip to the end")
    expect(visitor.page.get_by_role("button", name="Send")).to_be_in_viewport(ratio=1)
    expect(visitor.message("www").locator(".bubble")).to_be_in_viewport(ratio=0.99)

    demo.stop()
    expect(visitor.page.get_by_role("alert")).to_contain_text("not answering")


@pytest.fixture
def web(demo):
    with httpx.Client(base_url=demo.url, trust_env=False) as client:
        yield client


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Origin": "null"},
        {"Origin": "http://other.invalid"},
        {"Origin": "http://other.invalid", "Host": "other.invalid"},
    ],
)
def test_other_sites_cannot_act(demo, web, headers):
    assert web.post("/Owner/group/post", data={"text": "Hello"}, headers=headers).status_code == 403
    assert demo.group.messages == []


def test_only_its_own_host_names_can_read(web):
    assert web.get("/Owner/group/state", headers={"Host": "localhost:8000"}).status_code == 200
    assert web.get("/Owner/group/state", headers={"Host": "localhost.invalid"}).status_code == 403
    assert web.get("/..%2Fdemo.py").status_code == 404


@pytest.mark.parametrize(
    ("action", "form", "size", "complaint"),
    [
        ("post", {"text": " "}, None, "Write something"),
        ("post", {"text": "x" * 4097}, None, "at most 4096"),
        ("post", {"text": "x", "message": "999"}, None, "not in this chat"),
        ("post", {}, 0, "empty files"),
        ("post", {}, 21 * 1024 * 1024, "up to 20 MB"),
        ("edit", {"text": "x", "message": "1"}, None, "only their own"),
        ("press", {"message": "1", "button": "0"}, None, "button is gone"),
        ("skip", {"seconds": "-5"}, None, "whole number"),
    ],
)
def test_bad_input_is_refused_in_plain_words(demo, web, action, form, size, complaint):
    files = None if size is None else {"file": ("file.bin", bytes(size))}
    response = web.post(f"/Member/group/{action}", data=form, files=files, headers={"Origin": demo.url})
    assert (response.status_code, demo.group.messages) == (400, [])
    assert complaint in response.text


def test_each_person_has_a_telegram_language_and_each_line_a_direction(demo, visit):
    visitor = visit(demo.url)
    picker = visitor.page.get_by_label("Telegram's language")
    visitor.be("Member")
    picker.select_option("fa")
    expect(visitor.page.locator("#toast")).to_be_visible()
    text = visitor.say("سلام!\nHello there, and welcome!").locator(".text")
    expect(text).to_have_css("unicode-bidi", "plaintext")
    assert demo.group.history[-1].author.raw["language_code"] == "fa"
    visitor.be("Owner")
    expect(picker).to_have_value("en")
