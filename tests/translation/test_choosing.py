"""Who gets which language."""

import pytest

from handlers.routing import command_menus
from handlers.routing.command_menus import translated_languages
from storage.tables.menus import published_menus
from tests.conversations.door.answering import prompts
from tests.harness import DAY

pytestmark = pytest.mark.usefixtures("made_up_languages")
SIGNS = {"Ж": "ru", "ç": "pt", "ژ": "fa"}


def language_in(shown):
    text = shown if isinstance(shown, str) else " ".join([shown.text, *shown.labels])
    return "+".join(code for sign, code in SIGNS.items() if sign in text) or "en"


def starts(bot, name, tag):
    person = bot.telegram.person(name, language=tag)
    bot.dm(person, "/start")
    return person


def test_in_private_it_is_telegrams_language_until_another_is_chosen(telegram, bot):
    ana = starts(bot, "Ana", "pt-br")
    assert language_in(ana.private.bot_messages[0]) == "pt"
    assert language_in(starts(bot, "Olek", "pl").private.bot_messages[0]) == "en"

    menu = bot.dm(ana, "/language")
    assert menu.labels[:5] == ["English", "Português", "Русский", "Українська*", "فارسی*"]
    bot.press(ana, menu, "Русский")
    assert language_in(menu) == language_in(bot.dm(ana, "/privacy")) == "ru"
    assert language_in(telegram.menu(ana, ana.private)["help"]) == "ru"
    assert "Admins' menus and cards are in English" in bot.dm(ana, "/language FA").text
    assert "fa" in bot.dm(ana, "/language klingon").text and language_in(bot.dm(ana, "/help")) == "fa"
    assert language_in(bot.dm(ana, "/language english")) == "en"
    assert language_in(bot.dm(ana, "/language auto")) == "pt"


def test_a_group_its_admins_its_log_and_a_presser_each_get_their_own(telegram, bot):
    owner, helper, third = (starts(bot, "Admin", tag) for tag in ("ru", "pt-br", "fa"))
    group = telegram.group("Garden", owner)
    group.seat(helper, third, member := telegram.person("Member", language="pt"))
    group.promote(helper), group.promote(third)
    group.add_bot(by=owner)
    bot.settle()
    assert language_in(group.bot_messages[0]) == "ru"

    bot.post(group, owner, "/rule add block if text has pineapple")
    notice = bot.ask(group, member, "pineapple")
    cards = [admin.private.bot_messages[-1] for admin in (owner, helper, third)]
    assert [language_in(each) for each in (notice, *cards)] == ["ru", "ru", "pt", "en"]
    assert all("pineapple" in card.text for card in cards)
    assert language_in(bot.forge(member, notice, "gone").answer) == "pt"

    assert language_in(bot.ask(group, member, "/language pt")) == "ru"
    assert language_in(bot.ask(group, member, "/language")) == "ru"
    menu = bot.ask(group, owner, "/language")
    bot.press(owner, menu, "Português")
    assert language_in(menu) == "pt" and not menu.labels

    log = telegram.channel("Log", owner)
    log.add_bot(by=owner)
    bot.dm(owner, f"/log {log.id}")
    bot.post(group, member, "more pineapple")
    assert [language_in(each) for each in log.bot_messages] == ["pt", "pt"]


def test_a_wall_that_exists_stays_english_and_a_captcha_follows_its_reader(telegram, bot, group, owner):
    bot.wait(DAY)
    owner.raw = {**owner.raw, "language_code": "ru"}
    group.ban(telegram.bot, by=owner)
    group.add_bot(by=owner)
    bot.settle()
    assert language_in(bot.ask(group, owner, "/captcha on")) == "en"

    bot.post(group, owner, "/language ru")
    askers = [telegram.person("Asker", language=tag) for tag in ("fa", None)]
    for asker in askers:
        group.request_to_join(asker)
    bot.settle()
    assert [language_in(prompts(asker.private)[-1]) for asker in askers] == ["fa", "ru"]


def test_menus_are_published_in_each_language_once_and_a_refusal_is_waited_out(
    telegram, bot, group, owner, member, monkeypatch, ship, tmp_path
):
    def published():
        return bot.read(lambda uow: set(published_menus(uow.session)))

    def start_and_wait_for(codes):
        bot.restart()
        telegram.wait_until(lambda: published() == codes, 60)

    monkeypatch.setattr(command_menus, "translated_languages", translated_languages)
    monkeypatch.setattr(command_menus, "_PAUSE_SECONDS", 0)
    telegram.faults.fail(429, "setMyDescription", times=1, retry_after=1)
    start_and_wait_for({"", "ru", "pt", "fa", "uk"})
    for person, tag, expected in ((member, "pt-br", "pt"), (member, "fa", "fa"), (owner, "fa", "en")):
        person.raw = {**person.raw, "language_code": tag}
        assert language_in(telegram.menu(person, group)["help"]) == expected
    assert language_in(telegram.world.descriptions["description", "ru"]) == "ru"

    sent = len(telegram.calls_to("setMyCommands"))
    ship(tmp_path)
    start_and_wait_for({""})
    assert len(telegram.calls_to("setMyCommands")) == sent
    assert language_in(telegram.menu(member, group)["help"]) == "en"
