"""What a member's own cases must not cost them, or anyone else."""

from tests.conversations.review.test_appeals import last
from tests.harness import CHAT


def test_a_failed_appeal_makes_no_offence_of_what_was_none(bot, group, owner, member):
    bot.set_rules(group, owner, "mute 1h if blocked(1d) >= 1")
    bot.post(group, owner, "/del", reply_to=bot.post(group, member, CHAT))
    bot.dm(member, "/appeal What was wrong with it?")
    bot.press(owner, last(owner), "Reject")
    assert "stays removed" in last(member).text
    assert not bot.post(group, member, "Fair enough").deleted and group.status(member) == "member"


def test_words_cannot_be_added_once_the_sanction_is_taken_back(bot, group, owner, member):
    bot.post(group, owner, f"/mute {member.id}")
    bot.press(member, bot.dm(member, "/appeal"), "without")
    sent = last(member)
    bot.post(group, owner, f"/unmute {member.id}")
    assert (
        "appeal" in bot.press(member, sent, "Add").answer
        and "should the admins know" not in last(member).text
    )


def test_a_ban_elsewhere_neither_advertises_nor_takes_an_admins_why(telegram, bot, group, owner, member):
    stranger = telegram.person("Stranger")
    for title, has_posted in (("Cheap coins", False), ("Chess", True)):
        other = telegram.group(title, stranger)
        other.add_bot(by=stranger)
        if has_posted:
            other.seat(owner)
            bot.post(other, owner, CHAT)
        bot.post(other, stranger, f"/ban {owner.id} buy now")
    bot.set_rules(group, owner, "block if link")
    bot.post(group, member, "example.com")

    bot.dm(owner, "/start")
    bot.dm(owner, "/why")
    own, latest = owner.private.bot_messages[-2:]
    assert "Chess" in own.text and "example.com" in latest.text
    assert not any("Cheap coins" in message.text for message in owner.private.bot_messages)


def test_a_members_repeated_commands_do_not_pile_up_answers(telegram, bot, group, owner, member):
    bot.set_rules(group, owner, "block if link")
    before = len(group.bot_messages)
    # Telegram asks the bot to slow down, so that the commands are handled while an answer waits.
    telegram.faults.fail(429, "sendMessage", times=1, retry_after=2)
    for text in ("/appeal", "/profile", f"/unrelate {owner.id}") * 4:
        group.post(member, text)
    bot.settle()
    assert 2 <= len(group.bot_messages) - before < 8
