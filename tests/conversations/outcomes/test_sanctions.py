"""Who is called banned, muted or free is so."""

from sandbox.state.membership import administrator
from tests.conversations.review.test_appeals import last
from tests.conversations.review.test_review import last_card
from tests.harness import CHAT, HOUR


def test_the_end_of_a_channels_mute_lifts_no_ban(telegram, bot, group, owner, member):
    banned, freed = (telegram.channel(title, telegram.person(title)) for title in ("Offers", "Diary"))
    bot.set_rules(group, owner, "mute 1h if link")
    for channel in (banned, freed):
        bot.post(group, channel.owner, "example.com", as_chat=channel)
    group.ban_channel(banned)
    bot.wait(HOUR / 2)
    assert bot.post(group, freed.owner, CHAT, as_chat=freed).deleted
    assert "remove their posts" in last_card(owner).text

    assert "remove their posts" in bot.ask(group, owner, f"/mute {freed.id} 10m").text

    bot.wait(HOUR)
    assert group.status(banned) == "kicked"
    assert not bot.post(group, freed.owner, CHAT, as_chat=freed).deleted


def test_an_admins_ban_of_a_channel_outlasts_a_rules(telegram, bot, group, owner, member):
    channel = telegram.channel("Offers", member)
    bot.set_rules(group, owner, "ban 1h if link")
    bot.post(group, member, "example.com", as_chat=channel)
    assert "Telegram's settings" in last_card(owner).text
    bot.press(owner, last_card(owner), "Ban for good")
    bot.wait(HOUR + 1)
    assert group.status(channel) == "kicked" and "Telegram's settings" not in last_card(owner).text


def test_a_ban_that_telegram_refuses_is_not_called_a_ban(telegram, bot, group, owner, member):
    telegram.faults.fail(400, "banChatMember", times=2)
    bot.post(group, owner, f"/ban {member.id}")
    assert group.status(member) == "member"
    assert "Telegram refused to ban" in owner.private.bot_messages[-1].text
    assert "tried to ban" in bot.dm(owner, "/audit").text
    for command in ("/bans", f"/why {member.id}"):
        assert "remove their posts" in bot.dm(owner, command).text
    assert "1 mute or ban is not enforced by Telegram" in bot.dm(owner, "/stats").text

    group.add_bot(by=owner, can_delete_messages=False)
    bot.settle()
    listed = bot.dm(owner, "/bans").text
    assert "no effect" in listed and "remove their posts instead" not in listed


def test_a_ban_that_telegram_will_not_lift_is_not_called_lifted(bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "ban 1d if link")
    bot.post(group, newcomer, "example.com")
    card = last_card(owner)
    bot.post(group, owner, f"/ban {member.id}")
    group.add_bot(by=owner, can_restrict_members=False)
    bot.post(group, owner, f"/unban {member.id}")
    assert "Telegram refused to unban" in owner.private.bot_messages[-1].text
    assert "tried to unban" in bot.dm(owner, "/audit").text
    bot.press(owner, card, "Undo")
    assert "could not lift" in card.text and "can join again" not in card.text

    group.add_bot(by=owner)
    bot.settle()
    assert group.status(member) == group.status(newcomer) == "left"
    assert "can join again" in card.text


def test_someone_who_became_an_admin_unheard_is_not_called_muted_or_put_out(telegram, bot, group, owner):
    for action, told in (("mute 1h", "did not let me mute"), ("kick", "did not let me kick")):
        bot.set_rules(group, owner, f"{action} if link")
        person = telegram.person("Helper")
        group._members[person.id] = administrator({})
        bot.post(group, person, "example.com")
        assert told in last_card(owner).text
    assert "0 mutes" in bot.dm(owner, "/stats").text and "Nobody" in bot.dm(owner, "/bans").text


def test_a_member_hears_that_they_are_free_only_once_they_are(telegram, bot, group, owner, member, newcomer):
    bot.set_rules(group, owner, "ban 1d if link")
    bot.dm(newcomer, "/start")
    bot.post(group, newcomer, "example.com")
    removal = last_card(owner)
    bot.post(group, owner, f"/mute {member.id}")
    bot.dm(member, "/appeal It was a joke")
    appeal = last(owner)

    group.add_bot(by=owner, can_restrict_members=False)
    bot.press(owner, removal, "Undo")
    bot.press(owner, appeal, appeal.labels[0])
    assert "not let me lift your ban" in last(newcomer).text and "can join" not in last(newcomer).text
    assert "not let me lift your mute" in last(member).text and "can post" not in last(member).text
    assert "could not lift the mute" in appeal.text

    group.add_bot(by=owner)
    bot.settle()
    assert (group.status(newcomer), group.status(member)) == ("left", "member")
    assert "Your ban from" in last(newcomer).text and "Your mute in" in last(member).text
    assert "could not lift" not in appeal.text


def test_a_kick_is_told_of_only_once_telegram_has_carried_it_out(telegram, bot, group, owner, member):
    bot.post(group, member, CHAT)
    greeting = bot.dm(member, "/start")
    telegram.faults.fail(400, "unbanChatMember", times=1)
    assert bot.ask(group, owner, f"/kick {member.id}") is None
    assert "Telegram refused to kick" in last(owner).text
    assert group.status(member) == "member" and last(member) is greeting

    assert "was kicked" in bot.dm(owner, f"/kick {member.id}").text
    assert group.status(member) == "left" and group.title in last(member).text
