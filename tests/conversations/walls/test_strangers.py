"""One setting keeps strangers' groups and walls off the operator's server."""

from tests.harness import SPAM


def test_the_start_warns_until_the_bot_is_limited(bot, owner, caplog):
    bot.restart()
    assert "FILTEREDWALL_ALLOWED_ADMINS" in caplog.text
    caplog.clear()
    bot.restart(allowed_admins=frozenset({owner.id}))
    assert "FILTEREDWALL_ALLOWED_ADMINS" not in caplog.text


def test_only_groups_and_walls_of_allowed_admins_are_served(telegram, bot, group, owner, member):
    earlier = telegram.group("Earlier", member)
    earlier.add_bot(by=member)
    bot.settle()
    bot.restart(allowed_admins=frozenset({owner.id}))
    own, strange = telegram.group("Cooking", owner), telegram.group("Strange", member)
    own.add_bot(by=owner)
    strange.add_bot(by=member)
    bot.settle()

    assert strange.status(telegram.bot) == "left" and str(strange.id) in strange.bot_messages[0].text
    assert own.bot_messages and bot.ask(own, owner, "/rule list") and bot.ask(group, owner, "/rule list")
    assert bot.ask(earlier, member, "/rule list") is None
    assert "switched personal walls off" in bot.dm(member, "/wall").text
    assert "start=wall_" in bot.dm(owner, "/wall").text


def test_a_group_is_served_while_an_allowed_person_is_its_admin(telegram, bot, group, owner, member):
    bot.restart(allowed_admins=frozenset({member.id}))
    stranger = telegram.person("Stranger")
    group.join(stranger)
    assert not bot.post(group, stranger, SPAM).deleted

    group.promote(member, by=owner)
    assert bot.post(group, stranger, SPAM).deleted
    group.demote(member, by=owner)
    bot.settle()
    assert group.status(telegram.bot) == "left"
