"""`kick`, `on join` and `on reaction`."""

from tests.conversations.door.answering import arrive, prompts
from tests.harness import MINUTE


def card_of(owner):
    return owner.private.bot_messages[-1]


def test_a_kicked_sender_may_come_back(bot, group, owner, member):
    bot.set_rules(group, owner, 'kick if text has "casino"')
    assert bot.post(group, member, "casino").deleted and group.status(member) == "left"
    assert "was kicked" in card_of(owner).text
    group.join(member)
    assert not bot.post(group, member, "sorry").deleted


def test_a_kick_that_telegram_refuses_is_not_claimed(bot, group, owner, member):
    bot.set_rules(group, owner, 'kick if text has "casino"')
    group.add_bot(can_restrict_members=False)
    bot.post(group, member, "casino")
    assert group.status(member) == "member" and "did not let me" in card_of(owner).text


def test_a_ban_on_joining_is_explained_and_can_be_undone(bot, group, owner):
    bot.set_rules(group, owner, 'on join ban 1d if name has "casino"', "on join kick if bot")
    ann, advert = arrive(bot, group), arrive(bot, group, "Casino Royale")
    card = card_of(owner)
    assert (group.status(ann), group.status(advert)) == ("member", "kicked")
    assert "joined." in card.text and "casino" in bot.dm(owner, f"/why {advert.id}").text
    bot.press(owner, card, "Undo")
    bot.wait(MINUTE)
    group.join(advert)
    assert group.status(arrive(bot, group, "Helper", is_bot=True)) == "left" and group.can_post(advert)


def test_each_join_counts_once(bot, group, owner):
    bot.set_rules(group, owner, "on join challenge if joins(1m) > 2")
    assert [group.can_post(arrive(bot, group, name)) for name in "ABC"] == [True, True, False]
    bot.wait(2 * MINUTE)
    assert group.can_post(arrive(bot, group))


def test_a_held_newcomer_waits_for_an_admin(bot, group, owner):
    bot.set_rules(group, owner, "on join hold if premium")
    for label, status in (("Approve", "member"), ("Reject", "left")):
        person = arrive(bot, group, premium=True)
        assert not group.can_post(person) and not prompts(group)
        bot.press(owner, card_of(owner), label)
        assert group.status(person) == status


def test_a_request_is_declined_by_its_bio_and_otherwise_left_alone(bot, group, owner):
    bot.set_rules(group, owner, 'on join kick if bio has "casino"')
    ann, advert = bot.telegram.person("Ann"), bot.telegram.person("Bob", bio="the best casino")
    group.request_to_join(ann)
    group.request_to_join(advert)
    bot.settle()
    assert group.join_requests == {ann.id}
    assert group.status(arrive(bot, group, "Cy", bio="casino")) == "left"


def test_reaction_spam(bot, group, owner, member):
    bot.set_rules(group, owner, 'on reaction ban 1d if name has "casino" and joined < 1d')
    message, advert = bot.post(group, member, "hello"), bot.telegram.person("Casino")
    for person in (member, advert):
        group.react(person, message)
    bot.settle()
    assert list(message.reactions) == [member.id] and not message.deleted
    assert group.status(advert) == "kicked" and "reacted" in card_of(owner).text
    bot.press(owner, card_of(owner), "Undo")
    assert group.status(advert) == "left"


def test_watching_and_trying_touch_nobody(bot, group, owner):
    bot.set_rules(group, owner, "on join challenge if premium")
    bot.ask(group, owner, "/mode watch")
    arrive(bot, group, "Bob")
    assert group.can_post(arrive(bot, group, premium=True)) and not prompts(group)
    assert "I would have them pass a captcha" in card_of(owner).text
    assert "1 of the last 2 joins" in bot.dm(owner, "/rule try on join kick if premium").text


def test_the_builder_makes_a_rule_for_joins(bot, group, owner):
    bot.set_rules(group, owner)
    screen = bot.dm(owner, "/rule")
    for label in ("New rule", "Spammers", "Is a bot", "Judge on joining", "Next", "Kick", "Save"):
        bot.press(owner, screen, label)
    assert "on join kick if bot" in bot.dm(owner, "/rule list").text


def test_these_rules_take_the_right_to_ban(bot, group, member):
    group.promote(member, can_restrict_members=False)
    for command in ("/captcha on", "/rule add kick if link"):
        assert "Ban users" in bot.ask(group, member, command).text


def test_a_missing_right_to_invite_is_named_once(bot, group, owner):
    group.add_bot(can_invite_users=False)
    bot.ask(group, owner, "/captcha on")
    group.add_bot(can_invite_users=False, can_restrict_members=False)
    bot.settle()
    assert sum("Invite users" in message.text for message in group.bot_messages) == 1
    assert "invite_users" in bot.dm(owner, "/start").buttons[0].url
