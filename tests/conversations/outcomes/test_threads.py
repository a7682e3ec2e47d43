"""What the bot says about a message reaches those who read that message."""

from storage.tables.walls import wall_of_chat
from tests.conversations.judging.test_pictures import CAT
from tests.conversations.review.test_review import last_card
from tests.harness import CHAT, DAY, HOUR

HOLD = 'notify if text has "casino"'


def reposts_in(chat):
    return [message for message in chat.bot_messages if "wrote:" in message.text]


def test_a_comments_notice_repost_and_answers_stay_in_its_thread(telegram, bot, group, owner, member):
    channel = telegram.channel("News", owner)
    group.link(channel)
    bot.set_rules(group, owner, HOLD)
    channel.post(owner, "Frost tonight")
    root, reader = group.messages[-1], telegram.person("Reader")
    comment = bot.post(group, member, CHAT, reply_to=root)

    for answered, fields in ((root, {}), (comment, {"document": b"notes"})):
        bot.post(group, reader, "casino", reply_to=answered, **fields)
        notice = group.bot_messages[-1]
        bot.press(owner, last_card(owner), "Approve")
        assert notice.reply_to is root and reposts_in(group)[-1].reply_to is root
    # Both commands are removed before they are answered.
    for command in ("/report", "/profile set age 30"):
        answer = bot.ask(group, reader, command, reply_to=comment if command == "/report" else root)
        assert answer.raw["message_thread_id"] == root.id

    # The first of an ordinary chain of replies has nothing to do with it.
    bot.post(group, member, "casino", reply_to=group.post(member, CHAT))
    assert group.bot_messages[-1].reply_to is None

    bot.post(group, reader, "casino at last", reply_to=root)
    root.delete()
    bot.press(owner, last_card(owner), "Approve")
    assert "casino at last" in reposts_in(group)[-1].text


def test_an_approved_message_waits_for_general_to_open(bot, forum, owner, member):
    bot.set_rules(forum, owner, HOLD)
    roses = forum.topic("Roses")
    cards = []
    for topic in (None, roses):
        bot.post(forum, member, f"casino {topic}", topic=topic)
        cards.append(last_card(owner))
    forum.close_topic()
    forum.close_topic(roses)
    for card in cards:
        bot.press(owner, card, "Approve")
        assert "General" in card.text and "Manage topics" in card.text
    assert sum("General topic is closed, so" in m.text for m in owner.private.bot_messages) == 1

    bot.wait(8 * DAY)
    told = len(owner.private.bot_messages)
    bot.wait(HOUR)
    assert not reposts_in(forum) and len(owner.private.bot_messages) == told
    forum.reopen_topic(roses)
    bot.settle()
    assert [message.topic for message in reposts_in(forum)] == [roses]
    forum.add_bot(by=owner, can_manage_topics=True)
    bot.wait(HOUR)
    assert [message.topic for message in reposts_in(forum)] == [roses, None]
    assert all("posted again" in card.text and "General" not in card.text for card in cards)


def test_admins_who_cannot_be_written_to_are_called_in_an_open_topic(telegram, bot, member):
    stranger = telegram.person("Stranger")
    forum = telegram.group("Allotments", stranger, forum=True)
    forum.seat(member)
    forum.add_bot(by=stranger)
    bot.set_rules(forum, stranger, HOLD)
    roses = forum.topic("Roses")
    forum.close_topic()
    bot.post(forum, member, "casino", topic=roses)
    assert [message.topic for message in forum.bot_messages if "Send me the cards" in message.labels] == [
        roses
    ]


def test_answers_that_are_written_later_stay_in_the_comments_too(telegram, bot, group, owner, member):
    channel = telegram.channel("News", owner)
    group.link(channel)
    bot.post(group, owner, "/setrules Be kind")
    channel.post(owner, "Frost tonight")
    root = group.messages[-1]
    picture = bot.post(group, member, photo=CAT, reply_to=root)

    assert bot.ask(group, member, "/rules", reply_to=root).reply_to is root
    assert bot.ask(group, owner, "/teach cat", reply_to=picture).reply_to is root
    for command in (
        *("/rule try block if link", "/rule export", "/lockdown", "/lockdown off"),
        *("/rules", "/welcome Hello", f"/kick {member.id}", "/stats"),
    ):
        assert bot.ask(group, owner, command, reply_to=root).reply_to is root, command
    wall_id = bot.read(lambda uow: wall_of_chat(uow.session, group.id).id)
    bot.forge(owner, group.bot_messages[-1], f"statrules:{wall_id}:week:0")
    assert "photo" not in group.bot_messages[-1].raw and group.bot_messages[-1].reply_to is root
