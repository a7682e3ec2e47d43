import time

import pytest

from storage.tables.bios import Bio
from tests.conversations.walls.test_personal_walls import has_seen, link_in, visit
from tests.harness import CHAT, DAY, HOUR, SPAM

RULE = 'ban 1d if bio has "casino"'


@pytest.fixture
def gambler(bot, telegram, group):
    gambler = telegram.person("Lucky", bio="The best саsinо in town")
    group.seat(gambler)
    return gambler


def fetches(telegram, person):
    return sum(call.method == "getChat" and call.params["chat_id"] == person.id for call in telegram.calls)


def test_a_bio_decides_and_no_card_comes_while_it_is_fetched(bot, telegram, group, owner, member, gambler):
    bot.set_rules(group, owner, RULE, "block if bio.spam")
    cards = len(owner.private.bot_messages)
    assert not bot.post(group, member, "hello").deleted
    assert len(owner.private.bot_messages) == cards
    assert bot.post(group, gambler, "hello").deleted and group.status(gambler) == "kicked"
    assert "the sender's bio has “casino”" in owner.private.bot_messages[-1].text
    for bio, is_advert in ((SPAM, True), (CHAT, False)):
        person = telegram.person("Sam", bio=bio)
        group.seat(person)
        assert bot.post(group, person, "hello").deleted == is_advert


def test_a_bio_is_fetched_only_where_needed_and_once_an_hour(bot, telegram, group, owner, member):
    bot.set_rules(group, owner, 'block if bio has "casino" and text has "look"')
    bot.post(group, member, "hello")
    assert fetches(telegram, member) == 0
    messages = [group.post(member, f"look {number}") for number in range(3)]
    bot.restart()
    member.bio = "casino"
    assert not any(message.deleted for message in (*messages, bot.post(group, member, "look")))
    assert fetches(telegram, member) == 1
    bot.wait(HOUR + 1)
    assert bot.post(group, member, "look again").deleted


def test_a_slow_bio_holds_up_nothing_else(bot, telegram, group, owner, member, gambler, monkeypatch):
    monkeypatch.setattr("handlers.effects.bios.ANSWER_SECONDS", 600)
    bot.set_rules(group, owner, RULE, 'block if text has "bad"')
    fault = telegram.faults.fail("hang", "getChat", chat=gambler, seconds=600)
    waiting = group.post(gambler, "hello")
    until(lambda: fault.struck)
    later = [group.post(member, "bad"), group.post(gambler, "bad")]
    until(lambda: all(message.deleted for message in later))
    assert not waiting.deleted
    bot.restart()
    assert waiting.deleted


def until(has_happened):
    deadline = time.monotonic() + 60
    while not has_happened():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize("status", [400, 502])
def test_a_bio_that_cannot_be_had_is_unknown(bot, telegram, group, owner, gambler, status):
    bot.set_rules(group, owner, RULE)
    telegram.faults.fail(status, "getChat", chat=gambler, times=2)
    assert not bot.post(group, gambler, "hello").deleted
    assert "the sender's bio could not be read" in owner.private.bot_messages[-1].text
    telegram.faults.clear()
    bot.wait(61)
    assert bot.post(group, gambler, "hello again").deleted


def test_a_late_bio_still_bans_for_a_message_that_is_gone(bot, group, owner, gambler):
    bot.set_rules(group, owner, RULE, 'block if text has "bad"')
    assert bot.post(group, gambler, "bad").deleted and group.status(gambler) == "kicked"


def test_trying_a_rule_fetches_bios_and_testing_a_text_needs_none(bot, group, owner, member, gambler):
    bot.set_rules(group, owner)
    messages = [bot.post(group, person, "hello") for person in (member, gambler)]
    assert bot.dm(owner, f"/rule try {RULE}").text.count("hello") == 1
    assert not any(message.deleted for message in messages)
    bot.set_rules(group, owner, RULE)
    assert "bio" not in bot.dm(owner, "/rule test hello").text


def test_a_personal_wall_publishes_nothing_before_the_bio_is_read(bot, telegram, owner):
    link = link_in(bot.dm(owner, "/wall"))
    assert "saved" in bot.dm(owner, '/rule add block if bio has "casino"').text
    for bio in ("casino", "teacher"):
        visitor = telegram.person("Visitor", bio=bio)
        visit(bot, visitor, link)
        bot.dm(visitor, "Greetings")
        assert has_seen(visitor, "Published on") == (bio == "teacher")


def test_a_bio_is_erased_on_request_and_after_a_day(bot, group, owner, member, gambler):
    def kept(uow):
        return [person for person in (member, gambler) if uow.session.get(Bio, person.id)]

    bot.set_rules(group, owner, 'flag if bio has "casino"')
    for person in (member, gambler):
        bot.post(group, person, "hello")
    bot.press(gambler, bot.dm(gambler, "/forgetme"), "Yes, erase it")
    assert bot.read(kept) == [member]
    bot.wait(DAY + 1)
    assert bot.read(kept) == []
