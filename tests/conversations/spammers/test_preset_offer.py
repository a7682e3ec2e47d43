import pytest

from rules.presets import CAPTCHA_RULE, DEFAULT_PRESET, PRESETS
from storage.tables.walls import wall_of_chat
from tests.conversations.door.answering import arrive
from tests.conversations.spammers.test_default_preset import INVITE, rules_in
from tests.harness import ABUSE, CHAT, DAY, SPAM

TAKE = "Switch to guarded"


def offers(chat):
    return [message for message in chat.bot_messages if "There is a new preset" in message.text]


def upgrade(bot, group):
    """What the migration does to a group that was there before."""
    bot.read(lambda uow: setattr(wall_of_chat(uow.session, group.id), "is_due_an_offer", True))
    bot.wait(10)


@pytest.fixture
def cautious(bot, group, owner):
    bot.post(group, owner, "/rule preset cautious")


def test_it_comes_once_with_a_back_test_and_changes_nothing(bot, group, owner, member, cautious):
    for person, text in ((member, CHAT), (member, ABUSE), (arrive(bot, group), INVITE)):
        bot.post(group, person, text)
    spammer = arrive(bot, group)
    bot.post(group, spammer, SPAM)
    upgrade(bot, group)
    bot.restart()
    bot.wait(DAY)
    (offer,) = offers(owner.private)
    for finding in ("last 4 messages", "2 would be removed", "1 of those is showing", "1 sender would be"):
        assert finding in offer.text
    assert "1 that your rules removed" in offer.text and "AbCdEf" in offer.text
    assert rules_in(bot, group) == list(PRESETS["cautious"].rules) and group.can_post(spammer)
    assert not offers(group)


def test_one_tap_keeps_own_rules_and_the_captcha_and_can_be_undone(bot, group, owner, cautious):
    bot.post(group, owner, "/captcha on")
    upgrade(bot, group)
    bot.post(group, owner, "/rule add block if link")
    before, (offer,) = rules_in(bot, group), offers(owner.private)
    bot.press(owner, offer, TAKE)
    assert rules_in(bot, group) == [*PRESETS[DEFAULT_PRESET].rules, CAPTCHA_RULE, "block if link"]
    bot.press(owner, offer, "Undo")
    assert rules_in(bot, group) == before


def test_it_waits_for_an_admin_who_can_be_told_and_takes_the_right_to_ban(
    bot, group, owner, member, cautious
):
    owner.block_bot()
    group.promote(member, can_restrict_members=False)
    bot.settle()
    upgrade(bot, group)
    bot.dm(member, "/start")
    bot.wait(10)
    (offer,) = offers(member.private)
    assert "Ban users" in bot.press(member, offer, TAKE).answer
    assert rules_in(bot, group) == list(PRESETS["cautious"].rules)


def test_a_new_group_gets_none_nor_one_that_has_the_preset(bot, group, owner):
    bot.post(group, owner, "/rule preset cautious")
    bot.wait(DAY)
    bot.post(group, owner, f"/rule preset {DEFAULT_PRESET}")
    upgrade(bot, group)
    assert not offers(owner.private)
