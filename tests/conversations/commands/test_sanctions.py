"""Sanctions as other bots spell them, and looking someone up."""

from storage.tables.lessons import lessons_of
from storage.tables.posts import find_post
from storage.tables.walls import wall_of_chat
from tests.harness import CHAT, DAY, HOUR

ADVERT = "Fresh seedlings delivered to your door, ask about our weekly boxes today"


def test_a_kick_puts_out_only_a_member_and_lets_them_return(telegram, bot, group, owner, member):
    message = bot.post(group, member, CHAT)
    assert "can join again" in bot.ask(group, owner, "/kick off topic", reply_to=message).text
    assert group.status(member) == "left" and message.deleted
    assert "not in the group" in bot.ask(group, owner, "/kick @member").text
    assert "admins" in bot.ask(group, owner, f"/kick {owner.id}").text
    assert "use /ban" in bot.ask(group, owner, "/kick -1001234567890").text
    assert "kick off topic" in bot.dm(owner, "/audit").text

    group.join(member)
    group.add_bot(by=owner, can_restrict_members=False)
    assert "cannot kick anyone" in bot.dm(owner, "/kick @member").text
    assert group.status(member) == "member"


def test_each_takes_the_rights_that_telegram_asks_for(bot, group, owner, member, newcomer):
    message = bot.post(group, newcomer, CHAT)
    for rights, refused in [
        ({"can_restrict_members": False}, ("/kick", "/tban 1d", "/tmute 1h", "/dban", "!sban", "/spam")),
        ({"can_delete_messages": False}, ("/dban", "/spam", "/del", "/purge", "/lock polls", "/welcome Hi")),
    ]:
        group.promote(member, **{"can_restrict_members": True, "can_delete_messages": True} | rights)
        for text in refused:
            assert "needs the admin right" in bot.ask(group, member, text, reply_to=message).text, text
    assert "Only an admin" in bot.ask(group, newcomer, "/info").text
    assert group.status(newcomer) == "member" and not message.deleted


def test_a_timed_sanction_needs_its_period(bot, group, owner, member):
    message = bot.post(group, member, CHAT)
    for text in ("/tban", "/tmute rude", "/tban forever", "/tmute 90"):
        assert "did nothing" in bot.ask(group, owner, text, reply_to=message).text
    assert group.status(member) == "member" and not message.deleted

    assert "muted for 1 hour" in bot.ask(group, owner, "/tmute 1h", reply_to=message).text
    assert "banned for 2 days" in bot.dm(owner, "/tban @member 2d").text
    assert group.status(member) == "kicked"
    bot.wait(2 * DAY + 1)
    assert group.status(member) == "left"


def test_a_ban_with_deletion_and_a_silent_one(telegram, bot, group, owner, member, newcomer):
    message = bot.post(group, member, CHAT)
    assert "as a reply" in bot.ask(group, owner, "/dban @member").text
    order = bot.post(group, owner, "/sban", reply_to=message)
    assert group.status(member) == "kicked" and message.deleted and order.deleted
    [notice] = [each for each in group.history if each.id > order.id]
    assert "left_chat_member" in notice.raw and notice.deleted
    assert "without telling the group" in bot.dm(owner, "/audit").text

    old = bot.post(group, newcomer, CHAT, date=telegram.now() - 3 * DAY)
    assert "48 hours" in bot.ask(group, owner, "/dban 1h", reply_to=old).text
    assert group.status(newcomer) == "kicked"


def test_spam_is_removed_banned_and_learned_and_undo_takes_it_all_back(bot, group, owner, member, newcomer):
    def lessons():
        return bot.read(
            lambda uow: [e.text for e in lessons_of(uow.session, wall_of_chat(uow.session, group.id))]
        )

    bot.set_rules(group, owner, "flag if spam >= 0.99")
    hello, advert = bot.post(group, member, "hello"), bot.post(group, member, ADVERT)
    answer = bot.ask(group, owner, "/spam", reply_to=advert)
    assert group.status(member) == "kicked" and advert.deleted and hello.deleted
    assert lessons() == [ADVERT]

    bot.press(owner, answer, "Undo")
    assert group.status(member) == "left" and lessons() == []
    assert any(ADVERT in message.text for message in group.bot_messages)

    bot.post(group, owner, "/spam", reply_to=bot.post(group, newcomer, "hi"))
    assert group.status(newcomer) == "kicked" and lessons() == []


def test_spam_can_answer_a_card_in_private(bot, group, owner, member):
    bot.set_rules(group, owner, 'notify if text has "seedlings"')
    advert = bot.post(group, member, ADVERT)
    assert "learned" in bot.dm(owner, "/spam", reply_to=owner.private.bot_messages[-1]).text
    assert group.status(member) == "kicked" and advert.deleted
    assert bot.read(lambda uow: find_post(uow.session, group.id, advert.id).review) == "rejected"


def test_looking_someone_up(bot, group, owner, member):
    message = bot.post(group, member, CHAT)
    assert "no warnings" in bot.ask(group, owner, "/warns", reply_to=message).text
    for text in ("/warn @member <b>late</b>", "/warn @member loud", "/unwarn @member", "/mute @member 2d"):
        bot.post(group, owner, text)
    warnings = bot.ask(group, owner, "/warns @member")
    assert "That is 1 of 3" in warnings.text
    assert "1 warning" in warnings.text and "<b>late</b>" in warnings.text and "loud" not in warnings.text

    info = bot.dm(owner, "/info @member").text
    assert all(fact in info for fact in (str(member.id), "I saw: 1", "Warnings: 1", "muted for 2 days"))
    assert "not seen them" in bot.dm(owner, "/info 987654321").text
    assert str(member.id) in bot.ask(group, owner, "/id", reply_to=message).text
    ids = bot.ask(group, owner, "/id")
    assert str(group.id) in ids.text and str(owner.id) in ids.text
    assert str(group.id) in bot.dm(owner, "/id").text
    assert bot.dm(member, "/id @owner_account").text == f"Your id: {member.id}"
    bot.wait(HOUR)
    assert warnings.deleted and ids.deleted
